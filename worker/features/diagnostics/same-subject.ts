import type { SparqlDocument } from "../../syntax/document.js";
import { sameSubjectGroups } from "../../analysis/same-subject.js";
import { byPosition, type Span } from "../../syntax/span.js";
import { finding, quote, type Rule } from "./rule.js";

/** Each diagnostic lists the spans of its group, which would be quadratic without a bound. */
const MOST_LISTED = 16;

/** The base protocol gives these spans in UTF-8 bytes. */
function byteOffsets({ text }: SparqlDocument, spans: Span[]): (offset: number) => number {
  if (!/[\u0080-\uffff]/.test(text)) return (offset) => offset;
  const encoder = new TextEncoder();
  const bytesAt = new Map<number, number>();
  let [offset, bytes] = [0, 0];
  for (const next of spans.sort(byPosition).flatMap(({ from, to }) => [from, to])) {
    bytes += encoder.encode(text.slice(offset, next)).length;
    bytesAt.set((offset = next), bytes);
  }
  return (at) => bytesAt.get(at) ?? at;
}

export const sameSubject: Rule = (document) => {
  const groups = sameSubjectGroups(document);
  if (groups.length === 0) return [];
  const toBytes = byteOffsets(
    document,
    groups.flatMap((group) => group.slice(0, MOST_LISTED)),
  );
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
