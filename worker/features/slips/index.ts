// Finds the edit that the author most likely meant for each syntax error. The parser's own repair
// only has to keep the parse going; this one may change text far before the token that does not fit.
import { isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { SparqlDocument } from "../../syntax/document.js";
import { perVersion } from "../../syntax/fold.js";
import { enclosing, tokenBefore } from "../../syntax/nodes.js";
import { Reading } from "../../syntax/reading.js";
import type { SyntaxFault } from "../../syntax/recovery.js";
import { firstIndex, type Span } from "../../syntax/span.js";
import { type Choice, chooseFixes, isBorneOut, MOST_WORK } from "./choose.js";
import { COST } from "./proposal.js";
import { Site } from "./site.js";

/**
 * A syntax error that an edit mends. The span is the token that does not fit. The faults between it
 * and `outcome.reach` only follow from this one.
 */
export type Slip = Span & Choice;

export const MOST_SLIPS = 100;
/** After so many, the text is most likely no SPARQL at all. */
const MOST_FAULTS_WITHOUT_FIX = 10;
/** How many characters before the clause with a fault are looked at, while the braces balance. */
const LOOK_BACK = 400;
/** The same for a keyword, which may belong far away. */
const FAR_LOOK_BACK = 8000;

type Offender = Span & { term: number };

const START = new SparqlDocument("").stateAt(0);

/** Where to start reading, so that a keystroke in a long text does not pay for all of it. */
function startFor({ tree }: SparqlDocument, fault: Offender): number {
  const previous = tokenBefore(tree, fault.from);
  const clause = enclosing(previous, T.Filter, T.Bind, T.SelectClause, T.TriplesSameSubject);
  const from = Math.max(
    (clause ?? previous ?? fault).from,
    (previous ?? fault).from - FAR_LOOK_BACK,
  );
  const lookBack = fault.to > fault.from && isKeyword(fault.term) ? FAR_LOOK_BACK : LOOK_BACK;
  // Near the start, reading all is quicker than asking the parser for its state.
  return from > 2 * lookBack ? from - lookBack : 0;
}

/** A reading that leads up to `fault`, and starts no earlier than `earliest`. */
function readUpTo(
  document: SparqlDocument,
  fault: Offender,
  earliest: number,
  strictAt = -1,
): Reading | null {
  const { faults, text, tree } = document;
  const isBalanced = faults.every(({ braceDrift }) => braceDrift === 0);
  const wanted = Math.max(earliest, isBalanced ? startFor(document, fault) : 0);
  const from = wanted > 0 ? Math.max(earliest, tokenBefore(tree, wanted)?.to ?? 0) : 0;
  if (from > fault.from) return null;
  const before = from > 0 ? document.stateAt(from) : START;
  const soundFrom = isBalanced ? Math.max(faults.at(-1)?.damageTo ?? 0, strictAt) : Infinity;
  return before && new Reading(text, { from, before }, soundFrom, strictAt);
}

/** In text order. A fault that no slip reaches over has no fix: the text is most often half typed. */
export const slipsOf = perVersion((document): Slip[] => {
  const slips: Slip[] = [];
  let withoutFix = 0;
  let work = 0;
  let handled = -1;
  let earliest = 0;
  for (const fault of document.faults) {
    if (fault.from > handled && fault.from >= (slips.at(-1)?.outcome.reach ?? 0)) {
      const reading = readUpTo(document, fault, earliest);
      if (reading) reading.work += work;
      while (reading?.offender && slips.length < MOST_SLIPS) {
        const { from, to } = reading.offender;
        const choice = chooseFixes(new Site(document, reading.tokens, reading.offender), reading);
        // A search that was cut short may have missed the better fix.
        if (!choice || (reading.work > MOST_WORK && choice.outcome.reach < Infinity)) break;
        slips.push({ from, to, ...choice });
        if (choice.outcome.reach === Infinity) return slips;
        if (choice.outcome.isInNewText) break;
        reading.accept(choice.fixes[0].edits);
      }
      work = reading?.work ?? work;
      if (
        ++withoutFix === MOST_FAULTS_WITHOUT_FIX ||
        slips.length === MOST_SLIPS ||
        work > MOST_WORK
      )
        break;
      const unmended = reading?.offender ?? fault;
      handled = unmended.from;
      // The next reading goes by the parser's repair, so a fix for this token could contradict the last.
      if (handled === slips.at(-1)?.outcome.reach) earliest = Math.max(earliest, unmended.to);
    }
    const edited = slips.at(-1)?.fixes[0].edits.reduce((end, { to }) => Math.max(end, to), 0) ?? 0;
    earliest = Math.max(earliest, handled, fault.damageTo, edited);
  }
  return slips;
});

/** The fixes for vendor syntax that starts at this token, were it a slip: `CLEAR ALL CLEAR ALL`. */
export function asSlip(document: SparqlDocument, token: Offender): Choice | null {
  const reading = readUpTo(document, token, 0, token.from);
  if (reading?.offender?.from !== token.from) return null;
  return chooseFixes(new Site(document, reading.tokens, reading.offender), reading);
}

export const isCertain = ({ fixes: [{ isGuess, cost }, rival] }: Choice): boolean =>
  !isGuess && !rival && cost < COST.longShot;

/** The slips whose first fix is the only thing that can have been meant, and may be applied unseen. */
export function certainSlips(document: SparqlDocument): Slip[] {
  if (document.faults.length === 0) return [];
  const certain: Slip[] = [];
  for (const slip of slipsOf(document).toReversed()) {
    // Two slips in a row bear each other out.
    const isConfirmed =
      isBorneOut(document, slip.outcome) || certain.at(-1)?.from === slip.outcome.reach;
    if (isCertain(slip) && isConfirmed) certain.push(slip);
  }
  return certain.reverse();
}

/** The faults that neither have a fix nor follow from one that has. */
export function unexplainedFaults(document: SparqlDocument): SyntaxFault[] {
  const slips = slipsOf(document);
  return document.faults.filter(({ from }) => {
    const slip = slips[firstIndex(slips, (later) => later.from > from) - 1];
    return !slip || from >= slip.outcome.reach;
  });
}
