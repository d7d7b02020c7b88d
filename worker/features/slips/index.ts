// Finds the edit that the author most likely meant for each syntax error. The parser's own repair
// only has to keep the parse going; this one may change text far before the token that does not fit.
import { isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { SparqlDocument } from "../../syntax/document.js";
import { perVersion } from "../../syntax/fold.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { type Outcome, Reading } from "../../syntax/reading.js";
import type { SyntaxFault } from "../../syntax/recovery.js";
import { closers } from "../../syntax/repair.js";
import { applyEdits, firstIndex, type Span } from "../../syntax/span.js";
import { startsLine } from "../text-edits.js";
import { braces } from "./braces.js";
import { bracketPairs } from "./bracket-pairs.js";
import { characters } from "./characters.js";
import { clauseOrder } from "./clause-order.js";
import { iris } from "./iris.js";
import { names } from "./names.js";
import { operators } from "./operators.js";
import { parentheses } from "./parentheses.js";
import { COST, DOUBT, type Proposal, type Proposer } from "./proposal.js";
import { quotes } from "./quotes.js";
import { separators } from "./separators.js";
import { Site } from "./site.js";
import { sqlHabits } from "./sql-habits.js";
import { squareBrackets } from "./square-brackets.js";
import { words } from "./words.js";

/** A syntax error that an edit mends. The span is the token that does not fit. */
export interface Slip extends Span {
  /** Best first. */
  fixes: [Proposal, ...Proposal[]];
  /** Whether nothing else can have been meant, so that the first fix may be applied unseen. */
  isCertain: boolean;
  /** With the first fix the text fits up to here, so the faults before only follow from this one. */
  reach: number;
}

/** Of equal costs, the earlier is preferred. */
const proposers: Proposer[] = [
  characters,
  quotes,
  iris,
  sqlHabits,
  operators,
  words,
  names,
  separators,
  parentheses,
  squareBrackets,
  braces,
  bracketPairs,
  clauseOrder,
];

const MOST_SLIPS = 100;
/** After so many faults without a fix, the text is most likely no SPARQL at all. */
const MOST_READINGS = 10;
const MOST_FIXES = 3;
/** How many tokens on a line must fit after an edit to bear it out. */
const PROOF = 3;
/** How many tokens all trials for one text may read. */
const MOST_WORK = 400_000;
/** How many characters before a fault are looked at, while the braces balance. */
const LOOK_BACK = 400;
/** The same for a keyword or a bracket, which may belong with something far away. */
const FAR_LOOK_BACK = 8000;

const START = { from: 0, before: new SparqlDocument("").stateAt(0) };

/** With `{{ name }}`, `{% … %}` or `${…}` in it, a text may be meant for a program to fill in. */
const isTemplate = perVersion(({ text }) =>
  /\{\{(?:[#/!]|\s*[A-Za-z_][\w.]*\s*(?:\||\}\}))|\{%|\$\{\w/.test(text),
);

/** Whether a failure at `outcome` is a mistake of its own, rather than the edit's doing. */
function isBorneOut(site: Site, { cost }: Proposal, { reach, proof, term }: Outcome): boolean {
  if (reach === Infinity) return true;
  if (reach < site.offender.to || reach === site.offender.from) return false;
  const needed =
    term === T.UnknownWord
      ? 0
      : term === T.BadToken || startsLine(site.document, reach)
        ? 1
        : PROOF;
  return cost === COST.evident || (cost < COST.longShot && proof >= needed);
}

/** Leaves out those that differ from a better one in white space alone. */
function distinct({ text }: SparqlDocument, proposals: Proposal[]): Proposal[] {
  if (proposals.length < 2) return proposals;
  const all = proposals.flatMap(({ edits }) => edits);
  const from = all.reduce((least, edit) => Math.min(least, edit.from), Infinity);
  const to = all.reduce((most, edit) => Math.max(most, edit.to), 0);
  const results = proposals.map(({ edits }) =>
    applyEdits(
      text.slice(from, to),
      edits.map((edit) => ({ ...edit, from: edit.from - from, to: edit.to - from })),
    ).replace(/\s+/g, ""),
  );
  return proposals.filter((_, index) => results.indexOf(results[index] ?? "") === index);
}

function mend(site: Site, reading: Reading): Slip | null {
  const proposals = proposers.flatMap((propose) => propose(site)).sort((a, b) => a.cost - b.cost);
  let best: Proposal[] = [];
  let reach = -1;
  let isSettled = false;
  for (const proposal of proposals) {
    const isRival = proposal.cost < (best[0]?.cost ?? Infinity) + DOUBT;
    if ((isSettled && !isRival) || reading.work > MOST_WORK) break;
    const outcome = reading.trial(proposal.edits);
    if (!outcome || outcome.reach < reach || !isBorneOut(site, proposal, outcome)) continue;
    if (outcome.reach > reach) [best, reach] = [[proposal], outcome.reach];
    else if (isRival) best.push(proposal);
    // What fails well after an evident fix is another mistake, which no long shot should hide.
    isSettled ||= reach === Infinity || (proposal.cost === COST.evident && outcome.proof >= PROOF);
  }
  const [first, ...rivals] = distinct(site.document, best);
  if (!first) return null;
  const { from, to } = site.offender;
  const isCertain =
    !first.isGuess &&
    !isTemplate(site.document) &&
    first.cost < COST.longShot &&
    rivals.length === 0 &&
    reading.work <= MOST_WORK;
  return { from, to, reach, isCertain, fixes: [first, ...rivals.slice(0, MOST_FIXES - 1)] };
}

/** A reading that leads up to `fault`, and starts no earlier than `earliest`. */
function readUpTo(document: SparqlDocument, fault: SyntaxFault, earliest: number): Reading | null {
  const { faults, text, tree } = document;
  const isBalanced = faults.every(({ braceDrift }) => braceDrift === 0);
  const isFar =
    fault.to > fault.from &&
    (isKeyword(fault.term) || closers.includes(fault.term) || fault.term === T.Comma);
  const lookBack = !isBalanced ? Infinity : isFar ? FAR_LOOK_BACK : LOOK_BACK;
  // Near the start, reading all is quicker than asking the parser for its state.
  const wanted = Math.max(earliest, fault.from > 2 * lookBack ? fault.from - lookBack : 0);
  const from = wanted > 0 ? (tokenBefore(tree, wanted)?.to ?? 0) : 0;
  const before = from > 0 ? document.stateAt(from) : START.before;
  const soundFrom = isBalanced ? (faults.at(-1)?.damageTo ?? 0) : Infinity;
  return before && new Reading(text, { from, before }, soundFrom);
}

/** In text order. A fault that no slip reaches over has no fix: the text is most often half typed. */
export const slipsOf = perVersion((document): Slip[] => {
  const slips: Slip[] = [];
  let readings = 0;
  let work = 0;
  let handled = -1;
  let earliest = 0;
  for (const fault of document.faults) {
    if (fault.from > handled) {
      const reading = readUpTo(document, fault, earliest);
      if (reading) reading.work += work;
      while (reading?.offender && slips.length < MOST_SLIPS) {
        const slip = mend(new Site(document, reading.tokens, reading.offender), reading);
        if (!slip) break;
        slips.push(slip);
        if (slip.reach === Infinity) return slips;
        reading.accept(slip.fixes[0].edits);
      }
      work = reading?.work ?? work;
      if (++readings === MOST_READINGS || slips.length === MOST_SLIPS || work > MOST_WORK) break;
      handled = reading?.offender?.from ?? fault.from;
    }
    earliest = Math.max(handled, fault.damageTo);
  }
  return slips;
});

/** The faults that neither have a fix nor follow from one that has. */
export function unexplainedFaults(document: SparqlDocument): SyntaxFault[] {
  const slips = slipsOf(document);
  return document.faults.filter(({ from }) => {
    const slip = slips[firstIndex(slips, (later) => later.from > from) - 1];
    return !slip || from >= slip.reach;
  });
}
