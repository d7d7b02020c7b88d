// ASK { ?s <p> 1 . ?s <q> 2 }
// ASK { ?s <p> 1 ; <q> 2 }
import { sameSubjectGroups } from "../../analysis/same-subject.js";
import { firstIndex } from "../../syntax/span.js";
import { finding, quote, type Rule } from "./rule.js";

/** Each diagnostic lists the spans of its group, which would be quadratic without a bound. */
const MOST_LISTED = 16;

/** The base protocol gives these spans in UTF-8 bytes. */
function byteOffsets(text: string): (offset: number) => number {
  const runEnds: number[] = [];
  const extraBytes = [0];
  const encoder = new TextEncoder();
  for (const { 0: run, index } of text.matchAll(/[\u0080-\uffff]+/g)) {
    runEnds.push(index + run.length);
    extraBytes.push((extraBytes.at(-1) ?? 0) + encoder.encode(run).length - run.length);
  }
  return (offset) => offset + (extraBytes[firstIndex(runEnds, (end) => end > offset)] ?? 0);
}

export const sameSubject: Rule = (document) => {
  const groups = sameSubjectGroups(document);
  if (groups.length === 0) return [];
  const toBytes = byteOffsets(document.text);
  return groups.flatMap((group) => {
    const [first] = group;
    const data = group
      .slice(0, MOST_LISTED)
      .map(({ from, to }) => ({ start: toBytes(from), end: toBytes(to) }));
    const subject = quote(document, { from: first.from, to: first.from + first.name.length });
    const message = `${group.length} triples have the subject ${subject} and can be joined with ;`;
    return group.map((triples) => finding("same-subject", triples, message, data));
  });
};
