/** The parts that `decoder` makes of `body` in chunks of these sizes, taken in turn, and its fault. */
export function decode(decoder, body, sizes = [Infinity]) {
  const bytes = Buffer.from(body);
  const parts = [];
  let error;
  try {
    for (let from = 0, turn = 0; from < bytes.length; turn++) {
      const chunk = bytes.subarray(from, (from += sizes[turn % sizes.length]));
      for (const part of decoder.write(chunk)) parts.push(part);
    }
    for (const part of decoder.end()) parts.push(part);
  } catch (fault) {
    error = fault;
  }
  const rows = parts.flatMap((part) => part.rows ?? []);
  return { ...Object.assign({}, ...parts), rows, error };
}

export const iri = (value) => ({ type: "uri", value, curie: null });
export const literal = (value, more = {}) => ({ type: "literal", value, ...more });
export const triple = (subject, predicate, object) => ({
  type: "triple",
  value: { subject, predicate, object },
});
