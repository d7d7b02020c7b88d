// Where in the query an endpoint places the fault.
import type { Range } from "vscode-languageserver-protocol";
import { ofAnyEngine } from "../dialects/index.js";
import { Lines } from "../syntax/lines.js";
import { parseOrUndefined } from "./error-text.js";

const rangeOf = (text: string, from: number, to: number): Range =>
  new Lines(text).range({ from, to });

/** The offset that lies `count` matches of the sticky `unit` behind `from`, or at the last one. */
function advance(text: string, from: number, count: number, unit: RegExp): number {
  let offset = (unit.lastIndex = from);
  for (let step = 0; step < count && unit.test(text); step++) offset = unit.lastIndex;
  return offset;
}

/** From the unit at `first` to the one at `last`, which is included. */
export function rangeOfUnits(query: string, first: number, last: number, unit: RegExp): Range {
  const from = advance(query, 0, first, unit);
  return rangeOf(query, from, advance(query, from, last + 1 - first, unit));
}

/** An engine may put lines of its own before the query, and count them. Its echo shows them. */
function linesAddedBefore(query: string, body: string): number {
  const echo =
    ofAnyEngine("trailingEcho")
      .map((opening) => body.split(`${opening}\n`)[1])
      .find(Boolean) ?? "";
  return echo.slice(0, Math.max(echo.indexOf(query), 0)).split("\n").length - 1;
}

/** The text that is said to end at `offset`, or else the word there, or else the one before. */
function faultAt(query: string, offset: number, textBefore: unknown): [from: number, to: number] {
  if (typeof textBefore === "string" && textBefore) {
    // At the end of the query, the position is that of the text's last character.
    const from = query.lastIndexOf(textBefore, offset + 1 - textBefore.length);
    if (from >= 0) return [from, from + textBefore.length];
  }
  const to = advance(query, offset, 1, /\S+/y);
  if (to > offset) return [offset, to];
  const before = query.slice(0, offset).trimEnd();
  let from = before.length;
  while (/\S/.test(before.charAt(from - 1))) from--;
  return [from, before.length];
}

/** The word at the line and column that `summary` names, or the whole line if it has no column. */
export function rangeInMessage(query: string, summary: string, body: string): Range | undefined {
  // The first position is the endpoint's own. A later one may be quoted from a SERVICE.
  const forms = ofAnyEngine("errorPosition").sort(
    (a, b) => summary.search(a.pattern) - summary.search(b.pattern),
  );
  for (const { pattern, unit, textBefore } of forms) {
    const [, line, column] = pattern.exec(summary) ?? [];
    if (line === undefined) continue;
    const lineIndex = Number(line) - 1 - linesAddedBefore(query, body);
    const lines = query.split("\n");
    const lineText = lines[lineIndex];
    if (lineText === undefined) return undefined;
    const lineStart = lines.slice(0, lineIndex).reduce((sum, { length }) => sum + length + 1, 0);
    if (column === undefined) {
      const to = lineStart + lineText.trimEnd().length;
      return rangeOf(query, to - lineText.trim().length, to);
    }
    const from = advance(query, lineStart, Number(column) - 1, unit);
    const quoted = textBefore
      ?.exec(summary)?.[1]
      ?.replace(/\\(.)/g, (all, c) => (c === "'" ? "'" : all));
    return rangeOf(query, ...faultAt(query, from, parseOrUndefined(`"${quoted ?? ""}"`)));
  }
  return undefined;
}
