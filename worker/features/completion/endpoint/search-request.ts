import { keywords } from "../../../../grammar/keywords.js";
import type { Backend, CompletionSettings } from "../../../protocol.js";
import type { Cursor } from "../cursor.js";
import { Names } from "../names.js";
import type { Surroundings } from "../suggestion.js";
import type { Typed } from "../typed.js";
import { type Question, questionAt } from "./question.js";
import { type SearchTerm, searchTermOf } from "./search-term.js";

/** All that a search depends on. */
export interface SearchRequest {
  question: Question;
  typed: Typed;
  search: SearchTerm | null;
  names: Names;
  backend: Backend;
  settings: CompletionSettings;
}

/** `OPT` and `opt` are on their way to a keyword, which should not wait for a search. `Opt` is not. */
function startsKeyword({ text, state }: Typed): boolean {
  const upper = text.toUpperCase();
  if (text === "" || (text !== upper && text !== text.toLowerCase())) return false;
  return [...keywords].some(([name, term]) => name.startsWith(upper) && state.accepts(term));
}

/** Null if the endpoint is not to be asked at the cursor. */
export function searchRequestAt(
  cursor: Cursor,
  { backend, settings }: Surroundings,
): SearchRequest | null {
  const { typed, slot } = cursor;
  const { subjectCompletionTriggerLength, resultSizeLimit } = settings.completion;
  if (!backend || typed.kind === "variable" || resultSizeLimit === 0) return null;
  const length = new TextEncoder().encode(typed.text).length;
  if (slot === "subject" && (length < subjectCompletionTriggerLength || startsKeyword(typed)))
    return null;
  const names = new Names(cursor, backend);
  const question = questionAt(cursor, names);
  const search = searchTermOf(typed, names);
  return question && { question, typed, search, names, backend, settings: settings.completion };
}
