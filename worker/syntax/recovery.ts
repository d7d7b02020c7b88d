// Lezer's own error recovery cascades, and its outcome depends on what was reused. This tokenizer
// never lets it start: where the text does not fit, it hands the parser tokens that do.
import type { InputStream, Stack } from "@lezer/lr";
import { otherReading, readToken } from "../../grammar/lexer.js";
import * as T from "../../grammar/parser.terms.js";
import { type Token, type TokenFlaw, token } from "../../grammar/source.js";
import { END, fits, ParserState, shiftsAtOnce, stackHeight } from "./parser-state.js";
import { chooseRepair, type Repair } from "./repair.js";
import type { Span } from "./span.js";
import { isTrivia } from "./token-stream.js";

/** One mistake. The span is the offending token, and empty at the end of the text. */
export type SyntaxFault = Span & {
  term: number;
  /** The end of all the text that recovery had to deal with. */
  damageTo: number;
  /** How many more braces are open for the parser, after its repairs, than in the text. */
  braceDrift: number;
} & (
    { kind: "unexpected"; state: ParserState; repair: Repair } | { kind: TokenFlaw; flawAt: number }
  );

export type UnexpectedToken = Extract<SyntaxFault, { kind: "unexpected" }>;
export type FlawedToken = Exclude<SyntaxFault, UnexpectedToken>;

/** Whether recovery failed again at once, and so had probably lost its way. */
export const failedAgain = (fault: SyntaxFault): boolean =>
  fault.kind === "unexpected" && fault.damageTo > Math.max(fault.to, fault.repair.skipTo);

/** Lezer starts to cut its stack at 2,800 entries. */
const HIGHEST_STACK = 2600;
const THOROUGH_REPAIRS = 2000;

export class NestedTooDeeply extends Error {}

export class Recovery {
  readonly faults: SyntaxFault[] = [];
  /** Faults that touch a reused node, where a fresh parse might repair differently. */
  readonly unsettled: SyntaxFault[] = [];
  /** What may follow the last token of the text. */
  endState: ParserState | null = null;

  /** The parser asks again after each reduction, so the answer for a position is kept. */
  private current: Token | null = null;
  private currentAt = -1;
  private expectedAt = 0;
  private followsReuse = false;
  private skipTo = 0;
  private pending: number[] = [];
  private failsAgainAt = -1;
  private repairCount = 0;

  constructor(private readonly text: string) {}

  readToken(input: InputStream, stack: Stack): void {
    if (input.pos !== this.currentAt) this.moveOn(input, stack);
    const supplied = input.pos >= this.skipTo ? this.pending.at(-1) : undefined;
    if (supplied !== undefined) {
      if (shiftsAtOnce(stack, supplied)) this.pending.pop();
      // With the last one supplied, the real token here is read anew.
      if (this.pending.length === 0) this.currentAt = -1;
      input.acceptToken(supplied);
    } else if (this.current) {
      input.acceptToken(this.current.term, this.current.length);
    }
  }

  private moveOn(input: InputStream, stack: Stack): void {
    if (input.pos !== this.expectedAt) this.noteReuse();
    else if (this.current && !isTrivia(this.current.term)) this.followsReuse = false;
    if (stackHeight(stack) > HIGHEST_STACK) throw new NestedTooDeeply();
    this.currentAt = input.pos;
    const isSupplying = this.pending.length > 0 && input.pos >= this.skipTo;
    this.current = isSupplying ? null : this.decide(input, stack);
    this.expectedAt = input.pos + (this.current?.length ?? 0);
  }

  /** The parser has jumped over a node of the previous tree. */
  private noteReuse(): void {
    this.followsReuse = true;
    const fault = this.faults.at(-1);
    if (fault && this.expectedAt <= fault.damageTo) this.unsettled.push(fault);
    this.pending = [];
  }

  private decide(input: InputStream, stack: Stack): Token | null {
    const usual = readToken(input);
    if (!usual) {
      this.endState ??= ParserState.of(stack);
      return fits(stack, END) ? null : this.recover(token(END, 0), stack);
    }
    if (isTrivia(usual.term)) return usual;
    if (input.pos < this.skipTo) return this.skip(usual);
    if (fits(stack, usual.term)) return this.noteFlaw(usual);
    const other = otherReading(input, usual);
    return other && fits(stack, other.term) ? this.noteFlaw(other) : this.recover(usual, stack);
  }

  private noteFlaw(read: Token): Token {
    if (!read.flaw) return read;
    const [from, to] = [this.currentAt, this.currentAt + read.length];
    const flawAt = from + read.flawOffset;
    this.record({
      kind: read.flaw,
      term: read.term,
      from,
      to,
      damageTo: to,
      braceDrift: 0,
      flawAt,
    });
    return read;
  }

  private recover(offender: Token, stack: Stack): Token | null {
    const [from, to] = [this.currentAt, this.currentAt + offender.length];
    const state = ParserState.of(stack);
    const implied = state.impliedBefore(offender.term);
    if (implied) {
      this.pending = implied.toReversed();
      return null;
    }
    const repair = chooseRepair(this.text, from, state, this.repairCount++ < THOROUGH_REPAIRS);
    const damageTo = Math.max(to, repair.skipTo);
    this.record({
      kind: "unexpected",
      term: offender.term,
      from,
      to,
      damageTo,
      braceDrift: 0,
      state,
      repair,
    });
    for (const term of repair.inserted) this.drift(term, 1);
    this.failsAgainAt = repair.failsAgainAt;
    this.skipTo = repair.skipTo;
    this.pending = repair.inserted.toReversed();
    if (repair.readAs !== null) return token(repair.readAs, offender.length);
    return repair.skipTo > from ? this.skip(offender) : null;
  }

  private skip({ term, length }: Token): Token {
    this.drift(term, -1);
    return token(T.Skipped, length);
  }

  private drift(term: number, direction: number): void {
    const fault = this.faults.at(-1);
    if (fault && term === T.LCurly) fault.braceDrift += direction;
    if (fault && term === T.RCurly) fault.braceDrift -= direction;
  }

  private record(fault: SyntaxFault): void {
    if (this.followsReuse) this.unsettled.push(fault);
    const previous = this.faults.at(-1);
    if (previous && fault.from === this.failsAgainAt) previous.damageTo = fault.damageTo;
    else this.faults.push(fault);
  }
}
