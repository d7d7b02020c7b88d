// Reads one token by longest match. Hand-written, because error recovery has to read ahead of the
// parser and to know where a broken token ends.
import { code, isAsciiLetter, isDigit, isLabelStart, isLineEnd } from "./characters.js";
import { isNameCharacter, isNameStart, isSpace, isVariableCharacter } from "./characters.js";
import { isKeyword, isWord, LONGEST_WORD, wordTerm } from "./keywords.js";
import * as T from "./parser.terms.js";
import {
  brokenIri,
  iriLength,
  localNameEnd,
  nameEnd,
  readNumber,
  readString,
} from "./terminals.js";
import { codePointAt, runEnd, type Source, type Token, token } from "./source.js";

/** Longest first within each leading character. */
export const punctuation: ReadonlyMap<string, number> = new Map([
  ["{|", T.LAnnotation],
  ["{", T.LCurly],
  ["}", T.RCurly],
  ["(", T.LParen],
  [")>>", T.RTripleTerm],
  [")", T.RParen],
  ["[", T.LBracket],
  ["]", T.RBracket],
  ["<<(", T.LTripleTerm],
  ["<<", T.LReified],
  ["<=", T.LessOrEqual],
  ["<", T.Less],
  [">>", T.RReified],
  [">=", T.GreaterOrEqual],
  [">", T.Greater],
  ["|}", T.RAnnotation],
  ["||", T.Or],
  ["|", T.Pipe],
  ["^^", T.DoubleCaret],
  ["^", T.Caret],
  ["!=", T.NotEquals],
  ["!", T.Bang],
  ["&&", T.And],
  [".", T.Dot],
  [",", T.Comma],
  [";", T.Semicolon],
  ["~", T.Tilde],
  ["/", T.Slash],
  ["*", T.Star],
  ["+", T.Plus],
  ["-", T.Minus],
  ["?", T.QuestionMark],
  ["=", T.Equals],
]);

const punctuationByStart: [string, number][][] = Array.from({ length: 128 }, () => []);
for (const entry of punctuation) punctuationByStart[code(entry[0])]?.push(entry);

const [COLON, DASH, AT] = [code(":"), code("-"), code("@")];
const BYTE_ORDER_MARK = 0xfeff;
const isAlphanumeric = (c: number): boolean => isAsciiLetter(c) || isDigit(c);
const isCommentCharacter = (c: number): boolean => c !== -1 && !isLineEnd(c);

/** The token at the source's position, or null at the end of the text. */
export function readToken(source: Source): Token | null {
  const first = codePointAt(source, 0);
  if (first === -1) return null;
  if (isSpace(first) || (first === BYTE_ORDER_MARK && source.pos === 0)) {
    return token(T.whitespace, runEnd(source, 1, isSpace));
  }
  if (isNameStart(first) || first === COLON) return readName(source);
  return readTerminal(source, first) ?? readPunctuation(source, first);
}

function readTerminal(source: Source, first: number): Token | null {
  switch (String.fromCodePoint(first)) {
    case "?":
    case "$":
      if (!isLabelStart(codePointAt(source, 1))) return null;
      return token(T.Var, runEnd(source, 1, isVariableCharacter));
    case "<": {
      const length = iriLength(source);
      return length > 0 ? token(T.IRIREF, length) : null;
    }
    case '"':
    case "'":
      return readString(source);
    case "#":
      return token(T.Comment, runEnd(source, 1, isCommentCharacter));
    case "@":
      return readLanguage(source);
    case "_":
      if (source.peek(1) !== COLON || !isLabelStart(codePointAt(source, 2))) return null;
      return token(T.BLANK_NODE_LABEL, nameEnd(source, 2));
    case "%":
      if (!isLabelStart(codePointAt(source, 1))) return null;
      return token(T.SubqueryName, runEnd(source, 1, isNameCharacter));
    default:
      return readNumber(source);
  }
}

function readPunctuation(source: Source, first: number): Token {
  for (const [spelling, term] of punctuationByStart[first] ?? []) {
    let matched = 1;
    while (matched < spelling.length && source.peek(matched) === spelling.charCodeAt(matched)) {
      matched++;
    }
    if (matched === spelling.length) return token(term, matched);
  }
  if (first === code("_"))
    return token(
      T.BadToken,
      runEnd(source, 1, (c) => c === COLON || isNameCharacter(c)),
    );
  return token(T.BadToken, first > 0xffff ? 2 : 1);
}

/** Other characters become `?`, since `ſ` would turn into S when upper-cased. */
function asciiText(source: Source, from: number, to: number): string {
  let text = "";
  for (let i = from; i < to; i++)
    text += source.peek(i) < 128 ? String.fromCharCode(source.peek(i)) : "?";
  return text;
}

/** Beyond this, a dotted run is one word: splitting `a.a.a.…` at each dot would rescan it. */
const LONGEST_DOTTED_RUN = 256;

function readName(source: Source): Token {
  const prefixEnd = nameEnd(source, 0);
  if (source.peek(prefixEnd) === COLON) {
    const end = localNameEnd(source, prefixEnd + 1);
    return token(end > prefixEnd + 1 ? T.PNAME_LN : T.PNAME_NS, end);
  }
  if (prefixEnd > LONGEST_DOTTED_RUN) return token(T.UnknownWord, prefixEnd);
  const length = runEnd(source, 0, isVariableCharacter);
  const word = asciiText(source, 0, length);
  const term = wordTerm(word);
  if (term !== undefined) return token(term, length);
  return leadingKeyword(word) ?? token(T.UnknownWord, runEnd(source, 0, isNameCharacter));
}

/** The grammar needs no space in `LIMIT10` or `SELECTDISTINCT`. */
function leadingKeyword(word: string): Token | null {
  for (let length = Math.min(word.length - 1, LONGEST_WORD); length > 2; length--) {
    const term = wordTerm(word.slice(0, length));
    if (term === undefined || term === T.BuiltInName) continue;
    const rest = word.slice(length);
    const isKeywordNext = isKeyword(wordTerm(rest) ?? 0);
    if (isDigit(code(rest)) || isKeywordNext || (term === T.FILTER && wordTerm(rest)))
      return token(term, length);
  }
  return null;
}

function readLanguage(source: Source): Token | null {
  let end = runEnd(source, 1, isAsciiLetter);
  if (end === 1) return null;
  while (source.peek(end) === DASH && isAlphanumeric(source.peek(end + 1))) {
    end = runEnd(source, end + 1, isAlphanumeric);
  }
  if (source.peek(end) === AT) return token(T.LanguagePrefix, end + 1);
  const hasDirection =
    source.peek(end) === DASH &&
    source.peek(end + 1) === DASH &&
    isAsciiLetter(source.peek(end + 2));
  return token(T.LANG_DIR, hasDirection ? runEnd(source, end + 2, isAsciiLetter) : end);
}

/** Another reading of the same text, for where the grammar does not take the usual one. */
export function otherReading(source: Source, usual: Token): Token | null {
  switch (usual.term) {
    case T.NumericLiteralPositive:
      return token(T.Plus, 1);
    case T.NumericLiteralNegative: // ?n-1
      return token(T.Minus, 1);
    case T.PNAME_NS:
      return usual.length === 1 && source.peek(1) === code("=") ? token(T.Assign, 2) : null;
    case T.LANG_DIR:
      return readTurtleDirective(source, usual.length);
    case T.LCurly:
      return readPathRepeat(source);
    case T.Less:
      return brokenIri(source);
    case T.BLANK_NODE_LABEL:
      return token(T.BlankPredicate, usual.length);
    case T.LBracket: {
      const end = runEnd(source, 1, (c) => c === code(" "));
      return source.peek(end) === code("]") ? token(T.BlankPredicate, end + 1) : null;
    }
    case T.BadToken:
      return isBacktick(source) ? token(T.Backtick, 1) : null;
    default: {
      if (!isWord(usual.term)) return null;
      const word = usual.length > 3 ? "" : asciiText(source, 0, usual.length).toUpperCase();
      return token(word === "AND" ? T.And : word === "OR" ? T.Or : T.OptionWord, usual.length);
    }
  }
}

/** Before a plain word, a backtick is rather a mistaken quote. */
function isBacktick(source: Source): boolean {
  if (source.peek(0) !== code("`")) return false;
  const end = runEnd(source, 1, isNameCharacter);
  const isName = source.peek(end) === COLON || wordTerm(asciiText(source, 1, end)) !== undefined;
  return isName || !isNameStart(codePointAt(source, 1));
}

/** `@prefix` or `@base`, which people paste from Turtle. */
function readTurtleDirective(source: Source, length: number): Token | null {
  const term = wordTerm(asciiText(source, 1, length));
  return term === T.PREFIX || term === T.BASE ? token(term, length, "turtle-directive") : null;
}

/** `{2}`, `{1,3}`, `{1,}` or `{,3}` */
function readPathRepeat(source: Source): Token | null {
  let digits = 0;
  const boundEnd = (from: number): number => {
    const start = runEnd(source, from, isSpace);
    const end = runEnd(source, start, isDigit);
    digits += end - start;
    return runEnd(source, end, isSpace);
  };
  let end = boundEnd(1);
  if (source.peek(end) === code(",")) end = boundEnd(end + 1);
  return digits > 0 && source.peek(end) === code("}") ? token(T.PathRepeat, end + 1) : null;
}
