// Operators as other languages write them, and those that are missing.
import * as T from "../../../grammar/parser.terms.js";
import { isIri } from "../../syntax/nodes.js";
import { END } from "../../syntax/parser-state.js";
import { allOf, COST, type Proposal, type Proposer } from "./proposal.js";
import { followsUnfinishedLine } from "./separators.js";
import { isCloser, isOpener, type Site } from "./site.js";

/** Between two names with one prefix, a / is a little less likely than another mark. */
const DOUBT_OF_PATH = 0.3;

/** Longest first. */
const SPELLINGS: [written: string, meant: string][] = [
  ["===", "="],
  ["!==", "!="],
  ["&&&", "&&"],
  ["! =", "!="],
  ["> =", ">="],
  ["< =", "<="],
  ["& &", "&&"],
  ["| |", "||"],
  ["==", "="],
  ["<>", "!="],
  ["=!", "!="],
  ["=>", ">="],
  ["=<", "<="],
  ["&", "&&"],
  ["|", "||"],
];

const otherSpelling: Proposer = (site) =>
  site.recent(1).flatMap((place): Proposal[] => {
    if (!site.accepts(place, T.Or)) return [];
    const { from, to } = site.token(place);
    const ahead = site.document.text.slice(from, from + 3);
    const [written, meant] = SPELLINGS.find(([spelling]) => ahead.startsWith(spelling)) ?? [];
    if (!written || !meant || from + written.length < to) return [];
    return [
      {
        title: `Change to ${meant}`,
        message:
          meant === "="
            ? `SPARQL compares with a single =. Write = instead of ${written}`
            : `Write ${meant} instead of ${written}`,
        edits: [{ from, to: from + written.length, insert: meant }],
        cost: COST.evident,
        // A single & may join strings or test bits.
        isGuess: written.length === 1,
      },
    ];
  });

/** `"1"^xsd:int` and `ex:a||ex:b` */
const wrongCount: Proposer = (site) => {
  const meant =
    site.is(0, T.Caret) && site.is(-1, T.String) && site.adjoins(0)
      ? "^^"
      : site.is(0, T.Or) && site.accepts(0, T.Pipe)
        ? "|"
        : null;
  if (!meant) return [];
  const message = `Write ${meant} instead of ${site.text(0)}`;
  return [
    {
      title: `Change to ${meant}`,
      message,
      edits: [site.replace(0, meant)],
      cost: COST.evident,
      isGuess: meant === "|",
    },
  ];
};

export const comparisons = [
  T.Equals,
  T.NotEquals,
  T.Less,
  T.Greater,
  T.LessOrEqual,
  T.GreaterOrEqual,
];

/** The operators that make an expression a condition. */
export const CONDITIONS = [...comparisons, T.And, T.Or, T.IN];

const endsOperand = (site: Site, place: number): boolean =>
  site.is(place, T.And, T.Or, T.Comma, T.AS, END, ...comparisons) ||
  ["AND", "OR"].includes(site.word(place));

/** The first place of the operand of a comparison whose last place is `last`. */
export function operandStart(site: Site, last: number): number | null {
  const before = site.find(
    last,
    -1,
    (place) => endsOperand(site, place) || isOpener(site.term(place)),
  );
  return before === null || before === last ? null : before + 1;
}

/** The last place of the operand of a comparison whose first place is `first`. */
export function operandEnd(site: Site, first: number): number | null {
  const after = site.find(
    first,
    1,
    (place) => endsOperand(site, place) || isCloser(site.term(place)),
  );
  return after === null || after === first ? null : after - 1;
}

/** `1 < ?n < 3` becomes `1 < ?n && ?n < 3`. */
const chainedComparison: Proposer = (site) => {
  const start = site.is(0, ...comparisons) ? operandStart(site, -1) : null;
  if (start === null || !site.is(start - 1, ...comparisons) || site.hasComment(start, -1))
    return [];
  return [
    {
      title: "Join the comparisons with &&",
      message: `Comparisons do not chain. Join two of them with &&: … ${site.quote(start, -1)} && ${site.quote(start, 0)} …`,
      edits: [site.after(-1, ` && ${site.slice(start, -1)}`)],
      cost: COST.mark,
      isGuess: !site.is(start, T.Var) || start < -1,
    },
  ];
};

/** `?a<1&&?b>2` holds an IRI. */
const comparisonAsIri: Proposer = (site) =>
  site.is(0, T.IRIREF) && site.text(0).length > 2 && site.accepts(0, T.Less)
    ? [
        {
          title: "Put spaces around <",
          edits: [site.replace(0, site.text(0).replace(/^<=?/, site.adjoins(0) ? " $& " : "$& "))],
          cost: COST.mark,
        },
      ]
    : [];

const prefixOf = (name: string): string => name.slice(0, name.lastIndexOf(":"));

/** Which operator is missing between two operands or two steps of a path is anyone's guess. */
const missingOperator: Proposer = (site) => {
  const insertion = (operator: string, cost: number): Proposal => ({
    title: `Insert ${operator} before ${site.quote(0)}`,
    edits: [site.before(0, `${site.adjoins(0) ? " " : ""}${operator} `)],
    cost,
    isGuess: true,
  });
  if (site.accepts(0, T.And, site.term(0))) {
    const isValue = operandEnd(site, 0) === 0 && site.accepts(0, T.Equals);
    return (isValue ? ["="] : ["&&", "||"]).map((operator) => ({
      ...insertion(operator, COST.phrase),
      message: `Expected an operator before ${site.quote(0)}`,
    }));
  }
  const isStep = (place: number): boolean => isIri(site.term(place));
  if (!isStep(-1) || !isStep(-2) || site.startsLine(-1) || site.startsLine(0)) return [];
  if (!site.accepts(-1, T.Slash, T.IRIREF, T.Var) || followsUnfinishedLine(site, 0)) return [];
  const areAlike = prefixOf(site.text(-1)) === prefixOf(site.text(-2));
  return [
    {
      title: `Insert / before ${site.quote(-1)}`,
      message: `A triple has three parts. Is a / missing between ${site.quote(-2)} and ${site.quote(-1)}?`,
      edits: [{ from: site.token(-2).to, to: site.token(-1).from, insert: "/" }],
      cost: areAlike ? COST.mark + DOUBT_OF_PATH : COST.phrase,
      isGuess: true,
    },
  ];
};

export const operators = allOf(
  otherSpelling,
  wrongCount,
  chainedComparison,
  comparisonAsIri,
  missingOperator,
);
