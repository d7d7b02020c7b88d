// Strings, language tags and compared values, with a real endpoint.
import { afterAll, beforeAll, expect, test } from "vitest";
import { startEndpoint } from "../../../demo/endpoint/index.js";
import { editor } from "./testing/editor.js";
import { EX, prefixMap, world } from "./testing/world.js";

const more = `ex:q1 ex:motto "say \\"hi\\"" ; ex:near ex:bonnet, ex:q9 . ex:q2 ex:near ex:q9 .
ex:q9 rdfs:label "Bon" .`;

let endpoint;
beforeAll(async () => void (endpoint = await startEndpoint({ turtle: world + more })));
afterAll(() => endpoint.close());

const open = () => editor({ backends: [{ name: "world", url: endpoint.url, prefixMap }] });
const ask = (pattern) => `${EX}ASK { ${pattern} }`;

test.each([
  ['?c rdfs:label "Germ‸"', ['"Germany"@en']],
  ['?c rdfs:label "germ‸', ['"Germany"@en']],
  ["?c rdfs:label 'Germany‸'", ['"Germany"@en']],
  ['?c rdfs:label "Côte d\'I‸"', ['"Côte d\'Ivoire"@en']],
  ['?c ex:motto "say \\"h‸"', ['"say \\"hi\\""']],
  ['ex:q1 rdfs:label "‸"', ['"Germany"@en', '"Deutschland"@de']],
  ['?c ex:capital "‸"', []],
  ['?c rdfs:label """Germ‸"""', []],
  ['?c rdfs:label ?l VALUES ?l { "Deu‸" }', ['"Deutschland"@de']],
  ['?c rdfs:label ?l FILTER (?l = "Deu‸")', ['"Deutschland"@de']],
  ['?c rdfs:label ?l FILTER (STR(?l) = "Deu‸")', ['"Deutschland"']],
  ['ex:q3 rdfs:label ?l FILTER (LANG(?l) = "‸")', ['"de"']],
  ['?c rdfs:label ?l FILTER LANGMATCHES(LANG(?l), "d‸")', ['"de"']],
  ['?c rdfs:label ?l FILTER REGEX(?l, "Germ‸")', []],
  ['?c rdfs:label "x"@‸', ["@en", "@de"]],
  ['?c rdfs:label "x"@d‸', ["@de"]],
  ['ex:q3 rdfs:label "x"@‸', ["@de"]],
  ["?c ex:capital ?r FILTER (?r = ex:be‸)", ["ex:berlin"]],
  ["?c ex:capital ?r FILTER (ex:be‸ != ?r)", ["ex:berlin"]],
  ["FILTER (?r IN (ex:berlin, yam‸)) ?c ex:capital ?r", ["ex:yamoussoukro"]],
  ["?c ex:country ?r FILTER (?r NOT IN (Côte d‸))", ["ex:q2"]],
  ["ex:q3 ex:area ?a FILTER (?a > ‸)", ["84"]],
  ["ex:q3 ex:area ?a FILTER (DATATYPE(?a) = ‸)", ["xsd:integer"]],
  ["?c ex:capital ?r FILTER (?unbound = ‸)", []],
  ["?c ex:capital ?r FILTER (?r + ‸)", []],
  // The other is used more often, and has the label "Bon".
  ["?c ex:near ex:bon‸", ["ex:bonnet", "ex:q9"]],
])("%s", async (pattern, expected) => {
  const { remote, received } = await open();
  expect(await remote(ask(pattern))).toEqual(expected);
  expect(received("window/logMessage")).toEqual([]);
});

test.each([
  ['?c rdfs:label "Ger‸m"@de ; a ?t', '?c rdfs:label "Germany"@en‸ ; a ?t'],
  ['?c rdfs:label "Ger‸"^^xsd:string .', '?c rdfs:label "Germany"@en‸ .'],
  [
    '?c rdfs:label "Ger‸ ; rdfs:label "Deutschland"@de',
    '?c rdfs:label "Germany"@en‸ ; rdfs:label "Deutschland"@de',
  ],
])("a suggestion replaces just the literal in %s", async (before, after) => {
  const { accept } = await open();
  expect(await accept(ask(before), '"Germany"@en', "endpoint")).toBe(ask(after));
});

test("with no backend, the text's own language tags come first", async () => {
  const { labels, accept } = await editor();
  expect((await labels("ASK { ?s ?p 'a'@fy, 'b'@‸ }")).slice(0, 3)).toEqual(["@en", "@fy", "@de"]);
  expect(await accept("ASK { FILTER (?a = 'b'@d‸a) }", "@de")).toBe(
    "ASK { FILTER (?a = 'b'@de‸) }",
  );
  expect(await labels("ASK { ?s ?p 'a' # 'b'@‸\n}")).toEqual([]);
});

test("a closing quote opens no list", async () => {
  const server = await editor();
  const textDocument = await server.open('ASK { ?s ?p "a" }');
  const position = { line: 0, character: 15 };
  const context = { triggerKind: 2, triggerCharacter: '"' };
  const list = await server.request("textDocument/completion", { textDocument, position, context });
  expect(list.items).toEqual([]);
});

test.each([
  ["?c a ex:Cit‸", 7, "class · 4"],
  ["?c ex:cap‸", 10, "property · 2"],
  ["?c ex:country Germ‸", 12, "entity · 2"],
  ["ex:q3 ex:area ‸", 21, "literal · 1"],
])("%s shows the kind of term and its count", async (pattern, kind, description) => {
  const [item] = await (await open()).items(ask(pattern), "endpoint");
  expect(item).toMatchObject({ kind, labelDetails: { description } });
});

test("rdf:type is listed once, as a unless it is spelled out", async () => {
  const { labels } = await open();
  const types = async (pattern) =>
    (await labels(ask(pattern))).filter((label) => ["a", "rdf:type"].includes(label));
  expect(await types("?c ‸")).toEqual(["a"]);
  expect(await types("?c rdf:ty‸")).toEqual(["rdf:type"]);
});

test("a leads the predicates until the subject has a class", async () => {
  const { labels } = await open();
  const first = async (pattern, sources) => (await labels(ask(pattern), sources))[0];
  expect(await first("?c ‸")).toBe("a");
  expect(await first("?c a ex:City ; a‸")).toBe("a");
  expect(await first("?c a ex:City ; ‸")).not.toBe("a");
  expect(await first("?c a ex:City ; ‸", "local")).not.toBe("a");
});

test("a count alone makes no documentation", async () => {
  const [item] = await (await open()).items(ask("ex:q3 ex:area ‸"), "endpoint");
  expect(item).not.toHaveProperty("documentation");
});

test("a joined list is the whole list, or empty if the endpoint adds nothing", async () => {
  const { labels } = await open();
  expect(await labels(ask("?c ‸"), "joined")).toEqual(await labels(ask("?c ‸")));
  expect(await labels("SEL‸", "joined")).toEqual([]);
});
