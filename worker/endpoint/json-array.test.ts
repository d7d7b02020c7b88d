import fc from "fast-check";
import { expect, test } from "vitest";
import { JsonArrayParser } from "./json-array.js";

const PATH = ["results", "bindings"];
const encode = (text) => new TextEncoder().encode(text);
const runs = { seed: 7, numRuns: 1500 };

/** Feeds `bytes` in chunks of the given sizes, in turn. */
function read(bytes, sizes, path = PATH, options = {}) {
  const parser = new JsonArrayParser(path, options);
  const outcome = { befores: [], batches: [] };
  try {
    for (let from = 0, turn = 0; from < bytes.length; turn++) {
      const to = from + sizes[turn % sizes.length];
      for (const part of parser.write(bytes.subarray(from, to))) {
        if ("before" in part) outcome.befores.push(part.before);
        else outcome.batches.push(part.elements);
      }
      from = to;
    }
    outcome.rest = parser.end();
  } catch (error) {
    outcome.error = error;
  }
  return { ...outcome, elements: outcome.batches.flat() };
}

function reassemble({ rest, elements, error }) {
  if (error) throw error;
  if (elements.length > 0) rest.results.bindings.push(...elements);
  return rest;
}

const awkward = fc.constantFrom("results", "bindings", '"', "\\", "]},{", '"bindings":[', "😀é\n");
const key = fc.oneof(awkward, fc.string({ unit: "binary", maxLength: 4 }));
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    fc.oneof(key, fc.jsonValue({ maxDepth: 0 })),
    fc.array(tie("value"), { maxLength: 4 }),
    fc.dictionary(key, tie("value"), { maxKeys: 3 }),
  ),
}));
const around = (name, inner) =>
  fc
    .tuple(
      fc.dictionary(key, value, { maxKeys: 2 }),
      inner,
      fc.dictionary(key, value, { maxKeys: 2 }),
    )
    .map(([before, middle, after]) => ({ ...before, [name]: 0, ...after, ...{ [name]: middle } }));
const withArray = around("results", around("bindings", fc.array(value)));
const jsonText = fc
  .tuple(
    fc.oneof(withArray, withArray, value),
    fc.constantFrom("", " ", "\t", "\r\n"),
    fc.boolean(),
  )
  .map(([document, indent, escapesKeys]) => {
    const text = JSON.stringify(document, null, indent);
    return escapesKeys ? text.replaceAll('"bindings"', '"\\u0062indings"') : text;
  });
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.constant(999)), {
  minLength: 1,
});

test("any chunking of any document gives what JSON.parse gives", () => {
  const batchLength = fc.integer({ min: 1, max: 5 });
  const property = fc.property(jsonText, sizes, batchLength, (text, sizes, maxBatchLength) => {
    const outcome = read(encode(text), sizes, PATH, { maxBatchLength });
    const expected = JSON.parse(text);
    const array = expected?.results?.bindings;
    expect(outcome.elements).toEqual(Array.isArray(array) ? array : []);
    expect(outcome.befores).toHaveLength(Array.isArray(array) ? 1 : 0);
    expect(outcome.batches.every(({ length }) => length <= maxBatchLength)).toBe(true);
    expect(reassemble(outcome)).toEqual(expected);
  });
  fc.assert(property, runs);
});

test("damaged text is refused exactly when JSON.parse refuses it", () => {
  const damage = fc.constantFrom("", ",", "]", "}", "[", "{", '"', "\\", "1", ":", " ", "\n", "x");
  const property = fc.property(jsonText, fc.nat(), fc.nat(2), damage, sizes, (...args) => {
    const [whole, place, removed, inserted, sizes] = args;
    const at = place % whole.length;
    const bytes = encode(whole.slice(0, at) + inserted + whole.slice(at + removed));
    const outcome = read(bytes, sizes);
    let expected;
    try {
      expected = JSON.parse(new TextDecoder().decode(bytes));
    } catch {
      return void expect(outcome.error).toBeInstanceOf(SyntaxError);
    }
    if (!outcome.error?.message.includes("twice")) expect(reassemble(outcome)).toEqual(expected);
  });
  fc.assert(property, { ...runs, numRuns: 4000 });
});

test("a cut at any byte yields exactly the rows before it, then fails", () => {
  const rows = ['{"a":"é\\""}', '{"b":[{"c":"]}"}]}', "{}"];
  const bytes = encode(`{"results":{"bindings":[${rows.join()}]}}`);
  const rowEnds = rows.map((_, n) => 24 + encode(rows.slice(0, n + 1).join()).length);
  for (let cut = 0; cut < bytes.length; cut++) {
    const { elements, error } = read(bytes.subarray(0, cut), [5]);
    expect(elements).toHaveLength(rowEnds.filter((end) => end <= cut).length);
    expect(error).toBeInstanceOf(SyntaxError);
  }
});

test("the JSON before the array comes as a closed document", () => {
  const text = '{"head":{"vars":["bindings"]},"results":{"ordered":true,"bindings":[1]},"meta":2}';
  expect(read(encode(text), [3]).befores).toEqual([
    { head: { vars: ["bindings"] }, results: { ordered: true, bindings: [] } },
  ]);
});

test("the rows before a faulty one in the same chunk are saved", () => {
  const { elements, error } = read(encode('{"results":{"bindings":[{"a":1},{"a" 2},{}]}}'), [99]);
  expect(elements).toEqual([{ a: 1 }]);
  expect(error).toBeInstanceOf(SyntaxError);
});

test("a byte-order mark is skipped, and the array may be the whole document", () => {
  expect(read(encode('\uFEFF[1,"a",[2]]'), [1], [])).toMatchObject({
    elements: [1, "a", [2]],
    rest: [],
  });
});

test("a second array at the path is refused, since the first has gone out", () => {
  const text = '{"results":{"bindings":[1]},"results":{"bindings":[2]}}';
  expect(read(encode(text), [4]).error.message).toBe("results.bindings occurs twice");
});

test.each([
  ["one row", `{"results":{"bindings":[1,"${"x".repeat(99)}"]}}`],
  ["the text before the rows", `{"x":"${"x".repeat(99)}","results":{"bindings":[]}}`],
  ["the text after the rows", `{"results":{"bindings":[1]},"x":"${"x".repeat(99)}"}`],
])("%s has a limit, whatever the chunking", (what, text) => {
  for (const size of [1, 7, 999]) {
    const { error } = read(encode(text), [size], PATH, { maxCarriedBytes: 64 });
    expect(error.message).toBe(`${what} is larger than the limit of 64 bytes`);
  }
});

test("the limit does not add up over rows", () => {
  const text = `{"results":{"bindings":[${Array(99).fill('"row"')}]}}`;
  expect(read(encode(text), [999], PATH, { maxCarriedBytes: 64 }).elements).toHaveLength(99);
});
