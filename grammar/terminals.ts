// The terminals with inner structure: names, IRIs, strings and numbers.
import {
  code,
  isDigit,
  isHex,
  isIriCharacter,
  isLabelStart,
  isLineEnd,
  isLocalNameEscape,
  isNameCharacter,
  isSpace,
  isStringEscape,
} from "./characters.js";
import * as T from "./parser.terms.js";
import { codePointAt, runEnd, type Source, type Token, token } from "./source.js";

const DOT = code(".");
const COLON = code(":");
const PERCENT = code("%");
const BACKSLASH = code("\\");
const PLUS = code("+");
const MINUS = code("-");
const LESS = code("<");
const GREATER = code(">");

const isDot = (c: number): boolean => c === DOT;

/** The end of a prefix or blank node label: dots may stand inside it, but not last. */
export function nameEnd(source: Source, start: number): number {
  let end = runEnd(source, start, isNameCharacter);
  while (source.peek(end) === DOT) {
    const afterDots = runEnd(source, end, isDot);
    const next = runEnd(source, afterDots, isNameCharacter);
    if (next === afterDots) break;
    end = next;
  }
  return end;
}

/** PN_LOCAL */
export function localNameEnd(source: Source, start: number): number {
  let end = start;
  for (let at = start; ;) {
    const c = codePointAt(source, at);
    if (c === DOT && at > start) {
      at++;
      continue;
    }
    if (c === COLON || (at === start ? isLabelStart(c) : isNameCharacter(c)))
      at += c > 0xffff ? 2 : 1;
    else if (c === BACKSLASH && isLocalNameEscape(source.peek(at + 1))) at += 2;
    else if (c === PERCENT && isHex(source.peek(at + 1)) && isHex(source.peek(at + 2))) at += 3;
    else return end;
    end = at;
  }
}

/** The length of the `\u0041` or `\U00000041` whose backslash is at `at`; 0 if it is none. */
function codePointEscapeLength(source: Source, at: number): number {
  const letter = source.peek(at + 1);
  const length = letter === code("u") ? 6 : letter === code("U") ? 10 : 0;
  for (let i = 2; i < length; i++) if (!isHex(source.peek(at + i))) return 0;
  return length;
}

function iriBodyEnd(source: Source): number {
  let end = runEnd(source, 1, isIriCharacter);
  while (source.peek(end) === BACKSLASH) {
    const escape = codePointEscapeLength(source, end);
    if (escape === 0) break;
    end = runEnd(source, end + escape, isIriCharacter);
  }
  return end;
}

/** The length of the IRIREF here; 0 if there is none. */
export function iriLength(source: Source): number {
  const end = iriBodyEnd(source);
  return source.peek(end) === GREATER ? end + 1 : 0;
}

/** An IRI that holds a forbidden character or lacks its `>`. */
export function brokenIri(source: Source): Token | null {
  const bodyEnd = iriBodyEnd(source);
  const staysInside = (c: number): boolean =>
    c !== -1 && c !== GREATER && c !== LESS && !isLineEnd(c);
  const end = runEnd(source, bodyEnd, staysInside);
  // In `<http://a . FILTER(?n > 1)` that `>` is not this IRI's.
  const isClosed =
    source.peek(end) === GREATER && (end === bodyEnd + 1 || !isSpace(source.peek(end - 1)));
  if (!isClosed && source.peek(1) === code(" ")) return null;
  return token(T.IRIREF, isClosed ? end + 1 : bodyEnd, "bad-iri", bodyEnd);
}

export function readString(source: Source): Token {
  const quote = source.peek(0);
  const isTriple = (at: number): boolean =>
    source.peek(at + 1) === quote && source.peek(at + 2) === quote;
  const quotes = isTriple(0) ? 3 : 1;
  let badEscape = 0;
  for (let at = quotes; ;) {
    const c = source.peek(at);
    if (c === -1 || (quotes === 1 && isLineEnd(c))) return token(T.String, at, "unclosed-string");
    if (c === quote && (quotes === 1 || isTriple(at))) {
      return token(T.String, at + quotes, badEscape ? "bad-escape" : null, badEscape);
    }
    if (c === BACKSLASH) {
      const length = isStringEscape(source.peek(at + 1)) ? 2 : codePointEscapeLength(source, at);
      if (length === 0) badEscape ||= at;
      at += length || 1;
    } else {
      at++;
    }
  }
}

function exponentEnd(source: Source, at: number): number {
  if (source.peek(at) !== code("e") && source.peek(at) !== code("E")) return at;
  const sign = source.peek(at + 1);
  const digits = sign === PLUS || sign === MINUS ? at + 2 : at + 1;
  return isDigit(source.peek(digits)) ? runEnd(source, digits, isDigit) : at;
}

export function readNumber(source: Source): Token | null {
  const first = source.peek(0);
  const start = first === PLUS || first === MINUS ? 1 : 0;
  let end = runEnd(source, start, isDigit);
  let term = T.INTEGER;
  if (source.peek(end) === DOT) {
    const fractionEnd = runEnd(source, end + 1, isDigit);
    // `1.` ends a triple, but `1.e3` is a number.
    if (fractionEnd > end + 1 || (end > start && exponentEnd(source, fractionEnd) > fractionEnd)) {
      [term, end] = [T.DECIMAL, fractionEnd];
    }
  }
  if (end === start) return null;
  const length = exponentEnd(source, end);
  if (start)
    return token(first === PLUS ? T.NumericLiteralPositive : T.NumericLiteralNegative, length);
  return token(length > end ? T.DOUBLE : term, length);
}
