import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startEndpoint } from "../../../demo/endpoint/index.js";
import { readSettings } from "../../settings.js";
import { SparqlDocument } from "../../syntax/document.js";
import { backendWith } from "../../testing/documents.js";
import { explain } from "./index.js";
import { applied, compared, mistakes, PREFIXES, shop, sliceOf, unmarked } from "./testing/shop.js";

const ODD = 'Quote" } ; DROP ALL # \\u0022\nend';
const archive = `ex:archive { ex:order0 ex:refund 3 ; ex:reason "late" }
ex:log { ex:order0 ex:audit true }
ex:atlas ex:code "A  1" ; ex:sequel ex:novel .
ex:odd ex:remark ${JSON.stringify(ODD)} .`;

let endpoint;
beforeAll(async () => (endpoint = await startEndpoint({ turtle: shop + archive })));
afterAll(() => endpoint.close());

const explained = (text, send = fetch) =>
  explain(
    new SparqlDocument(text),
    { backend: backendWith({ url: endpoint.url }) },
    { network: { fetch: send }, settings: readSettings() },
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
  ["DELETE { ?o ex:refund ?r } WHERE { «?o ex:refund ?r» }", "The default graph never uses", "DELETE", "WITH ex:archive\nDELETE", 1],
  ["SELECT * { GRAPH ex:archive { ?o ex:refund ?r } GRAPH ex:archive { «?o ex:audit ?a» } }", "in the graph ex:log", "archive { ?o ex:audit", "log { ?o ex:audit", 1],
  ["SELECT * { «?o ex:placed ?d» «FILTER (?d >= 2024)» }", "cannot be compared with 2024", "?d >=", "YEAR(?d) >=", 2],
  ["SELECT * { { SELECT (COUNT(*) AS ?n) { «?o ex:byer ?c» } } FILTER (?n > 0) }", "never uses ex:byer", "byer", "buyer", 1],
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
      "?b ex:price ?price FILTER (?price > 1 && ?price < 0)",
      "The filter removes all 2 rows: ?price runs from 0.1 to 5.9.",
    ],
    [
      "?b a ex:Book FILTER (!EXISTS { ?o ex:item ?b })",
      "The filter removes all 2 rows: it is true for none.",
    ],
    [
      '?b ex:code ?c FILTER (?c = "none")',
      'The filter removes the only row: ?c holds only "A  1".',
    ],
    [
      "{ SELECT (COUNT(*) AS ?n) { ?o ex:buyer ?c } GROUP BY ?c HAVING (?n > 5) }",
      "HAVING removes the only group: ?n is 2.",
    ],
    [
      "{ SELECT ?t { ?s a ?t } GROUP BY ?t HAVING (?t = ex:Book) (?t != ex:Book) }",
      "HAVING removes the only group left by the other tests: ?t holds only ex:Book.",
    ],
    [
      "?b ex:price ?price FILTER (?price > 5 && ?price < 1)",
      "The filter removes the only row left by the other tests: ?price is 5.9.",
    ],
    [
      "?o ex:item ex:atlas, ex:novel",
      "No ?o here has ex:item ex:novel. Here ex:item holds only ex:atlas.",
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

// prettier-ignore
test.each([
  ["* { ex:order3 ?p ?o }", "ex:order3 does not occur in the data."],
  ["* { GRAPH ex:archive { ex:order0 ex:total ?t } }", "GRAPH ex:archive never uses ex:total. Here ex:order0 has ex:reason and ex:refund."],
  ["* { GRAPH ex:archive { ex:order0 ex:refund 4 } }", "ex:order0 does not have ex:refund 4. Here ex:refund holds only 3. The empty answer may be the true one."],
  ["* FROM ex:archive { ?o ex:total ?t }", "The data of FROM ex:archive never uses ex:total."],
  ["* { GRAPH ex:archive { ?o ex:refund ?r . ex:c1 ex:name [] } }", "GRAPH ex:archive never uses ex:name. These triples are in the default graph."],
  ["* { GRAPH ?g { ?o ex:refund ?r . ?p ex:audit ?r } }", "No ?p here has ex:audit with a matching ?r."],
  ["* { ?b ex:sequel ?x ; ex:code ?x }", expect.stringContaining("with a matching ?x")],
  ["* { ?b ex:sequel ?s ; ex:price ?p FILTER (?p = ?s) }", "The filter removes the only row: ?p holds only 0.1, and ?s holds only ex:novel."],
  ["* { BIND (?p * 2 AS ?d) ?b ex:price ?p FILTER (?d > 0) }", "The filter removes all 2 rows: nothing that the BIND of ?d can see binds ?p."],
  ["?c { ?o ex:buyer ?c } GROUP BY ?c HAVING (COUNT(?x) > 0)", "HAVING removes the only group: nothing that it can see binds ?x."],
  ["* { ?c a ex:Customer FILTER EXISTS { ?c ex:fax ?f } }", expect.stringContaining("never uses ex:fax")],
  ["* { ?b ex:price ?p FILTER (!BOUND(?p)) }", "The filter removes all 2 rows: ?p is always bound, since its pattern is not OPTIONAL."],
  ["* { ?b ex:price ?p { SELECT (MAX(?p) AS ?m) { ?x ex:price ?y } } FILTER (?p = ?m) }", "The filter removes all 2 rows: ?m has no value in any of them."],
  ["* { ?b ex:price ?p { FILTER (?p > 1) } }", "The filter removes all rows: nothing that it can see binds ?p."],
  ["* { ?o ex:item ?i FILTER (isLiteral(?i)) }", expect.stringContaining("?i holds IRIs")],
  ['* { ?o ex:total ?t ; rdfs:label "Big" }', 'Nothing has rdfs:label "Big". Here ?o has no rdfs:label at all.'],
  ["* { ?o ex:item/ex:fax ?f }", expect.stringContaining("Here the value of ex:item has")],
])("what is said where no fix would be sound: %s", async (query, message) => {
  const { causes } = await explained(`${PREFIXES}SELECT ${query}`);
  expect(causes).toMatchObject([{ message, fixes: [] }]);
});

test("nothing is claimed from a probe that went unanswered", async () => {
  const failing = (url, init) =>
    /DISTINCT/.test(`${url} ${init.body}`)
      ? new Response("busy", { status: 500 })
      : fetch(url, init);
  const messages = [];
  for (const pattern of ['?c ex:name ?n FILTER (?n = "Margret")', "ex:c1 ex:total ?t"])
    messages.push(
      (await explained(`${PREFIXES}SELECT * { ${pattern} }`, failing)).causes[0].message,
    );
  expect(messages).toEqual(["The filter removes all 2 rows.", "ex:c1 does not have ex:total."]);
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

test.each(["?n", "$n"])("%s is known to be always bound", async (name) => {
  const text = `${PREFIXES}SELECT * { ?c ex:name ?n FILTER (!BOUND(${name})) }`;
  expect((await explained(text)).causes[0].message).toContain(`${name} is always bound`);
});

test("rdf:type gives a class where the endpoint knows the prefix by itself", async () => {
  const known = encodeURIComponent("PREFIX rdf: <http://www.w3.org/1999/02/22-rdf-syntax-ns#> ");
  const send = (url, init) =>
    fetch(url, { ...init, body: init.body.replace("query=", `query=${known}`) });
  const { causes } = await explained(`${PREFIXES}SELECT * { ?b rdf:type ex:Product }`, send);
  expect(causes[0].message).toContain("Nothing has the type ex:Product");
  expect(causes[0].fixes[0].title).toBe("Include its subclasses");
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

test("of more dead ends than are searched for, those found are still told truly", async () => {
  const filters = [..."123456"].map((digit) => `FILTER (?p > ${digit}00)`).join(" ");
  const { causes } = await explained(`${PREFIXES}SELECT * { ?b ex:price ?p ${filters} }`);
  expect(causes[0].message).toContain("removes all 2 rows: ?p runs from 0.1 to 5.9");
});
