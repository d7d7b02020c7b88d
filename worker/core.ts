// The entry `sparql-ls/core`: formatting and checking as plain functions, with no worker.
import * as v from "valibot";
import type { Diagnostic } from "vscode-languageserver-protocol";
import { offlineBackend } from "./offline-backend.js";
import type { Engine, FormatSettings, PrefixMap, SeveritySetting } from "./protocol.js";
import { createOfflineService } from "./service.js";
import { readSettings } from "./settings.js";
import { SparqlDocument } from "./syntax/document.js";
import { isRecord, validate } from "./validation.js";

export { type JsonArrayOptions, JsonArrayParser, type JsonPart } from "./endpoint/json-array.js";
export type { Diagnostic };

export interface FormatOptions extends Partial<FormatSettings> {
  /** As in `check`. Placeholders are safe from the formatter without it too. */
  placeholders?: boolean;
}

export interface CheckOptions {
  /** The engine that the query is meant for, whose own syntax and prefixes are then accepted. */
  engine?: Engine | null;
  prefixMap?: PrefixMap;
  /** Whether the endpoint knows the prefixes of `prefixMap` without a declaration. */
  implicitPrefixes?: boolean;
  /** Diagnostic code to its severity. */
  diagnostics?: Record<string, SeveritySetting>;
  /** Whether `{{ … }}`, `{% … %}`, `${…}` and the like are accepted. */
  placeholders?: boolean;
}

const input = v.object({
  text: v.string(),
  options: v.custom(isRecord, "expected an object"),
});

function parse(text: string, options: object): SparqlDocument {
  validate(input, { text, options });
  const parsed = new SparqlDocument(text);
  if (parsed.refusal) throw new RangeError(parsed.refusal);
  return parsed;
}

/**
 * The formatted text. Lines with a syntax error stay as they are.
 * Throws if an option is invalid, and a `RangeError` if the text is past a limit.
 */
export function format(text: string, options: FormatOptions = {}): string {
  const parsed = parse(text, options);
  const settings = readSettings({ format: options, placeholders: options.placeholders });
  return createOfflineService({ settings }).formattedText(parsed);
}

/**
 * The diagnostics of a query or update, in text order.
 * Throws if an option is invalid, and a `RangeError` if the text is past a limit.
 */
export function check(text: string, options: CheckOptions = {}): Diagnostic[] {
  const parsed = parse(text, options);
  const { engine, prefixMap, implicitPrefixes, diagnostics, placeholders } = options;
  const hasDialect = [engine, prefixMap, implicitPrefixes].some((one) => (one ?? null) !== null);
  const backend = hasDialect ? offlineBackend(options) : undefined;
  const settings = readSettings({ diagnostics, placeholders });
  return createOfflineService({ backend, settings }).diagnose(parsed);
}
