// The colour and the size of each place.
import { termOf } from "../../results/syntax.js";
import { requestOf } from "../default-view.js";
import { groupsOf, MAX_GROUPS, NO_VALUE, type Swatch } from "../groups.js";
import { categoriesOf, labelColumnOf, namerOf } from "../names.js";
import { holdsTriples, numberOf, type Result, shapeOf } from "../shape.js";
import type { Look } from "./dots.js";
import type { Place } from "./places.js";

/** Columns; empty for none. */
export interface Encoding {
  colour: string;
  size: string;
}

/** Wikidata's column of colours, such as "FF0000". */
const RGB = "rgb";

export function colourColumns(result: Result): string[] {
  const { columns } = shapeOf(result);
  const labels = columns.map(({ name }) => labelColumnOf(result, name));
  const { layer } = requestOf(result.query);
  return columns
    .filter(({ kind }) => kind !== "geometry" && kind !== "image")
    .map(({ name }) => name)
    .filter((name) => name === layer || !labels.includes(name))
    .filter((name) => !shapeOf(result).positions.flat().includes(name));
}

export function pickEncoding(result: Result): Encoding {
  if (holdsTriples(result)) return { colour: "", size: "" };
  const sample = result.rows.slice(0, 5000);
  const groups = categoriesOf(result).filter((name) => {
    const { size } = new Set(sample.map(namerOf(result, name)));
    return size > 1 && size <= Math.min(MAX_GROUPS, sample.length / 2);
  });
  const offered = colourColumns(result);
  const wanted = [RGB, requestOf(result.query).layer, "layer", "layerLabel", ...groups];
  const colour = wanted.find((name) => name && offered.includes(name)) ?? "";
  const [size = "", other] = shapeOf(result).measures.filter((n) => n !== colour && n !== RGB);
  const isAmount = sample.every((row) => (numberOf(termOf(row, size)) ?? 0) >= 0);
  return { colour, size: isAmount && !other && !/(^id|_id|Id|ID)$/.test(size) ? size : "" };
}

export function looksOf(
  result: Result,
  places: Place[],
  { colour, size }: Encoding,
  accent: string,
): { lookOf: (place: Place) => Look; legend: Swatch[] } {
  const nameOf = namerOf(result, colour);
  const groupOf = ({ row }: Place): string => nameOf(row) ?? NO_VALUE;
  const groups = groupsOf(colour && colour !== RGB ? places.map(groupOf) : []);
  const colourOf = (place: Place): string => {
    if (colour !== RGB) return colour ? groups.colourOf(groupOf(place)) : accent;
    const hex = /^#?([\da-f]{6})$/i.exec(groupOf(place))?.[1];
    return hex ? `#${hex}` : accent;
  };
  const amountOf = ({ row }: Place): number => Math.abs(numberOf(termOf(row, size)) ?? 0);
  const most = places.reduce((most, place) => Math.max(most, amountOf(place)), 0);
  return {
    lookOf: (place) => ({
      colour: colourOf(place),
      weight: most > 0 ? amountOf(place) / most : undefined,
    }),
    legend: groups.legend,
  };
}
