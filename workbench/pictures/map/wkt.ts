// GeoSPARQL's WKT literals, and PostGIS's SRID=…; form.
import { wktToGeoJSON } from "betterknown";
import type { Position } from "geojson";
import { type Parts, partsOf, type Point } from "./geometry.js";

/** Why a value is not drawn. Each completes "3 rows with …". */
export const FAULTS = {
  missing: "no position",
  unreadable: "a position that cannot be read",
  range: "coordinates beyond the Earth's",
  globe: "a position on another globe",
  system: "an unknown coordinate system",
};
export type Fault = keyof typeof FAULTS;

type Axes = (x: number, y: number) => Point;

const EARTH_RADIUS = 6_378_137;
const DEGREES = 180 / Math.PI;
/** WGS 84, and the systems that are within metres of it: ETRS89, NAD83, GDA94. */
const GEOGRAPHIC = ["4326", "4979", "4258", "4269", "4283"];
const WEB_MERCATOR = ["3857", "900913"];

const longitudeFirst: Axes = (x, y) => [x, y];
const latitudeFirst: Axes = (x, y) => [y, x];
const mercator: Axes = (x, y) => [
  (x / EARTH_RADIUS) * DEGREES,
  Math.atan(Math.sinh(y / EARTH_RADIUS)) * DEGREES,
];

function axesOf(iri: string | undefined, srid: string | undefined): Axes | Fault {
  const code = srid ?? /EPSG[/:](?:[\d.]*[/:])?(\d+)$/i.exec(iri ?? "")?.[1];
  if (code && WEB_MERCATOR.includes(code)) return mercator;
  // EPSG's own order is latitude first. PostGIS, whose form SRID= is, ignores that.
  if (code && GEOGRAPHIC.includes(code)) return srid ? longitudeFirst : latitudeFirst;
  if (code) return "system";
  if (iri === undefined || /CRS:?8[34]h?$|wikidata\.org\/entity\/Q2$/i.test(iri)) {
    return longitudeFirst;
  }
  return /wikidata\.org\/entity\/|\/IAU/i.test(iri) ? "globe" : "system";
}

export function isOnEarth([longitude, latitude]: Point): boolean {
  // Some data counts longitudes from 0 to 360.
  return Math.abs(latitude) <= 90.001 && Math.abs(longitude) <= 360;
}

/** Rewrites what betterknown would refuse. */
function normalised(wkt: string): string {
  const text = wkt.replace(/\s+/g, " ").trim();
  const box = /^BOX(?:2D)? ?\( ?(\S+) ([^ ,]+) ?, ?(\S+) ([^ )]+) ?\)$/i.exec(text);
  if (box) {
    const [, west, south, east, north] = box;
    return `POLYGON((${west} ${south},${east} ${south},${east} ${north},${west} ${north},${west} ${south}))`;
  }
  // Heights are not drawn, and many writers give them with no Z.
  const flat = text
    .replace(/(POINT|STRING|POLYGON|COLLECTION) ?(ZM|Z|M)\b/gi, "$1")
    .replace(/([(,] ?[^ (),]+ [-+.\d][^ (),]*)(?: [-+.\d][^ (),]*){1,2}(?= ?[,)])/g, "$1");
  // It passes a MULTIPOLYGON's vertices as arguments, which overflows the stack for a long coast.
  if (!/^MULTIPOLYGON ?\(/i.test(flat)) return flat;
  const polygons = flat.slice(flat.indexOf("(") + 1).replace(/\) ?\) ?,/g, "$&POLYGON");
  return `GEOMETRYCOLLECTION(POLYGON${polygons}`;
}

export function readWkt(literal: string): Parts | Fault {
  const [prefix = "", iri, srid] = /^\s*(?:<([^>]*)>|SRID=(\d+);)/i.exec(literal) ?? [];
  const axes = axesOf(iri, srid);
  if (typeof axes === "string") return axes;
  const text = normalised(literal.slice(prefix.length));
  if (text === "") return "missing";
  // The parser would read 12°30' as 12, and ignore what follows the last bracket.
  if (/[^\w .,()+-]|\d[a-df-z_]|\.\d*\./i.test(text) || !/(\)|EMPTY)$/i.test(text)) {
    return "unreadable";
  }
  let fault: Fault | undefined;
  const place = ([x = NaN, y = NaN]: Position): Point => {
    const point = axes(x, y);
    if (!isOnEarth(point)) fault = Number.isNaN(x + y) ? "unreadable" : "range";
    return point;
  };
  try {
    const geometry = wktToGeoJSON(text);
    const parts = geometry && partsOf(geometry, place);
    const isEmpty =
      !parts || parts.points.length + parts.lines.length + parts.polygons.length === 0;
    return fault ?? (isEmpty ? "missing" : parts);
  } catch {
    return "unreadable";
  }
}
