// What terms and rows are called in a picture.
import type { Row, Term } from "../../client/index.js";
import { lastSegment } from "../lookup/iri.js";
import { bareValue, termOf } from "../results/syntax.js";
import { clipped } from "../text.js";
import { requestOf } from "./default-view.js";
import { holdsTriples, type Result, shapeOf } from "./shape.js";

const MAX_NAME = 200;

/** One short line, less the characters that XML forbids and those that reverse the text after them. */
export function oneLine(text: string): string {
  return clipped(text, MAX_NAME)
    .replace(/[\p{Cc}\p{Cs}\uFFFE\uFFFF\u202A-\u202E\u2066-\u2069\s]+/gu, " ")
    .trim();
}

export function nameOf(term: Term): string {
  if (term.type === "triple") {
    const { subject, predicate, object } = term.value;
    return oneLine(`« ${[subject, predicate, object].map(nameOf).join(" ")} »`);
  }
  if (term.type === "uri") return oneLine(term.curie ?? lastSegment(term.value));
  return oneLine(bareValue(term)) || "(empty)";
}

/** Equal for equal terms only. */
export function keyOf(term: Term): string {
  if (term.type === "triple") {
    const { subject, predicate, object } = term.value;
    return JSON.stringify([subject, predicate, object].map(keyOf));
  }
  const tag = term.type === "literal" ? (term["xml:lang"] ?? term.datatype ?? "") : "";
  return `${term.type} ${tag} ${term.value}`;
}

/** ?itemLabel for ?item. */
export function labelColumnOf({ vars = [] }: Result, column: string): string | undefined {
  const isLabel = (name: string): boolean => /^_?(label|name)$/i.test(name.slice(column.length));
  return vars.find((name) => name.startsWith(column) && isLabel(name));
}

/** Names the values of a column, by their labels if the result has them. */
export function namerOf(result: Result, column: string): (row: Row) => string | undefined {
  const labels = labelColumnOf(result, column);
  return (row) => {
    const term = (labels && termOf(row, labels)) || termOf(row, column);
    return term && nameOf(term);
  };
}

/** The columns that name or group rows, likeliest name first. ?item stands for ?itemLabel too. */
export function categoriesOf(result: Result): string[] {
  const { columns } = shapeOf(result);
  const labels = columns.map(({ name }) => labelColumnOf(result, name));
  const candidates = columns.filter(
    ({ name, kind }) =>
      (kind === "text" || kind === "resource") && name !== "rgb" && !labels.includes(name),
  );
  const rank = ({ name, kind }: (typeof columns)[number]): number => {
    if (labelColumnOf(result, name) || /(label|name|title)$/i.test(name)) return 0;
    return kind === "text" ? 1 : 2;
  };
  return candidates.sort((a, b) => rank(a) - rank(b)).map(({ name }) => name);
}

/** Names whole rows. */
export function titlerOf(result: Result): (row: Row) => string | undefined {
  const { hide } = requestOf(result.query);
  const columns = holdsTriples(result)
    ? ["subject", "s"]
    : categoriesOf(result).filter((name) => !hide.includes(labelColumnOf(result, name) ?? name));
  const namers = columns.map((column) => namerOf(result, column));
  return (row) => namers.map((name) => name(row)).find(Boolean);
}

export function formatNumber(value: number): string {
  const size = Math.abs(value);
  if (size >= 1e15 || (size > 0 && size < 1e-6)) return value.toExponential(3);
  const digits = size < 1 ? { maximumSignificantDigits: 4 } : { maximumFractionDigits: 3 };
  return value.toLocaleString("en", digits);
}
