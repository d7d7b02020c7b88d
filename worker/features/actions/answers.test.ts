// Runs generated queries on a real engine, before and after each edit that should keep the answer.
import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import * as T from "../../../grammar/parser.terms.js";
import { partsOf } from "../../analysis/model/index.js";
import { occurrencesOf } from "../../analysis/occurrences.js";
import { format } from "../../core.js";
import { SparqlDocument } from "../../syntax/document.js";
import { applyEdits } from "../../syntax/span.js";
import { fuzzRuns } from "../../testing/samples.js";
import { rename } from "../navigation/rename.js";
import { namedThingAt } from "../navigation/symbol.js";
import { offersAt } from "./testing/offers.js";

const PROLOGUE = "BASE <http://h.test> PREFIX z: <é/> PREFIX : <#> ";
const store = new Store();
store.load(
  `${PROLOGUE} :x :p :x, :y, :z ; :q :z, :w . :y :p :z ; :q :x, :y, :w . :z :p :w ; :q :x . :w :p :y .
  :x <http://h.test/#p> :x, :y .
  :g { :x :p :w ; :q :y . :y :p :x, :y }`,
  { format: "application/trig" },
);

const variable = fc.constantFrom("?a", "?a", "$a", "?b", "?c");
const predicate = fc.constantFrom(":p", ":q", ":p", "<http://h.test#q>", "<http://h.test/#p>");
const words = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((chosen) => chosen.join(" "));
const triple = words(variable, predicate, variable, ".");
const element = fc.oneof(
  { weight: 6, arbitrary: triple },
  words(fc.constantFrom("OPTIONAL", "MINUS", "FILTER EXISTS", "GRAPH :g", ""), "{", triple, "}"),
  words("{ SELECT", fc.constantFrom("*", "?a", "DISTINCT ?b"), "{", triple, triple, "} }"),
  words("FILTER EXISTS { SELECT * {", triple, "FILTER (", variable, "!= :x) } }"),
  words("VALUES", variable, "{ :x UNDEF }"),
  fc.constant("BIND (?b AS ?copy)"),
  { weight: 2, arbitrary: words("BIND (BNODE() AS ?new) ?a :q", variable, ".") },
);
const pattern = fc
  .array(element, { minLength: 1, maxLength: 4 })
  .map((elements) => `{ ?a :p ?b . ${elements.join(" ")} }`);

// Each order leaves no two different rows tied, so that the engine has no choice.
const forms = [
  ["?a ?b ?c", ""],
  ["(COUNT(DISTINCT ?new) AS ?n)", ""],
  ["DISTINCT ?a", "ORDER BY DESC(STR(?a)) LIMIT 2"],
  ["?a", "ORDER BY DESC(?b) ?a"],
  ["?b (STR(?a) AS ?s)", "ORDER BY DESC(CONCAT(STR(?c), ?s)) str($a) ?b OFFSET 1"],
  ["?a (COUNT(DISTINCT ?new) AS ?n)", "GROUP BY ?a ORDER BY DESC(count(distinct ?new)) ?a"],
  ["?a", "GROUP BY ?a ORDER BY COUNT(*) DESC(?a) LIMIT 3"],
  ["?a (COUNT(*) AS ?n)", "GROUP BY ?a ORDER BY (?n - COUNT(DISTINCT ?b)) DESC(?a)"],
  ["(COUNT(*) AS ?n)", "GROUP BY (STR(?b) AS ?key) ORDER BY DESC(?key)"],
  ["?b", "ORDER BY DESC(EXISTS { ?a :q :w }) ?b VALUES ?a { :x :z }"],
];
const query = fc
  .tuple(fc.constantFrom(...forms), fc.constantFrom("", "", "FROM :g"), pattern)
  .map(
    ([[items, modifiers], from, where]) =>
      `${PROLOGUE}SELECT ${items} ${from} ${where} ${modifiers}`,
  );

function answer(text, isOrdered) {
  const [, ...rows] = store.query(text, { results_format: "tsv" }).split("\n");
  return isOrdered ? rows : rows.sort();
}

function rewritesOf(text) {
  const document = new SparqlDocument(text, "test.rq");
  const places = partsOf(document, T.SelectClause, T.IRIREF);
  const offers = places.flatMap(({ from }) => offersAt(document, { from, to: from }));
  const renames = occurrencesOf(document).all.map(({ from }) => ({
    title: "rename",
    result: applyEdits(text, rename(document, namedThingAt(document, from + 1), "other")),
  }));
  const formatted = { title: "format", result: format(text, { contractTriples: true }) };
  return new Map([...offers, ...renames, formatted].map(({ title, result }) => [result, title]));
}

/** Oxigraph happens to pass on the order of a sub-select, which no engine has to do. */
function shuffledInside(text) {
  const wrapper = /WHERE {\n(.*)\n}((?:\nORDER BY [^\n]*)?\s*)$/s;
  return text.replace(wrapper, "WHERE { SELECT * { $1 } ORDER BY RAND() }$2");
}

function isAccepted(text) {
  try {
    return answer(text, false).length > 0;
  } catch {
    return false;
  }
}

const { parameters, timeout } = fuzzRuns(80);

test("no rewrite changes the answer of a real engine", { timeout }, () => {
  const titles = new Set();
  const property = fc.property(query.filter(isAccepted), (text) => {
    const isOrdered = text.includes("ORDER BY");
    const expected = answer(text, isOrdered);
    for (const [result, title] of rewritesOf(text)) {
      titles.add(title.split(" ")[0]);
      const checked = title.startsWith("Transform") ? shuffledInside(result) : result;
      expect(answer(checked, isOrdered), `${title}: ${result}`).toEqual(expected);
    }
  });
  fc.assert(property, parameters);
  expect([...titles]).toEqual(
    expect.arrayContaining(["Transform", "Contract", "Shorten", "Expand", "Organise", "rename"]),
  );
});
