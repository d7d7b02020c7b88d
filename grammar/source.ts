/** Text as the lexer sees it; Lezer's `InputStream` is one. */
export interface Source {
  readonly pos: number;
  /** The UTF-16 unit at `pos + offset`, or -1 past the end. */
  peek(offset: number): number;
}

export class StringSource implements Source {
  constructor(
    private readonly text: string,
    public pos = 0,
  ) {}

  peek(offset: number): number {
    const index = this.pos + offset;
    return index < this.text.length ? this.text.charCodeAt(index) : -1;
  }
}

export type TokenFlaw = "unclosed-string" | "bad-escape" | "bad-iri" | "turtle-directive";

export interface Token {
  term: number;
  length: number;
  /** Set when the text only looks like a token of this term. */
  flaw: TokenFlaw | null;
  /** Where in the token the flaw lies. */
  flawOffset: number;
}

export const token = (
  term: number,
  length: number,
  flaw: TokenFlaw | null = null,
  flawOffset = 0,
): Token => ({ term, length, flaw, flawOffset });

export function codePointAt(source: Source, offset: number): number {
  const high = source.peek(offset);
  if (high < 0xd800 || high > 0xdbff) return high;
  const low = source.peek(offset + 1);
  if (low < 0xdc00 || low > 0xdfff) return high;
  return 0x10000 + ((high - 0xd800) << 10) + (low - 0xdc00);
}

/** The end of the run of code points, from `offset` on, that pass `test`. */
export function runEnd(source: Source, offset: number, test: (c: number) => boolean): number {
  for (let c = codePointAt(source, offset); test(c); c = codePointAt(source, offset)) {
    offset += c > 0xffff ? 2 : 1;
  }
  return offset;
}
