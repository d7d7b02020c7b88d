import leafletCss from "leaflet/dist/leaflet.css?inline";
import { button, fill, h } from "../../dom.js";
import type { Tiles } from "../../options.js";
import { termOf } from "../../results/syntax.js";
import type { View, ViewContext } from "../../results/view.js";
import type { Run } from "../../state/runs.js";
import { Card, type Fact, termValue } from "../card.js";
import { requestOf } from "../default-view.js";
import { choice, columnOptions, Frame, type Look, zoomButtons } from "../frame.js";
import { formatNumber, titlerOf } from "../names.js";
import { shapeOf } from "../shape.js";
import { colourColumns, type Encoding, looksOf, pickEncoding } from "./looks.js";
import { loadOutlines, type Outlines } from "./outlines.js";
import { type Place, type Places, readPlaces } from "./places.js";
import { anchorOf, World } from "./world.js";

const KEYS = "Arrow keys pan, plus and minus zoom, Enter opens the places nearest the middle.";
const NONE: [string, string] = ["", "None"];

class MapView implements View {
  readonly element: HTMLElement;
  private readonly run: Run;
  private readonly tiles: Tiles | undefined;
  private readonly frame: Frame;
  private readonly canvas = h("div", {
    class: "picture-canvas map",
    role: "application",
    "aria-roledescription": "map",
    tabindex: 0,
  });
  private readonly legend = h("ul", { class: "map-legend", "aria-label": "Colours" });
  private readonly card = new Card(this.canvas, () => this.world?.select(undefined));
  private readonly encoding: Encoding;
  private readonly titleOf: (place: Place) => string | undefined;
  /** An index into the result's positions; empty for all. */
  private position = "";
  private places: Places;
  private world: World | undefined;
  private opened: Place | undefined;
  private tilesFail = false;

  constructor(
    { app, run }: ViewContext,
    private readonly outlines: Outlines,
  ) {
    this.run = run;
    this.tiles = app.host.value.tiles;
    this.frame = new Frame(run, (look, before) => this.draw(look, before), [leafletCss]);
    this.element = this.frame.element;
    this.encoding = pickEncoding(run);
    const titleOf = titlerOf(run);
    this.titleOf = ({ row }) => titleOf(row);
    this.places = this.read();

    const credit = [this.tiles?.attribution, "Outlines: Natural Earth"].filter(Boolean).join(" · ");
    const zoom = zoomButtons(
      (steps) => this.world?.zoom(steps),
      () => this.world?.fit(),
    );
    const { stage } = this.frame;
    fill(stage, this.canvas, zoom, h("p", { class: "map-credit" }, credit), this.card.element);
    this.canvas.addEventListener("keydown", ({ key }) => {
      if (key !== "Enter" || !this.world) return;
      this.open(this.world.fromCentre(), 0);
      this.card.element.focus();
    });
    this.describe();
  }

  shown(): void {
    this.frame.shown();
  }

  dispose(): void {
    this.world?.dispose();
    this.world = undefined;
    this.frame.dispose();
  }

  private read(): Places {
    const { positions } = shapeOf(this.run);
    const chosen = positions.filter((_, index) => [String(index), ""].includes(this.position));
    return readPlaces(this.run, chosen);
  }

  private describe(): void {
    const { run, encoding, places } = this;
    const { positions, measures } = shapeOf(run);
    const sources = positions.map((names, i) => [String(i), `?${names.join(", ?")}`] as const);
    const colours = columnOptions(colourColumns(run));
    const encode = (change: Partial<Encoding>): void => {
      Object.assign(encoding, change);
      this.paint();
    };
    this.frame.setControls(
      sources.length > 1 &&
        choice("Position", [["", "All"], ...sources], this.position, (position) => {
          this.position = position;
          this.places = this.read();
          this.card.close();
          this.describe();
          this.paint();
        }),
      colours.length > 0 &&
        choice("Colour", [NONE, ...colours], encoding.colour, (colour) => encode({ colour })),
      measures.length > 0 &&
        places.places.some(({ points }) => points.length > 0) &&
        choice("Size", [NONE, ...columnOptions(measures)], encoding.size, (size) =>
          encode({ size }),
        ),
      colours.length > 0 && this.legend,
    );
    this.frame.say(...places.notes, this.tilesFail && "Some map tiles could not be loaded.");
    this.canvas.ariaLabel = `Map of ${places.notes[0]} ${KEYS}`;
  }

  private draw(look: Look, before: Look | undefined): void {
    this.world?.resize();
    this.world ??= new World(this.canvas, {
      outlines: this.outlines,
      tiles: this.tiles?.url,
      titleOf: this.titleOf,
      onPick: (places) => this.open(places, 0),
      onTileError: () => {
        if (this.tilesFail) return;
        this.tilesFail = true;
        this.describe();
      },
    });
    if (look.palette !== before?.palette) this.paint();
    // The card may have come to cover it.
    else if (this.opened && !this.card.element.hidden) {
      this.world.select(this.opened, this.card.element);
    }
  }

  private paint(): void {
    const palette = this.frame.look?.palette;
    if (!palette) return;
    const { lookOf, legend } = looksOf(this.run, this.places.places, this.encoding, palette.accent);
    const entries = legend.map(({ name, colour }) => {
      const swatch = h("i");
      swatch.style.background = colour;
      return h("li", {}, swatch, name);
    });
    fill(this.legend, ...entries);
    this.world?.show(this.places, lookOf, palette);
  }

  /** Shows one of `places`, with buttons that step through them. */
  private open(places: Place[], index: number): void {
    const { run, card } = this;
    const place = places[index];
    if (!place) return card.close();
    this.opened = place;
    const { hide } = requestOf(run.query);
    const facts = (run.vars ?? []).flatMap((name): Fact[] => {
      const term = termOf(place.row, name);
      return term && !hide.includes(name) ? [[name, termValue(run, term)]] : [];
    });
    const step = (label: string, name: string, by: number): HTMLElement =>
      button(label, () => this.open(places, (index + by + places.length) % places.length), {
        name,
        "aria-label": name,
      });
    const count = `${formatNumber(index + 1)} of ${formatNumber(places.length)}`;
    const steps = [
      step("‹", "Previous place", -1),
      step("›", "Next place", 1),
      h("span", { class: "muted" }, count),
    ];
    const title = this.titleOf(place) ?? anchorOf(place).map(formatNumber).reverse().join(", ");
    card.show(title, places.length > 1 ? steps : [], facts);
    this.world?.select(place, card.element);
  }
}

export async function createMapView(context: ViewContext): Promise<View> {
  return new MapView(context, await loadOutlines("coarse"));
}
