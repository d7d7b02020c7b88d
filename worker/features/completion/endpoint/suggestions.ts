// Turns what an endpoint proposes into text that is legal at the cursor.

import * as T from "../../../../grammar/parser.terms.js";
import { XSD } from "../../../analysis/literals.js";
import { RDF_TYPE } from "../../../analysis/model/index.js";
import { bareDatatype, quoted } from "../../../edits/terms.js";
import type { Settings, Term } from "../../../protocol.js";
import { soleTerm } from "../../../syntax/token-stream.js";
import { abridge } from "../../documentation/markdown.js";
import { continuationOf } from "../continuation.js";
import type { Cursor } from "../cursor.js";
import type { Names, Written } from "../names.js";
import { matches, Rank, rankOfA, type Suggestion, TermKind } from "../suggestion.js";
import type { Question } from "./question.js";
import type { SearchRequest } from "./search-request.js";
import type { Candidate } from "./search-term.js";

/** Nobody picks a geometry or an abstract from a list. */
const LONGEST_LITERAL = 2000;
const LONGEST_SHOWN = 120;

function writeLiteral(literal: Term & { type: "literal" }, names: Names): Written | null {
  const { value, datatype = `${XSD}string`, "xml:lang": language, "its:dir": direction } = literal;
  if (value.length > LONGEST_LITERAL) return null;
  if (language) {
    const tag = `@${language}${direction ? `--${direction}` : ""}`;
    return soleTerm(tag) === T.LANG_DIR ? { text: quoted(value) + tag, edits: [] } : null;
  }
  if (datatype === `${XSD}string`) return { text: quoted(value), edits: [] };
  if (bareDatatype(value) === datatype) return { text: value, edits: [] };
  const type = names.write(datatype);
  return type && { text: `${quoted(value)}^^${type.text}`, edits: type.edits };
}

/** Null for a term that cannot stand here. A blank node means nothing outside its answer. */
function writeTerm(term: Term, { slot, typed }: Cursor, names: Names): Written | null {
  if (typed.kind === "language") {
    const tag = term.type === "literal" ? `@${term.value}` : "";
    const fits = soleTerm(tag) === T.LANG_DIR && matches(tag, typed.text);
    return fits ? { text: tag, edits: [] } : null;
  }
  if (term.type === "uri") {
    // Where `a` is listed, this item takes its place instead of standing beside it.
    if (term.value === RDF_TYPE && typed.state.accepts(T.RdfType) && matches("a", typed.text)) {
      return { text: "a", edits: [] };
    }
    return typed.kind === "string" ? null : names.write(term.value);
  }
  const takesLiteral = slot === "object" || slot === "value" || slot === "term";
  return term.type === "literal" && takesLiteral ? writeLiteral(term, names) : null;
}

function kindOf(term: Term, { typed }: Cursor, question: Question): keyof typeof TermKind {
  if (typed.kind === "language") return "language";
  if (term.type === "literal") return "literal";
  if (question.slot === "graph") return "graph";
  if (question.slot === "predicate") return "property";
  return question.wantsClass ? "class" : "entity";
}

const shownText = (text: string): string => abridge(text, LONGEST_SHOWN).replace(/\s+/g, " ");

export function candidateSuggestions(
  candidates: readonly Candidate[],
  cursor: Cursor,
  { names, question }: SearchRequest,
  settings: Settings,
): Suggestion[] {
  const continuation = continuationOf(cursor, settings);
  // In an expression, the values would come after some sixty functions. Typing leaves few of those.
  const rank = cursor.slot === "term" && cursor.typed.text === "" ? Rank.compared : Rank.endpoint;
  const suggestions = new Map<string, Suggestion>();
  for (const { term, labels, alias, count } of candidates) {
    if (suggestions.size >= settings.completion.resultSizeLimit) break;
    const written = writeTerm(term, cursor, names);
    if (!written || suggestions.has(written.text)) continue;
    const [label, other] = [labels[0], alias].map((text) => text && shownText(text));
    const facts =
      label || other ? Object.entries({ Label: label, Alias: other, Score: count }) : [];
    const kind = kindOf(term, cursor, question);
    suggestions.set(written.text, {
      label: term.type === "uri" ? written.text : abridge(written.text, LONGEST_SHOWN),
      kind: TermKind[kind],
      description: count ? `${kind} · ${count.toLocaleString("en")}` : kind,
      rank: written.text === "a" ? rankOfA(cursor) : rank,
      text: written.text + continuation,
      // The rows are matched already, perhaps by a label, so the editor must not filter them.
      filterText: cursor.typed.text,
      detail: [label, other].filter(Boolean).join("/"),
      documentation: facts.flatMap(([name, fact]) => (fact ? `${name}: ${fact}` : [])).join("\n"),
      reopens: continuation !== "",
      edits: written.edits,
    });
  }
  return [...suggestions.values()];
}
