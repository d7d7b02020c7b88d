// Advice for habits from Turtle, SQL and programming languages, and for other frequent mistakes.
import { isWord } from "../../../../grammar/keywords.js";
import * as T from "../../../../grammar/parser.terms.js";
import { END } from "../../../syntax/parser-state.js";
import { CONDITIONS } from "../../slips/operators.js";
import type { Place } from "./place.js";

export interface Habit {
  shows: (place: Place) => boolean;
  advice: string;
  /** The rest of the line was written under the same misunderstanding. */
  spoilsLine?: true;
}

const expressionTokens = [...CONDITIONS, T.BuiltInName, T.AS];

function mixesValuesForms(at: Place): boolean {
  if (!at.isWithin(T.InlineDataOneVar, T.InlineDataFull)) return false;
  if (at.term === T.LParen) return at.state.accepts(T.UNDEF, T.RCurly);
  if (at.term === T.Var) return at.state.accepts(T.LCurly, T.UNDEF);
  return at.follows(T.LCurly) && at.state.accepts(T.LParen, at.term, T.RParen);
}

/** The first that shows gives the message. */
const habits: Habit[] = [
  {
    shows: (at) => at.follows(T.PREFIX) && isWord(at.term),
    advice: "A prefix ends in a colon, with no space before it: ex:",
    spoilsLine: true,
  },
  {
    shows: (at) => at.term === T.Dot && at.isWithin(T.Prologue),
    advice: "Unlike in Turtle, a PREFIX or BASE line does not end with a dot",
  },
  {
    shows: (at) => at.startsWith("//") && at.adjoins(T.PNAME_NS),
    advice: "A full IRI goes in angle brackets: <http://…>",
    spoilsLine: true,
  },
  {
    shows: (at) => at.startsWith("//", "/*", "--"),
    advice: "Comments start with #",
    spoilsLine: true,
  },
  {
    shows: (at) => at.term === T.Equals && at.adjoins(T.Equals),
    advice: "SPARQL compares with a single =",
  },
  {
    shows: (at) => at.term === T.IRIREF && at.state.accepts(T.Less),
    advice: "This reads as an IRI. Put spaces around < to compare",
    spoilsLine: true,
  },
  {
    shows: (at) => at.startsWith("%") && at.state.accepts(T.Slash, T.INTEGER),
    advice: "SPARQL has no % operator. Write ?a - ?b * FLOOR(?a / ?b)",
  },
  {
    shows: (at) => at.term === T.QuestionMark && at.state.accepts(T.Var),
    advice: "Expected a variable name after ?",
  },
  {
    shows: (at) => at.term === T.Minus && at.adjoins(T.Var) && isWord(at.nextTerm),
    advice: "A variable name cannot hold a -. Use _ instead",
  },
  {
    shows: (at) => at.startsWith("_") && at.adjoins(T.LANG_DIR),
    advice: "The parts of a language tag are joined by -, as in @en-US",
  },
  {
    shows: (at) =>
      (at.adjoins(T.PNAME_LN) &&
        [T.LParen, T.Slash, T.BadToken].includes(at.term) &&
        /^[!-~]/.test(at.found) &&
        at.isWithin(T.ObjectList)) ||
      (at.startsWith("_") && at.adjoins(T.Comma)),
    advice:
      "Punctuation in a prefixed name needs a \\ before it. Or write the full IRI in angle brackets",
    spoilsLine: true,
  },
  {
    shows: (at) =>
      at.term === T.Dot &&
      at.state.accepts(T.RBracket) &&
      at.nextTerm !== T.RCurly &&
      !at.isSettledByInsertion,
    advice: "Inside [ ], properties are separated by ; and there is no dot",
  },
  {
    shows: (at) => at.term === T.Comma && at.state.accepts(T.Semicolon, T.SEPARATOR),
    advice: 'GROUP_CONCAT takes its separator as GROUP_CONCAT(?x; SEPARATOR=", ")',
  },
  {
    shows: (at) =>
      at.term === T.Comma &&
      (at.state.accepts(T.UNDEF) ||
        at.state.accepts(T.Var, T.LIMIT) ||
        at.state.accepts(T.Var, T.RParen, T.LCurly, T.LParen)),
    advice: "These items are separated by spaces, not commas",
    spoilsLine: true,
  },
  {
    shows: mixesValuesForms,
    advice: "Write VALUES ?a { 1 2 }, or with brackets throughout: VALUES (?a ?b) { (1 2) (3 4) }",
    spoilsLine: true,
  },
  {
    shows: (at) =>
      at.follows(T.NOT) && at.state.accepts(T.EXISTS) && at.term !== T.LCurly && at.term !== END,
    advice: "NOT goes with EXISTS or IN. To negate anything else, write !",
  },
  {
    shows: (at) =>
      ((CONDITIONS.includes(at.term) || /^(AND|OR)$/i.test(at.found)) &&
        at.follows(T.RParen) &&
        at.isWithin(T.Filter, T.HavingClause) &&
        !at.state.accepts(T.RParen)) ||
      (at.term === T.Bang && at.follows(T.FILTER)),
    advice: "Put the whole condition in brackets: FILTER ( … ) or HAVING ( … )",
    spoilsLine: true,
  },
  {
    shows: (at) => expressionTokens.includes(at.term) && at.isWithin(T.Collection),
    advice: "An expression needs FILTER or BIND before its opening bracket",
    spoilsLine: true,
  },
  {
    shows: (at) => at.follows(T.ASC, T.DESC),
    advice: "The sort key follows ASC or DESC in brackets: DESC(?x)",
  },
  {
    shows: (at) => at.term === END && at.state.accepts(T.USING),
    advice: "Expected WHERE and a pattern. To write fixed triples, use INSERT DATA or DELETE DATA",
  },
  {
    shows: (at) => at.term === T.Semicolon && at.nextTerm === END && at.state.accepts(END),
    advice: "Unlike in SQL, no ; ends a query",
  },
];

export const habitAt = (place: Place): Habit | undefined =>
  habits.find(({ shows }) => shows(place));
