import { describe, expect, test, vi } from "vitest";
import * as T from "../../../grammar/parser.terms.js";
import { diagnose } from "../../features/diagnostics/index.js";
import { SparqlDocument } from "../../syntax/document.js";
import { Expression, modelOf, partsOf, rootOf } from "./index.js";
import { kept } from "./kept.js";
import { keptSearch } from "./kept-search.js";

const first = (text, term) => partsOf(new SparqlDocument(text), term)[0];
const texts = (parts) => parts.map(({ text }) => text);

describe("triple patterns", () => {
  const triplesIn = (pattern) =>
    first(`BASE <http://b/> PREFIX : <ns#> ASK { ${pattern} }`, T.TriplesSameSubject).triples;

  test.each([
    ["?s :p 1, 2 ; :q/:r* ?o ;", ["?s :p 1", "?s :p 2", "?s :q/:r* ?o"]],
    ["[ :p 1 ] ?q [ :r 2 ]", ["[ :p 1 ] :p 1", "[ :p 1 ] ?q [ :r 2 ]", "[ :r 2 ] :r 2"]],
    ["?s :p (1 2) ~ ?r {| :q 3 |}, <<( ?a :b ?c )>>", ["?s :p (1 2)", "?s :p <<( ?a :b ?c )>>"]],
    ["?s :p", ["?s :p "]],
  ])("%s", (pattern, expected) => {
    const spelt = triplesIn(pattern).map(({ subject, path, object }) => [subject, path, object]);
    expect(spelt.map((terms) => texts(terms).join(" "))).toEqual(expected);
  });

  test("terms have their IRIs, however they are written", () => {
    const terms = triplesIn("<s> a :C ; other:p 'x'").flatMap(Object.values);
    expect(terms.map((term) => term.iri())).toEqual([
      ...["http://b/s", "http://www.w3.org/1999/02/22-rdf-syntax-ns#type", "http://b/ns#C"],
      ...["http://b/s", null, null],
    ]);
    expect(terms[4].iri({ other: "urn:o:" })).toBe("urn:o:p");
  });
});

const spell = (part) =>
  part instanceof Expression
    ? `${part.callee?.text ?? part.operators.join(" ")}[${part.operands.map(spell).join(", ")}]`
    : part.text;

test.each([
  ["?a + ?b * 2 - 1", "+ -[?a, *[?b, 2], 1]"],
  ["((?a)) not in (1, str(?b))", "NOT IN[?a, 1, STR[?b]]"],
  ["!bound(?a) || :f(?a, 'x'@en)", "||[![BOUND[?a]], :f[?a, 'x'@en]]"],
  ["group_concat(DISTINCT ?a; separator=',')", "GROUP_CONCAT[?a]"],
])("the expression %s", (text, expected) => {
  expect(spell(first(`SELECT (${text} AS ?v) {}`, T.Projection).value)).toBe(expected);
});

test("an operation's columns, keys and expectations", () => {
  const select = first(
    "SELECT ?a (?b) (?c + 1 AS ?d) (?d AS ?e) { ?x ?y ?z } GROUP BY ?a ((?b)) (?c + 1) (1 AS ?k)",
    T.SelectQuery,
  );
  expect(texts(select.columns)).toEqual(["?a", "?b", "?d", "?e"]);
  expect(texts(select.groupKeys)).toEqual(["?a", "?b", "?k"]);
  expect(new Set(texts(select.expected))).toEqual(new Set(["?a", "?b", "?c"]));
});

describe("after an edit in one sub-select", () => {
  const block = (i) =>
    `{ SELECT ?s${i} (COUNT(?o) AS ?n${i}) {\n  ?s${i} :p ?o ; :q [ :r "some text" ] .\n  OPTIONAL { ?o :size ?size FILTER (?size > ${i}) } BIND (STR(?o) AS ?text)\n} GROUP BY ?s${i} }\n`;

  function edited(count, prepare) {
    const text = `PREFIX : <urn:x:>\nSELECT * {\n${Array.from({ length: count }, (_, i) => block(i)).join("")}}`;
    const before = new SparqlDocument(text);
    prepare(before);
    const at = text.indexOf("OPTIONAL", text.indexOf("?s5 "));
    return before.edit([{ from: at, to: at, insert: "?o :more ?more . " }]);
  }

  test("only the groups around it are searched again, and hits move with their text", () => {
    let searched = 0;
    const binds = keptSearch([T.GroupGraphPattern], (group) => {
      searched++;
      return group.children.filter(({ term }) => term === T.Bind).map((bind) => [bind.target]);
    });
    const after = edited(100, (before) => binds(rootOf(before)));
    searched = 0;
    expect(texts(binds(rootOf(after)).flat())).toEqual(Array(100).fill("?text"));
    expect(searched).toBeLessThan(12);
  });

  test("the diagnostics look into none of the others", () => {
    const options = { backend: undefined, severities: {} };
    const after = edited(100, (before) => diagnose(before, options));
    const placing = vi.spyOn(modelOf(after), "placeChildren");
    expect(diagnose(after, options)).toEqual([]);
    const entered = new Set(placing.mock.calls.map(([part]) => part.closest(T.SubSelect)));
    expect(entered.size).toBeLessThan(5);
  });

  test("a fact is found anew when its context changes", () => {
    const fact = kept(
      (part) => part.model,
      ({ text }) => text.length,
    );
    const last = (document) => partsOf(document, T.SubSelect).at(-1);
    const after = edited(20, (before) => fact(last(before)));
    expect(fact(last(after))).toBe(modelOf(after));
  });
});

// The group is long enough to be reused, and the edit changes what it means.
test.each([
  [
    "PREFIX s: <urn:s:‸>",
    "SERVICE s:label { ?a :p ?b . ?c :p ?d }",
    "> PREFIX s: <http://wikiba.se/ontology#",
  ],
  [
    "PREFIX h: <urn:h:‸>",
    "?a :p ?b . ?b h:search 1 . ?a :q 2",
    "> PREFIX h: <http://www.bigdata.com/rdf/search#",
  ],
  ["DEFINE sql:select-option '‸'", "?a :p ?b . ?b :q 1 . ?a :q 2", "order"],
  ["WITH %w AS { SELECT ?x ‸ { ?x :p ?y } }", "INCLUDE %w FILTER (?y)", "?y"],
])("what is kept follows a change to %s", (head, pattern, insert) => {
  const filler = `# ${"-".repeat(100)}\n`;
  const text = `PREFIX : <urn:x:> ${head}\n${filler}ASK { ${filler}{ ${pattern} ${filler}} ${filler}}`;
  const options = { backend: undefined, severities: {} };
  const inGroup = (document) =>
    diagnose(document, options).flatMap(({ code, range }) => (range.start.line > 1 ? code : []));
  const before = new SparqlDocument(text.replace("‸", ""));
  const earlier = inGroup(before);
  const after = before.edit([{ from: text.indexOf("‸"), to: text.indexOf("‸"), insert }]);
  expect(inGroup(after)).toEqual(inGroup(new SparqlDocument(after.text)));
  expect(inGroup(after)).not.toEqual(earlier);
});
