import type { SyntaxNode } from "@lezer/common";
import { builtIns } from "../../../../grammar/built-ins.js";
import { isKeyword, isToken } from "../../../../grammar/keywords.js";
import * as T from "../../../../grammar/parser.terms.js";
import { parser } from "../../../../grammar/parser.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { END, type ParserState } from "../../../syntax/parser-state.js";
import { closers, fittingKeywords, separators } from "../../../syntax/repair.js";
import { closestSpelling } from "../../../syntax/spelling.js";
import { describeStrayCharacter } from "./flaws.js";
import { describeMisplaced } from "./misplaced.js";
import { describeMissing, spellingOf } from "./missing.js";
import type { Place } from "./place.js";

function inWords(choices: string[]): string {
  return choices.length > 1
    ? `${choices.slice(0, -1).join(", ")} or ${choices.at(-1)}`
    : (choices[0] ?? "");
}

/** What may come next, in a few words. */
function expectation(state: ParserState): string {
  const closer = closers
    .filter((term) => state.accepts(term))
    .map((term) => spellingOf.get(term) ?? "");
  if (state.accepts(T.INSERT, T.DATA)) {
    return state.accepts(T.ASK)
      ? "a query or update, such as SELECT or INSERT"
      : "an update, such as INSERT";
  }
  if (state.accepts(T.And))
    return inWords(["an operator", ...closer, ...(state.accepts(T.AS) ? ["AS"] : [])]);
  if (state.accepts(T.Bang, T.String)) return "an expression";
  if (state.accepts(T.RdfType)) return inWords(["a predicate", ...closer]);
  if (state.accepts(T.Var, T.Var, T.Var, T.Dot))
    return inWords([
      "a triple",
      ...(state.accepts(T.FILTER) ? ["a keyword such as FILTER"] : []),
      ...closer,
    ]);
  if (state.accepts(T.Comma, T.ANON) || state.accepts(T.Semicolon, T.RdfType))
    return inWords([...(state.accepts(T.Dot) ? ["."] : []), ";", ...closer]);
  if (state.accepts(T.LIMIT) && !state.accepts(T.Var))
    return "a modifier such as LIMIT, or the end of the query";
  const choices = [
    ...(state.accepts(T.Var) ? ["a variable"] : []),
    ...(state.accepts(T.IRIREF) && !state.accepts(T.IRIREF, T.LParen, T.DISTINCT)
      ? ["an IRI"]
      : []),
    ...(state.accepts(T.BLANK_NODE_LABEL) || state.accepts(T.UNDEF) ? ["a literal"] : []),
    ...(state.accepts(T.INTEGER) && !state.accepts(T.String) ? ["a number"] : []),
    ...(state.accepts(T.LCurly) ? ["{"] : state.accepts(T.LParen) ? ["("] : []),
    ...closer,
    ...(state.accepts(T.COUNT) ? [] : fittingKeywords(state)),
  ];
  return (
    inWords([...choices.slice(0, 3), ...(state.accepts(END) ? ["the end of the text"] : [])]) ||
    "something else"
  );
}

function describeOtherSpelling(text: string, meant: number): string {
  if (meant === T.BuiltInName) {
    const guess = builtIns.get(closestSpelling(text, builtIns.keys()) ?? "")?.name;
    return `Unknown function ${text}. ${guess ? `Did you mean ${guess}?` : "Other functions than the built-in ones are named by an IRI"}`;
  }
  const spelling = spellingOf.get(meant) ?? parser.getName(meant);
  return isKeyword(meant)
    ? `Unknown word ${text}. Did you mean ${spelling}?`
    : `Write ${spelling} instead of ${text}`;
}

function describeUnknownWord(word: string, state: ParserState): string | null {
  const fitting = [
    ...fittingKeywords(state),
    ...(state.accepts(T.BuiltInName) ? builtIns.keys() : []),
  ];
  const begun =
    word.length > 2 ? fitting.find((keyword) => keyword.startsWith(word.toUpperCase())) : undefined;
  const guess = closestSpelling(word, fitting) ?? begun;
  if (guess) return `Unknown word ${word}. Did you mean ${guess}?`;
  if (!state.accepts(T.Var)) return null;
  const asText = state.accepts(T.String) && !state.accepts(T.LCurly) ? `, "${word}" for text` : "";
  return `Unknown word ${word}. Write ?${word} for a variable${asText} or prefix:${word} for an IRI`;
}

/** The empty nodes that recovery put at `offset`. */
function suppliedAt(document: SparqlDocument, offset: number): SyntaxNode[] {
  const supplied: SyntaxNode[] = [];
  document.tree.iterate({
    from: offset,
    to: offset,
    enter(node) {
      if (node.from === node.to && isToken(node.type.id)) supplied.push(node.node);
    },
  });
  return supplied;
}

export function describeUnexpected(place: Place): string {
  const { document, fault, term, state, found, previous } = place;
  const { repair, from } = fault;
  if (repair.readAs !== null) return describeOtherSpelling(found, repair.readAs);
  const wordAdvice = term === T.UnknownWord && describeUnknownWord(found, state);
  if (wordAdvice) return wordAdvice;
  if (term === T.BadToken) return describeStrayCharacter(document.slice(fault));

  const known = describeMisplaced(place);
  if (known) return known;
  const [slot] = repair.inserted.length > 0 ? suppliedAt(document, repair.skipTo) : [];
  const wasSkipped = repair.skipTo > from;
  // Some repairs keep the parse going, but are too wild a guess to pass on.
  const isLongShot = slot && separators.includes(slot.type.id) && repair.inserted.length > 1;
  if (slot && !wasSkipped && !isLongShot) return describeMissing(document, slot, previous, found);
  if (slot && (slot.type.id === T.Missing || closers.includes(slot.type.id))) {
    return `${describeMissing(document, slot, previous, found)}, not ${found}`;
  }
  if (closers.includes(term) && state.accepts(END)) return `This ${found} closes nothing`;
  return `Unexpected ${found}: expected ${expectation(state)}`;
}
