import * as v from "valibot";
import type { Settings } from "./protocol.js";
import { InvalidInput, isRecord, validate, wholeNumber } from "./validation.js";

const flag = (fallback: boolean): v.OptionalSchema<v.BooleanSchema<undefined>, boolean> =>
  v.optional(v.boolean(), fallback);

/** Compiles a `replacements` pattern. They are written for Rust, whose `\w` covers all scripts. */
export function replacementPattern(written: string): RegExp {
  const [, flags = "", pattern = ""] = /^(?:\(\?([ims]+)\))?(.*)$/s.exec(written) ?? [];
  const widened = pattern.replace(/\\.|\[(?:\\.|[^\]\\])*\]|\(\?P</g, (piece) => {
    if (piece === "(?P<") return "(?<";
    const word = piece.startsWith("[") ? "\\p{L}\\p{N}_" : "[\\p{L}\\p{N}_]";
    return piece.replace(/\\./g, (escape) => (escape === "\\w" ? word : escape));
  });
  try {
    return new RegExp(widened, `gu${flags}`);
  } catch {
    // Unicode mode refuses needless escapes such as `\-`, which Rust takes.
    return new RegExp(pattern, `g${flags}`);
  }
}

function compiles(pattern: string): boolean {
  try {
    replacementPattern(pattern);
    return true;
  } catch {
    return false;
  }
}

const format = v.object({
  alignPredicates: flag(true),
  alignPrefixes: flag(false),
  separatePrologue: flag(false),
  capitalizeKeywords: flag(true),
  insertSpaces: v.optional(v.nullable(v.boolean()), true),
  tabSize: v.optional(v.nullable(v.pipe(wholeNumber(), v.maxValue(255))), 2),
  whereNewLine: flag(false),
  filterSameLine: flag(true),
  compact: v.optional(v.nullable(wholeNumber()), null),
  lineLength: v.optional(wholeNumber(), 120),
  contractTriples: flag(false),
  keepEmptyLines: flag(false),
});

const completion = v.object({
  timeoutMs: v.optional(wholeNumber(), 5000),
  resultSizeLimit: v.optional(wholeNumber(), 100),
  subjectCompletionTriggerLength: v.optional(wholeNumber(), 3),
  objectCompletionSuffix: flag(true),
  variableCompletionLimit: v.optional(v.nullable(wholeNumber()), null),
  sameSubjectSemicolon: flag(true),
  language: v.optional(
    v.pipe(v.string(), v.regex(/^[a-z]+(-[a-z0-9]+)*$/i, "expected a language tag such as en")),
    "en",
  ),
});

const prefixes = v.object({
  addMissing: v.optional(v.nullable(v.boolean()), true),
  removeUnused: v.optional(v.nullable(v.boolean()), false),
});

const replacement = v.object({
  pattern: v.pipe(v.string(), v.check(compiles, "not a valid regular expression")),
  replacement: v.string(),
});

const replacements = v.object({
  objectVariable: v.optional(v.array(replacement), [
    { pattern: "^has (\\w+)", replacement: "$1" },
    { pattern: "^has([A-Z]\\w*)", replacement: "$1" },
    { pattern: "^(\\w+)edBy", replacement: "$1" },
    { pattern: "([a-z0-9])([A-Z])", replacement: "${1}_${2}" },
    { pattern: "[^a-zA-Z0-9_]+", replacement: "_" },
    { pattern: "^_+|_+$", replacement: "" },
  ]),
});

const severity = v.picklist(["off", "error", "warning", "information", "hint"]);

const settings = v.object({
  format: v.nullish(format, {}),
  completion: v.nullish(completion, {}),
  prefixes: v.optional(v.nullable(prefixes), {}),
  replacements: v.optional(v.nullable(replacements), {}),
  autoLineBreak: flag(false),
  placeholders: flag(false),
  diagnostics: v.nullish(v.record(v.string(), severity), {}),
});

/** Checks `input` and fills what it omits with defaults. Unknown keys are dropped. */
export function readSettings(input: unknown = {}): Settings {
  // The schema would take any list for an object. Only the empty one is: Lua sends it for `{}`.
  for (const key of isRecord(input) ? Object.keys(settings.entries) : []) {
    const section = (input as Record<string, unknown>)[key];
    if (Array.isArray(section) && section.length > 0)
      throw new InvalidInput(key, "expected an object, not a list");
  }
  return validate(settings, input);
}

/** Checks `change` and lays it over `current`, key by key within each section. */
export function mergeSettings(current: Settings, change: unknown): Settings {
  if (!isRecord(change)) return readSettings(change);
  const sections = Object.entries(current).map(([key, old]: [string, unknown]) => {
    const next = change[key];
    if (next === undefined) return [key, old];
    return [key, isRecord(old) && isRecord(next) ? { ...old, ...next } : next];
  });
  return readSettings(Object.fromEntries(sections));
}
