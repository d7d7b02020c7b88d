import { Store } from "oxigraph";
import { describe, expect, test } from "vitest";
import { parser } from "../../../grammar/parser.js";
import { readSettings } from "../../settings.js";
import { check, format } from "../../core.js";
import { SparqlDocument } from "../../syntax/document.js";
import { operationForm } from "../../syntax/operation.js";
import { backendWith } from "../../testing/documents.js";
import { examine } from "../../testing/slips.js";
import { PROLOGUE, REFUSED, VENDOR_FORMS } from "../../testing/vendor-forms.js";
import { codeActions } from "../actions/index.js";
import { diagnose } from "./index.js";

/** The Errors and Warnings. */
function complaints(text, engine) {
  const document = new SparqlDocument(PROLOGUE + text);
  return diagnose(document, { backend: engine && backendWith({ engine }), severities: {} })
    .filter(({ severity }) => severity <= 2)
    .map((found) => ({ ...found, text: document.slice(document.lines.span(found.range)) }));
}

const forms = Object.entries(VENDOR_FORMS).flatMap(([engine, texts]) =>
  texts.map((text) => [engine, text]),
);
const squeezed = (text) => text.replace(/\s/g, "").toUpperCase();

describe.each(forms)("%s: %j", (engine, text) => {
  test("is accepted with that engine", () => {
    expect(complaints(text, engine)).toEqual([]);
  });

  test.each([undefined, "MillenniumDB"])("is one Error that names it with %s", (other) => {
    expect(complaints(text, other)).toMatchObject([
      { severity: 1, message: expect.stringContaining(engine) },
    ]);
  });

  test("has the same tree in an editor, and is sent as what it is", () => {
    const { tree } = new SparqlDocument(text);
    expect(String(parser.parse(text))).toBe(String(tree));
    expect(operationForm(text) === "update").toBe(tree.topNode.firstChild.name === "Update");
  });

  test("keeps its tokens when it is formatted, which a second time changes nothing", () => {
    const formatted = format(PROLOGUE + text);
    expect(squeezed(formatted)).toBe(squeezed(PROLOGUE + text));
    expect(format(formatted)).toBe(formatted);
    expect(complaints(formatted.replace(PROLOGUE, ""), engine)).toEqual([]);
  });

  test("gets a whole tree wherever it breaks off", () => {
    for (let end = 0; end < text.length; end++)
      expect(String(new SparqlDocument(text.slice(0, end)).tree)).not.toContain("⚠");
  });
});

test.each([
  [
    "modify graph :g delete{:a :p 1}insert{:a :p 2}",
    "MODIFY GRAPH :g\nDELETE {\n  :a :p 1\n}\nINSERT {\n  :a :p 2\n}",
  ],
  ["insert  into :g{:a [] ` 1+2 `}clear all", "INSERT INTO :g {\n  :a [] `1 + 2`\n}\nCLEAR ALL"],
  ["ask{}order by desc 2,agg :f(1 and 2)", "ASK {}\nORDER BY DESC 2, AGG :f(1 AND 2)"],
])("the layout of %j", (text, expected) => {
  expect(format(text).trim()).toBe(expected);
});

test.each([
  ["CLEAR ALL CLEAR ALL", "CLEAR ALL ; CLEAR ALL"],
  ["INSERT { :a :p 1 }", "INSERT DATA { :a :p 1 }"],
  ["DELETE { ?s :p 1 } { ?s :p 1 }", "DELETE { ?s :p 1 } WHERE { ?s :p 1 }"],
  ["LOAD :a INTO :g", "LOAD :a INTO GRAPH :g"],
  ["SELECT ?s ?o { ?s :p ?o } ORDER BY DESC 2", "SELECT ?s ?o { ?s :p ?o } ORDER BY DESC (?o)"],
  ["SELECT ?s { ?s :p ?o } ORDER BY ?o 10", "SELECT ?s { ?s :p ?o } ORDER BY ?o LIMIT 10"],
  ["ASK { BIND (<< :a :p 1 >> AS ?t) }", "ASK { BIND (<<( :a :p 1 )>> AS ?t) }"],
  ["INSERT INTO :g { :a :p 1 }", undefined],
  ["WITH :g DELETE DATA { :a :p 1 }", undefined],
  ["DELETE WHERE { ?s :p 1 } LIMIT 1", undefined],
])("the first fix of %j is %j", (text, expected) => {
  expect(examine(text).fixed[0]).toBe(expected);
});

test.each([
  "SELECT * { ?s :p ?o } ORDER BY DESC 2",
  "SELECT COUNT DISTINCT ?s ?o { ?s :p ?o }",
  "DELETE WHERE {{ ?s :p ?o }}",
  "CONSTRUCT { GRAPH :g { ?s :p ?o } { ?s :p 1 } } { ?s :p ?o }",
])("%j is not fixed unseen, since it would come to mean something else", (text) => {
  expect(examine(text).allFixed).toBe(text);
});

test.each([
  ["SELECT COUNT DISTINCT ?s { ?s :p ?o }", "SELECT", "Transform into Sub-Select"],
  ["SELECT COUNT DISTINCT ?s { ?s :p ?o }", "?o", "Add to result"],
  ["SELECT ?s ?o { ?s :p ?o } ORDER BY 2", "SELECT", "Transform into Sub-Select"],
  ["SELECT * { ?s :p ?o } ORDER BY 2", "?o", "Add to result"],
])("in %j, on %s, there is no %j", (text, place, title) => {
  const titles = (written) => {
    const from = PROLOGUE.length + written.indexOf(place);
    return codeActions(new SparqlDocument(PROLOGUE + written), {
      selection: { from, to: from },
      backend: backendWith({ engine: "Virtuoso" }),
      settings: readSettings(),
    }).map((action) => action.title);
  };
  expect(titles(text)).not.toContain(title);
  expect(titles(text.replace(/COUNT DISTINCT|ORDER BY 2/, ""))).toContain(title);
});

describe.each(Object.entries(REFUSED))("what %s refuses", (engine, cases) => {
  test.each(cases)("%j is a Warning on %s, with that engine alone", (text, marked) => {
    expect(complaints(text, engine)).toMatchObject([
      {
        code: "refused-by-engine",
        severity: 2,
        text: marked,
        message: expect.stringContaining(engine),
      },
    ]);
    expect(complaints(text, "Jena").map(({ code }) => code)).not.toContain("refused-by-engine");
  });
});

test("Oxigraph does refuse a repeated column, and finds nothing by an alias in HAVING", () => {
  const store = new Store();
  store.update(`${PROLOGUE}INSERT DATA { :a :p 1, 2 }`);
  const [[repeated], [byAlias]] = REFUSED.Oxigraph;
  expect(() => store.query(PROLOGUE + repeated)).toThrow();
  expect(store.query(PROLOGUE + repeated.replace("$s", ""))).toHaveLength(2);
  expect(store.query(PROLOGUE + byAlias)).toHaveLength(0);
  expect(store.query(PROLOGUE + byAlias.replace("?n >", "COUNT(*) >"))).toHaveLength(1);
});

test("a placeholder may stand within an engine's syntax", () => {
  const text =
    "INSERT INTO {{ graph }} { {{ triples }} } DELETE FROM <urn:{{ g }}> { <a> <p> {{ o }} }";
  expect(check(text, { engine: "Virtuoso", placeholders: true })).toEqual([]);
});

test("INCLUDE needs a name that a WITH gives", () => {
  const text = "SELECT * WITH { SELECT * { ?s :p ?o } } AS %a { INCLUDE %a INCLUDE %b }";
  expect(complaints(text, "Blazegraph")).toMatchObject([{ code: "unknown-subquery", text: "%b" }]);
  expect(complaints("ASK { INCLUDE %b :a :p 1 }")).toMatchObject([{ code: "vendor-syntax" }]);
});

test.each([
  ["Virtuoso", "SELECT ?s (SUM(?o) AS ?o) { ?s :p ?o } GROUP BY ?s HAVING (SUM(?o) > 1)"],
  ["Virtuoso", "SELECT (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY (STR(?s) AS ?k) HAVING (?k != '')"],
  ["QLever", "SELECT (COUNT(*) AS ?o) { { SELECT ?s { ?s :p ?o } } }"],
  [undefined, "INSERT DATA { :a :p 1 } ; PREFIX : <urn:x:> INSERT DATA { :a :p 2 }"],
  [undefined, "SELECT ?s ?__name { ?s :p ?o FILTER (?o > ?_year && ?o < $most) }"],
  [undefined, "SELECT (?a - ?b AS ?gap) { ?s :p ?a . ?t :q ?b }"],
  [undefined, "SELECT * { ?s :p ?a . ?t :q ?b VALUES ?s { :a } }"],
  [undefined, "SELECT * { ?s :p ?a . ?t :q ?b } VALUES ?s { :a }"],
  [undefined, "SELECT * { ?s :code 'FR' ; :p ?a . ?t :code 'DE' ; :p ?b }"],
  [undefined, "INSERT { ?s :knows ?t } WHERE { ?s a :A . ?t a :B }"],
  [undefined, "CONSTRUCT { ?s :knows ?t } { ?s a :A . ?t a :B }"],
])("with %s, nothing is wrong with %j", (engine, text) => {
  expect(complaints(text, engine)).toEqual([]);
});

test.each([
  [undefined, "SELECT $nme { $s :p $name }", "unbound-variable"],
  ["Virtuoso", "INSERT INTO :g { ?s :p 1 }", "unbound-variable"],
  ["Virtuoso", "CONSTRUCT { ?s :q `?x + 1` } { ?s :p ?o }", "unbound-variable"],
  ["Virtuoso", "SELECT (STR(?o) AS ?k) { ?s :p ?o } GROUP BY ?k", "invalid-projection-var"],
  ["Jena", "SELECT ?s (MEDIAN(?o) AS ?m) { ?s :p ?o }", "ungrouped-select-var"],
  ["Jena", "ASK { ?s :p ?o FILTER (AGG :f(?o)) }", "misplaced-aggregate"],
  ["Blazegraph", "SELECT ?t { VALUES ?t { << :a :p 1 >> } }", "vendor-syntax"],
  [undefined, "CONSTRUCT { ?s a :C . ?t a :D } { ?s a :A . ?t a :B }", "cartesian-product"],
  [undefined, "SELECT (COUNT(?s) + COUNT(?t) AS ?n) { ?s a :A . ?t a :B }", "cartesian-product"],
])("with %s, %j still has %s", (engine, text, code) => {
  expect(complaints(text, engine).map((found) => found.code)).toContain(code);
});
