// ASK { ?s ?p ?name FILTER (REGEX(?name, "(draft")) }
// ASK { ?s ?p ?name FILTER (REGEX(?name, "\\(draft")) }
//
// What XPath lacks but every engine takes, such as `\b`, `\/` and `(?i)`, is not reported.
import * as T from "../../../grammar/parser.terms.js";
import type { Part } from "../../analysis/model/index.js";
import { builtInName } from "../../analysis/types/expressions.js";
import { quoted } from "../../edits/terms.js";
import { changeTo } from "./fixes.js";
import { fixedText, partRule } from "./part-rule.js";
import { type Finding, fixable, type Rule } from "./rule.js";

const PIECES =
  /\\Q[^]*?(?:\\E|$)|\\[pPxN]\{[^{}]*\}|\\[xu]\w{2,4}|\\[^]?|\[:[a-z]{1,9}:\]|\[\^?\]?|\(\?(?:<?[=!]|[\w<>-]*:?)|\{\d+(?:,\d*)?\}|[^]/gu;

/** What is wrong, and the pattern that was likely meant. */
type Flaw = [reason: string, mended?: string];

function flawIn(pattern: string, isPerl: boolean, isSearch?: boolean): Flaw | undefined {
  const before = (index: number, insert = "\\"): string =>
    pattern.slice(0, index) + insert + pattern.slice(index);
  const groups: number[] = [];
  let classStart = -1;
  let [previous, earlier] = ["(", ""];
  for (const { 0: piece, index } of pattern.matchAll(PIECES)) {
    if (piece === "\\") return ["it ends in a backslash", before(index)];
    if (/^\\[jlmoqyFJLMOTY]/.test(piece)) return [`${piece} is no escape`];
    if (classStart >= 0) {
      const isRange = previous === "-" && earlier.length === 1 && piece.length === 1;
      if (/^(\[\^?)?\]$/.test(piece)) classStart = -1;
      else if (isRange && earlier > piece && !"[-".includes(piece))
        return [`the range ${earlier}-${piece} runs backwards`];
      // The end of one range does not start another.
      [earlier, previous] = [previous, isRange ? "" : piece];
      continue;
    }
    // Alone, or in a class, the character itself is meant.
    if (piece === "\b" && piece !== pattern)
      return [
        "\\b in a string is a backspace. A word boundary is \\\\b",
        pattern.replaceAll("\b", "\\b"),
      ];
    if (/^\[(?!:)/.test(piece)) classStart = index;
    else if (piece.startsWith("(")) groups.push(index);
    else if (piece === ")" && groups.pop() === undefined) return ["a ) has no (", before(index)];
    if (/^\(\?<?[=!]/.test(piece) && !isPerl)
      return [`it cannot look ahead or behind with ${piece}`];
    if (piece === "{") {
      const counted = pattern.replace(/\{[\d, ]+\}/g, (count) =>
        count.replaceAll(" ", "").replace("{,", "{0,"),
      );
      return ["a { starts no count such as {2,5}", counted === pattern ? before(index) : counted];
    }
    // In a search, `*` is likely a wildcard. To replace `.*` would wipe out the text.
    if (/^[*+?]$/.test(piece) && /^(\(|\|)$/.test(previous))
      return [
        `${piece} has nothing to repeat`,
        before(index, piece === "*" && isSearch ? "." : "\\"),
      ];
    const [, least, most] = /^\{(\d+),(\d+)/.exec(piece) ?? [];
    if (Number(least) > Number(most)) return [`${piece} counts backwards`];
    // The bracket of `[-+]` starts no range.
    previous = classStart < 0 ? piece : "";
  }
  const open = classStart >= 0 ? classStart : groups.pop();
  if (open === undefined) return undefined;
  const reason = `a ${pattern[open]} is not closed`;
  // Before a choice or a range the bracket is meant as one, and nobody knows where it should end.
  return /\||\w-\w/.test(pattern.slice(open)) ? [reason] : [reason, before(open)];
}

const report = (literal: Part, message: string, mended?: string): Finding =>
  fixable("invalid-regex", literal, message, () =>
    mended === undefined ? [] : changeTo(literal, quoted(mended)),
  );

export const invalidRegex: Rule = partRule([T.BuiltInCall], (call, { tolerates }) => {
  const name = builtInName(call);
  if (name !== "REGEX" && name !== "REPLACE") return [];
  const { operands } = call;
  const [patternPart, flagsPart] = [operands[1], operands[name === "REGEX" ? 2 : 3]];
  const isPerl = tolerates("perlRegex");
  const flags = flagsPart ? fixedText(flagsPart) : "";
  const unknown = (isPerl ? /[^smixqdu]/u : /[^smixq]/u).exec(flags ?? "");
  if (flagsPart && flags && unknown) {
    const message = `${quoted(unknown[0])} is no flag of a regular expression. The flags are i, s, m, x and q`;
    // The letters of a word such as "ignorecase" are not meant as flags.
    const mended = flags[3] ? undefined : flags.toLowerCase().replace(/[^smixq]/g, "");
    return [report(flagsPart, message, mended)];
  }
  // With q nothing is special, and with x some engines read comments.
  const pattern = flags === undefined || /[qx]/.test(flags) ? undefined : fixedText(patternPart);
  const [reason, mended] = (pattern && flawIn(pattern, isPerl, name === "REGEX")) || [];
  if (!patternPart || !reason) return [];
  const isMended = mended !== undefined && !flawIn(mended, isPerl);
  return [
    report(
      patternPart,
      `This is no regular expression of SPARQL: ${reason}`,
      isMended ? mended : undefined,
    ),
  ];
});
