import type { Cursor } from "./cursor.js";
import { keywordSuggestions } from "./keywords.js";
import { languageSuggestions } from "./languages.js";
import { prefixSuggestions } from "./prefixes.js";
import { matches, type Suggestion, type Surroundings } from "./suggestion.js";
import { variableSuggestions } from "./variables.js";

const SOURCES = {
  words: [variableSuggestions, keywordSuggestions, prefixSuggestions],
  prefixedName: [prefixSuggestions],
  iri: [prefixSuggestions],
  language: [languageSuggestions],
  string: [],
};

/** Everything that can be suggested without asking an endpoint. */
export function localSuggestions(cursor: Cursor, surroundings: Surroundings): Suggestion[] {
  const { kind, text } = cursor.typed;
  if (kind === "variable") return variableSuggestions(cursor, surroundings);
  return SOURCES[kind]
    .flatMap((source) => source(cursor, surroundings))
    .filter(({ label, filterText = label }) => matches(filterText, text));
}
