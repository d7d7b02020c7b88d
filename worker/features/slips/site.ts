import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { END, type ParserState } from "../../syntax/parser-state.js";
import type { ReadToken } from "../../syntax/reading.js";
import type { Edit, Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { lineNumber, quote } from "../diagnostics/rule.js";
import { insertAt, removeSpan, startsLine } from "../../edits/text-edits.js";

export interface SiteToken extends Span {
  term: number;
}

const NO_TOKEN: SiteToken = { term: END, from: 0, to: 0 };

export const isOpener = (term: number): boolean =>
  term === T.LParen || term === T.LCurly || term === T.LBracket;
export const isCloser = (term: number): boolean =>
  term === T.RParen || term === T.RCurly || term === T.RBracket;

/** The places from `first` to `last`, in whichever direction that is. */
export function places(first: number, last: number): number[] {
  const step = first <= last ? 1 : -1;
  const all: number[] = [];
  for (let place = first; place !== last + step; place += step) all.push(place);
  return all;
}

/** How far a search for a bracket or a keyword goes, in tokens. */
const FARTHEST = 2000;

/**
 * The tokens around one that does not fit, by their place: 0 is that token, -1 the one before it,
 * 1 the one after it. Beyond either end of the text stands `END`.
 */
export class Site {
  private readonly ahead: SiteToken[] = [];
  private readonly openers = new Map<number, number | null>();

  constructor(
    readonly document: SparqlDocument,
    private readonly read: readonly ReadToken[],
    readonly offender: ReadToken,
  ) {}

  /** The place of the earliest token that is known. */
  get first(): number {
    return 1 - this.read.length;
  }

  token(place: number): SiteToken {
    if (place <= 0) return (place >= this.first && this.read[place - this.first]) || NO_TOKEN;
    while (this.ahead.length < place) {
      const last = this.ahead.at(-1) ?? this.offender;
      if (last.term === END) return last;
      this.ahead.push(nextToken(this.document.text, last.to));
    }
    return this.ahead[place - 1] ?? NO_TOKEN;
  }

  term(place: number): number {
    return this.token(place).term;
  }

  is(place: number, ...terms: number[]): boolean {
    return terms.includes(this.term(place));
  }

  text(place: number): string {
    return this.document.slice(this.token(place));
  }

  /** The token in upper case. */
  word(place: number): string {
    return this.text(place).toUpperCase();
  }

  span(first: number, last: number): Span {
    return { from: this.token(first).from, to: this.token(last).to };
  }

  slice(first: number, last: number): string {
    return this.document.slice(this.span(first, last));
  }

  /** For a message. */
  quote(first: number, last = first): string {
    return quote(this.document, this.span(first, last));
  }

  line(place: number): number {
    return lineNumber(this.document, this.token(place).from);
  }

  indent(place: number): string {
    return this.document.lines.indentAt(this.token(place).from);
  }

  column(place: number): number {
    return this.document.lines.position(this.token(place).from).character;
  }

  startsLine(place: number): boolean {
    return startsLine(this.document, this.token(place).from);
  }

  /** Whether no space parts the token from the one before it. */
  adjoins(place: number): boolean {
    return place > this.first && this.token(place - 1).to === this.token(place).from;
  }

  stateBefore(place: number): ParserState | undefined {
    return this.read[place - this.first]?.before;
  }

  /** Whether these tokens could stand instead of the one at `place`, which is 0 or less. */
  accepts(place: number, ...terms: number[]): boolean {
    return !!this.stateBefore(place)?.afterAll(terms);
  }

  /** The offender's place and the `count` before it, nearest first. */
  recent(count: number): number[] {
    return places(0, Math.max(this.first, -count));
  }

  /**
   * The first place from `start` on, in the direction of `step`, that passes the test, lies in no
   * brackets of its own and no further than the bracket that encloses `start`.
   */
  find(
    start: number,
    step: 1 | -1,
    test: (place: number) => boolean,
    farthest = FARTHEST,
  ): number | null {
    const [enters, leaves] = step > 0 ? [isOpener, isCloser] : [isCloser, isOpener];
    for (let place = start, depth = 0; Math.abs(place - start) < farthest; place += step) {
      const term = this.term(place);
      if (depth === 0 && place >= this.first && test(place)) return place;
      if (term === END && (step > 0 || place < 0)) return null;
      if (enters(term)) depth++;
      else if (leaves(term) && --depth < 0) return null;
    }
    return null;
  }

  /** The bracket that pairs with the one at `place`, of whatever shape. */
  partner(place: number): number | null {
    return isOpener(this.term(place))
      ? this.find(place + 1, 1, (other) => isCloser(this.term(other)))
      : this.opener(place);
  }

  /** The innermost bracket that is open at `place`. */
  opener(place: number): number | null {
    let opener = this.openers.get(place);
    if (opener === undefined) {
      opener = this.find(place - 1, -1, (other) => isOpener(this.term(other)));
      this.openers.set(place, opener);
    }
    return opener;
  }

  /** Whether a comment lies between the tokens. */
  hasComment(first: number, last: number): boolean {
    const gap = (place: number): Span => ({
      from: this.token(place - 1).to,
      to: this.token(place).from,
    });
    return (
      first < last &&
      places(first + 1, last).some((place) => this.document.slice(gap(place)).includes("#"))
    );
  }

  before(place: number, text: string): Edit {
    return insertAt(this.token(place).from, text);
  }

  after(place: number, text: string): Edit {
    return insertAt(this.token(place).to, text);
  }

  replace(first: number, insert: string, last = first): Edit {
    return { ...this.span(first, last), insert };
  }

  /** Deletes tokens and the blanks that would be left over, and keeps their neighbours apart. */
  remove(first: number, last = first): Edit {
    const { document } = this;
    const { from, to } = this.span(first, last);
    const isFirst =
      startsLine(document, from) || (this.is(first - 1, T.LParen) && this.adjoins(first));
    if (isFirst) return removeSpan(document, { from, to });
    const start = first > this.first ? this.token(first - 1).to : from;
    const next = document.text.charAt(to);
    if (/^[\s)]?$/.test(next)) return { from: start, to, insert: "" };
    const fuses = start === from && /[\p{L}\p{N}_]{2}/u.test(document.text.charAt(from - 1) + next);
    return { from, to, insert: fuses ? " " : "" };
  }

  /** For a message: ` on line 3`, or nothing if the token is on the offender's line. */
  onLine(place: number): string {
    return this.line(place) === this.line(0) ? "" : ` on line ${this.line(place)}`;
  }
}
