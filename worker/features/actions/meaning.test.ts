import { describe, expect, test } from "vitest";
import { backendWith } from "../../testing/documents.js";
import { after, oneLine } from "./testing/offers.js";

const LABELS = "SERVICE wikibase:label { }";

describe("a sub-select keeps the order", () => {
  const wrapped = (text) =>
    oneLine(after("Transform into Sub-Select", `‸${text}`, backendWith({ engine: "QLever" })));

  test.each([
    ["?a", "{ ?a :p ?b } ORDER BY DESC(?b) ?a", "?a ?b", "ORDER BY DESC(?b) ?a"],
    ["?a", "{ ?a :p ?b } ORDER BY ?b DESC($b)", "?a ?b", "ORDER BY ?b DESC($b)"],
    ["?a", "{ ?a :p ?b } ORDER BY STR(?b)", "?a ?b", "ORDER BY STR(?b)"],
    [
      "?a",
      "{ ?a :p ?b } GROUP BY ?a ORDER BY ?a DESC(COUNT(*)) LIMIT 3",
      "?a (COUNT(*) AS ?order_1_key)",
      "ORDER BY ?a DESC(?order_1_key)",
    ],
    ["?a", "{ ?a :p 1 } ORDER BY ?v VALUES ?v { 1 }", "?a ?v", "ORDER BY ?v"],
    ["DISTINCT ?a", "{ ?a :p ?b } ORDER BY LCASE(?a)", "DISTINCT ?a", "ORDER BY LCASE(?a)"],
    ["?a", "{ ?a :p ?b } INTERNAL SORT BY ?a", "?a", "INTERNAL SORT BY ?a"],
    ["*", "{ ?a :p 1 } ORDER BY ?v VALUES ?v { 1 }", "*", "ORDER BY ?v"],
  ])("of SELECT %s %s", (items, rest, innerItems, order) => {
    const outer = items.replace("DISTINCT ", "");
    expect(wrapped(`SELECT ${items} ${rest}`)).toBe(
      `SELECT ${outer} WHERE { { SELECT ${innerItems} ${rest} } } ${order}`,
    );
  });

  test.each(["desc(sum(?b))", "DESC( SUM ( $b ) )", "DESC((SUM(?b)))", "DESC(SUM(# all\n?b))"])(
    "by the alias of %j",
    (key) => {
      const query = `SELECT DISTINCT (SUM(?b) AS ?n) { ?a :p ?b } GROUP BY ?a ORDER BY ${key}`;
      expect(wrapped(query)).toMatch(/ } } ORDER BY DESC\(\?n\)$/);
    },
  );

  test("by an alias within a longer key", () => {
    const query =
      "SELECT DISTINCT (SUM(?b) AS ?n) { ?a :p ?b } GROUP BY ?a ORDER BY (sum(?b)IN (1, 2))";
    expect(wrapped(query)).toMatch(/ } } ORDER BY \(\?n IN \(1, 2\)\)$/);
  });

  test("and its layout, when it selects more", () => {
    const text = "‸SELECT\n  ?a # who\n{\n  ?a :p ?b\n} ORDER BY ?b";
    expect(after("Transform into Sub-Select", text)).toBe(
      "SELECT ?a WHERE {\n  {\n    SELECT\n      ?a # who\n      ?b\n    {\n      ?a :p ?b\n    } ORDER BY ?b\n  }\n}\nORDER BY ?b",
    );
  });

  test.each([
    "SELECT DISTINCT ?a { ?a :p ?b } ORDER BY ?a ?b",
    "SELECT REDUCED ?a { ?a :p ?b } GROUP BY ?a ORDER BY COUNT(*)",
    'SELECT DISTINCT (CONCAT(?b, "x") AS ?c) { ?a :p ?b } ORDER BY CONCAT(?b, "X")',
    `SELECT ?a { ?a :p ?b ${LABELS} } ORDER BY ?aLabel`,
    "SELECT COUNT(*) { ?a :p ?b }",
  ])("or is not offered: %s", (query) => expect(wrapped(query)).toBeUndefined());
});

describe("a misspelt variable", () => {
  test.each([
    "SELECT ‸?titel ?title { ?b :p ?title }",
    "SELECT $title ‸?titel { ?b :p ?title }",
    "SELECT ‸?titel (MIN(?title) AS ?title) { ?b :p ?title } GROUP BY ?titel",
    "ASK { { SELECT ?title ‸?titel { ?b :p ?title } } }",
  ])("does not become a second column in %s", (text) => {
    expect(after("Change to ?title", text)).toBeUndefined();
  });

  test.each([
    [
      "SELECT ?title ?titel { ?b :p ?title } ORDER BY ‸?titel",
      "SELECT ?title ?titel { ?b :p ?title } ORDER BY ?title",
    ],
    [
      "SELECT ?title (STR(‸?titel) AS ?s) { ?b :p ?title }",
      "SELECT ?title (STR(?title) AS ?s) { ?b :p ?title }",
    ],
    [
      '#defaultView:Map{"layer":"?titel"}\nSELECT ‸?titel { ?b :p ?title }',
      '#defaultView:Map{"layer":"?title"}\nSELECT ?title { ?b :p ?title }',
    ],
  ])("is corrected in %j", (text, expected) => {
    expect(after("Change to ?title", text)).toBe(expected);
  });
});

describe("IRIs", () => {
  test.each([
    "BASE <http://h.test/> PREFIX p: <größe/> ASK { ‸<http://h.test/gr%C3%B6%C3%9Fe/a> p:b 1 }",
    "BASE <http://h.test> PREFIX p: <?id=> ASK { ‸<http://h.test/?id=a> p:b 1 }",
    "BASE <http://H.test:80/> PREFIX p: <v/> ASK { ‸<http://h.test/v/a> p:b 1 }",
    "PREFIX p: <v/> BASE <http://h.test/> ASK { ‸<v/a:b> p:b 1 }",
    "PREFIX p: <urn> ASK { ‸<urn:a> p:b 1 }",
  ])("are not shortened to another IRI in %s", (text) => {
    expect(after("Shorten URI", text)).toBeUndefined();
  });

  test.each([
    "BASE <http://h.test/> PREFIX p: <größe/> ASK { ‸<http://h.test/größe/a> p:b 1 }",
    "BASE <http://h.test> PREFIX p: <#> ASK { ‸<http://h.test#a> p:b 1 }",
    "BASE <urn:shop/x> BASE <y/> PREFIX p: <v#> ASK { ‸<urn:shop/y/v#a> p:b 1 }",
  ])("are shortened in %s", (text) => {
    expect(after("Shorten URI", text)).toBe(text.replace(/‸<.*>/, "p:a"));
  });

  test("of two namespaces do not get one prefix", () => {
    const backend = backendWith({ prefixMap: { p: "urn:one:" } });
    const text = "COPY ‸<urn:one:a> TO <urn:two:a> ; PREFIX p: <urn:two:> LOAD p:b";
    expect(after("Shorten all URIs", text, backend)).toBe(
      "PREFIX p: <urn:one:>\nCOPY p:a TO <urn:two:a> ; PREFIX p: <urn:two:> LOAD p:b",
    );
  });

  test("under two relative bases are two namespaces, of which the later stays", () => {
    expect(
      after("remove prefix declaration", "PREFIX p: <v/> BASE <d/> ‸PREFIX p: <v/> LOAD p:a"),
    ).toBe("BASE <d/> PREFIX p: <v/> LOAD p:a");
  });

  test.each([
    ["a%20b", "Virtuoso"],
    ["a:b", "Virtuoso"],
    ["v1.2.3", "Oxigraph"],
  ])("do not get the local name %s where the engine may be %s", (local, engine) => {
    const text = `PREFIX p: <urn:p/> LOAD ‸<urn:p/${local}>`;
    const shortened = (backend) => after("Shorten URI", text, backend);
    expect(shortened(backendWith({ engine }))).toBeUndefined();
    expect(shortened(undefined)).toBeUndefined();
    expect(shortened(backendWith({ engine: "Jena" }))).toBe(`PREFIX p: <urn:p/> LOAD p:${local}`);
  });

  test("get no new prefix or local name that an engine refuses", () => {
    const text = "‸ASK { <urn:sql/a> <urn:sql/b> <urn:sql/c%20d>, <urn:sql/v1.2.3> }";
    expect(after("Introduce prefixes for repeated namespaces", text)).toBe(
      "PREFIX sql2: <urn:sql/>\nASK { sql2:a sql2:b <urn:sql/c%20d>, <urn:sql/v1.2.3> }",
    );
  });
});

test.each([
  ["Add to result", "SELECT ?a { ?a :q ?b { SELECT ?a { ?a :p ‸?b } } }"],
  ["Add to result", "SELECT ?a { ?a :q 1 { SELECT * { ?a :p ‸?b } } }"],
  ["Expand SELECT *", 'SELECT ‸* { ?t ql:contains-word "sail*" }'],
  ["Expand SELECT *", "ASK { ?a :p ?n LATERAL { SELECT ‸* { ?a :q ?m FILTER (?m > ?n) } } }"],
  ["Add Filter", "ASK { SERVICE wikibase:mwapi { ‸?title wikibase:apiOutput mwapi:title } }"],
  ["Add Lang-Filter", "ASK { SERVICE wikibase:label { ?a rdfs:label ‸?name } }"],
])("%s is not offered in %s", (title, text) => expect(after(title, text)).toBeUndefined());

test.each([
  ["Add to result", "SELECT ?a, ?p { ?a ?p ‸?b }", "?a, ?p, ?b {"],
  ["Add to result", "SELECT ?a, STR(?p) { ?a ?p ‸?b }", "?a, ?b, STR(?p) {"],
  ["Add to result", "SELECT ?a,\n?p # last\n{ ?a ?p ‸?b }", "?a,\n?p, # last\n?b\n{"],
  ["Transform into Sub-Select", "‸SELECT ?a, ?p { ?a ?p ?b, ?c } ORDER BY ?b ?c", "?p, ?b, ?c {"],
])("%s goes on with the commas of %j, as Virtuoso demands", (title, text, items) => {
  expect(after(title, text, backendWith({ engine: "Virtuoso" }))).toContain(items);
});

test("a sub-select may hand out a variable that the outer query only reads", () => {
  expect(after("Add to result", "SELECT ?b { { SELECT ?a { ?a :p ‸?b } } }")).toBe(
    "SELECT ?b { { SELECT ?a ?b { ?a :p ?b } } }",
  );
});

test("a new pattern comes after all the hints of its triple", () => {
  const start = "PREFIX h: <http://www.bigdata.com/queryHints#> ASK { ?a :p ";
  const hints = " . h:Prior h:runFirst true . h:Prior h:rangeSafe true .";
  expect(after("Add Filter", `${start}‸?b${hints} }`)).toBe(`${start}?b${hints} FILTER (?b) }`);
});

test("a sub-select inside EXISTS gets no column and no order for the outside", () => {
  const inner = "SELECT ?a { ?a :p ?b } ORDER BY ?b LIMIT 1";
  expect(oneLine(after("Transform into Sub-Select", `ASK { FILTER EXISTS { ‸${inner} } }`))).toBe(
    `ASK { FILTER EXISTS { SELECT ?a WHERE { { ${inner} } } } }`,
  );
});

test("an IRI that ends in an emoji is not shortened for Oxigraph", () => {
  const text = "PREFIX p: <urn:p/> LOAD ‸<urn:p/🌊>";
  expect(after("Shorten URI", text, backendWith({ engine: "Oxigraph" }))).toBeUndefined();
  expect(after("Shorten URI", text, backendWith({ engine: "Jena" }))).toContain("p:🌊");
});
