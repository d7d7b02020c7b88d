import fc from "fast-check";
import { Store } from "oxigraph";
import { describe, expect, test } from "vitest";
import * as T from "../../grammar/parser.terms.js";
import { SparqlDocument } from "../syntax/document.js";
import { matchedBy } from "./bindings.js";
import { partAt, partsOf } from "./model/index.js";
import { occurrencesOf, variableAt } from "./occurrences.js";
import { Scope } from "./scope.js";
import { Kind } from "./types/kinds.js";
import { kindsOfVariable } from "./types/variables.js";

function at(marked) {
  const document = new SparqlDocument(marked.replace("‸", ""));
  return { document, part: partAt(document, marked.indexOf("‸")) };
}

// A ! marks what is certainly bound.
test.each([
  ["ASK { ?a :p 1 OPTIONAL { ?b :p 1 } FILTER (‸1) ?c :p 1 }", "a! b c!"],
  ["ASK { ?a :p 1 BIND (‸1 AS ?b) ?c :p 1 }", "a!"],
  ["ASK { OPTIONAL { ?a :p 1 } BIND (‸1 AS ?b) ?a :p 1 }", "a"],
  ["ASK { { ?a :p ?b } UNION { ?a :p ?c } MINUS { ?d :p 1 } FILTER (‸1) }", "a! b c"],
  ["ASK { ?a :p 1 { ?b :p 1 FILTER (‸1) } }", "b!"],
  ["ASK { ?a :p 1 OPTIONAL { ?b :p 1 FILTER (‸1) } ?c :p 1 }", "a! b!"],
  ["ASK { ?a :p 1 OPTIONAL { ?b :p 1 BIND (‸1 AS ?c) } }", "b!"],
  ["ASK { ?a :p 1 FILTER EXISTS { ?b :p 1 FILTER (‸1) } }", "a! b!"],
  ["ASK { ?a :p 1 FILTER EXISTS { SELECT * { FILTER (‸1) } } }", "a"],
  ["ASK { { SELECT ?a (1 AS ?c) { ?a :p ?b } } FILTER (‸1) }", "a! c"],
  [
    "ASK { VALUES ?a { 1 } VALUES ?b { UNDEF } SERVICE SILENT :s { ?c :p 1 } FILTER (‸1) }",
    "a! b c",
  ],
  ["SELECT (1 AS ?b) (‸1 AS ?c) (1 AS ?d) { ?a :p 1 } VALUES ?e { 1 }", "a! b e"],
  ["ASK WITH { SELECT ?a { ?a :p ?b } } AS %w { INCLUDE %w FILTER (‸1) }", "a!"],
  ["ASK WITH { SELECT * { ?a :p 1 INCLUDE %w } } AS %w { INCLUDE %w FILTER (‸1) }", "a!"],
  ["DELETE { ‸?x :p 1 } WHERE { GRAPH ?a { ?b :p 1 } }", "a! b!"],
])("what is bound at %s", (marked, expected) => {
  const scope = new Scope(at(marked).part);
  const names = [...new Set(scope.names)].sort();
  expect(names.map((name) => name + (scope.hasCertainly(name) ? "!" : "")).join(" ")).toBe(
    expected,
  );
});

// The second width is past that up to which a subquery's columns are copied.
describe.each([1, 100])("a subquery with %i more columns", (width) => {
  const more = Array.from({ length: width }, (_, i) => `?x${i}`).join(", ");
  const wide = `WITH { SELECT * { ?a :p ${more} OPTIONAL { ?a :p ?b } } } AS %w`;

  test.each([
    ["{ INCLUDE %w FILTER (‸1) }", "a! b"],
    ["{ OPTIONAL { INCLUDE %w } ?b :p 1 FILTER (‸1) }", "a b!"],
    ["{ { INCLUDE %w } UNION { ?a :p ?b } FILTER (‸1) }", "a! b"],
    ["{ { INCLUDE %w } UNION { INCLUDE %w } FILTER (‸1) }", "a! b"],
    ["{ { SELECT ?a { INCLUDE %w } } FILTER (‸1) }", "a!"],
    ["{ MINUS { INCLUDE %w } FILTER (‸1) }", ""],
    ["WITH { SELECT * { INCLUDE %w ?c :p 1 } } AS %v { INCLUDE %v FILTER (‸1) }", "a! b c!"],
    [
      `WITH { SELECT * { ?c :p ${more} OPTIONAL { INCLUDE %w } INCLUDE %v } } AS %v { INCLUDE %v FILTER (‸1) }`,
      "a b c!",
    ],
  ])("binds as any other (%#)", (pattern, expected) => {
    const scope = new Scope(at(`ASK ${wide} ${pattern}`).part);
    const names = [...new Set(scope.names)].filter((name) => name[0] !== "x").sort();
    expect(names.map((name) => name + (scope.hasCertainly(name) ? "!" : "")).join(" ")).toBe(
      expected,
    );
  });

  test("may give a literal to a variable that is elsewhere a subject", () => {
    const { part } = at(`ASK ${wide} { INCLUDE %w { OPTIONAL { ?b :p 1 } FILTER (‸?b) } }`);
    expect(kindsOfVariable(part)).toBe(Kind.Any);
  });

  test.each([
    ["{ INCLUDE %w ?c :p 1 FILTER (‸?c) }", Kind.Node],
    ["{ INCLUDE %w ?b :p 1 FILTER (‸?b) }", Kind.Node],
    ["{ BIND (1 AS ?c) OPTIONAL { INCLUDE %w FILTER (‸?c) } }", Kind.Number],
    ["{ { INCLUDE %w } UNION { ?b :p 1 } FILTER (‸?b) }", Kind.Any],
    ["{ { SELECT * { INCLUDE %w ?c :p 1 } } FILTER (‸?c) }", Kind.Node],
    ["{ { SELECT * { INCLUDE %w } } OPTIONAL { ?b :p 1 } FILTER (‸?b) }", Kind.Any],
  ])("leaves the types in %s as they are", (pattern, kinds) => {
    expect(kindsOfVariable(at(`ASK ${wide} ${pattern}`).part)).toBe(kinds);
  });

  test("does not bind a variable ahead of the BIND before its INCLUDE", () => {
    const { document } = at(`ASK ${wide} { BIND (1 AS ?a) INCLUDE %w }`);
    const bindings = matchedBy(partsOf(document, T.AskQuery)[0]);
    expect(bindings.has("a", document.text.indexOf("BIND"))).toBe(false);
  });

  test("first binds a variable where it is written", () => {
    const { document } = at(`ASK ${wide} { ?b :p 1 { INCLUDE %w } }`);
    const bindings = matchedBy(partsOf(document, T.AskQuery)[0]);
    expect(bindings.first("a").from).toBe(document.text.indexOf("?a"));
  });
});

test.each([
  ["ASK { ‸?a :p 1 }", "a"],
  ["ASK { ?a‸<p> 1 }", "a"],
  ["ASK { ?a‸?b 1 }", "b"],
  ["ASK { ?a ‸ :p 1 }", undefined],
  ["ASK { ?a :p ?b ?c‸ }", "c"],
])("the variable at the cursor of %s", (marked, name) => {
  expect(variableAt(at(marked).document, marked.indexOf("‸"))?.name).toBe(name);
});

test.each([
  ["SELECT ‸?a { ?a :p 1 { SELECT ?b { ?a :p ?b } } } VALUES ?a { 1 }", [7, 12, 56]],
  ["ASK { ?a :p 1 { SELECT * { ‸?a :p 1 } } }", [6, 27]],
  ["ASK { ?a :p 1 FILTER EXISTS { SELECT ?b { ‸?a :p ?b } } }", [6, 42]],
  ["DELETE WHERE { ‸?a :p 1 } ; DELETE WHERE { ?a :p 1 }", [15]],
])("where the variable of %s occurs", (marked, offsets) => {
  const { document, part } = at(marked);
  const same = occurrencesOf(document).of(part);
  expect(same.map(({ from }) => from)).toEqual(offsets);
});

test("an engine binds all that is certain, and nothing that is not possible", () => {
  const store = new Store();
  store.load("<u:1> <u:p> <u:2> . <u:2> <u:p> <u:3> . <u:1> <u:q> <u:1> .", { format: "ttl" });
  const name = fc.constantFrom("?a", "?b", "?c", "?d");
  const spell = (write, ...parts) => fc.tuple(...parts).map((values) => write(...values));
  const { group } = fc.letrec((tie) => ({
    group: spell((all) => `{ ${all.join(" ")} }`, fc.array(tie("member"), { maxLength: 3 })),
    member: fc.oneof(
      { maxDepth: 3 },
      spell((s, p, o) => `${s} <u:${p}> ${o} .`, name, fc.constantFrom("p", "q"), name),
      spell((v, value) => `VALUES ${v} { <u:1> ${value} }`, name, fc.constantFrom("", "UNDEF")),
      spell((v, value) => `{ BIND (${value} AS ${v}) }`, name, fc.constantFrom("<u:1>", "?none")),
      spell((word, g) => `${word} ${g}`, fc.constantFrom("OPTIONAL", "MINUS"), tie("group")),
      spell((one, other) => `${one} UNION ${other}`, tie("group"), tie("group")),
      spell((v, g) => `{ SELECT ${v} ${g} }`, fc.oneof(name, fc.constant("*")), tie("group")),
    ),
  }));
  let certain = 0;
  const agrees = (pattern) => {
    const query = `SELECT * ${pattern}`;
    const bindings = matchedBy(partsOf(new SparqlDocument(query), T.SelectQuery)[0]);
    for (const row of store.query(query)) {
      for (const variable of "abcd") {
        if (row.has(variable)) expect(bindings.has(variable)).toBe(true);
        else expect(bindings.hasCertainly(variable)).toBe(false);
        certain += Number(bindings.hasCertainly(variable));
      }
    }
  };
  fc.assert(fc.property(group, agrees), { seed: 1, numRuns: 600 });
  expect(certain).toBeGreaterThan(100);
});
