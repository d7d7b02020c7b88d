// A model drawn by Cytoscape.
import cytoscape from "cytoscape";
import { clipped } from "../../text.js";
import type { Palette } from "../frame.js";
import { layOut, type Spot } from "./layout.js";
import { type Model, type Node, titleOf, verbOf } from "./model.js";

const LABEL_LENGTH = 28;
/** More are seen from afar, where thin lines vanish. */
const MANY_NODES = 80;
const READABLE_ZOOM = 0.6;
/** The zoom buttons are on the left. */
const FIT = { left: 36, padding: 24, maxZoom: 1.2 };
const PAN_KEYS = new Map([
  ["ArrowLeft", { x: 60, y: 0 }],
  ["ArrowRight", { x: -60, y: 0 }],
  ["ArrowUp", { x: 0, y: 60 }],
  ["ArrowDown", { x: 0, y: -60 }],
]);

function styleOf({
  surface,
  text,
  muted,
  line,
  accent,
  border,
}: Palette): cytoscape.StylesheetJson {
  const label = { label: "data(label)", "font-family": "system-ui, sans-serif" };
  const plate = { "text-background-color": surface, "text-background-opacity": 0.85 };
  const lineIn = (colour: string): cytoscape.Css.Edge => ({
    "line-color": colour,
    "source-arrow-color": colour,
    "target-arrow-color": colour,
  });
  return [
    {
      selector: "node",
      style: {
        ...{ ...label, ...plate, color: text, "font-size": 13, "min-zoomed-font-size": 4 },
        ...{ width: 18, height: 18, "background-color": accent },
        ...{ "text-valign": "bottom", "text-margin-y": 4, "text-events": "yes" },
      },
    },
    { selector: ".above", style: { "text-valign": "top", "text-margin-y": -4 } },
    { selector: ".class", style: { shape: "round-rectangle", "background-color": "#efb118" } },
    { selector: ".blank", style: { width: 12, height: 12, "background-color": muted } },
    {
      selector: ".value",
      style: {
        ...{ width: 8, height: 8, "background-opacity": 0, "font-size": 12 },
        ...{ "text-valign": "center", "text-margin-y": 0, "text-background-padding": "4px" },
        ...{ "text-background-color": line, "text-background-opacity": 1 },
        "text-background-shape": "roundrectangle",
      },
    },
    {
      selector: "edge",
      style: {
        ...{ ...label, ...plate, color: muted, "font-size": 10.5, "min-zoomed-font-size": 7 },
        ...{ width: 1.2, ...lineIn(border), "curve-style": "bezier", events: "no" },
        ...{ "target-arrow-shape": "triangle", "arrow-scale": 0.9 },
        ...{ "text-rotation": "autorotate", "control-point-step-size": 24 },
      },
    },
    { selector: "edge.bold", style: { width: 2.5 } },
    { selector: "edge.mutual", style: { "source-arrow-shape": "triangle" } },
    { selector: "edge.to-value", style: { "target-arrow-shape": "none" } },
    { selector: "edge.chosen", style: lineIn(accent) },
    {
      selector: "node.chosen",
      style: { "border-width": 3, "border-color": text, "font-weight": "bold", "z-index": 1 },
    },
  ];
}

const short = (text: string): string => clipped(text, LABEL_LENGTH);

const captionOf = (node: Node): string =>
  node.term.type === "bnode" && !node.label ? "" : short(titleOf(node));

interface Handlers {
  onPick: (node: Node | undefined) => void;
  onOpen: (node: Node) => void;
}

export class Drawing {
  private readonly cy: cytoscape.Core;
  /** A box of values stands for its node. */
  private readonly owners = new Map<string, Node>();
  /** Until the user moves the graph, it goes on fitting the pane. */
  private isFitted = true;
  private aspect = 1;

  constructor(
    private readonly container: HTMLElement,
    { onPick, onOpen }: Handlers,
  ) {
    const cy = cytoscape({
      container,
      ...{ minZoom: 0.05, maxZoom: 3, boxSelectionEnabled: false, autounselectify: true },
    });
    this.cy = cy;
    const ownerOf = ({ target }: cytoscape.EventObject): Node | undefined =>
      target === cy ? undefined : this.owners.get((target as cytoscape.NodeSingular).id());
    // Not at the first tap of two: the card would open over the node, and take the second.
    cy.on("onetap", (event) => onPick(ownerOf(event)));
    cy.on("dbltap", "node", (event) => onOpen(ownerOf(event) as Node));
    cy.on("mouseover mouseout", "node", ({ type }) =>
      container.classList.toggle("pointing", type === "mouseover"),
    );
    cy.on("viewport", () => (this.isFitted = false));
    // It keeps its place on the screen, and from a shadow root does not see the page scroll.
    container.addEventListener("pointerenter", () => cy.resize());
    // It takes the focus from whatever had it, and gives it to nothing.
    container.addEventListener("click", () => container.focus({ preventScroll: true }));
    container.addEventListener("keydown", (event) => this.press(event));
  }

  setPalette(palette: Palette): void {
    this.cy.style(styleOf(palette));
  }

  /** Draws what is new in the model around what is there, or with `afresh` lays out everything. */
  update(model: Model, withValues: boolean, afresh: boolean): void {
    const { cy } = this;
    const nodes: { data: { id: string; label: string }; classes: string }[] = [];
    const edges: { data: Record<"id" | "source" | "target" | "label", string>; classes: string }[] =
      [];
    for (const node of model.nodes.values()) {
      const isBlank = node.term.type === "bnode";
      const classes = node.isClass ? "class" : isBlank ? "blank" : "";
      nodes.push({ data: { id: node.id, label: captionOf(node) }, classes });
      this.owners.set(node.id, node);
      for (const values of withValues ? node.values.values() : []) {
        if (values.isLabel) continue;
        const { id, predicate } = values;
        const [text, more] = model.textOf(values);
        nodes.push({ data: { id, label: short(text) + more }, classes: "value" });
        const data = {
          id: `to-${id}`,
          source: node.id,
          target: id,
          label: short(verbOf(predicate)),
        };
        edges.push({ data, classes: "to-value" });
        this.owners.set(id, node);
      }
    }
    const isUniform = model.soleVerb !== undefined;
    for (const { id, source, predicate, target } of model.edges.values()) {
      // A link and its reverse are one line with two heads.
      const isMutual = source !== target && model.has(target, predicate, source);
      if (isMutual && source.id > target.id) continue;
      const label = isUniform ? "" : short(verbOf(predicate));
      const data = { id, source: source.id, target: target.id, label };
      edges.push({ data, classes: isMutual ? "mutual" : "" });
    }

    const spotOf = (id: string): Spot | undefined =>
      afresh || cy.$id(id).empty() ? undefined : cy.$id(id).position();
    // New nodes must be placed under the same stretch as the old.
    if (afresh) this.aspect = this.container.clientWidth / this.container.clientHeight;
    const spots = layOut(
      new Map(nodes.map(({ data: { id } }) => [id, spotOf(id)])),
      edges.map(({ data }) => data),
      this.aspect,
    );
    cy.batch(() => {
      cy.elements().remove();
      cy.add([...nodes.map((node) => ({ ...node, position: spots.get(node.data.id) })), ...edges]);
      cy.edges().toggleClass("bold", nodes.length > MANY_NODES);
      // A name goes on the side that has fewer lines.
      for (const node of cy.nodes().not(".value").nodes()) {
        const neighbours = node.neighborhood().nodes();
        const below = neighbours.filter((other) => other.position("y") > node.position("y"));
        node.toggleClass("above", below.length > neighbours.length / 2);
      }
    });
    if (afresh) this.fit();
  }

  /** Moves nothing. */
  rename(model: Model): void {
    this.cy.batch(() => {
      for (const node of model.nodes.values()) this.cy.$id(node.id).data("label", captionOf(node));
    });
    if (this.isFitted) this.fit();
  }

  /** Marks a node, and brings it, or all its neighbours too, out from under `cover`. */
  choose(node: Node | undefined, cover: HTMLElement, withNeighbours = false): void {
    const { cy } = this;
    cy.$(".chosen").removeClass("chosen");
    if (!node) return;
    const chosen = cy.$id(node.id);
    chosen.union(chosen.connectedEdges()).addClass("chosen");
    const isBelow = cover.offsetWidth > cy.width() * 0.6;
    const [width, height] = isBelow
      ? [cy.width(), cover.offsetTop]
      : [cover.offsetLeft, cy.height()];
    const isFar = cy.zoom() < READABLE_ZOOM;
    const wanted = withNeighbours || isFar ? chosen.closedNeighborhood() : chosen;
    const { x1, y1, x2, y2 } = wanted.renderedBoundingBox();
    if (!isFar && x1 >= 0 && y1 >= 0 && x2 <= width && y2 <= height) return;
    this.frame(wanted, width, height, isFar ? 1 : cy.zoom());
  }

  resize(): void {
    const { isFitted } = this;
    this.cy.resize();
    if (isFitted) this.fit();
  }

  fit(): void {
    const { cy } = this;
    this.frame(cy.elements(), cy.width(), cy.height(), FIT.maxZoom);
    this.isFitted = true;
  }

  zoom(steps: number): void {
    const { cy } = this;
    const renderedPosition = { x: cy.width() / 2, y: cy.height() / 2 };
    cy.zoom({ level: cy.zoom() * 1.4 ** steps, renderedPosition });
  }

  dispose(): void {
    this.cy.destroy();
  }

  private frame(some: cytoscape.Collection, width: number, height: number, maxZoom: number): void {
    const { x1, y1, w, h } = some.boundingBox();
    const fitting = Math.min(
      (width - FIT.left - FIT.padding) / w,
      (height - FIT.padding) / h,
      maxZoom,
    );
    const zoom = Math.max(fitting, this.cy.minZoom());
    const pan = {
      x: (width + FIT.left) / 2 - (x1 + w / 2) * zoom,
      y: height / 2 - (y1 + h / 2) * zoom,
    };
    this.cy.viewport({ zoom, pan });
  }

  private press(event: KeyboardEvent): void {
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    const pan = PAN_KEYS.get(event.key);
    if (pan) this.cy.panBy(pan);
    else if (["+", "=", "-"].includes(event.key)) this.zoom(event.key === "-" ? -1 : 1);
    else return;
    event.preventDefault();
  }
}
