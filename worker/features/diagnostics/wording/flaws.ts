// Messages for text that makes no proper token.
import type { SparqlDocument } from "../../../syntax/document.js";
import type { FlawedToken } from "../../../syntax/recovery.js";
import { type Finding, finding } from "../rule.js";

export function describeFlaw(document: SparqlDocument, fault: FlawedToken): Finding {
  const { text } = document;
  const { from, to, flawAt } = fault;
  if (fault.kind === "unclosed-string") {
    const mark = text.charAt(from);
    const message = text.startsWith(mark.repeat(3), from)
      ? `Expected ${mark.repeat(3)} to close this string`
      : `Expected ${mark} to close this string before the end of the line`;
    return finding("syntax-error", fault, message);
  }
  if (fault.kind === "turtle-directive") {
    const directive = document.slice(fault);
    const keyword = directive.slice(1).toUpperCase();
    return finding(
      "syntax-error",
      fault,
      `Write ${keyword} instead of ${directive}, with no dot at the end`,
    );
  }
  const character = String.fromCodePoint(text.codePointAt(flawAt + 1) ?? 32);
  if (fault.kind === "bad-escape") {
    const escape = { from: flawAt, to: flawAt + 1 + character.length };
    const digits = { u: "four", U: "eight" }[character];
    const message = digits
      ? `\\${character} needs ${digits} hexadecimal digits`
      : `\\${character.trim()} is not an escape in SPARQL. Write \\\\ for a backslash`;
    return finding("syntax-error", escape, message);
  }
  const forbidden = text.charAt(flawAt);
  const isUnclosed = flawAt === to && !'{|^`\\"'.includes(forbidden || " ");
  if (isUnclosed) return finding("syntax-error", fault, "Expected > to close this IRI");
  const name = forbidden === " " ? "a space" : forbidden < " " ? "a control character" : forbidden;
  const message = `An IRI cannot hold ${name}. Write it as ${encodeURIComponent(forbidden)}`;
  return finding("syntax-error", fault, message);
}

const strayCharacters: [characters: string, advice: string][] = [
  ["“”„‘’«»`", "Strings take straight quotes: \" or '"],
  ["$", "Expected a variable name after $"],
  ["@", "Expected a language tag, such as @en"],
  ["_", "A blank node label is written _:name"],
  ["&", "Write && for “and”"],
  ["\\", "A backslash only escapes in strings, and punctuation in prefixed names"],
  ["%", "A % in a prefixed name needs two hexadecimal digits"],
];

/** For a character that starts no token. */
export function describeStrayCharacter(text: string): string {
  const codePoint = text.codePointAt(0) ?? 0;
  const character = String.fromCodePoint(codePoint);
  const advice = strayCharacters.find(([characters]) => characters.includes(character));
  if (advice) return advice[1];
  const name = `U+${codePoint.toString(16).toUpperCase().padStart(4, "0")}`;
  return /[\p{Z}\p{C}]/u.test(character)
    ? `The invisible character ${name} is not allowed here. Replace it with a plain space`
    : `The character ${character} (${name}) is only allowed in strings, IRIs and comments`;
}
