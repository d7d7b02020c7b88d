import type { Backend, CompletionSettings } from "../../../protocol.js";
import type { Cursor } from "../cursor.js";
import { Names } from "../names.js";
import type { Surroundings } from "../suggestion.js";
import type { Typed } from "../typed.js";
import { type Question, questionAt } from "./question.js";
import { type SearchTerm, searchTermOf } from "./search-term.js";

/** All that a search depends on. */
export interface Inquiry {
  question: Question;
  typed: Typed;
  search: SearchTerm | null;
  names: Names;
  backend: Backend;
  settings: CompletionSettings;
}

/** Null if the endpoint is not to be asked at the cursor. */
export function inquiryAt(cursor: Cursor, { backend, settings }: Surroundings): Inquiry | null {
  const { typed, slot } = cursor;
  const { subjectCompletionTriggerLength, resultSizeLimit } = settings.completion;
  if (!backend || typed.kind === "variable" || resultSizeLimit === 0) return null;
  const length = new TextEncoder().encode(typed.text).length;
  if (slot === "subject" && length < subjectCompletionTriggerLength) return null;
  const names = new Names(cursor, backend);
  const question = questionAt(cursor, names);
  const search = searchTermOf(typed, names);
  return question && { question, typed, search, names, backend, settings: settings.completion };
}
