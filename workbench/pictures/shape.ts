// What a result's columns hold, judged by a sample of its rows.
import type { Row, Term } from "../../client/index.js";
import { NUMBER, termOf, XSD } from "../results/syntax.js";
import type { Run } from "../state/runs.js";

export type Result = Pick<Run, "vars" | "rows" | "form" | "query">;
export type Kind = "number" | "year" | "date" | "geometry" | "image" | "resource" | "text";

export interface Column {
  name: string;
  kind: Kind;
}

/** A column of WKT, or the columns of a latitude and a longitude. */
export type Position = [wkt: string] | [latitude: string, longitude: string];

export interface Shape {
  /** Those that have a value. */
  columns: Column[];
  /** Numbers that are no coordinates. */
  measures: string[];
  positions: Position[];
  images: string[];
}

const SAMPLE_ROWS = 500;
const SEARCHED_ROWS = 100_000;
const DATE = /^-?\d{4,}-\d\d(-\d\d(T[\d:.]+)?)?(Z|[+-]\d\d:\d\d)?$/;
const WKT =
  /^\s*(<[^>]*>|SRID=\d+;)?\s*((MULTI)?(POINT|LINESTRING|POLYGON)|GEOMETRYCOLLECTION)[\sZM]*\([\s(]*([-+.\d]|POINT|LINE|POLY|MULTI)/i;
export const IMAGE_FILE = /\.(png|jpe?g|gif|svg|webp|avif|bmp)$/i;
const IMAGE_COLUMN = /(image|img|thumb(nail)?|depiction|photo|picture|logo)_?(ur[il])?\d*$|^pic$/i;

export function numberOf(term: Term | undefined): number | undefined {
  if (term?.type !== "literal" || term.value.length > 400) return undefined;
  const text = term.value.trim();
  return NUMBER.test(text) && Number.isFinite(Number(text)) ? Number(text) : undefined;
}

export function isGeometry(term: Term | undefined): boolean {
  if (term?.type !== "literal") return false;
  return /#(wktLiteral|Geometry)$/.test(term.datatype ?? "") || WKT.test(term.value.slice(0, 200));
}

export function isImage(term: Term | undefined, column: string): boolean {
  if (term?.type !== "uri" && term?.type !== "literal") return false;
  if (/^data:image\//i.test(term.value)) return true;
  const path = /^https?:\/\/[^/?#\s]+([^?#]*)/i.exec(term.value)?.[1];
  // A wiki's /wiki/File:Cat.jpg is a page about the image.
  if (path === undefined || /^\/wiki\/(?!Special:)/.test(path)) return false;
  return IMAGE_FILE.test(path) || IMAGE_COLUMN.test(column);
}

function kindOf(term: Term, column: string): Kind {
  if (isImage(term, column)) return "image";
  if (term.type !== "literal") return "resource";
  if (isGeometry(term)) return "geometry";
  const { value, datatype = `${XSD}string` } = term;
  if (datatype === `${XSD}gYear`) return "year";
  if (DATE.test(value)) return "date";
  // As a string, 01234 is a code.
  const isString = datatype === `${XSD}string`;
  if (numberOf(term) === undefined || (isString && /^0\d/.test(value))) return "text";
  const isNamedYear = /(year|decade|jahr|ann[eé]e|año)_?(label)?\d*$/i.test(column);
  return isNamedYear && !/per_?year/i.test(column) && /^-?\d{1,4}$/.test(value) ? "year" : "number";
}

function commonest(kinds: Kind[]): Kind | undefined {
  const count = (kind: Kind): number => kinds.filter((other) => other === kind).length;
  return [...new Set(kinds)].sort((a, b) => count(b) - count(a))[0];
}

/** ?lat goes with ?long, and ?birthLatitude with ?birthLon. */
function coordinatePairs(numbers: string[]): Position[] {
  return numbers.flatMap((latitude): Position[] => {
    const stem = latitude.replace(/^(.*)lat(itude)?/i, "$1*");
    if (stem === latitude) return [];
    const longitude = numbers.find((n) => n.replace(/^(.*)(longitude|long?|lng)/i, "$1*") === stem);
    return longitude ? [[latitude, longitude]] : [];
  });
}

function readShape({ vars = [], rows }: Result): Shape {
  const size = Math.min(rows.length, SAMPLE_ROWS);
  const sample = Array.from({ length: size }, (_, i) => rows[Math.floor((i * rows.length) / size)]);
  const shape: Shape = { columns: [], measures: [], positions: [], images: [] };
  for (const name of vars) {
    const isBound = (row: Row | undefined): boolean => !!row && Object.hasOwn(row, name);
    // An OPTIONAL may have filled only rows that the sample missed.
    const bound = sample.some(isBound) ? sample : [rows.slice(0, SEARCHED_ROWS).find(isBound)];
    const terms = bound.flatMap((row) => (row && termOf(row, name)) ?? []);
    const kinds = terms.map((term) => kindOf(term, name));
    const kind = commonest(kinds);
    if (kind) shape.columns.push({ name, kind });
    // One is enough: the objects of triples are of every kind.
    if (kinds.includes("geometry")) shape.positions.push([name]);
    if (kinds.includes("image")) shape.images.push(name);
  }
  const numbers = shape.columns.filter(({ kind }) => kind === "number").map(({ name }) => name);
  shape.positions.push(...coordinatePairs(numbers));
  shape.measures = numbers.filter((name) => !shape.positions.flat().includes(name));
  return shape;
}

const shapes = new WeakMap<Result, { rows: number; shape: Shape }>();

export function shapeOf(result: Result): Shape {
  const known = shapes.get(result);
  if (known?.rows === result.rows.length) return known.shape;
  const shape = readShape(result);
  shapes.set(result, { rows: result.rows.length, shape });
  return shape;
}

/** A graph, or a table of ?s ?p ?o. */
export function holdsTriples({ form, vars = [] }: Result): boolean {
  return form === "graph" || /^(o p s|object predicate subject)$/.test(vars.toSorted().join(" "));
}
