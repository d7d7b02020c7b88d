// Configuration files may spell keys in snake_case.
import { InvalidInput, isRecord } from "../worker/validation.js";

/** The keys within these are the user's own names, not ours. */
const VERBATIM = ["prefixMap", "headers", "additionalData", "diagnostics"];

const camelCase = (key: string): string =>
  key.replace(/(?<=[a-z0-9])_([a-z])/g, (_, letter: string) => letter.toUpperCase());

/** Deeper than any setting lies, and the end of a YAML alias that refers to itself. */
const DEEPEST = 4;

export function withCamelCaseKeys(value: unknown, depth = 0): unknown {
  if (depth > DEEPEST) return value;
  if (Array.isArray(value)) return value.map((item) => withCamelCaseKeys(item, depth + 1));
  if (!isRecord(value) || value instanceof Date) return value;
  const entries = Object.entries(value).map(([written, inner]) => {
    const key = camelCase(written);
    if (key !== written && key in value) throw new InvalidInput(key, `also given as ${written}`);
    return [key, VERBATIM.includes(key) ? inner : withCamelCaseKeys(inner, depth + 1)];
  });
  return Object.fromEntries(entries);
}

/** A dotted path of camelCase keys, spelled as `original` has them. */
export function pathAsWritten(path: string, original: unknown): string {
  let value = original;
  const keys = path.split(".").map((key) => {
    const holder = Object(value) as Record<string, unknown>;
    const written = Object.keys(holder).find((one) => one === key || camelCase(one) === key) ?? key;
    value = holder[written];
    return written;
  });
  return keys.join(".");
}
