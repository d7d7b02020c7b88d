// Chooses among the proposals for one token that does not fit.
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Outcome, Reading } from "../../syntax/reading.js";
import { applyEdits } from "../../syntax/span.js";
import { startsLine } from "../../edits/text-edits.js";
import { isJunk } from "../../syntax/token-stream.js";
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
import { separatorSlips } from "./separators.js";
import type { Site } from "./site.js";
import { sqlHabits } from "./sql-habits.js";
import { squareBrackets } from "./square-brackets.js";
import { words } from "./words.js";

/** Of equal costs, the earlier is preferred. */
const proposers: Proposer[] = [
  characters,
  quotes,
  iris,
  sqlHabits,
  operators,
  words,
  names,
  separatorSlips,
  parentheses,
  squareBrackets,
  braces,
  bracketPairs,
  clauseOrder,
];

const MOST_FIXES = 3;
/** How many tokens on a line must fit after an edit to bear it out. */
const PROOF = 3;
/** How many tokens all trials for one text may read. */
export const MOST_WORK = 400_000;

export interface Choice {
  /** Best first. */
  fixes: [Proposal, ...Proposal[]];
  /** How far the text fits with the first. */
  outcome: Outcome;
}

/** Whether what fails after an edit is a mistake of its own, rather than the edit's doing. */
export function isBorneOut(document: SparqlDocument, { reach, proof, term }: Outcome): boolean {
  if (reach === Infinity || proof >= PROOF) return true;
  return proof > 0 && (isJunk(term) || startsLine(document, reach));
}

/** Null if the proposal is no help. */
function outcomeOf(
  site: Site,
  reading: Reading,
  { edits, cost, movesText }: Proposal,
): Outcome | null {
  const outcome = reading.trial(edits);
  if (!outcome) return null;
  // A clause is in its place even if it has a mistake of its own, which shows once it is moved.
  if (movesText && outcome.isInNewText)
    return { ...outcome, reach: Math.max(...edits.map(({ to }) => to)) };
  if (outcome.reach < site.offender.to || outcome.reach === site.offender.from) return null;
  if (cost === COST.evident || outcome.reach === Infinity) return outcome;
  const isPlausible = outcome.term === T.UnknownWord || isBorneOut(site.document, outcome);
  return cost < COST.longShot && isPlausible ? outcome : null;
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

/** The cheapest of the proposals that carry furthest, and those that come close to it. */
export function chooseFixes(site: Site, reading: Reading): Choice | null {
  const proposals = proposers.flatMap((propose) => propose(site)).sort((a, b) => a.cost - b.cost);
  let best: Proposal[] = [];
  let furthest: Outcome | undefined;
  let isSettled = false;
  for (const proposal of proposals) {
    const isRival = proposal.cost < (best[0]?.cost ?? Infinity) + DOUBT;
    if ((isSettled && !isRival) || reading.work > MOST_WORK) break;
    const outcome = outcomeOf(site, reading, proposal);
    if (!outcome) continue;
    if (!furthest || (outcome.reach > furthest.reach && !isSettled))
      [best, furthest] = [[proposal], outcome];
    else if (isRival && outcome.reach >= furthest.reach) best.push(proposal);
    // What fails after an evident fix is another mistake, which no long shot should hide.
    isSettled ||=
      outcome.reach === Infinity ||
      (proposal.cost === COST.evident && isBorneOut(site.document, outcome));
  }
  const [first, ...rivals] = distinct(site.document, best);
  return first && furthest
    ? { fixes: [first, ...rivals.slice(0, MOST_FIXES - 1)], outcome: furthest }
    : null;
}
