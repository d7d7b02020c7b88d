// ASK { ?s <p> 1 . ?s <q> 2 }
// ASK { ?s <p> 1 ; <q> 2 }
import { sameSubjectSpans } from "../../analysis/same-subject.js";
import { firstIndex } from "../../syntax/span.js";
import { finding, quote, type Rule } from "./rule.js";

/** Each diagnostic lists the spans of its group, which would be quadratic without a bound. */
const MOST_LISTED = 16;

/** The base protocol gives these spans in UTF-8 bytes. */
function byteOffsets(text: string): (offset: number) => number {
  const starts: number[] = [];
  const extraBytes = [0];
  for (const { 0: character, index } of text.matchAll(/[^\0-\x7f]/gu)) {
    starts.push(index);
    // Two bytes for one unit; else three for one, or four for two.
    extraBytes.push((extraBytes.at(-1) ?? 0) + (character < "\u0800" ? 1 : 2));
  }
  return (offset) => offset + (extraBytes[firstIndex(starts, (start) => start >= offset)] ?? 0);
}

export const sameSubject: Rule = (document) => {
  const groups = sameSubjectSpans(document);
  if (groups.length === 0) return [];
  const toBytes = byteOffsets(document.text);
  return groups.flatMap((group) => {
    const first = group[0]!;
    const data = group
      .slice(0, MOST_LISTED)
      .map(({ from, to }) => ({ start: toBytes(from), end: toBytes(to) }));
    const subject = quote(document, { from: first.from, to: first.from + first.name.length });
    const message = `${group.length} triples have the subject ${subject} and can be joined with ;`;
    return group.map((triples) => finding("same-subject", triples, message, data));
  });
};
