// Geometries in GeoJSON's shapes, and their way across the antimeridian.
import type { Geometry, Position } from "geojson";

export type Point = [longitude: number, latitude: number];

export interface Parts {
  points: Point[];
  lines: Point[][];
  /** Each is its outline, then its holes. */
  polygons: Point[][][];
}

/** A map that is centred elsewhere must be narrower by this many degrees to be worth it. */
const WORTH_TURNING = 60;

export function partsOf(geometry: Geometry, place: (position: Position) => Point): Parts {
  const parts: Parts = { points: [], lines: [], polygons: [] };
  const path = (positions: Position[]): Point[] => positions.map(place);
  const add = (g: Geometry): void => {
    if (g.type === "GeometryCollection") g.geometries.forEach(add);
    else if (g.type === "Point") parts.points.push(place(g.coordinates));
    else if (g.type === "MultiPoint") for (const p of g.coordinates) parts.points.push(place(p));
    else if (g.type === "LineString") parts.lines.push(path(g.coordinates));
    else if (g.type === "MultiLineString") for (const l of g.coordinates) parts.lines.push(path(l));
    else if (g.type === "Polygon") parts.polygons.push(g.coordinates.map(path));
    else for (const rings of g.coordinates) parts.polygons.push(rings.map(path));
  };
  add(geometry);
  return parts;
}

/** The longitude's copy that is closest to `centre`. */
export function near(longitude: number, centre: number): number {
  const distance = centre - longitude;
  return Math.abs(distance) <= 180 ? longitude : longitude + 360 * Math.round(distance / 360);
}

/**
 * Takes each step the short way round, so longitudes may pass ±180. A step from one edge of the map
 * to the other is meant as written, as in a box around the world, unless the data is `spherical`.
 */
function unwrapped(path: Point[], spherical: boolean): Point[] {
  let turns = 0;
  return path.map(([longitude, latitude], index) => {
    const step = longitude - (path[index - 1]?.[0] ?? longitude);
    if (Math.abs(step) > 180 && (spherical || Math.abs(step) < 359.9)) turns -= Math.sign(step);
    return [longitude + 360 * turns, latitude];
  });
}

function middleOf(path: Point[]): number {
  let [west, east] = [Infinity, -Infinity];
  for (const [longitude] of path)
    [west, east] = [Math.min(west, longitude), Math.max(east, longitude)];
  return (west + east) / 2;
}

/** In one piece, and as close to `centre` as it gets. */
export function placedLine(path: Point[], centre: number, spherical = false): Point[] {
  const line = unwrapped(path, spherical);
  const middle = middleOf(line);
  const shift = near(middle, centre) - middle;
  return shift ? line.map(([longitude, latitude]) => [longitude + shift, latitude]) : line;
}

/** A ring around a pole, such as Antarctica's, ends a full turn from its start. */
function closed(ring: Point[]): Point[] {
  const [first, last] = [ring[0], ring.at(-1)];
  if (!first || !last || Math.abs(first[0] - last[0]) < 359) return ring;
  const pole = first[1] < 0 ? -90 : 90;
  return [...ring, [last[0], pole], [first[0], pole]];
}

export function placedPolygon(rings: Point[][], centre: number, spherical = false): Point[][] {
  const outline = placedLine(rings[0] ?? [], centre, spherical);
  const middle = middleOf(outline);
  return [outline, ...rings.slice(1).map((hole) => placedLine(hole, middle, spherical))].map(
    closed,
  );
}

/** The longitude in the middle of the map: 0, unless the data lies around the antimeridian. */
export function centreOf(all: Parts[]): number {
  const taken = new Set<number>();
  const take = (longitude: number): void => void taken.add(Math.floor(near(longitude, 0)));
  for (const { points, lines, polygons } of all) {
    for (const [longitude] of points) take(longitude);
    for (const path of [...lines, ...polygons.map(([outline = []]) => outline)]) {
      const line = unwrapped(path, false);
      line.forEach(([to], index) => {
        const from = line[index - 1]?.[0] ?? to;
        for (let at = Math.min(from, to); at <= Math.max(from, to); at++) take(at);
      });
    }
  }
  const degrees = [...taken].sort((a, b) => a - b);
  let widest = { size: (degrees[0] ?? 0) + 360 - (degrees.at(-1) ?? 0) + WORTH_TURNING, centre: 0 };
  degrees.slice(1).forEach((east, index) => {
    const west = degrees[index] as number;
    if (east - west > widest.size) widest = { size: east - west, centre: (west + east) / 2 + 180 };
  });
  return widest.centre;
}
