import { expect, test } from "vitest";
import { decode, iri, literal, triple } from "./testing/decode.js";
import { CONSTRUCT, connectToScript, SELECT } from "./testing/execute.js";
import { answer, END, HEAD, rowsText, XML_END, XML_HEAD, xmlRows } from "./testing/servers.js";
import { TurtleResults } from "./turtle-results.js";

const RDF = "http://www.w3.org/1999/02/22-rdf-syntax-ns#";
const runOn = async (body, params, type) =>
  (await connectToScript(answer(body, { type }))).run(params);

test.each([
  ['<urn:a b"^`|{}>', iri('urn:a b"^`|{}')],
  [String.raw`<urn:a\u0020\u003E\u005Cu0041\x>`, iri(String.raw`urn:a >\u0041\x`)],
  ["<a b:c>", iri("a b:c")],
  ["<1:c>", iri("1:c")],
  [String.raw`<caf\u00E9>`, iri("http://base/café")],
  ["odd:c", iri("a b/c")],
  ['"1"^^<urn:a b>', literal("1", { datatype: "urn:a b" })],
  ['"a"^^rdf:langString', literal("a", { datatype: `${RDF}langString` })],
  ["rdf:langString", iri(`${RDF}langString`)],
  ['"a"@en_US-abcdefghijk', literal("a", { "xml:lang": "en_US-abcdefghijk" })],
  ['"a"@AR--rtl', literal("a", { "xml:lang": "AR", "its:dir": "rtl" })],
  [String.raw`"\uD83D\uDE00\q\n\\n"`, literal("😀\\q\n\\n")],
  ['"-INF""^^<urn:float>', literal("-INF", { datatype: "urn:float" })],
  ['"""INF"""^^<urn:float>', literal("INF", { datatype: "urn:float" })],
])("in Turtle, %s is read as it is", (written, term) => {
  const body = `@prefix odd: <a b/> . @prefix rdf: <${RDF}> .\n<urn:s> <urn:p> ${written}, "next" .`;
  for (const size of [1, 2, 3, Infinity]) {
    const decoder = new TurtleResults({ readIri: iri, baseIRI: "http://base/" });
    const { rows, error } = decode(decoder, body, [size]);
    expect([rows.map(({ object }) => object), error]).toEqual([[term, literal("next")], undefined]);
  }
});

const jsonWith = (term) => `${HEAD}{"n":${term}}${rowsText(1, 3)}${END}`;

test("in JSON, a bare tab and a stray backslash are kept", async () => {
  const { rows } = await runOn(jsonWith('{\t"type":"uri","value":"a\t\\x\\\\\\"\\U0001F600"}'));
  expect([rows[0].n.value, rows.length]).toEqual(['a\t\\x\\"😀', 3]);
});

test.each([
  jsonWith('"text"'),
  jsonWith('{"type":"uri"}'),
  jsonWith('{"type":"list","value":[]}'),
  jsonWith('{"type":"triple","value":{}}'),
  `${XML_HEAD}<result><binding name="n"><list/></binding></result>${xmlRows(1, 3)}${XML_END}`,
])("a value that is no term is left out, and the result says so: %#", async (body) => {
  const { results, meta } = (await runOn(body, { lazy: false })).result;
  expect(results.bindings).toEqual([{}, { n: literal("1") }, { n: literal("2") }]);
  expect(meta).toMatchObject({ truncated: true, message: expect.stringContaining("?n in row 1") });
  expect((await runOn(body, { resultOffset: 1 })).meta.truncated).toBeUndefined();
});

const wrapped = (text) => `urn:rdf4j:triple:${Buffer.from(text).toString("base64url")}`;
const [s, p] = [iri("urn:s"), iri("urn:p")];

test.each([
  ["<<<urn:s> <urn:p> <urn:s>>>", triple(s, p, s)],
  [
    '<<<urn:s> <urn:p> "é<<\\">>???"@en>>',
    triple(s, p, literal('é<<">>???', { "xml:lang": "en" })),
  ],
  [
    "<<<<<urn:s> <urn:p> _:b>> <urn:p> <urn:s>>>",
    triple(triple(s, p, { type: "bnode", value: "b" }), p, s),
  ],
  ["<<( <urn:s> <urn:p> <urn:s> )>>", triple(s, p, s)],
  ["<<<urn:s> <urn:p>>>", null],
  ["<urn:s>", null],
])("RDF4J's IRI for %s is that triple, if it is one", async (text, term) => {
  const value = wrapped(text);
  const json = await runOn(jsonWith(JSON.stringify({ type: "uri", value })), { query: SELECT });
  const turtle = await runOn(`<urn:s> <urn:p> <${value}> .`, { query: CONSTRUCT }, "text/turtle");
  expect([json.rows[0].n, turtle.rows[0].object]).toEqual(Array(2).fill(term ?? iri(value)));
});

test("an IRI that only starts like RDF4J's stays", async () => {
  const { rows } = await runOn(jsonWith('{"type":"uri","value":"urn:rdf4j:triple:%"}'));
  expect(rows[0].n).toEqual(iri("urn:rdf4j:triple:%"));
});
