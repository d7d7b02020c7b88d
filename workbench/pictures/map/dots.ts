// All points on one canvas. As a layer each, tens of thousands make every zoom stutter.
import type * as Leaflet from "leaflet";
import { L } from "./leaflet.js";
import { toLatLng } from "./outlines.js";
import type { Place } from "./places.js";

/** How far the canvas reaches beyond each edge, as a share of the map's size. */
const PADDING = 0.3;
/** How far beside a dot a pointer still hits it. */
const REACH = 5;
const MANY = 2000;

export interface Look {
  colour: string;
  /** From 0 to 1; undefined if sizes mean nothing. */
  weight: number | undefined;
}

interface Dot extends Look {
  place: Place;
  /** Pixels at zoom 0. */
  x: number;
  y: number;
}

export class Dots {
  private readonly canvas = document.createElement("canvas");
  private readonly overlay: Leaflet.SVGOverlay;
  private dots: Dot[] = [];
  private halo = "";
  private painted: { area: Leaflet.Bounds; zoom: number } | undefined;

  constructor(private readonly map: Leaflet.Map) {
    // That overlay places any element, and scales it during a zoom.
    const element = this.canvas as unknown as SVGElement;
    this.overlay = L.svgOverlay(element, map.getBounds(), { pane: "shadowPane" }).addTo(map);
    map.on("moveend", () => this.paint());
    map.on("drag", () => this.paint());
  }

  show(places: Place[], lookOf: (place: Place) => Look, halo: string): void {
    this.dots = places.flatMap((place) =>
      place.points.map((point) => {
        const { x, y } = this.map.project(toLatLng(point), 0);
        const { colour, weight } = lookOf(place);
        return { place, x, y, colour, weight };
      }),
    );
    // Small ones on top.
    this.dots.sort((a, b) => (b.weight ?? 0) - (a.weight ?? 0));
    this.halo = halo;
    this.painted = undefined;
    this.paint();
  }

  /** The places under a pointer, closest first. */
  at(position: Leaflet.LatLng): Place[] {
    const { x, y } = this.map.project(position, 0);
    const scale = 2 ** this.map.getZoom();
    const radiusOf = this.radii();
    const hits: { place: Place; distance: number }[] = [];
    for (const dot of this.dots) {
      const distance = Math.sqrt((dot.x - x) ** 2 + (dot.y - y) ** 2) * scale;
      if (distance <= radiusOf(dot) + REACH) hits.push({ place: dot.place, distance });
    }
    return [...new Set(hits.sort((a, b) => a.distance - b.distance).map(({ place }) => place))];
  }

  dispose(): void {
    this.dots = [];
    this.canvas.width = this.canvas.height = 0;
  }

  /** Many dots are small from afar, and grow as they part. */
  private radii(): (dot: Dot) => number {
    const zoom = this.map.getZoom();
    const usual = this.dots.length > MANY ? Math.min(4.5, Math.max(1, 0.2 + zoom * 0.55)) : 4.5;
    return ({ weight }) =>
      weight === undefined ? usual : usual * Math.max(0.6, 4 * Math.sqrt(weight));
  }

  /** Does nothing while what is painted covers the view. */
  private paint(): void {
    const { map, canvas, painted } = this;
    const zoom = map.getZoom();
    const world = 256 * 2 ** zoom;
    // Leaflet cannot place an overlay beyond the poles.
    const onEarth = ({ min, max }: Leaflet.Bounds): Leaflet.Bounds =>
      L.bounds(
        [Math.floor(min?.x ?? 0), Math.floor(Math.max(min?.y ?? 0, 0))],
        [Math.ceil(max?.x ?? 0), Math.ceil(Math.min(max?.y ?? 0, world))],
      );
    const view = map.getPixelBounds();
    if (painted?.zoom === zoom && painted.area.contains(onEarth(view))) return;
    const area = onEarth(view.pad(PADDING));
    this.painted = { area, zoom };
    const [corner, size] = [area.getTopLeft(), area.getSize()];
    const ratio = Math.min(devicePixelRatio, 2);
    canvas.width = size.x * ratio;
    canvas.height = size.y * ratio;
    const far = area.getBottomRight();
    this.overlay.setBounds(L.latLngBounds(map.unproject(corner, zoom), map.unproject(far, zoom)));

    const pen = canvas.getContext("2d");
    if (!pen) return;
    pen.scale(ratio, ratio);
    pen.globalAlpha = 0.8;
    pen.strokeStyle = this.halo;
    pen.lineWidth = 0.8;
    const radiusOf = this.radii();
    const scale = world / 256;
    let colour = "";
    for (const dot of this.dots) {
      const x = dot.x * scale - corner.x;
      const y = dot.y * scale - corner.y;
      const radius = radiusOf(dot);
      if (x < -radius || y < -radius || x > size.x + radius || y > size.y + radius) continue;
      if (dot.colour !== colour) pen.fillStyle = colour = dot.colour;
      // At this size a square looks the same, and is drawn several times as fast.
      if (radius < 1.3) {
        pen.fillRect(x - radius * 0.9, y - radius * 0.9, radius * 1.8, radius * 1.8);
        continue;
      }
      pen.beginPath();
      pen.arc(x, y, radius, 0, 2 * Math.PI);
      pen.fill();
      if (radius > 2.5) pen.stroke();
    }
  }
}
