// From rows to what a map draws.
import type { Row } from "../../../client/index.js";
import { bareValue, termOf } from "../../results/syntax.js";
import type { Run } from "../../state/runs.js";
import { counted } from "../../text.js";
import { isGeometry, numberOf, type Position } from "../shape.js";
import { centreOf, near, type Parts, placedLine, placedPolygon, type Point } from "./geometry.js";
import { type Fault, FAULTS, isOnEarth, readWkt } from "./wkt.js";

const MAX_ROWS = 100_000;
const MAX_POINTS = 200_000;
/** Rows with lines or polygons, each of which is a layer. */
const MAX_SHAPES = 10_000;
const MAX_CHARACTERS = 30_000_000;

export interface Place extends Parts {
  row: Row;
}

export interface Places {
  places: Place[];
  /** The longitude that they are placed around. */
  centre: number;
  /** South-west and north-east. */
  bounds: [Point, Point] | undefined;
  notes: string[];
}

function readPosition(row: Row, [first, second]: Position): Parts | Fault {
  const term = termOf(row, first);
  if (second === undefined) return term && isGeometry(term) ? readWkt(bareValue(term)) : "missing";
  const other = termOf(row, second);
  if (!term || !other) return "missing";
  const [latitude, longitude] = [numberOf(term), numberOf(other)];
  if (latitude === undefined || longitude === undefined) return "unreadable";
  const point: Point = [longitude, latitude];
  return isOnEarth(point) ? { points: [point], lines: [], polygons: [] } : "range";
}

function boundsOf(places: Place[]): Places["bounds"] {
  if (places.length === 0) return undefined;
  let [west, south, east, north] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const { points, lines, polygons } of places) {
    for (const path of [points, ...lines, ...polygons.flat()]) {
      for (const [longitude, latitude] of path) {
        west = Math.min(west, longitude);
        east = Math.max(east, longitude);
        south = Math.min(south, latitude);
        north = Math.max(north, latitude);
      }
    }
  }
  return [
    [west, south],
    [east, north],
  ];
}

export function readPlaces(
  { rows, unit }: Pick<Run, "rows" | "unit">,
  positions: Position[],
): Places {
  const places: Place[] = [];
  const faults = new Map<Fault, number>();
  let [read, points, shapes, characters] = [0, 0, 0, 0];
  for (const row of rows) {
    if (read >= MAX_ROWS || points >= MAX_POINTS) break;
    if (shapes >= MAX_SHAPES || characters >= MAX_CHARACTERS) break;
    read++;
    const found = positions.map((position) => readPosition(row, position));
    for (const fault of new Set(found.filter((parts) => typeof parts === "string"))) {
      // With several columns, a row need not fill them all.
      const counts = fault !== "missing" || found.every((other) => other === fault);
      if (counts) faults.set(fault, (faults.get(fault) ?? 0) + 1);
    }
    for (const parts of found) {
      if (typeof parts === "string") continue;
      places.push({ row, ...parts });
      points += parts.points.length;
      if (parts.lines.length + parts.polygons.length > 0) shapes++;
    }
    for (const [column] of positions) {
      const term = termOf(row, column);
      if (term?.type === "literal") characters += term.value.length;
    }
  }

  const centre = centreOf(places);
  for (const place of places) {
    for (const point of place.points) point[0] = near(point[0], centre);
    place.lines = place.lines.map((line) => placedLine(line, centre));
    place.polygons = place.polygons.map((rings) => placedPolygon(rings, centre));
  }
  const left = [...faults].map(([fault, count]) => `${counted(count, unit)} with ${FAULTS[fault]}`);
  const notes = [`${counted(places.length, "place")}.`];
  if (read < rows.length) {
    notes.push(`Showing the first ${read.toLocaleString("en")} of ${counted(rows.length, unit)}.`);
  }
  if (left.length > 0) notes.push(`Left out: ${left.join(", ")}.`);
  return { places, centre, bounds: boundsOf(places), notes };
}
