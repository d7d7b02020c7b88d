// Runs the grammar's automaton over a text with edits laid over it. It builds no tree and stops at
// the first token that does not fit, so trying an edit costs far less than parsing.
import { otherReading, readToken } from "../../grammar/lexer.js";
import { type Source, type Token, type TokenFlaw, token } from "../../grammar/source.js";
import { EditMap } from "./edit-map.js";
import { END, type ParserState } from "./parser-state.js";
import {
  applyEdits,
  byPosition,
  collide,
  type Edit,
  firstIndex,
  overlaps,
  type Span,
} from "./span.js";
import { isTrivia } from "./token-stream.js";

/** Its span is in the text without the edits. */
export interface ReadToken extends Span {
  term: number;
  before: ParserState;
  flaw: TokenFlaw | null;
}

export interface Outcome {
  /** Where the first token that does not fit starts; Infinity if all fit. */
  reach: number;
  /** That token. */
  term: number;
  /** How many tokens fitted after the edits and the offender. */
  proof: number;
  /** Whether the token that does not fit was put there by an edit. */
  isInNewText: boolean;
}

/** `head`, followed by the text from `resume` on. Joining the two would copy the whole text. */
class JoinedSource implements Source {
  pos = 0;

  constructor(
    private readonly head: string,
    private readonly text: string,
    private readonly resume: number,
  ) {}

  peek(offset: number): number {
    const inHead = this.pos + offset;
    if (inHead < this.head.length) return this.head.charCodeAt(inHead);
    const index = inHead - this.head.length + this.resume;
    return index < this.text.length ? this.text.charCodeAt(index) : -1;
  }
}

function nextFitting(
  source: Source,
  state: ParserState,
  mayImply: () => boolean,
): [Token, ParserState | null] {
  const usual = readToken(source) ?? token(END, 0);
  if (isTrivia(usual.term)) return [usual, state];
  const next = state.after(usual.term);
  const other = next ? null : otherReading(source, usual);
  const afterOther = other && state.after(other.term);
  if (afterOther) return [other, afterOther];
  const implied = next || !mayImply() ? undefined : state.impliedBefore(usual.term);
  return [usual, implied ? state.afterAll([...implied, usual.term]) : next];
}

/** Past the last known fault, so many tokens that fit are taken for all. */
const CONCLUSIVE_PROOF = 40;

export class Reading {
  /** What has been read. The last one is the offender, if there is one. */
  readonly tokens: ReadToken[] = [];
  offender: ReadToken | null = null;
  /** How many tokens were read in all, trials included. */
  work = 0;
  private accepted: Edit[] = [];

  /**
   * The text is known to have no fault from `soundFrom` on, so long as its braces stay.
   * The token at `strictAt` is read as the standard would, though it may be vendor syntax.
   */
  constructor(
    private readonly text: string,
    private readonly start: { from: number; before: ParserState },
    private soundFrom: number,
    private readonly strictAt = -1,
  ) {
    this.accept([]);
  }

  /** How far the text would fit with these edits too; null if they cannot be made. */
  trial(edits: readonly Edit[]): Outcome | null {
    const isTaken = (edit: Edit): boolean =>
      edit.from < this.start.from || this.accepted.some((other) => collide(edit, other));
    const overlap = edits
      .toSorted(byPosition)
      .some((edit, index, all) => edit.from < (all[index - 1]?.to ?? 0));
    return overlap || edits.some(isTaken) ? null : this.read(edits, false);
  }

  /** Keeps the edits, and reads on to the next offender. */
  accept(edits: readonly Edit[]): void {
    if (this.movesBraces(edits)) this.soundFrom = Infinity;
    const { reach } = this.read(edits, true);
    this.accepted = this.accepted.concat(edits);
    this.offender = reach === Infinity ? null : (this.tokens.at(-1) ?? null);
  }

  private movesBraces(edits: readonly Edit[]): boolean {
    return edits.some(({ from, to, insert }) => /[{}]/.test(insert + this.text.slice(from, to)));
  }

  /** The last token that no edit touches before the first new one; -1 if there is none. */
  private restartFor(edits: readonly Edit[]): number {
    const first = edits.reduce((least, { from }) => Math.min(least, from), Infinity);
    let index = firstIndex(this.tokens, ({ to }) => to >= first) - 1;
    const isEdited = (span: Span): boolean => this.accepted.some((edit) => overlaps(edit, span));
    while (index >= 0 && isEdited(this.tokens[index] as Span)) index--;
    return index;
  }

  private read(edits: readonly Edit[], keepsTokens: boolean): Outcome {
    const restart = this.restartFor(edits);
    const { from: base, before } = this.tokens[restart] ?? this.start;
    const laid = [...this.accepted.filter(({ from }) => from >= base), ...edits].map((edit) => ({
      ...edit,
      from: edit.from - base,
      to: edit.to - base,
    }));
    const resume = laid.reduce((end, { to }) => Math.max(end, base + to), base);
    const head = applyEdits(this.text.slice(base, resume), laid);
    const source = new JoinedSource(head, this.text, resume);
    const map = new EditMap(laid);
    const shift = resume - head.length;
    const proofFrom = Math.max(head.length, (this.offender?.to ?? 0) - shift);
    const soundFrom = this.movesBraces(edits) ? Infinity : this.soundFrom - shift;
    const editedFrom = edits.reduce((least, { from }) => Math.min(least, from), Infinity);
    if (keepsTokens) this.tokens.length = Math.max(0, restart);

    for (let state = before, proof = 0, soundProof = 0; ; this.work++) {
      const at = source.pos;
      // An edit that leads straight into vendor syntax is no fix.
      const mayImply = (): boolean => {
        const place = base + map.original({ from: at, to: at + 1 }).from;
        return place !== this.strictAt && (proof > 0 || place < editedFrom);
      };
      const [{ term, length, flaw }, next] = nextFitting(source, state, mayImply);
      source.pos += length;
      if (isTrivia(term)) continue;
      const fails = !next || flaw !== null;
      if (keepsTokens || fails) {
        const { from, to } = map.original({ from: at, to: source.pos });
        if (keepsTokens)
          this.tokens.push({ term, from: base + from, to: base + to, before: state, flaw });
        if (fails) return { reach: base + from, term, proof, isInNewText: map.isNew(at) };
      }
      if (at >= proofFrom) proof++;
      if (at >= proofFrom && at >= soundFrom) soundProof++;
      if (term === END || soundProof === CONCLUSIVE_PROOF)
        return { reach: Infinity, term, proof, isInNewText: false };
      state = next;
    }
  }
}
