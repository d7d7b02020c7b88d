// The values of a template, and the filters and tests that work on them.

export type Value = string | number | boolean | null | undefined | Value[] | TemplateValues;
export interface TemplateValues {
  [name: string]: Value;
}

/** A fault in a template. The line is added by the tag in which it arose. */
export class TemplateError extends Error {
  constructor(
    readonly reason: string,
    readonly line?: number,
  ) {
    super(line === undefined ? reason : `line ${line}: ${reason}`);
  }
}

const LONGEST_TEXT = 1 << 20;

export function checkLength(length: number): void {
  if (length > LONGEST_TEXT) throw new TemplateError("the text grows past the limit of 1 MiB");
}

export const isTrue = (value: Value): boolean =>
  Array.isArray(value) ? value.length > 0 : Boolean(value);

export function valueText(value: Value): string {
  if (Array.isArray(value)) return `[${value.map(valueText).join(", ")}]`;
  if (value === null || value === undefined) return "";
  return typeof value === "object" ? "[object]" : String(value);
}

export function listOf(value: Value): Value[] {
  if (Array.isArray(value)) return value;
  if (typeof value === "string") return [...value];
  throw new TemplateError("expected a list");
}

// Noncharacters stand in for the marks that end or escape a string until the text is printed, so
// that no filter can part a mark from its backslash.
const MARKS = ["\\", '"', "'", "\n", "\r"];
const ESCAPES = ["\\\\", '\\"', "\\'", "\\n", "\\r"];
const FIRST_STAND_IN = 0xfdd0;

/** Makes text that a template will print as the content of a SPARQL string. */
export const guard = (text: string): string =>
  text.replace(/[\\"'\n\r]/g, (mark) => String.fromCharCode(FIRST_STAND_IN + MARKS.indexOf(mark)));

export const escapeGuarded = (text: string): string =>
  text.replace(/[\uFDD0-\uFDD4]/g, (mark) => ESCAPES[mark.charCodeAt(0) - FIRST_STAND_IN] ?? "");

type Filter = (value: Value, named: (name: string, fallback?: Value) => Value) => Value;

const onText =
  (change: (text: string, named: (name: string, fallback?: Value) => string) => Value): Filter =>
  (value, named) =>
    change(valueText(value), (name, fallback) => valueText(named(name, fallback)));

function joined(parts: string[], separator: string): string {
  checkLength(parts.length * separator.length);
  return parts.join(separator);
}

const capitalized = (text: string): string =>
  text.charAt(0).toUpperCase() + text.slice(1).toLowerCase();

export const filters = new Map<string, Filter>([
  ["lower", onText((text) => text.toLowerCase())],
  ["upper", onText((text) => text.toUpperCase())],
  ["capitalize", onText(capitalized)],
  ["title", onText((text) => text.replace(/[\p{L}\p{N}]+/gu, capitalized))],
  ["trim", onText((text) => text.trim())],
  ["trim_start", onText((text) => text.trimStart())],
  ["trim_end", onText((text) => text.trimEnd())],
  ["replace", onText((text, named) => joined(text.split(named("from")), named("to")))],
  ["split", onText((text, named) => text.split(named("pat")))],
  ["addslashes", onText((text) => text.replace(/[\\"']/g, "\\$&"))],
  ["as_str", valueText],
  ["safe", (value) => value],
  ["int", onText((text) => Math.trunc(Number(text)) || 0)],
  [
    "truncate",
    onText((text, named) => {
      const kept = [...text].slice(0, Number(named("length", 255))).join("");
      return kept === text ? text : kept + named("end", "…");
    }),
  ],
  ["default", (value, named) => value ?? named("value")],
  ["length", (value) => listOf(value ?? "").length],
  ["first", (value) => listOf(value)[0] ?? ""],
  ["last", (value) => listOf(value).at(-1) ?? ""],
  ["join", (value, named) => joined(listOf(value).map(valueText), valueText(named("sep", "")))],
]);

export const contains = (whole: Value, part: Value): boolean =>
  Array.isArray(whole) ? whole.includes(part) : valueText(whole).includes(valueText(part));

export const tests = new Map<string, (value: Value, argument: Value) => boolean>([
  ["defined", (value) => value !== undefined],
  ["undefined", (value) => value === undefined],
  ["string", (value) => typeof value === "string"],
  ["number", (value) => typeof value === "number"],
  ["variable", (value) => typeof value === "string" && /^[?$]\S+$/.test(value)],
  ["containing", contains],
  ["starting_with", (value, start) => valueText(value).startsWith(valueText(start))],
  ["ending_with", (value, end) => valueText(value).endsWith(valueText(end))],
]);
