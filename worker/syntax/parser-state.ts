import type { Stack } from "@lezer/lr";
import { IMPLIED } from "../../grammar/implied.js";
import { parser } from "../../grammar/parser.js";

// Lezer can say whether one token fits (`canShift`) but not whether several do, so this file reads
// its tables. These members are not in its typings: a contract test holds them.
interface Tables {
  eofTerm: number;
  maxTerm: number;
  stateSlot(state: number, slot: number): number;
  stateFlag(state: number, flag: number): boolean;
  hasAction(state: number, term: number): number;
  getGoto(state: number, term: number, loose: boolean): number;
}
interface StackInternals {
  state: number;
  /** Three numbers for each state below the current one; the state comes first. */
  stack: number[];
}

const tables = parser as unknown as Tables;
const internals = (stack: Stack): StackInternals => stack as unknown as StackInternals;

const DEFAULT_REDUCE_SLOT = 4;
const ACCEPTING_FLAG = 2;
const REDUCE_FLAG = 1 << 16;
const VALUE_MASK = REDUCE_FLAG - 1;
const DEPTH_SHIFT = 19;

/** The term that stands for the end of the text. */
export const END = tables.eofTerm;

const actionsByState: (Int32Array | undefined)[] = [];

function actionFor(state: number, term: number): number {
  const actions = (actionsByState[state] ??= new Int32Array(tables.maxTerm + 1).fill(-1));
  const known = actions[term] ?? -1;
  if (known !== -1) return known;
  return (actions[term] =
    tables.stateSlot(state, DEFAULT_REDUCE_SLOT) || tables.hasAction(state, term));
}

/** Whether the parser's very next step takes `term`, with no reduction first. */
export function shiftsAtOnce(stack: Stack, term: number): boolean {
  const action = actionFor(internals(stack).state, term);
  return action !== 0 && !(action & REDUCE_FLAG);
}

/** As `stack.canShift`, from cached actions: this runs for every token. */
export function fits(stack: Stack, term: number): boolean {
  const below = internals(stack).stack;
  for (let state = internals(stack).state, height = below.length; ;) {
    const action = actionFor(state, term);
    if (action === 0) return term === END && tables.stateFlag(state, ACCEPTING_FLAG);
    if (!(action & REDUCE_FLAG)) return true;
    const depth = action >> DEPTH_SHIFT;
    if (depth === 0) return ParserState.of(stack).accepts(term);
    height -= (depth - 1) * 3;
    state = tables.getGoto(below[height - 3] ?? 0, action & VALUE_MASK, true);
  }
}

export const stackHeight = (stack: Stack): number => internals(stack).stack.length / 3;

/** An immutable copy of the parser's stack, for asking what may follow. */
export class ParserState {
  /** Many tokens that are tried here start with the same reduction. */
  private lastReduction = 0;
  private reduced: ParserState | null = null;

  private constructor(
    private readonly state: number,
    private readonly below: ParserState | null,
  ) {}

  static of(stack: Stack): ParserState {
    const { state, stack: entries } = internals(stack);
    let below: ParserState | null = null;
    for (let i = 0; i < entries.length; i += 3) below = new ParserState(entries[i] ?? 0, below);
    return new ParserState(state, below);
  }

  /** The state after one more token; null if it cannot stand here. */
  after(term: number): ParserState | null {
    return ParserState.shift(this, term);
  }

  /** The tokens without text that make `term` fit as vendor syntax, if there are any. */
  impliedBefore(term: number): readonly number[] | undefined {
    return IMPLIED.find((implied) => this.accepts(...implied, term));
  }

  /** Whether these tokens, in this order, can come next. */
  accepts(...terms: number[]): boolean {
    return this.afterAll(terms) !== null;
  }

  afterAll(terms: readonly number[]): ParserState | null {
    let state = this as ParserState | null;
    for (let i = 0; state && i < terms.length; i++)
      state = ParserState.shift(state, terms[i] ?? END);
    return state;
  }

  equals(other: ParserState | null): boolean {
    if (this === other) return true;
    return this.state === other?.state && (this.below?.equals(other.below) ?? !other.below);
  }

  private static shift(top: ParserState, term: number): ParserState | null {
    for (;;) {
      const action = actionFor(top.state, term);
      if (action === 0)
        return term === END && tables.stateFlag(top.state, ACCEPTING_FLAG) ? top : null;
      if (!(action & REDUCE_FLAG)) return new ParserState(action & VALUE_MASK, top);
      if (top.lastReduction !== action || !top.reduced) {
        let base = top;
        for (let depth = action >> DEPTH_SHIFT; depth > 0; depth--) base = base.below ?? base;
        top.lastReduction = action;
        top.reduced = new ParserState(tables.getGoto(base.state, action & VALUE_MASK, true), base);
      }
      top = top.reduced;
    }
  }
}
