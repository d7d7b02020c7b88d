// Brackets of the wrong shape, pairs that are missing altogether, and a text that ends with several open.
import { isWord } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit } from "../../syntax/span.js";
import { LAST_CLAUSES } from "./clause-order.js";
import { describeOpener } from "./parentheses.js";
import { allOf, COST, type Proposal, type Proposer, TIE_BREAK } from "./proposal.js";
import { removeCommas } from "./separators.js";
import { isCloser, isOpener, places, type Site } from "./site.js";

interface PairShape {
  opener: number;
  closer: number;
  open: string;
  close: string;
  name: string;
}

const ROUND: PairShape = {
  opener: T.LParen,
  closer: T.RParen,
  open: "(",
  close: ")",
  name: "round brackets",
};
const CURLY: PairShape = {
  opener: T.LCurly,
  closer: T.RCurly,
  open: "{",
  close: "}",
  name: "braces",
};
const SQUARE: PairShape = {
  opener: T.LBracket,
  closer: T.RBracket,
  open: "[",
  close: "]",
  name: "square brackets",
};
const SHAPES = [ROUND, CURLY, SQUARE];

/** `IN [1, 2]` becomes `IN (1, 2)`, and `OPTIONAL ( … )` gets braces. */
const wrongPair: Proposer = (site) => {
  const closer = isOpener(site.term(0)) ? site.partner(0) : null;
  if (closer === null) return [];
  return [ROUND, CURLY].flatMap(({ opener, closer: closing, open, close, name }): Proposal[] => {
    if (!site.accepts(0, opener)) return [];
    const what = site.is(-1, T.IN) ? "The list after IN" : `What follows ${site.quote(-1)}`;
    const isHalfRight = site.is(closer, closing);
    const isValues = opener === T.LCurly && site.is(-2, T.VALUES);
    const commas = isValues ? places(0, closer).filter((place) => site.is(place, T.Comma)) : [];
    return [
      {
        title: isHalfRight ? `Change to ${open}` : `Use ${name}`,
        message: `${what} goes in ${name}: ${open} … ${close}`,
        edits: [
          site.replace(0, open),
          ...(isHalfRight ? [] : [site.replace(closer, close)]),
          ...removeCommas(site, commas),
        ],
        cost: COST.mark,
        // Among triples, `{ ?s ?p ?o }` would become an RDF list.
        isGuess: site.is(0, T.LCurly) && !isHalfRight && site.accepts(0, T.LBracket),
      },
    ];
  });
};

/** `{ ?s ?p ?o )` */
const wrongCloser: Proposer = (site) => {
  const opener = isCloser(site.term(0)) ? site.opener(0) : null;
  const shape = SHAPES.find((one) => opener !== null && site.is(opener, one.opener));
  if (opener === null || !shape || !site.accepts(0, shape.closer)) return [];
  return [
    {
      title: `Change to ${shape.close}`,
      message: `Expected ${shape.close} to close ${describeOpener(site, opener)}, not ${site.text(0)}`,
      edits: [site.replace(0, shape.close)],
      cost: COST.mark,
    },
  ];
};

/** The closers of SPARQL 1.2, and what is left of each when a character is missing or a space has crept in. */
const LONG_CLOSERS: [term: number, closer: string, written: RegExp][] = [
  [T.RAnnotation, "|}", /^(?:\| +\}|\}|\|)/],
  [T.RReified, ">>", /^(?:> +>|\)>>|>)/],
  [T.RTripleTerm, ")>>", /^(?:\) *> *>|>>|\)>?)/],
];

/** `<< ?s ?p ?o >` and `{| ?p ?o }` */
const brokenCloser: Proposer = (site) =>
  LONG_CLOSERS.flatMap(([term, closer, pattern]) => {
    const { from } = site.offender;
    const written =
      site.accepts(0, term) && pattern.exec(site.document.text.slice(from, from + 8))?.[0];
    if (!written) return [];
    const edits = [{ from, to: from + written.length, insert: closer }];
    return [
      {
        title: `Change to ${closer}`,
        message: `Expected ${closer} instead of ${written}`,
        edits,
        cost: COST.evident,
      },
    ];
  });

const LONGEST_WRAPPED = 40;

/** A function's bracket follows its name at once. */
function openingAt(site: Site, place: number): Edit {
  const isCall =
    !site.is(place - 1, T.FILTER, T.BIND, T.HAVING, T.BY, T.IN) &&
    site.is(place, T.Var, T.DISTINCT, T.Star);
  if (!isCall || site.startsLine(place) || !isWord(site.term(place - 1)))
    return site.before(place, "(");
  return { from: site.token(place - 1).to, to: site.token(place).from, insert: "(" };
}

/** `BIND (STR(?a)) AS ?b` becomes `BIND (STR(?a) AS ?b)`. */
const earlyBracket: Proposer = (site) => {
  const bracket = site.is(0, T.AS) ? -1 : 0;
  if (!site.is(bracket, T.RParen) || !site.is(bracket + 1, T.AS) || !site.is(bracket + 2, T.Var))
    return [];
  return [
    {
      title: `Move the ) after ${site.quote(bracket + 2)}`,
      message: `${site.quote(bracket + 1, bracket + 2)} belongs inside the brackets`,
      edits: [site.remove(bracket), site.after(bracket + 2, ")")],
      cost: COST.phrase,
    },
  ];
};

/** `VALUES ?a { (1) (2) }` and `VALUES (?a) { 1 2 }` */
const mixedValues: Proposer = (site) => {
  if (!site.is(-1, T.LCurly)) return [];
  const proposal = (title: string, ...edits: Edit[]): Proposal[] => [
    { title, edits, cost: COST.mark },
  ];
  if (site.is(-3, T.VALUES) && site.is(0, T.LParen))
    return proposal(`Put ${site.quote(-2)} in brackets`, site.replace(-2, `(${site.text(-2)})`));
  return site.is(-5, T.VALUES) && site.is(-2, T.RParen) && !site.hasComment(-4, -2)
    ? proposal(`Remove the brackets around ${site.quote(-3)}`, site.replace(-4, site.text(-3), -2))
    : [];
};

/** `FILTER ?a > 1`, `FILTER LANG(?a) = "en"`, `DESC ?a` and `COUNT DISTINCT ?a` get brackets. */
const missingParentheses: Proposer = (site) => {
  const clause = site.find(-1, -1, (place) => site.is(place, T.FILTER, T.HAVING, T.BY, T.Dot));
  const isCondition = clause !== null && site.is(clause, T.FILTER, T.HAVING);
  const starts = [
    ...(isWord(site.term(-1)) && !site.accepts(0, T.Var) ? [0] : []),
    ...(isCondition && clause < -1 && site.line(clause) === site.line(0) ? [clause + 1] : []),
    ...(clause !== null && site.is(clause, T.BY) && site.is(0, T.AS)
      ? places(-1, clause + 1)
          .filter((place) => site.accepts(place, T.HAVING) || place === clause + 1)
          .slice(0, 1)
      : []),
  ].filter((place) => site.accepts(place, T.LParen, site.term(place)));
  return starts.flatMap((first) =>
    places(0, LONGEST_WRAPPED)
      .filter((last) => !site.is(last, END) && site.line(last) === site.line(0))
      .filter((last) => site.find(first, 1, (place) => place >= last + 1) === last + 1)
      .map((last) => ({
        title: `Put ${site.quote(first, last)} in brackets`,
        message:
          first === 0 && !site.is(-1, T.ASC, T.DESC) && !site.is(0, T.Bang)
            ? `Expected ( after ${site.quote(-1)}`
            : undefined,
        edits: [openingAt(site, first), site.after(last, ")")],
        // The shortest that parses; of `DESC ?a + 1`, nobody knows how much was meant.
        cost: COST.phrase + last * TIE_BREAK.rank,
        isGuess: site.is(-1, T.ASC, T.DESC) && !site.is(-2, T.BY),
      })),
  );
};

const isModifier = (site: Site, place: number): boolean =>
  site.is(place, ...LAST_CLAUSES) && !site.is(place, T.VALUES);

/** `OPTIONAL ?s ?p ?o .` and `WHERE ?s ?p ?o` get braces, and so does a sub-select. */
const missingBraces: Proposer = (site) => {
  if (!site.accepts(0, T.LCurly, site.term(0)) || site.is(0, END, T.RCurly)) return [];
  const isSubSelect = site.is(0, T.SELECT);
  if (!isSubSelect && site.accepts(0, T.RCurly)) return [];
  const isWhere = site.is(-1, T.WHERE, T.ASK, T.DATA);
  const body = isSubSelect ? site.find(1, 1, (place) => site.is(place, T.LCurly)) : 0;
  const end =
    body === null
      ? null
      : site.find(isSubSelect ? body : 1, 1, (place) => {
          if (site.is(place, END, T.RCurly)) return true;
          if (isWhere && !isSubSelect) return isModifier(site, place);
          const isOutdented =
            site.startsLine(place) &&
            site.indent(place).length <= site.indent(isSubSelect ? 0 : -1).length;
          return isOutdented && place > body && !isModifier(site, place);
        });
  if (end === null) return [];
  return [
    {
      title: "Put it in braces",
      message: isSubSelect
        ? "A sub-select needs braces of its own: { SELECT … }"
        : `Expected { after ${site.quote(-1)}`,
      edits: [site.before(0, "{ "), site.after(end - 1, " }")],
      cost: COST.phrase,
      isGuess: true,
    },
  ];
};

/** `FILTER (STRLEN(?a` at the end of the text. One open bracket is for the other proposers. */
const severalOpen: Proposer = (site) => {
  const closers: string[] = [];
  let state = site.stateBefore(0) ?? null;
  while (state && !state.accepts(site.term(0))) {
    const from = state;
    const shape = SHAPES.find(({ closer }) => from.accepts(closer));
    state = shape ? from.after(shape.closer) : null;
    closers.push(shape === ROUND ? ")" : ` ${shape?.close}`);
  }
  if (!state || closers.length < 2) return [];
  const text = closers.join("");
  return [
    {
      title: `Insert ${text.trim()}`,
      message: `Expected ${text.trim()} to close ${closers.length} brackets that are still open`,
      edits: [site.after(-1, text)],
      cost: COST.longShot,
      isGuess: true,
    },
  ];
};

export const bracketPairs = allOf(
  wrongPair,
  wrongCloser,
  brokenCloser,
  earlyBracket,
  mixedValues,
  missingParentheses,
  missingBraces,
  severalOpen,
);
