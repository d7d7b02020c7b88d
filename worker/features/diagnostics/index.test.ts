import fc from "fast-check";
import { describe, expect, test } from "vitest";
import { SparqlDocument } from "../../syntax/document.js";
import { backendWith, EX } from "../../testing/documents.js";
import { anyEdit, fuzzRuns, placeEdit, SAMPLES } from "../../testing/samples.js";
import { diagnose, findAll } from "./index.js";

function findings(text, backend) {
  const document = new SparqlDocument(text);
  return findAll(document, { backend: backend && backendWith(backend), severities: {} }).map(
    (found) => ({ ...found, text: document.slice(found) }),
  );
}

const marks = (code, text, backend) =>
  findings(text, backend)
    .filter((found) => found.code === code)
    .map((found) => found.text);

const LABELS = "SERVICE <http://wikiba.se/ontology#label> { <urn:param> <urn:language> 'en' }";

/** For each code: a text, then the pieces of it that are marked. */
const cases = {
  "undeclared-prefix": [
    [`${EX}ASK { ?s ex:a/no:b 1 BIND (STRDT("1", unit:m) AS ?v) }`, "no:b", "unit:m"],
    ["INSERT DATA { a:s <p> 1 } ; PREFIX a: <urn:a> INSERT DATA { a:s <p> 2 }", "a:s"],
    ["ASK { ?s constructor:a __proto__ }", "constructor:a"],
  ],
  "unused-prefix-declaration": [
    ["PREFIX a: <urn:a> ASK {}", "PREFIX a: <urn:a>"],
    [`${EX}DELETE WHERE { ?s ex:old true }`],
    [`${EX}${EX}ASK { ?s ex:p 1 }`],
  ],
  "duplicate-prefix-declaration": [
    ["PREFIX a: <urn:a> PREFIX a: <urn:b> ASK { a:s a:p 1 }", "PREFIX a: <urn:b>"],
    ["PREFIX a: <urn:a> LOAD a:x ; PREFIX a: <urn:b> LOAD a:x"],
  ],
  "uncompacted-uri": [
    [
      `${EX}ASK { <http://example.org/a> <http://example.org/b/c> <urn:d> }`,
      "<http://example.org/a>",
    ],
  ],
  "ungrouped-select-var": [
    ["SELECT ?a $b (SUM(?c) AS ?d) (?d + ?c AS ?e) { ?a ?b ?c } GROUP BY $a", "$b", "?c"],
    ["SELECT ?a (COUNT(*) AS ?n) { ?a ?b ?c }", "?a"],
    ["SELECT ?a { ?a ?b ?c } ORDER BY COUNT(?b)", "?a"],
    ["SELECT (?w * ?h AS ?area) { ?w ?p ?h } GROUP BY (?w * ?h)", "?w", "?h"],
    ["SELECT ?a { ?a ?b ?c } GROUP BY STR(?a)", "?a"],
    ["ASK { SELECT ?b { ?a ?b ?c } GROUP BY ?a }", "?b"],
    ["SELECT ?a ?k (UCASE(?a) AS ?u) { ?a ?b ?c } GROUP BY (?a) (STR(?b) AS ?k)"],
    ["SELECT (<urn:country#size>(?c) AS ?m) { ?a ?b ?c } GROUP BY ?a", "?c"],
    ["SELECT (<urn:aggregate#median>(?c) AS ?m) { ?a ?b ?c } GROUP BY ?a"],
    ["SELECT ?a { { SELECT ?a (COUNT(*) AS ?n) { ?a ?b ?c } GROUP BY ?a } }"],
  ],
  "groupby-star-selection": [
    ["ASK { SELECT * { ?a ?b ?c } GROUP BY ?a }", "*"],
    ["SELECT * { ?a ?b ?c }"],
  ],
  "invalid-projection-var": [
    ["SELECT (1 AS $a) { ?a ?b ?c }", "$a"],
    ["SELECT (1 AS ?x) (2 AS ?x) { }", "?x"],
    ["SELECT (1 AS ?a) { } GROUP BY (2 AS ?a)", "?a"],
    ["SELECT (SAMPLE(?c) AS ?c) { ?a ?b ?c } GROUP BY ?a"],
    ["SELECT (1 AS ?c) { { SELECT ?a { ?a ?b ?c } } MINUS { ?a ?b ?c } }"],
  ],
  "bind-to-bound-variable": [
    ["ASK { OPTIONAL { ?a ?b ?c } BIND (1 AS ?c) }", "?c"],
    ["ASK { BIND (1 AS ?x) BIND (2 AS $x) }", "$x"],
    [
      "ASK { BIND (1 AS ?c) ?a ?b ?c { BIND (2 AS ?a) } FILTER EXISTS { ?x ?y ?z } BIND (3 AS ?x) }",
    ],
  ],
  "values-row-length": [
    ["ASK { VALUES (?a ?b) { (1 2) (1) (1 2 3) () } }", "(1)", "(1 2 3)", "()"],
    ["ASK { VALUES () { () } }"],
  ],
  "duplicate-values-variable": [["ASK { } VALUES (?a $a) { }", "$a"]],
  "variable-in-data": [
    ["INSERT DATA { GRAPH ?g { <s> <p> ?o } } ; DELETE DATA { ?s <p> 1 }", "?g", "?o", "?s"],
  ],
  "blank-node-in-delete": [
    ["DELETE { _:a <p> [], (1) } INSERT { _:a <p> [] } WHERE { [] <p> 1 }", "_:a", "[]", "(1)"],
    ["DELETE WHERE { ?s <p> ?o {| <q> 1 |} . ?s <p> () ~ ?r {| <q> 2 |} }", "{| <q> 1 |}"],
  ],
  "shared-blank-node-label": [
    ["ASK { _:a <p> 1 OPTIONAL { _:a <p> 2 } }", "_:a"],
    ["INSERT DATA { _:a <p> 1 } ; INSERT DATA { _:a <p> 2 }", "_:a"],
    ["CONSTRUCT { _:a <p> 1 } { _:a <p> 1 FILTER (true) _:a <p> 2 }"],
  ],
  "misplaced-aggregate": [
    [
      "SELECT (SUM(COUNT(?a)) AS ?n) { ?a ?b ?c FILTER (MAX(?c)) } GROUP BY (MIN(?b))",
      "COUNT(?a)",
      "MAX(?c)",
      "MIN(?b)",
    ],
    ["ASK { FILTER EXISTS { SELECT (COUNT(*) AS ?n) {} HAVING (SUM(1)) ORDER BY AVG(1) } }"],
  ],
  "annotation-after-path": [
    ["ASK { ?s <a>/<b> ?o ~ ?r {| <c> 1 |} ; <d> ?o {| <e>+ 2 |} }", "~ ?r"],
  ],
  "surrogate-escape": [
    ['ASK { ?s <a\\uDC00> "\\uD83C\\uDF0A \\\\uD800 \\U0001F30A" }', "\\uDC00", "\\uD83C\\uDF0A"],
  ],
  "same-subject": [
    ["ASK { ?a <p> 1 . ?b <p> 2 FILTER (?a) $a <q> 3 }", "?a <p> 1", "$a <q> 3"],
    ["ASK { ?a <p> 1 OPTIONAL { ?a <p> ?b } ?a <q> ?c }", "?a <p> 1", "?a <q> ?c"],
    ["INSERT DATA { <s> <p> 1 . <s> <p> 2 }", "<s> <p> 1", "<s> <p> 2"],
    ["ASK { [] <p> 1 . [] <p> 2 . ?a <p> 1 OPTIONAL { ?a <p> ?b } ?a <q> ?b . ?a <r> }"],
  ],
  "unbound-variable": [
    ["SELECT ?x { ?a ?b ?c FILTER (?y) } ORDER BY ?z", "?x", "?y", "?z"],
    ["CONSTRUCT { ?a ?b ?x } { ?a ?b ?c }", "?x"],
    ["DELETE { ?x ?b ?c } INSERT { GRAPH ?g { ?a ?b ?c } } WHERE { ?a ?b ?c }", "?x", "?g"],
    ["SELECT ?n { ?a ?b ?rank { BIND (?rank + 1 AS ?n) } }", "?rank"],
    ["ASK { BIND (?c AS ?n) ?a ?b ?c }", "?c"],
    ["SELECT ?c { { SELECT ?a { ?a ?b ?c } } }", "?c"],
    ["SELECT ?d { ?a ?b ?c MINUS { ?a ?b ?d } }", "?d"],
    ["ASK { ?a ?b ?c OPTIONAL { ?a ?b ?d FILTER (?d > ?c) } FILTER EXISTS { { FILTER (?c) } } }"],
    ["SELECT (?c AS ?d) (?d AS ?e) ?v { FILTER (?c) ?a ?b $c } ORDER BY ?e VALUES ?v { 1 }"],
    ["SELECT ?k { ?a ?b ?c BIND (IF(?c, ?a, ?nothing) AS ?d) } GROUP BY (STR(?d) AS ?k)"],
    [`SELECT ?aLabel ?cAltLabel ?zLabel { ?a ?b ?c ${LABELS} }`, "?zLabel"],
    ["SELECT ?aLabel ?ql_score_t_var_a { ?a ?b ?c }", "?aLabel"],
    ["SELECT ?a WITH { SELECT ?a { ?a ?b ?c } } AS %s { INCLUDE %s BIND (?a AS ?d) }"],
    ["CONSTRUCT WHERE { ?a ?b ?c }"],
    ["SELECT (SUM($sum) AS ?sum) { ?a ?b ?c }", "$sum"],
    [
      "SELECT (MAX(?c) AS ?m) { ?a ?b ?c } GROUP BY ?a HAVING (?b) ORDER BY ?a ?m MIN(?c) $c",
      "?b",
      "$c",
    ],
  ],
  "cartesian-product": [
    ["ASK { ?a <p> ?b . ?c <p> ?d . ?d <p> ?e }", "?c <p> ?d"],
    ["DELETE { ?a <p> ?c } WHERE { ?a <p> ?b OPTIONAL { ?c <p> ?d } }", "?c <p> ?d"],
    ["ASK { ?a <p> ?b { ?a <p> 1 } UNION { ?c <p> 1 } }", "?c <p> 1"],
    ["ASK { ?a <p> ?b . ?c <p> ?d FILTER (?b < ?d) }"],
    ["ASK { ?a <p> ?b BIND (STR(?b) AS ?d) ?c <p> ?d }"],
    ["ASK { ?a <p> _:b . _:b <p> ?d . <known> <p> ?e VALUES ?f { 1 } }"],
    ["ASK { { ?a <p> ?b } UNION { ?c <p> ?d } }"],
    ["ASK { GRAPH ?g { ?s <p> ?o } ?g <by> ?who }"],
    ["ASK { ?a <p> ?b . ?c <p> ?d } VALUES (?a ?c) { }"],
    ["ASK { VALUES ?a { <a> } ?a <p> ?b . ?c <p> ?d }"],
    ["ASK { ?a <p> ?b { SELECT (COUNT(*) AS ?n) { ?c <p> ?d } } FILTER EXISTS { ?e <p> ?f } }"],
    ["ASK { ?a <p> ?b SERVICE <http://wikiba.se/ontology#mwapi> { ?t <out> 1 . ?a <out> 2 } }"],
  ],
};

describe.each(Object.entries(cases))("%s", (code, texts) => {
  test.each(texts.map(([text, ...expected]) => [text, expected]))(
    "%j marks %j",
    (text, expected) => {
      expect(marks(code, text)).toEqual(expected);
    },
  );
});

describe.each([
  ["Blazegraph", "SELECT * WITH { SELECT * {} } AS %a WHERE { INCLUDE %a . }", "sub-select"],
  ["QLever", "WITH %a AS { SELECT * {} } SELECT * { INCLUDE %a }", "sub-select"],
  ["QLever", "ASK { ?s @en@<label> ?l }", 'LANG(?object) = "en"'],
  ["QLever", "SELECT (STDEV(?o) AS ?d) { ?s ?p ?o }", "STDEV"],
  ["QLever", "SELECT * { } LIMIT 1 TEXTLIMIT 2 OFFSET 3", "TEXTLIMIT"],
  ["QLever", "SELECT * { ?s ?p ?o } INTERNAL SORT BY ?s", "Write ORDER BY"],
  ["QLever", "ASK { ?s <p>{1,3} ?o }", "path step"],
  ["Virtuoso", 'DEFINE input:same-as "yes" ASK { }', "DEFINE"],
  ["Virtuoso", "ASK { ?s <p> ?o OPTION (TRANSITIVE, t_min(1), score ?n) }", "OPTION"],
  ["Virtuoso", "SELECT SUM(?kg) { ?s ?p ?kg }", "(SUM(?kg) AS ?name)"],
  ["Virtuoso", "SELECT COUNT(?o) AS ?n { ?s ?p ?o }", "(COUNT(?o) AS ?n)"],
  ["Virtuoso", "SELECT ?o * 2 AS ?n { ?s ?p ?o }", "(?o * 2 AS ?n)"],
  ["Virtuoso", "SELECT DISTINCT(?s) { ?s ?p ?o }", "Write ?s"],
  ["Virtuoso", "SELECT ?s, ?p, ?o { ?s ?p ?o }", "comma"],
  ["Virtuoso", "ASK { ?s ?p ?o FILTER (?o LIKE 'a%') }", "REGEX"],
  ["Jena", "ASK { ?s ?p ?o LATERAL { FILTER (?s) } }", "LATERAL"],
  ["Jena", "ASK { LET (?x:= 1) FILTER (?x) }", "BIND"],
])("%s syntax in %j", (engine, text, advice) => {
  test("is accepted with that engine", () => {
    expect(findings(text, { engine })).toEqual([]);
  });

  test("is otherwise one error that names it", () => {
    const [only, ...others] = findings(text, { engine: "GraphDB" });
    expect([only.code, others]).toEqual(["vendor-syntax", []]);
    expect(only.message).toContain(engine);
    expect(only.message).toContain(advice);
  });
});

test("prefixes that the endpoint knows need no declaration", () => {
  const text = "ASK { ?s wdt:P31 own:a }";
  const prefixMap = { own: "urn:own:" };
  expect(marks("undeclared-prefix", text, { engine: "Blazegraph", prefixMap })).toEqual(["own:a"]);
  expect(marks("undeclared-prefix", text, { prefixMap, implicitPrefixes: true })).toEqual([
    "wdt:P31",
  ]);
});

test("an IRI is not shortened with a prefix that the text gives another meaning", () => {
  const backend = { prefixMap: { a: "urn:backend:" } };
  expect(findings("ASK { ?s <urn:backend:p> 1 }", backend)[0].data).toEqual([
    "a",
    "urn:backend:",
    "a:p",
  ]);
  expect(
    marks("uncompacted-uri", "PREFIX a: <urn:own:> ASK { ?s <urn:backend:p> a:o }", backend),
  ).toEqual([]);
});

test("a misspelt variable gets a suggestion", () => {
  expect(findings("SELECT ?heigth { ?x ?p ?height }")[0].message).toContain(
    "Did you mean ?height?",
  );
});

test("same-subject lists its group in UTF-8 offsets", () => {
  expect(findings("ASK { ?ä <p> 1 . ?ä <p> 2 }")[0].data).toEqual([
    { start: 6, end: 15 },
    { start: 18, end: 27 },
  ]);
  expect(findings('ASK { ?名 <p> "😀" . ?名 <p> ?é }')[0].data).toEqual([
    { start: 6, end: 21 },
    { start: 24, end: 36 },
  ]);
});

test("a setting changes a code's severity or switches it off", () => {
  const severities = { "unused-prefix-declaration": "off", "unbound-variable": "hint" };
  const diagnostics = diagnose(new SparqlDocument(`${EX}SELECT ?a {}`), {
    backend: undefined,
    severities,
  });
  expect(diagnostics.map(({ code, severity }) => [code, severity])).toEqual([
    ["unbound-variable", 4],
  ]);
});

const { parameters, timeout } = fuzzRuns(200);

test("after any edits, and their undoing, the diagnostics equal fresh ones", { timeout }, () => {
  const options = { backend: backendWith({ prefixMap: { u: "urn:" } }), severities: {} };
  const steps = fc.array(fc.tuple(anyEdit, fc.boolean()), { minLength: 1, maxLength: 6 });
  const property = fc.property(fc.constantFrom(...SAMPLES), steps, (text, edits) => {
    let document = new SparqlDocument(text);
    const apply = (edit) => {
      document = document.edit([edit]);
      expect(diagnose(document, options)).toEqual(
        diagnose(new SparqlDocument(document.text), options),
      );
    };
    apply({ from: 0, to: 0, insert: "" });
    for (const [unplaced, undo] of edits) {
      const edit = placeEdit(document.text, unplaced);
      const removed = document.slice(edit);
      apply(edit);
      if (undo) apply({ from: edit.from, to: edit.from + edit.insert.length, insert: removed });
    }
  });
  fc.assert(property, parameters);
});
