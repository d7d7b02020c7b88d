// A `.`, `;` or `,` that is missing, wrong or too many.
import * as T from "../../../grammar/parser.terms.js";
import { isIri } from "../../syntax/nodes.js";
import { END } from "../../syntax/parser-state.js";
import type { Edit } from "../../syntax/span.js";
import { allOf, COST, type Proposal, type Proposer } from "./proposal.js";
import { isCloser, isOpener, places, type Site } from "./site.js";

const MARKS = new Map([
  [T.Dot, "."],
  [T.Semicolon, ";"],
  [T.Comma, ","],
]);

/** After a wrong mark, a path of many steps may still fit. */
const LONGEST_RUN = 24;

/** What speaks against a mark, added to its cost. */
const DOUBTS = {
  /** A line end is where marks are forgotten. */
  withinLine: 0.2,
  /** A mark that is there was more often mistyped than typed by mistake. */
  removal: 0.2,
  /** The terms or the indentation suggest another reading. */
  againstLayout: 0.6,
};

const SPELT_MARKS = [...MARKS];

/** The marks that could stand at `place`, before these tokens. */
const marksAt = (site: Site, place: number, ...next: number[]): typeof SPELT_MARKS =>
  SPELT_MARKS.filter(([mark]) => site.stateBefore(place)?.after(mark)?.afterAll(next));

const isMark = (site: Site, place: number): boolean => MARKS.has(site.term(place));
const isName = (site: Site, place: number): boolean =>
  isIri(site.term(place)) || site.is(place, T.Var);

/** The space that the author puts before a `.` or `;`. */
function paddingFor(site: Site, mark: number): string {
  if (mark === T.Comma) return "";
  const isExample = (place: number): boolean => site.is(place, T.Dot, T.Semicolon);
  const example =
    site.recent(LONGEST_RUN).find(isExample) ?? places(1, LONGEST_RUN).find(isExample);
  return example !== undefined && site.adjoins(example) ? "" : " ";
}

/** Whether the token starts a line that is indented past the subject before `last`. */
function isUnderSubject(site: Site, place: number, last = place - 1): boolean {
  const subject = site.find(last, -1, (other) => site.accepts(other, T.Var, T.Var, T.Var));
  if (subject === null || !site.startsLine(place)) return false;
  // One space is what a deleted subject leaves behind.
  return site.column(place) > site.column(subject) + Number(!site.indent(place).endsWith("\t"));
}

/**
 * In `?s ?p⏎?a ?b ?c` the first line is unfinished. A mark inside the second line would make the
 * text fit, and ruin it.
 */
export function followsUnfinishedLine(site: Site, place: number): boolean {
  const start = places(place, place - LONGEST_RUN).find((other) => site.startsLine(other));
  if (start === undefined || start === place || start <= site.first) return false;
  if (isMark(site, start - 1) || isOpener(site.term(start - 1))) return false;
  const lacksObject = site.accepts(start, T.Var, T.Dot);
  if (lacksObject) return !isMark(site, start + 1) && isName(site, start);
  return site.accepts(start, T.Var, T.Var, T.Dot) && !isUnderSubject(site, start);
}

function describeMissingMark(site: Site, place: number, mark: number): string {
  const found = site.quote(place) + site.onLine(place);
  if (site.accepts(place, T.RParen)) return `Expected ${MARKS.get(mark)} before ${found}`;
  if (site.accepts(place, END)) return "Expected ; between two operations";
  if (mark === T.Dot) return `Expected . to end the triple before ${found}`;
  if (mark === T.Semicolon) return `Expected ; or . before ${found}`;
  return `A triple has three parts, so ${found} is one too many. Put , between objects and . between triples`;
}

/** Whether what follows may lack a part, rather than the `;` before it. */
function mayBeUnfinished(site: Site, place: number, mark: number): boolean {
  if (mark !== T.Semicolon) return false;
  // `DELETE WHERE { … } INSERT { … } WHERE` may be meant as one operation.
  if (site.accepts(place, END)) return site.is(place + 1, T.LCurly);
  return isIri(site.term(place + 1)) && !site.is(place, T.RdfType) && !isUnderSubject(site, place);
}

const missingMark: Proposer = (site) =>
  // After `[ … ]` or `( … )` as a subject, the next triple's first terms still fit.
  site.recent(3).flatMap((place) =>
    marksAt(site, place, site.term(place)).flatMap(([mark, spelling]): Proposal[] => {
      const endsLine = site.startsLine(place);
      if (place < 0 && !endsLine) return [];
      if (site.is(place, END) || isMark(site, place - 1) || isMark(site, place)) return [];
      if (followsUnfinishedLine(site, place)) return [];
      const isArgument = site.accepts(place, T.RParen);
      const isOdd = mark === T.Comma ? !isArgument : mark === T.Semicolon && site.is(place, T.Var);
      // `?a ?b` on a line of its own is a triple that is still being typed.
      if (isOdd && endsLine && isName(site, place) && !isUnderSubject(site, place)) return [];
      const insert = paddingFor(site, mark) + spelling + (site.adjoins(place) ? " " : "");
      return [
        {
          title: `Insert ${spelling} after ${site.quote(place - 1)}`,
          message: describeMissingMark(site, place, mark),
          edits: [site.after(place - 1, insert)],
          cost:
            COST.mark +
            (endsLine || isArgument ? 0 : DOUBTS.withinLine) +
            (isOdd ? DOUBTS.withinLine : 0),
          isGuess: isOdd || !endsLine || isArgument || mayBeUnfinished(site, place, mark),
        },
      ];
    }),
  );

type Likelihood = "sure" | "likely" | "possible" | "no";

/** How likely it is that `mark` was meant instead of the one at `place`. */
function likelihoodOf(site: Site, place: number, mark: number): Likelihood {
  const next = place + 1;
  if (site.accepts(place, T.RParen)) return "sure";
  // After `;` or `.` a lone name is a triple that is still being typed. A literal can start none.
  if (mark === T.Comma) return isName(site, next) || site.is(next, T.RdfType) ? "no" : "possible";
  const isIndented = isUnderSubject(site, next, place - 1);
  if (mark === T.Dot) return isIndented && isIri(site.term(next)) ? "possible" : "sure";
  if (site.is(next, T.RCurly, T.FILTER, T.OPTIONAL, T.BIND, T.SERVICE, T.LCurly)) return "possible";
  if (site.is(next, T.Var)) return isIndented ? "possible" : "no";
  if (place === 0 || isIndented || !site.is(place, T.Dot)) return "sure";
  // `ex:p ?o .` may as well lack its subject, and `ex:a ex:p .` its object.
  return isIri(site.term(next)) && isIri(site.term(next + 1)) ? "possible" : "likely";
}

/** What is wrong with the triple as the parser read it. */
function symptom(site: Site): string {
  if (site.is(-1, T.Dot)) return `Expected a subject before ${site.quote(0)}`;
  if (site.accepts(0, T.Semicolon))
    return `A triple has three parts, so ${site.quote(0)} is one too many`;
  return `Expected ${site.accepts(0, T.String) ? "an object" : "a predicate"} after ${site.quote(-1)}`;
}

function describeWrongMark(site: Site, place: number, meant: string): string {
  const written = site.text(place);
  if (place < 0)
    return `${symptom(site)}. Did you mean ${meant} instead of the ${written} on line ${site.line(place)}?`;
  if (written === "." && site.accepts(0, T.RBracket))
    return "Inside [ ], properties are separated by ; and there is no dot";
  return `Expected ${meant} instead of ${written}`;
}

const wrongMark: Proposer = (site) =>
  site
    .recent(LONGEST_RUN)
    .filter((place) => isMark(site, place) || (site.text(place) === ":" && place > -2))
    .slice(0, 2)
    .flatMap((place) =>
      marksAt(site, place).flatMap(([mark, spelling]): Proposal[] => {
        if (site.is(place, mark)) return [];
        const likelihood = likelihoodOf(site, place, mark);
        if (likelihood === "no" || followsUnfinishedLine(site, 0)) return [];
        return [
          {
            title: `Change ${site.text(place)} to ${spelling}${site.onLine(place)}`,
            message: describeWrongMark(site, place, spelling),
            edits: [site.replace(place, spelling)],
            cost: COST.mark + (likelihood === "possible" ? DOUBTS.againstLayout : 0),
            isGuess: likelihood !== "sure",
          },
        ];
      }),
    );

function describeStrayMark(site: Site, place: number): string {
  const mark = site.text(place);
  if (place < 0) return `Nothing follows the ${mark}${site.onLine(place)}`;
  if (mark === "." && site.accepts(0, T.PREFIX))
    return "Unlike in Turtle, a PREFIX or BASE line does not end with a dot";
  if (mark === ";" && site.is(1, END)) return "Unlike in SQL, no ; ends a query";
  return site.is(-1, site.term(0))
    ? `The ${mark} is written twice`
    : `No ${mark} belongs after ${site.quote(-1)}`;
}

const strayMark: Proposer = (site) =>
  site.recent(1).flatMap((place): Proposal[] => {
    if (!isMark(site, place) || (place < 0 && !site.is(place, T.Comma, T.Semicolon))) return [];
    // `SUBSTR(, 2)` lacks an argument.
    if (site.is(place, T.Comma) && site.is(place - 1, T.LParen)) return [];
    const isDoubled = site.is(place - 1, site.term(place));
    const cutsTriple =
      !isDoubled &&
      site.accepts(place, T.Var) &&
      !site.accepts(place, T.RCurly) &&
      site.opener(place) !== null;
    // `?s ?p .⏎?o …` lacks an object, rather than having a dot too many.
    if (cutsTriple && site.startsLine(place + 1) && !isUnderSubject(site, place + 1, place - 1))
      return [];
    // After a comma, an item may be missing.
    const endsList = site.is(-1, T.Comma) && !site.is(0, T.WHERE, T.FROM);
    return [
      {
        title: `Remove the ${site.text(place)}${site.onLine(place)}`,
        message: describeStrayMark(site, place),
        edits: [site.remove(place)],
        cost: isDoubled ? COST.evident : COST.mark + DOUBTS.removal,
        isGuess: cutsTriple || endsList,
      },
    ];
  });

export const removeCommas = (site: Site, commas: number[]): Edit[] =>
  commas.map((place) =>
    site.adjoins(place) && site.adjoins(place + 1) ? site.replace(place, " ") : site.remove(place),
  );

const ENDS_LIST = [
  T.HAVING,
  T.ORDER,
  T.LIMIT,
  T.OFFSET,
  T.VALUES,
  T.WHERE,
  T.RCurly,
  T.LCurly,
  T.Dot,
  T.Semicolon,
];

/** `GROUP BY ?a, ?b, ?c`, `VALUES ?a { 1, 2, 3 }` and `?s, ?p, ?o` lose all their commas at once. */
const commasInList: Proposer = (site) => {
  if (!site.is(0, T.Comma) || isMark(site, -1)) return [];
  const isValues =
    site.accepts(0, T.UNDEF) ||
    site.accepts(0, T.LParen, T.UNDEF) ||
    site.accepts(0, T.Var, T.RParen, T.LCurly, T.LParen);
  const isTriple = site.accepts(0, T.RdfType) && site.is(2, T.Comma);
  if (!isValues && !isTriple && !site.accepts(0, T.Var, T.LIMIT)) return [];
  const commas: number[] = [];
  for (let place = 0, depth = 0; !site.is(place, END); place++) {
    const term = site.term(place);
    if (isValues ? term === T.RCurly : depth === 0 && ENDS_LIST.includes(term)) break;
    depth += Number(isOpener(term)) - Number(isCloser(term));
    if (term === T.Comma && (isValues || depth === 0)) commas.push(place);
  }
  return [
    {
      title: commas.length > 1 ? "Remove the commas" : "Remove the comma",
      message: "These items are separated by spaces, not commas",
      edits: removeCommas(site, isTriple ? [0, 2] : commas),
      cost: COST.evident,
      // `1,000` and `1,5` may be one number.
      isGuess: commas.some((place) => /^\d+,\d+$/.test(site.slice(place - 1, place + 1))),
    },
  ];
};

export const separatorSlips = allOf(commasInList, missingMark, wrongMark, strayMark);
