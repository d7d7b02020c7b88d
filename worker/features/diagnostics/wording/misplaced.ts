// Advice for keywords that stand in the wrong part of a query.
import * as T from "../../../../grammar/parser.terms.js";
import { END } from "../../../syntax/parser-state.js";
import { PATTERN_KEYWORDS, QUERY_FORMS } from "../../slips/clause-order.js";
import { lineNumber } from "../rule.js";
import type { Place } from "./place.js";

const modifiers = new Map([
  [T.GROUP, "GROUP BY"],
  [T.HAVING, "HAVING"],
  [T.ORDER, "ORDER BY"],
  [T.LIMIT, "LIMIT"],
  [T.OFFSET, "OFFSET"],
]);

const patternTokens = [
  ...PATTERN_KEYWORDS,
  T.UNION,
  T.Var,
  T.IRIREF,
  T.PNAME_LN,
  T.Dot,
  T.Semicolon,
  T.LCurly,
];

/** Whether patterns go on after the query's last `}`. */
export const followsEarlyClose = ({ term, state, previous }: Place): boolean =>
  previous?.type.id === T.RCurly &&
  patternTokens.includes(term) &&
  state.accepts(T.GROUP, T.BY, T.Var, END);

/** Whether the author has closed every brace, so that the one supplied here is left over later. */
const bracesBalance = ({ document }: Place): boolean =>
  document.faults.reduce((drift, fault) => drift + fault.braceDrift, 0) === 0;

function misplacedModifier(place: Place, modifier: string): string | null {
  const isInBlock = place.state.accepts(T.FILTER) && !place.isWithin(T.SubSelect);
  if (isInBlock && (!place.isSettledByInsertion || bracesBalance(place))) {
    return `${modifier} belongs after the closing } of the WHERE block`;
  }
  if (place.isSettledByInsertion || !place.isWithin(T.SolutionModifier)) return null;
  return `${modifier} is out of place: the order is GROUP BY, HAVING, ORDER BY, then LIMIT and OFFSET, each once`;
}

function misplacedPattern(place: Place, word: string): string | null {
  if (place.state.accepts(END) && !place.isSettledByInsertion)
    return `${word} belongs inside the braces of the WHERE block`;
  if (place.state.accepts(T.RCurly, T.FILTER) || !place.state.accepts(T.RCurly)) return null;
  if (place.isWithin(T.DeleteWhere))
    return `DELETE WHERE takes only triples. For ${word}, write DELETE { … } WHERE { … }`;
  return place.isWithin(T.ConstructTemplate, T.QuadData, T.QuadPattern)
    ? `${word} is not allowed in a template or in data. It belongs in a WHERE block`
    : null;
}

export function describeMisplaced(place: Place): string | null {
  const { term, state, previous, found } = place;
  const word = found.toUpperCase();
  const modifier = modifiers.get(term);
  if (!previous) return null;
  if (modifier) return misplacedModifier(place, modifier);
  if (PATTERN_KEYWORDS.includes(term)) return misplacedPattern(place, word);
  if (term === T.SELECT && state.accepts(T.FILTER))
    return "A sub-select needs braces of its own: { SELECT … }";
  if (place.isSettledByInsertion) return null;
  if (QUERY_FORMS.includes(term) && state.accepts(END))
    return `${word} starts a second query, but a text holds only one`;
  if (term === T.PREFIX || term === T.BASE) return `${word} belongs at the start, before the query`;
  if (term === T.FROM) return "FROM belongs before the WHERE block of the outermost query";
  if (term === T.UNION) return "UNION needs a group in braces on each side";
  if (!followsEarlyClose(place)) return null;
  return `Unexpected ${found}: the } on line ${lineNumber(place.document, previous.from)} has already closed the WHERE block`;
}
