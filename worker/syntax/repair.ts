// Chooses how to go on after a token that does not fit: tries small edits on a copy of the parser's
// stack, and takes the one that is cheapest and carries furthest.
import { keywords, vendorKeywords } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";
import { END, type ParserState } from "./parser-state.js";
import { REPAIR_COSTS as COSTS } from "./repair-costs.js";
import { closestSpelling } from "./spelling.js";
import { isJunk, nextToken, type PlacedToken } from "./token-stream.js";

export interface Repair {
  /** The end of the tokens to pass over; the offending token's start if there are none. */
  skipTo: number;
  /** Tokens to supply, without text, after those passed over. */
  inserted: readonly number[];
  /** The term that the offending token is taken for instead. */
  readAs: number | null;
  /** Where parsing fails again so soon that it belongs to the same mistake; else -1. */
  failsAgainAt: number;
}

interface Insertion {
  terms: readonly number[];
  state: ParserState;
  cost: number;
}

const LOOKAHEAD = 14;
const MOST_SKIPPED = 3;
const LONGEST_INSERTION = 16;

/** How many tokens must fit after a repair for the next failure to be a mistake of its own. */
const PROOF = { afterSkipping: 3, afterSupplying: 2, acrossBoundary: 1 };

export const closers = [T.RParen, T.RBracket, T.RAnnotation, T.RReified, T.RTripleTerm, T.RCurly];

/** Taking the first of these that fits, again and again, ends any text. */
const waysOut = [
  ...closers,
  ...[T.LCurly, T.BY, T.TO, T.WHERE, T.DELETE, T.ASK, T.Missing, T.AS, T.Backtick, T.LParen],
  ...[T.EXISTS, T.IN, T.INSERT, T.SEPARATOR, T.Equals, T.GRAPH, T.SORT, T.Assign, T.SubqueryName],
];

export const separators = [T.Dot, T.Semicolon, T.Comma];
const oftenForgotten = [T.Missing, ...separators, T.AS, T.BY, T.LCurly, T.LParen, T.And, T.Slash];
const standardKeywords = [...keywords].filter(([, term]) => !vendorKeywords.has(term));
const standardKeywordTerms = standardKeywords.map(([, term]) => term);
const seldomForgotten = [T.FILTER, T.SELECT, T.LIMIT, T.ORDER, T.UNION, T.LBracket];

/** Spellings from other languages. */
const borrowedSpellings: ReadonlyMap<string, number> = new Map([
  ["&", T.And],
  ["|", T.Or],
  ["<>", T.NotEquals],
  ["A", T.RdfType],
]);

const closingCost = (tokens: number): number => COSTS.closing + tokens * COSTS.closingToken;

function* wayOut(start: ParserState): Generator<Insertion> {
  const terms: number[] = [];
  for (let state = start; !state.after(END);) {
    const from = state;
    const term = waysOut.find((candidate) => from.after(candidate));
    const next = term === undefined ? null : from.after(term);
    if (term === undefined || !next) return;
    terms.push(term);
    state = next;
    yield { terms, state, cost: closingCost(terms.length) };
  }
}

function extend(base: Insertion, terms: readonly number[], cost: number): Insertion[] {
  return terms.flatMap((term) => {
    const state = base.state.after(term);
    return state ? [{ terms: [...base.terms, term], state, cost: base.cost + cost }] : [];
  });
}

/** Insertions that cost at least `floor`. Most repairs are settled before the later kinds are made. */
interface InsertionKind {
  floor: number;
  list: () => Insertion[];
}

function kind(floor: number, make: () => Insertion[]): InsertionKind {
  let made: Insertion[] | undefined;
  return { floor, list: () => (made ??= make()) };
}

function closingsOf(state: ParserState): Insertion[] {
  const closings: Insertion[] = [];
  for (const step of wayOut(state)) {
    if (closings.push({ ...step, terms: [...step.terms] }) === LONGEST_INSERTION) break;
  }
  return closings;
}

/** In order of preference among those of equal cost. */
function insertions(state: ParserState, thorough: boolean): InsertionKind[] {
  const nothing: Insertion = { terms: [], state, cost: 0 };
  const single = (terms: readonly number[], cost: number): InsertionKind =>
    kind(cost, () => extend(nothing, terms, cost));
  const followed = (first: InsertionKind, terms: readonly number[], cost: number): InsertionKind =>
    kind(first.floor + cost, () => first.list().flatMap((base) => extend(base, terms, cost)));
  const common = single(oftenForgotten, COSTS.oftenForgotten);
  const closings = kind(closingCost(1), () => closingsOf(state));
  if (!thorough) return [common, closings];
  return [
    kind(0, () => [nothing]),
    common,
    closings,
    single(seldomForgotten, COSTS.seldomForgotten),
    single(standardKeywordTerms, COSTS.anyKeyword),
    followed(common, [T.Missing], COSTS.termAfterToken),
    followed(closings, [T.Dot, T.Semicolon], COSTS.separatorAfterClosing),
  ];
}

/** The keywords that can stand next, as they are spelled. */
export const fittingKeywords = (state: ParserState): string[] =>
  standardKeywords.filter(([, term]) => state.after(term)).map(([name]) => name);

class RepairSearch {
  private readonly tokens = new Map<number, PlacedToken>();
  lowestCost = Infinity;
  best: Repair;

  constructor(
    private readonly text: string,
    private readonly offender: PlacedToken,
  ) {
    const failsAgainAt = this.tokenAfter(offender.to).from;
    this.best = { skipTo: offender.to, inserted: [], readAs: null, failsAgainAt };
  }

  tokenAfter(offset: number): PlacedToken {
    let token = this.tokens.get(offset);
    if (!token) this.tokens.set(offset, (token = nextToken(this.text, offset)));
    return token;
  }

  startsLine(from: number, to: number): boolean {
    return /[\r\n]/.test(this.text.slice(from, to));
  }

  /** Parses on from `resume`, and keeps the repair if it is the best so far. */
  consider(
    repair: Omit<Repair, "failsAgainAt">,
    start: ParserState,
    resume: number,
    cost: number,
  ): void {
    if (cost >= this.lowestCost) return;
    let state: ParserState | null = start;
    let token = this.tokenAfter(resume);
    let taken = 0;
    while (taken < LOOKAHEAD) {
      let end = token.to;
      let next: ParserState | null = state.after(token.term);
      if (!next && token.other) {
        next = state.after(token.other.term);
        end = token.from + token.other.length;
      }
      state = next;
      if (!state || token.term === END) break;
      taken++;
      token = this.tokenAfter(end);
    }
    if (!state && taken === 0 && repair.readAs === null) return;
    const total = state ? cost : cost + COSTS.nextFailure + COSTS.earlyFailure / (1 + taken);
    if (total >= this.lowestCost) return;
    const isSameMistake = !state && taken < this.proofNeeded(repair, resume, token);
    this.lowestCost = total;
    this.best = { ...repair, failsAgainAt: isSameMistake ? token.from : -1 };
  }

  private proofNeeded(
    { skipTo, inserted }: Omit<Repair, "failsAgainAt">,
    resume: number,
    failing: PlacedToken,
  ): number {
    if (skipTo > this.offender.from) return PROOF.afterSkipping;
    const { term } = this.offender;
    const isOnlyUnfinished =
      inserted.every((added) => added === T.Missing) && (term === T.Dot || closers.includes(term));
    return isOnlyUnfinished || this.startsLine(resume, failing.from)
      ? PROOF.acrossBoundary
      : PROOF.afterSupplying;
  }

  considerOtherSpellings(state: ParserState): void {
    const { term, from, to } = this.offender;
    const word = this.text.slice(from, to);
    const meant = [borrowedSpellings.get(word.toUpperCase())];
    if (term === T.UnknownWord) {
      meant.push(keywords.get(closestSpelling(word, fittingKeywords(state)) ?? ""));
      if (this.tokenAfter(to).term === T.LParen) meant.push(T.BuiltInName);
    }
    for (const readAs of meant) {
      const next = readAs === undefined ? null : state.after(readAs);
      if (next && readAs !== undefined)
        this.consider({ skipTo: from, inserted: [], readAs }, next, to, 0);
    }
  }
}

/** `thorough` is off after very many mistakes, when the text is most likely no SPARQL at all. */
export function chooseRepair(
  text: string,
  at: number,
  state: ParserState,
  thorough: boolean,
): Repair {
  const offender = nextToken(text, at);
  if (offender.term === END) {
    let inserted: readonly number[] = [];
    for (const step of wayOut(state)) inserted = step.terms;
    return { skipTo: at, inserted, readAs: null, failsAgainAt: -1 };
  }
  const search = new RepairSearch(text, offender);
  if (!thorough && isJunk(offender.term)) return search.best;
  search.considerOtherSpellings(state);

  const candidates = insertions(state, thorough);
  let skipTo = at;
  let skipCost = 0;
  for (let skipped = 0; skipped <= (thorough ? MOST_SKIPPED : 0); skipped++) {
    for (const { floor, list } of candidates) {
      if (skipCost + floor >= search.lowestCost) continue;
      for (const { terms, state: next, cost } of list()) {
        search.consider({ skipTo, inserted: terms, readAs: null }, next, skipTo, skipCost + cost);
      }
    }
    const token = search.tokenAfter(skipTo);
    if (token.term === END) break;
    const lineBreak = search.startsLine(skipTo, token.from) ? COSTS.skippedLineBreak : 0;
    skipCost += skipPrice(token.term) + lineBreak;
    skipTo = token.to;
  }
  return search.best;
}

function skipPrice(term: number): number {
  if (isJunk(term)) return COSTS.skippedJunk;
  return separators.includes(term) || closers.includes(term)
    ? COSTS.skippedMark
    : COSTS.skippedToken;
}
