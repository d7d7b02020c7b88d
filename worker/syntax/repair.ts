// Chooses how to go on after a token that does not fit: tries small edits on a copy of the parser's
// stack, and takes the one that is cheapest and carries furthest.
import { keywords, vendorKeywords } from "../../grammar/keywords.js";
import * as T from "../../grammar/parser.terms.js";
import { END, type ParserState } from "./parser-state.js";
import { closestSpelling } from "./spelling.js";
import { nextToken, type PlacedToken } from "./token-stream.js";

export interface Repair {
  /** The end of the tokens to pass over; the offending token's start if there are none. */
  skipTo: number;
  /** Tokens to supply, without text, after those passed over. */
  inserted: readonly number[];
  /** The term that the offending token is taken for instead. */
  readAs: number | null;
  /** Where parsing fails again so soon that it belongs to the same mistake; else -1. */
  relapseAt: number;
}

interface Insertion {
  terms: readonly number[];
  state: ParserState;
  cost: number;
}

const LOOKAHEAD = 14;
const MOST_SKIPPED = 3;
const LONGEST_INSERTION = 16;

export const closers = [T.RParen, T.RBracket, T.RAnnotation, T.RReified, T.RTripleTerm, T.RCurly];

/** Taking the first of these that fits, again and again, ends any text. */
const waysOut = [
  ...closers,
  ...[T.LCurly, T.BY, T.TO, T.WHERE, T.DELETE, T.ASK, T.Missing, T.AS, T.LParen, T.EXISTS, T.IN],
  ...[T.SEPARATOR, T.Equals, T.GRAPH, T.SORT, T.Assign, T.SubqueryName],
];

export const separators = [T.Dot, T.Semicolon, T.Comma];
const oftenForgotten = [T.Missing, ...separators, T.AS, T.BY, T.LCurly, T.LParen, T.And, T.Slash];
const standardKeywords = [...keywords].filter(([, term]) => !vendorKeywords.has(term));
const seldomForgotten = [T.FILTER, T.SELECT, T.LIMIT, T.ORDER, T.UNION, T.LBracket];

/** Spellings from other languages. */
const borrowedSpellings: ReadonlyMap<string, number> = new Map([
  ["AND", T.And],
  ["&", T.And],
  ["OR", T.Or],
  ["|", T.Or],
  ["<>", T.NotEquals],
  ["A", T.RdfType],
]);

function* wayOut(start: ParserState): Generator<Insertion> {
  const terms: number[] = [];
  for (let state = start; !state.after(END);) {
    const from = state;
    const term = waysOut.find((candidate) => from.after(candidate));
    const next = term === undefined ? null : from.after(term);
    if (term === undefined || !next) return;
    terms.push(term);
    state = next;
    yield { terms, state, cost: 0.7 + terms.length * 0.4 };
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
  const common = kind(1, () => extend(nothing, oftenForgotten, 1));
  const closings = kind(1.1, () => closingsOf(state));
  if (!thorough) return [common, closings];
  return [
    kind(0, () => [nothing]),
    common,
    closings,
    kind(1.3, () => extend(nothing, seldomForgotten, 1.3)),
    kind(1.6, () =>
      extend(
        nothing,
        standardKeywords.map(([, term]) => term),
        1.6,
      ),
    ),
    kind(1.7, () => common.list().flatMap((first) => extend(first, [T.Missing], 0.7))),
    kind(1.7, () =>
      closings.list().flatMap((closing) => extend(closing, [T.Dot, T.Semicolon], 0.6)),
    ),
  ];
}

/** The keywords that can stand next, as they are spelled. */
export const fittingKeywords = (state: ParserState): string[] =>
  standardKeywords.filter(([, term]) => state.after(term)).map(([name]) => name);

const isJunk = (term: number): boolean => term === T.UnknownWord || term === T.BadToken;

class Search {
  private readonly tokens = new Map<number, PlacedToken>();
  lowestCost = Infinity;
  best: Repair;

  constructor(
    private readonly text: string,
    private readonly offender: PlacedToken,
  ) {
    const relapseAt = this.tokenAfter(offender.to).from;
    this.best = { skipTo: offender.to, inserted: [], readAs: null, relapseAt };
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
    repair: Omit<Repair, "relapseAt">,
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
    const total = state ? cost : cost + 1 + 6 / (1 + taken);
    if (total >= this.lowestCost) return;
    const relapses = !state && taken < this.proofNeeded(repair, resume, token);
    this.lowestCost = total;
    this.best = { ...repair, relapseAt: relapses ? token.from : -1 };
  }

  /** How many tokens must fit after a repair for the next failure to be a mistake of its own. */
  private proofNeeded(
    { skipTo, inserted }: Omit<Repair, "relapseAt">,
    resume: number,
    failing: PlacedToken,
  ): number {
    if (skipTo > this.offender.from) return 3;
    const { term } = this.offender;
    const isOnlyUnfinished =
      inserted.every((added) => added === T.Missing) && (term === T.Dot || closers.includes(term));
    return isOnlyUnfinished || this.startsLine(resume, failing.from) ? 1 : 2;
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
        this.consider({ skipTo: from, inserted: [], readAs }, next, to, 0.2);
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
    return { skipTo: at, inserted, readAs: null, relapseAt: -1 };
  }
  const search = new Search(text, offender);
  if (!thorough && isJunk(offender.term)) return search.best;
  search.considerOtherSpellings(state);

  const candidates = insertions(state, thorough);
  let skipTo = at;
  let skipCost = 0;
  for (let skipped = 0; skipped <= (thorough ? MOST_SKIPPED : 0); skipped++) {
    for (const { floor, list } of candidates) {
      if (skipCost + floor >= search.lowestCost) break;
      for (const { terms, state: next, cost } of list()) {
        search.consider({ skipTo, inserted: terms, readAs: null }, next, skipTo, skipCost + cost);
      }
    }
    const token = search.tokenAfter(skipTo);
    if (token.term === END) break;
    skipCost += skipPrice(token.term) + (search.startsLine(skipTo, token.from) ? 2 : 0);
    skipTo = token.to;
  }
  return search.best;
}

function skipPrice(term: number): number {
  if (isJunk(term)) return 0.3;
  return separators.includes(term) || closers.includes(term) ? 1.45 : 1.9;
}
