// The Leaflet map: its ground, the places on it, and which of them a pointer is at.
import type * as Leaflet from "leaflet";
import { h } from "../../dom.js";
import type { Palette } from "../frame.js";
import { Dots, type Look } from "./dots.js";
import type { Point } from "./geometry.js";
import { L } from "./leaflet.js";
import { landLayer, loadOutlines, type Outlines, toLatLng } from "./outlines.js";
import type { Place, Places } from "./places.js";

const FINE_FROM_ZOOM = 3.5;
/** For a single point: outlines show nothing from closer. */
const FIT_ZOOM = { outlines: 5, tiles: 14 };

interface WorldOptions {
  outlines: Outlines;
  /** A template of the host's. */
  tiles: string | undefined;
  titleOf: (place: Place) => string | undefined;
  onPick: (places: Place[]) => void;
  onTileError: () => void;
}

export function anchorOf({ points, lines, polygons }: Place): Point {
  const path = lines[0] ?? polygons[0]?.[0] ?? [];
  return points[0] ?? path[path.length >> 1] ?? [0, 0];
}

export class World {
  private readonly map: Leaflet.Map;
  private readonly dots: Dots;
  private readonly ground: Leaflet.PolylineOptions;
  private readonly shapes = L.featureGroup();
  private readonly mark = L.featureGroup();
  private readonly markRenderer = L.svg({ pane: "markerPane" });
  private readonly tooltip = L.tooltip({ direction: "top", offset: [0, -2], opacity: 1 });
  private outlines: Outlines;
  private land: Leaflet.FeatureGroup | undefined;
  private shown: Places | undefined;
  private palette: Palette | undefined;
  private shapeBelow: Place | undefined;
  private wantsFine = false;
  private isDisposed = false;
  /** Until the user moves the map, it goes on fitting the pane. */
  private isFitted = true;

  constructor(
    private readonly container: HTMLElement,
    private readonly options: WorldOptions,
  ) {
    const animate = !matchMedia("(prefers-reduced-motion)").matches;
    const map = L.map(container, {
      renderer: L.canvas({ padding: 0.3, tolerance: 4 }),
      ...{ zoomControl: false, attributionControl: false, trackResize: false },
      ...{ zoomAnimation: animate, fadeAnimation: animate, inertia: animate },
      // Tiles blur between whole zooms.
      zoomSnap: options.tiles ? 1 : 0.1,
      minZoom: 0,
      maxZoom: 19,
    }).setView([0, 0], 0);
    this.map = map;
    this.outlines = options.outlines;
    // Below the tiles, so that it shows where they fail.
    map.createPane("land").style.zIndex = "100";
    this.ground = { renderer: L.canvas({ pane: "land", padding: 0.5 }) };
    if (options.tiles)
      L.tileLayer(options.tiles, { maxZoom: 19 }).on("tileerror", options.onTileError).addTo(map);
    this.shapes.addTo(map);
    this.mark.addTo(map);
    this.dots = new Dots(map);
    map.on("movestart", () => (this.isFitted = false));
    map.on("moveend", () => void this.refine());
    map.on("click", ({ latlng }) => options.onPick(this.placesAt(latlng)));
    map.on("mousemove", ({ latlng, originalEvent }) =>
      this.hover(originalEvent.buttons ? undefined : latlng),
    );
    map.on("mouseout zoomstart", () => this.hover(undefined));
  }

  show(shown: Places, lookOf: (place: Place) => Look, palette: Palette): void {
    const before = { shown: this.shown, palette: this.palette };
    this.shown = shown;
    this.palette = palette;
    if (shown !== before.shown) this.fit();
    if (shown.centre !== before.shown?.centre || palette !== before.palette) this.drawLand();
    this.shapes.clearLayers();
    this.shapeBelow = undefined;
    for (const place of shown.places) {
      if (place.lines.length + place.polygons.length === 0) continue;
      for (const path of this.pathsOf(place, { color: lookOf(place).colour, weight: 2 })) {
        path.on("mouseover click", () => (this.shapeBelow = place));
        path.on("mouseout", () => (this.shapeBelow = undefined));
        this.shapes.addLayer(path);
      }
    }
    this.dots.show(shown.places, lookOf, palette.surface);
  }

  resize(): void {
    const { isFitted } = this;
    this.map.invalidateSize();
    if (isFitted) this.fit();
  }

  fit(): void {
    const [low, high]: [Point, Point] = this.shown?.bounds ?? [
      [-180, -60],
      [180, 75],
    ];
    const bounds = L.latLngBounds(toLatLng(low), toLatLng(high));
    const isSpot = bounds.getSouthWest().equals(bounds.getNorthEast());
    const maxZoom = FIT_ZOOM[this.options.tiles || !isSpot ? "tiles" : "outlines"];
    this.map.fitBounds(bounds, { padding: [16, 16], maxZoom, animate: false });
    this.isFitted = true;
  }

  zoom(steps: number): void {
    this.map.setZoom(this.map.getZoom() + steps);
  }

  /** All places, from the middle of the view outwards. */
  fromCentre(): Place[] {
    const centre = this.map.project(this.map.getCenter());
    return (this.shown?.places ?? [])
      .map((place) => ({ place, at: this.map.project(toLatLng(anchorOf(place))) }))
      .map(({ place, at }) => ({ place, distance: at.distanceTo(centre) }))
      .sort((a, b) => a.distance - b.distance)
      .map(({ place }) => place);
  }

  /** Rings a place, and brings it out from under `cover`. */
  select(place: Place | undefined, cover?: HTMLElement): void {
    this.mark.clearLayers();
    if (!place) return;
    const style = { renderer: this.markRenderer, className: "map-mark", interactive: false };
    for (const path of this.pathsOf(place, { ...style, fill: false })) this.mark.addLayer(path);
    const [point] = place.points;
    if (!point) return;
    this.mark.addLayer(L.circleMarker(toLatLng(point), { ...style, radius: 9, fill: false }));
    const size = this.map.getSize();
    const isBelow = cover && cover.offsetWidth > size.x * 0.6;
    const covered = isBelow ? [0, size.y - cover.offsetTop] : [cover?.offsetWidth ?? 0, 0];
    const [right = 0, bottom = 0] = covered;
    this.map.panInside(toLatLng(point), {
      paddingTopLeft: [12, 12],
      paddingBottomRight: [right + 24, bottom + 12],
    });
  }

  dispose(): void {
    this.isDisposed = true;
    // Else a zoom's timer would finish it on a map that is gone.
    (this.map as { _animatingZoom?: boolean })._animatingZoom = false;
    // Its keyboard handler listens on the document until the focus leaves.
    this.map.fire("blur");
    this.map.remove();
    this.dots.dispose();
  }

  private pathsOf({ lines, polygons }: Place, style: Leaflet.PolylineOptions): Leaflet.Path[] {
    const paths = (some: Point[][]): Leaflet.LatLngTuple[][] => some.map((p) => p.map(toLatLng));
    return [
      ...(polygons.length > 0 ? [L.polygon(polygons.map(paths), { ...style, weight: 1.5 })] : []),
      ...(lines.length > 0 ? [L.polyline(paths(lines), style)] : []),
    ];
  }

  private drawLand(): void {
    const style = { ...this.ground, color: this.palette?.border, fillColor: this.palette?.land };
    this.land?.remove();
    this.land = landLayer(this.outlines, this.shown?.centre ?? 0, style).addTo(this.map);
  }

  private async refine(): Promise<void> {
    if (this.wantsFine || this.options.tiles || this.map.getZoom() < FINE_FROM_ZOOM) return;
    this.wantsFine = true;
    // The coarse outlines do, if the fine ones cannot be had.
    this.outlines = await loadOutlines("fine").catch(() => this.outlines);
    if (!this.isDisposed) this.drawLand();
  }

  private placesAt(position: Leaflet.LatLng): Place[] {
    return [...new Set([...this.dots.at(position), ...(this.shapeBelow ? [this.shapeBelow] : [])])];
  }

  private hover(position: Leaflet.LatLng | undefined): void {
    const [place] = position ? this.placesAt(position) : [];
    const title = place && this.options.titleOf(place);
    this.container.classList.toggle("pointing", place !== undefined);
    // As an element: Leaflet takes a string for HTML.
    if (position && title)
      this.tooltip
        .setLatLng(position)
        .setContent(h("span", {}, title))
        .addTo(this.map);
    else this.tooltip.remove();
  }
}
