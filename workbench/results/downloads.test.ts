import fc from "fast-check";
import { type Quad, Store } from "oxigraph";
import { expect, test } from "vitest";
import { CSV, JSON_RESULTS, toBlob, TRIG, TSV, TURTLE } from "./downloads.js";
import { XSD } from "./syntax.js";

const literal = (value: string, more = {}) => ({ type: "literal", value, ...more });
const iri = (value: string, curie: string | null = null) => ({ type: "uri", value, curie });
const cell = (format, term) =>
  [...format.write({ vars: ["v"], rows: [{ v: term }] })][1].replace(/\r?\n$/, "");

function parse(turtle: string, format = "text/turtle"): Quad[] {
  const store = new Store();
  store.load(turtle, { format });
  return store.match();
}

test.each([
  ["=1+1", "'=1+1"],
  ["  @SUM(A1)", "'  @SUM(A1)"],
  ["-2+3", "'-2+3"],
  ["\t=1", '"\'\t=1"'],
  ["＝1", "'＝1"],
  ["-2.5e3", "-2.5e3"],
  ['say "a,b"\n', '"say ""a,b""\n"'],
])("CSV writes %j as %j", (value, written) => {
  expect(cell(CSV, literal(value))).toBe(written);
});

test("a heading, an IRI or a language tag from the endpoint starts no formula either", () => {
  expect([...CSV.write({ vars: ["=1"], rows: [] })]).toEqual(["'=1\r\n"]);
  expect(cell(CSV, iri("=1"))).toBe("'=1");
  expect(cell(TSV, iri("a\t=1"))).toBe("<a\\u0009=1>");
  expect(cell(TSV, literal("", { "xml:lang": "en\t=1" }))).toBe("''@en--1");
  expect(cell(TSV, literal("-5", { datatype: `${XSD}int` }))).toBe(`"\\u002D5"^^<${XSD}int>`);
});

test("a TSV cell spells its literal exactly, and never as a formula", () => {
  const unit = fc.constantFrom(..."=+-@ \t\r\n\"'\\,;1aé🌍");
  fc.assert(
    fc.property(fc.string({ unit }), (value) => {
      const written = cell(TSV, literal(value, { "xml:lang": "en" }));
      expect(written).not.toMatch(/[\t\r\n]|^"*\s*[=+\-@]/);
      expect(parse(`<urn:s> <urn:p> ${written} .`)[0].object.value).toBe(value);
    }),
    { seed: 1, numRuns: 300 },
  );
});

test("JSON and Turtle stay whole across the steps in which they are written", async () => {
  const subject = { type: "bnode", value: "nodeID://b1" };
  const predicate = iri("urn:x:p", "x:p");
  const rows = Array.from({ length: 4500 }, (_, n) => ({
    subject,
    predicate,
    object: { type: "triple", value: { subject, predicate, object: literal(`${n}`) } },
  }));
  const result = { vars: ["subject", "predicate", "object"], rows };
  const json = await (await toBlob(JSON_RESULTS, result)).text();
  expect(JSON.parse(json).results.bindings).toHaveLength(4500);
  expect(json).not.toContain("curie");
  const quads = parse(await (await toBlob(TURTLE, result)).text());
  expect(quads).toHaveLength(4500);
  expect(quads[0].predicate.value).toBe("urn:x:p");
});

test("TriG keeps each statement in its graph, across the steps too", async () => {
  const graphs = [undefined, iri("urn:x:g", "x:g"), iri("urn:h")];
  const rows = Array.from({ length: 2500 }, (_, n) => ({
    ...{ subject: iri("urn:s"), predicate: iri("urn:p"), object: literal(`${n}`) },
    graph: graphs[n % 3],
  }));
  const quads = parse(await (await toBlob(TRIG, { rows })).text(), TRIG.type);
  expect(quads).toHaveLength(2500);
  for (const { object, graph } of quads) {
    expect(graph.value).toBe(graphs[Number(object.value) % 3]?.value ?? "");
  }
});
