import { expect, test } from "vitest";
import { examine } from "../../testing/slips.js";

test.each([
  "DELETE { ?s ?p ?o } WHERE {⏎  ?s ?p ?o .⏎  MINUS {⏎  ?s :keep true .⏎}",
  "DELETE WHERE {⏎  ?s ?p ?o",
  "ASK {⏎  ?s ?p ?o ;",
  "ASK { ?s :p ?o OPTIONAL { ?s :q ?z FILTER (!BOUND(?z)) }",
  "SELETE WHERE { ?s ?p ?o }",
  "DROP AL",
  "INSERT DATA {⏎  :a :p :b⏎  :c :q⏎}",
  "DELETE WHERE { ?s :p ?o }⏎INSERT { ?s :q ?o } WHERE { ?s :p ?o }",
  "ASK { ?s :p ?o FILTER (?o = -1 OR -2) }",
  "ASK { ?s :p ?o FILTER (?s + ?o IS NULL) }",
  "ASK { ?s :p Fase }",
  "ASK { FILTER (2 IN (1–5)) }",
  "ASK { FILTER (SIN(1) > RANK()) }",
  "ASK { FILTER ICONTAINS('a', 'b') }",
  "ASK { ?s :p tree }",
  "SELECT ?name { ?s name ?name }",
  "ASK { ?s :p <http://a.exa⏎}",
  "ASK { ?s <http://a.example/p* ?o }",
  "ASK { ?s :p <http://a.example/New York . }",
  "ASK { ?s :p http://a.example/a,http://a.example/b . }",
  "ASK { ?s :p :a> }",
  "ASK { FILTER (NOT 2 BETWEEN 1 AND 3) }",
  "ASK { FILTER (RAND() BETWEEN 0.1 AND 0.5) }",
  "SELECT ?a { ?a :p ?b } ORDER BY ?a + ?b DESC",
  "SELECT (?a ?b) { ?a :p ?b }",
  "ASK { BIND (4 // 2⏎ AS ?half) }",
  "ASK { ?s :p // :q ?o .⏎ ?a }",
  "ASK { BIND ('a' & 'b' AS ?c) }",
  "ASK { ?s :p ?o FILTER (?o = 'a'@en OR 'b'@en) }",
  "ASK { VALUES ?n { 1,000 2,000 } }",
  "ASK { ?s :p ?o FILTER (?o-one > 2) }",
  "SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o } FILTER (?n > 1) GROUP BY ?s",
  'ASK { ?s :p "He said “hi” .⏎}',
  'ASK { ?s :p "Price \\$5" }',
  "SELECT ?a, ?b { ?a ?b {{ value }} }",
])("nothing is changed unseen in %s", (text) => {
  const { errors, allFixed } = examine(text);
  expect(errors).not.toEqual([]);
  expect(allFixed).toBe(text);
});

test.each([
  ["INSERT DATA { :a :p “b” ; :q “c”, ‘d’, ‘e’ }", `INSERT DATA { :a :p "b" ; :q "c", 'd', 'e' }`],
  ["ASK { VALUES ?a { “^b” “(c)” } }", 'ASK { VALUES ?a { "^b" "(c)" } }'],
  ['ASK { ?s :p “say "hi" now” }', 'ASK { ?s :p "say \\"hi\\" now" }'],
  ['ASK { ?s :p "1"^^":int" }', 'ASK { ?s :p "1"^^:int }'],
  ["ASK { FILTER (1 NIN (2)) }", "ASK { FILTER (1 NOT IN (2)) }"],
  ["ASK { ?s :p ?o (?o > 1) }", "ASK { ?s :p ?o FILTER (?o > 1) }"],
  ["ASK { ?s :p ?o {| :q 1 } }", "ASK { ?s :p ?o {| :q 1 |} }"],
  ["ASK { << ?s :p ?o > :q 1 }", "ASK { << ?s :p ?o >> :q 1 }"],
  ["SELECT ?s { ?s :p 1 } ORDER BY ?s DESC;", "SELECT ?s { ?s :p 1 } ORDER BY DESC(?s)"],
  ['SELCT * { ?s :p "${price}" }', 'SELECT * { ?s :p "${price}" }'],
])("%s is fixed unseen", (text, fixed) => {
  expect(examine(text).allFixed).toBe(fixed);
});

test.each([
  "SELECT ?s ? WHERE { ?s :p 1 }",
  "SELECT ?s { ?s :p 1 } ORDER BY ? LIMIT 1",
  "ASK { BIND (? AS ?x) }",
  "ASK { ?s ? ?o }",
  "ASK { ?s :p <⏎}",
  "ASK { FILTER UNBOUND(?s) }",
  "DELETE FROM { ?s ?p ?o }",
  "ASK { FILTER ('a' LIKE '[ab]*') }",
])("one Error and no fix for %s", (text) => {
  expect(examine(text)).toMatchObject({ errors: [expect.any(String)], fixed: [] });
});

test("conditions that AND joins get their brackets", () => {
  expect(examine("ASK { FILTER (1) AND (2) }").allFixed).toBe("ASK { FILTER ((1) AND (2)) }");
});

test.each([
  ["ASK {⏎  MINUS {⏎  ?s :p 1 .⏎}", "ASK {⏎  MINUS {⏎  ?s :p 1 .⏎  }⏎}"],
  ["ASK { ?s :p 'O''Brien' }", "ASK { ?s :p 'O\\'Brien' }"],
  ["ASK { FILTER ((1 = 1 || 2 = 2 && 3 = 3) }", "ASK { FILTER ((1 = 1 || 2 = 2) && 3 = 3) }"],
  ["SELECT * { } LIMIT 5 ORDER BY ?s DESC", "SELECT * { } ORDER BY ?s DESC LIMIT 5"],
  [
    "DELETE { :a :p 1 } WHERE { :a :q 2 } FILTER (1 == 1)",
    "DELETE { :a :p 1 } WHERE { :a :q 2 FILTER (1 == 1) }",
  ],
  [
    "INSERT { :a :p 1 } DELETE { :a :p 2 } WHERE { }",
    "DELETE { :a :p 2 } INSERT { :a :p 1 } WHERE { }",
  ],
  ["MOVE :a :b", "MOVE :a TO :b"],
])("the first fix of %s", (text, fixed) => {
  expect(examine(text).fixed[0]).toBe(fixed);
});

test("a bracket is closed behind a long list and before a long comment", () => {
  const items = Array.from({ length: 300 }, (_, n) => `:item${n}`).join(", ");
  const text = (closer) =>
    `ASK {⏎${"  ?s :p ?o .⏎".repeat(200)}  FILTER (?o IN (${items})${closer} #${" note".repeat(300)}⏎  ?s :q 1⏎}`;
  expect(examine(text("")).fixed[0]).toBe(text(")"));
});
