import type { Cursor } from "./cursor.js";
import { keywordSuggestions } from "./keywords.js";
import { prefixSuggestions } from "./prefixes.js";
import { matches, type Suggestion, type Surroundings } from "./suggestion.js";
import { variableSuggestions } from "./variables.js";

/** Everything that can be suggested without asking an endpoint. */
export function localSuggestions(cursor: Cursor, surroundings: Surroundings): Suggestion[] {
  const { kind, text } = cursor.typed;
  if (kind === "variable") return variableSuggestions(cursor, surroundings);
  const sources =
    kind === "words"
      ? [variableSuggestions, keywordSuggestions, prefixSuggestions]
      : [prefixSuggestions];
  return sources
    .flatMap((source) => source(cursor, surroundings))
    .filter(({ label, filterText = label }) => matches(filterText, text));
}
