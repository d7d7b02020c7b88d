import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { builtIns } from "../../../grammar/built-ins.js";
import { marked } from "../../testing/documents.js";
import { XSD } from "../literals.js";
import { partAt } from "../model/index.js";
import { describeKinds, Kind, kindOfDatatype } from "./kinds.js";
import { kindsOfVariable } from "./variables.js";

function kindsAt(text) {
  const { document, offset } = marked(text);
  return kindsOfVariable(partAt(document, offset));
}

const NODE = "an IRI or a blank node";

test.each([
  ["?x <p> ?o", NODE],
  ["?s ?x ?o", "an IRI"],
  ["?x ?x ?o", "an IRI"],
  ["GRAPH ?x { ?s ?p ?o }", "an IRI"],
  ["?s <p> ?x", null],
  ["?s <p> ?x . ?x <q> 1", NODE],
  ["?x <p>/<q>* ?o", NODE],
  ["?x <p>* ?o", null],
  ["?x ^<p> ?o", null],
  ["?x <p>|^<q> ?o", null],
  ["?x bif:contains 'a'", null],
  ["?x <http://jena.apache.org/ARQ/property#strSplit> ('a b' ' ')", null],
  ["SERVICE wikibase:mwapi { ?x <out> 1 }", null],
  ["?s <p> ?x OPTIONAL { ?x <q> 1 }", null],
  ["OPTIONAL { ?x <q> 1 }", NODE],
  ["OPTIONAL { ?x <q> 1 } ?s <p> ?x", null],
  ["?s <p> ?x MINUS { ?x <q> 1 } FILTER EXISTS { ?x <q> 1 }", null],
  ["{ ?x <p> 1 } UNION { ?s <p> ?x }", null],
  ["{ ?s ?x 1 } UNION { BIND (1 AS ?x) }", "an IRI or a number"],
  ["{ ?x <p> 1 } UNION { ?s <p> 2 } ?s <q> ?x", null],
  ["VALUES (?y ?x) { (1 'a') (2 'b'@en) (3 UNDEF) }", "a string"],
  ["VALUES ?x { 1 UNDEF } ?s <p> ?x", null],
  ["BIND (STRLEN(?o) AS ?n) BIND (IF(?o, ?n + 1, false) AS ?x)", "a number or a boolean"],
  ["BIND (xsd:date(?o) AS ?x)", "a date or time"],
  ["BIND (<urn:f>(1) AS ?x)", null],
  ["{ SELECT (MAX(?s) AS ?x) { ?s ?p ?o } }", NODE],
  ["{ SELECT ?x { ?s ?p ?o } GROUP BY (LANG(?o) AS ?x) }", "a plain string"],
  ["{ SELECT ?o { ?x ?p ?o } } ?s <p> ?x", null],
])("in { %s }, ?x is %s", (pattern, expected) => {
  const kinds = kindsAt(`SELECT ‸?x { ${pattern} }`);
  expect(kinds === Kind.Any ? null : describeKinds(kinds)).toBe(expected);
});

test("a variable of one branch says nothing about that of another", () => {
  expect(kindsAt("ASK { { ?x <p> 1 } UNION { ?s <p> 2 MINUS { ?s <q> ‸?x } } }")).toBe(Kind.Any);
});

function kindOf({ termType, language, datatype }) {
  const kind = { NamedNode: Kind.Iri, BlankNode: Kind.Blank, Quad: Kind.Triple }[termType];
  return kind ?? (language ? Kind.Tagged : kindOfDatatype(datatype.value.replace(XSD, "")));
}

test("each value that Oxigraph computes is of the inferred type", () => {
  const values = ["<urn:a>", "'en'", "'a'@en", "2", "true", "NOW()", "'urn:b'", "TIMEZONE(NOW())"];
  const calls = [...builtIns.values()].flatMap(({ name, leastArguments }) =>
    name === "BOUND"
      ? []
      : values.flatMap((first) =>
          ["'en'", "<urn:a>", "1"].map((rest) => {
            const operands = [first, rest, rest].slice(
              0,
              leastArguments || (/^CO/.test(name) ? 2 : 0),
            );
            return `${name}(${operands})`;
          }),
        ),
  );
  const operations = values.flatMap((a) =>
    values.flatMap((b) => [..."+-*/<"].map((o) => `${a} ${o} ${b}`)),
  );
  const store = new Store();
  let computed = 0;
  for (const expression of new Set([...calls, ...operations])) {
    const value = store.query(`SELECT (${expression} AS ?x) {}`)[0].get("x");
    if (!value) continue;
    computed++;
    expect(
      kindOf(value) & kindsAt(`SELECT ‸?x { BIND (${expression} AS ?x) }`),
      expression,
    ).not.toBe(0);
  }
  expect(computed).toBeGreaterThan(200);
});
