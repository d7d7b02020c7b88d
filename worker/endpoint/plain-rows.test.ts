import fc from "fast-check";
import { expect, test } from "vitest";
import { fuzzRuns } from "../testing/samples.js";
import { createShortener } from "../curie.js";
import { readJsonRows } from "../json-rows.js";
import { iriReader } from "./iri-terms.js";
import { TableResults } from "./table-results.js";

const shorten = createShortener({ ex: "http://example.org/", é: "urn:é/" });
const readIri = iriReader(shorten);
const HEAD = '{"head":{"vars":["a"]},"results":{"bindings":[';

/** All that a reader gives for these chunks, as text, so that the order of keys counts too. */
function read(chunks, givesJson) {
  const reader = new TableResults("SPARQL JSON", readIri, false, givesJson);
  const seen = { rows: [], odd: 0, error: null };
  let asJson = 0;
  const take = (parts) => {
    for (const { json, count, rows = [], odd } of parts) {
      if (json) expect(JSON.parse(json)).toHaveLength(count);
      asJson += count ?? 0;
      seen.odd += odd?.size ?? 0;
      seen.rows.push(
        ...(json ? readJsonRows(json, shorten) : rows).map((row) => JSON.stringify(row)),
      );
    }
  };
  try {
    for (const chunk of chunks) take(reader.write(Buffer.from(chunk)));
    take(reader.end());
  } catch (error) {
    if (!(error instanceof SyntaxError)) throw error;
    seen.error = error.message;
  }
  return { seen, asJson };
}

/** A chunk for each row, so that each is a batch. */
const chunksOf = (rows) => [`${HEAD}{}`, ...rows.map((row) => `,${row}`), "]}}"];

test.each([
  '{"a":{"type":"uri","value":"http://example.org/a"},"b":{"type":"bnode","value":"b0"}}',
  '{"a":{"type":"literal","value":"\\"type\\":\\"uri\\",\\"value\\":\\"x\\"","xml:lang":"en"}}',
  '\n { "a": { "type": "literal" , "datatype": "urn:d" , "value": "1" } }',
  '{"a" : {\r\n"xml:lang" : "de",\r\n"type" : "literal",\r\n"value" : "größer"\r\n}}',
])("an engine's usual row goes out as text: %s", (row) => {
  const { seen, asJson } = read(chunksOf([row]), true);
  expect(asJson).toBe(1);
  expect(seen).toEqual(read(chunksOf([row]), false).seen);
});

// prettier-ignore
const bits = fc.constantFrom(
  "http://example.org/", "urn:é/", "urn:rdf4j:triple:PDw8dXJuOmE-IDx1cm46Yj4gPHVybjpjPj4-", "a", "😀", "$1", " ",
  '\\"', "\\\\", "\\/", "\\u0041", "\\ud83d", '\\"type\\":\\"uri\\",\\"value\\":\\"', "}]", "\\q", "\t",
);
const string = fc.array(bits, { maxLength: 2 }).map((parts) => `"${parts.join("")}"`);
const blank = fc.constantFrom("", "", " ", "\r\n\t");
const objectOf = (entries) =>
  fc
    .tuple(entries, blank)
    .map(([list, gap]) => `{${gap}${list.map((it) => it.join(`${gap}:`)).join(`,${gap}`)}}`);

const type = fc.constantFrom("uri", "uri", "literal", "literal", "bnode", "typed-literal", "odd");
const extraKey = fc.constantFrom('"xml:lang"', '"datatype"', '"its:dir"', '"curie"', '"value"');
const term = objectOf(
  fc
    .tuple(type, string, fc.array(fc.tuple(extraKey, string), { maxLength: 2 }))
    .map(([kind, value, extras]) => [['"type"', `"${kind}"`], ['"value"', value], ...extras])
    .chain((all) =>
      fc.oneof(fc.constant(all), fc.shuffledSubarray(all, { minLength: all.length })),
    ),
);
const name = fc.constantFrom('"a"', '"b"', '"type"', '"value"', '"datatype"', '"__proto__"');
const row = objectOf(fc.array(fc.tuple(name, term), { maxLength: 2 }));
const damaged = fc
  .tuple(row, fc.nat(80), fc.nat(2), fc.constantFrom("", '"', ",", "}", "{", "1"))
  .map(([text, at, length, insert]) => text.slice(0, at) + insert + text.slice(at + length));

const { parameters, timeout } = fuzzRuns(1500);

test("rows that go out as text are those that parsing gives", { timeout }, () => {
  let asText = 0;
  const rows = fc.array(fc.oneof({ weight: 9, arbitrary: row }, damaged), { maxLength: 4 });
  const property = fc.property(rows, (texts) => {
    const { seen, asJson } = read(chunksOf(texts), true);
    expect(seen).toEqual(read(chunksOf(texts), false).seen);
    asText += asJson;
  });
  fc.assert(property, parameters);
  expect(asText).toBeGreaterThan(50);
});
