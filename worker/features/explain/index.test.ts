import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startEndpoint } from "../../../demo/endpoint/index.js";
import { readSettings } from "../../settings.js";
import { SparqlDocument } from "../../syntax/document.js";
import { backendWith } from "../../testing/documents.js";
import { explain } from "./index.js";
import { applied, compared, mistakes, PREFIXES, shop, sliceOf, unmarked } from "./testing/shop.js";

const ODD = 'Quote" } ; DROP ALL # \\u0022\nend';
const archive = `ex:archive { ex:order0 ex:refund 3 ; ex:reason "late" }
ex:odd ex:remark ${JSON.stringify(ODD)} .`;

let endpoint;
beforeAll(async () => (endpoint = await startEndpoint({ turtle: shop + archive })));
afterAll(() => endpoint.close());

const explained = (text) =>
  explain(
    new SparqlDocument(text),
    { backend: backendWith({ url: endpoint.url }) },
    { network: { fetch }, settings: readSettings() },
  );

/** These rest on a standard engine's strictness about types, or on named graphs. */
// prettier-ignore
const strictMistakes = [
  ["SELECT ?c (SUM(?q) AS ?sum) { ?o ex:buyer ?c ; ex:quantity ?q } GROUP BY ?c HAVING («SUM(?q) > 9»)", "ex:quantity holds strings such as", /\(\?q\)/g, "(xsd:integer(?q))", 1],
  ["SELECT * { { SELECT ?c { ?o ex:buyer ?c } GROUP BY ?c HAVING («COUNT(?o) > \"1\"») } }", 'cannot be compared with "1"', '"1"', "1", 1],
  ["SELECT ?c (COUNT(*) AS ?n) { ?o ex:buyer ?c } GROUP BY ?c HAVING («?n > 1»)", "cannot see ?n", "?n > 1", "COUNT(*) > 1", 1],
  ['SELECT * { «?o ex:placed ?d» «FILTER (?d > "2024-04-01")» }', "holds dates such as", '01"', '01"^^xsd:date', 1],
  ["SELECT * { «?o ex:quantity ?q» «FILTER (?q > 9)» }", "cannot be compared with 9", "?q > 9", "xsd:integer(?q) > 9", 1],
  ["SELECT * { «?o ex:quantity ?q» «BIND (?q * 2 AS ?twice)» «FILTER (?twice > 20)» }", "so * fails", "?q * 2", "xsd:integer(?q) * 2", 1],
  ['SELECT * { «?o ex:item ?i» «FILTER (CONTAINS(?i, "atlas"))» }', "so CONTAINS fails", "(?i,", "(STR(?i),", 1],
  ["SELECT * { «?o ex:item ?i» «FILTER (?i > 1)» }", "have no order", "ex:item", "ex:item/ex:price", 1],
  ["SELECT * { ?o ex:total ?total «FILTER (?totl > 20)» }", "nothing that it can see binds ?totl", "?totl", "?total", 1],
  ["SELECT * { ?o a ex:Order OPTIONAL { «?o ex:totl ?t» } FILTER (?t > 20) }", "never uses ex:totl", "totl", "total", 1],
  ["SELECT * { «?o ex:refund ?r» ; «ex:reason ?why» }", "in the graph ex:archive", "* {", "* FROM ex:archive {", 1],
  ["SELECT * { GRAPH ex:archiv { «?o ex:refund ?r» } }", "in the graph ex:archive", "archiv", "archive", 1],
  ["SELECT * { GRAPH ?g { «?o ex:total ?t» } }", "in the default graph", "GRAPH ?g ", "", 2],
  ["SELECT * { GRAPH ?g { ?o ex:refund ?r ; «ex:raeson ?why» } }", "GRAPH ?g never uses", "raeson", "reason", 1],
  ["WITH ex:archive DELETE { ?o ?p ?r } WHERE { «?o ex:refnd ?r» }", "never uses ex:refnd", "refnd", "refund", 1],
  ["SELECT * WITH { SELECT ?o { «?o ex:byer ?c» } } AS %a WHERE { INCLUDE %a }", "never uses ex:byer", "byer", "buyer", 2],
];

test.each([...mistakes, ...strictMistakes])("%s", async (...mistake) => {
  const [actual, expected] = compared(mistake, await explained(unmarked(mistake[0])));
  expect(actual).toEqual(expected);
});

describe("an empty answer that may be true has no fix", () => {
  test.each([
    [
      "?b ex:price ?price FILTER (?price > 6)",
      "The filter removes all 2 rows: ?price runs from 0.1 to 5.9.",
    ],
    [
      "?b a ex:Book FILTER NOT EXISTS { ?o ex:item ?b }",
      "NOT EXISTS removes all 2 rows: its pattern matches for each.",
    ],
    [
      "?b a ex:Book MINUS { ?b ex:price ?p }",
      "MINUS removes all 2 rows: its pattern matches for each.",
    ],
    [
      "ex:order1 ex:item ex:novel",
      "ex:order1 does not have ex:item ex:novel. Here ex:item holds only ex:atlas.",
    ],
  ])("%s", async (pattern, message) => {
    const { causes } = await explained(`${PREFIXES}SELECT * { ${pattern} }`);
    expect(causes).toMatchObject([
      { message: `${message} The empty answer may be the true one.`, fixes: [] },
    ]);
  });
});

test("a query with rows has a count for each element, and no cause", async () => {
  const text = `${PREFIXES}SELECT * { FILTER (?t > 20) ?c a ex:Customer . ?b a ex:Book .
    ?o ex:buyer ?c ; ex:total ?t OPTIONAL { ?o ex:nothing ?n } }`;
  const { steps, causes, complete } = await explained(text);
  expect({ causes, complete }).toEqual({ causes: [], complete: true });
  expect(steps.map(({ range, rows }) => [sliceOf(text, range), rows])).toEqual([
    ["FILTER (?t > 20)", 1],
    ["?c a ex:Customer", 2],
    ["?b a ex:Book", 4],
    ["?o ex:buyer ?c", 4],
    ["ex:total ?t", 2],
    ["OPTIONAL { ?o ex:nothing ?n }", 2],
  ]);
});

test("a count stops at its cap", async () => {
  const { steps } = await explained("SELECT * { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i }");
  expect(steps.map(({ capped }) => capped)).toEqual([false, false, true]);
  expect(steps[2].rows).toBe(10_000);
});

test("a wrong namespace is one cause, and is fixed in its PREFIX line", async () => {
  const text = "PREFIX ex: <https://example.org/>\nSELECT * { ?o a ex:Order ; ex:total ?t }";
  const { causes } = await explained(text);
  expect(causes).toHaveLength(1);
  expect(applied(text, causes[0].fixes[0])).toBe(text.replace("https", "http"));
});

test("two mistakes are two causes, and one fix mends both", async () => {
  const text = `${PREFIXES}SELECT * { ?o ex:totl ?t ; ex:byer ?c }`;
  const { causes } = await explained(text);
  expect(causes.map(({ fixes }) => fixes.map(({ rows }) => rows))).toEqual([[2, 0], [0]]);
  expect(applied(text, causes[0].fixes[0])).toContain("ex:total ?t ; ex:buyer ?c");
});

test.each([
  ["?c a ex:Customer . ?c ex:fax ?f .", "?c a ex:Customer . OPTIONAL { ?c ex:fax ?f . }"],
  [
    "?c a ex:Customer ; ex:fax ?f ; ex:name ?n .",
    "?c a ex:Customer ; ex:name ?n . OPTIONAL { ?c ex:fax ?f }",
  ],
  ["?c ex:fax ?f ; a ex:Customer", "?c a ex:Customer OPTIONAL { ?c ex:fax ?f }"],
])("the last resort makes a pattern OPTIONAL: %s", async (pattern, fixed) => {
  const text = `${PREFIXES}SELECT * { ${pattern} }`;
  const fix = (await explained(text)).causes[0].fixes.at(-1);
  expect([applied(text, fix), fix.rows]).toEqual([text.replace(pattern, fixed), 2]);
});

test("an update is never widened with OPTIONAL", async () => {
  const { causes } = await explained(
    `${PREFIXES}DELETE { ?c a ex:Customer } WHERE { ?c a ex:Customer ; ex:fax ?f }`,
  );
  expect(causes[0].fixes).toEqual([]);
});

test("text from the data stays one literal in a fix", async () => {
  const text = `${PREFIXES}SELECT * { ?s ex:remark ${JSON.stringify(ODD.toLowerCase())} }`;
  const [fix] = (await explained(text)).causes[0].fixes;
  expect([applied(text, fix), fix.rows]).toEqual([
    `${PREFIXES}SELECT * { ?s ex:remark ${JSON.stringify(ODD)} }`,
    1,
  ]);
});
