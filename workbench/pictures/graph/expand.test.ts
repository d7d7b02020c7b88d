import { expect, test } from "vitest";
import { resultOf, storeOf, table } from "../testing/results.js";
import { expand, PAGE, START } from "./expand.js";
import { Model, titleOf, verbOf } from "./model.js";
import { readerOf } from "./statements.js";

const LANGUAGES = ["de", "", "en"];
const iri = (name) => ({ type: "uri", value: `http://example.org/${name}`, curie: null });
const askerOf = (trig) => {
  const store = storeOf(trig);
  return async (query) => resultOf(query, store).rows;
};

function modelOf(statements) {
  const model = new Model(LANGUAGES);
  model.add(statements, 100, 100);
  return model;
}

const linksOf = ({ edges }) =>
  [...edges.values()].map(
    (e) => `${titleOf(e.source)} ${verbOf(e.predicate)} ${titleOf(e.target)}`,
  );

test.each(["%", "GRAPH :g { % }"])("a node expands to labelled links in %s", async (place) => {
  const triples = `:a :to :b ; :size 3 . :c :to :a . :b rdfs:label "Bee"@en, "Biene"@de . :b :to :d . :c rdfs:label "Cé"@fr`;
  const ask = askerOf(place.replace("%", `${triples} .`));
  const { statements, progress } = await expand(ask, iri("a"), START, LANGUAGES);
  const model = modelOf(statements);
  expect(linksOf(model)).toEqual(["a to Biene", "Cé to a"]);
  expect([...model.find(iri("a")).values.values()].map((v) => model.textOf(v)[0])).toEqual(["3"]);
  expect(progress.parts).toEqual([]);
});

test("a busy node comes a page at a time, and blank nodes of two replies stay apart", async () => {
  const ask = askerOf(Array.from({ length: PAGE + 5 }, () => "[] a :C .").join("\n"));
  const relabelled = async (query) =>
    (await ask(query)).map((row, i) => ({ ...row, other: { type: "bnode", value: `b${i}` } }));
  const first = await expand(relabelled, iri("C"), START, LANGUAGES);
  expect([first.statements.length, first.progress.parts]).toEqual([PAGE, ["in"]]);
  const second = await expand(relabelled, iri("C"), first.progress, LANGUAGES);
  expect(second.progress.parts).toEqual([]);
  expect(modelOf([...first.statements, ...second.statements]).edges.size).toBe(PAGE + 5);
});

test.each(["a> ?p ?o } #", "a b", "a\\u003E"])("the IRI %j is never written", async (name) => {
  const sent = [];
  const ask = async (query) => (sent.push(query), [{ p: iri("p"), other: iri(name) }]);
  await expect(expand(ask, iri(name), START, LANGUAGES)).rejects.toThrow("cannot be written");
  await expand(ask, iri("ok"), START, LANGUAGES);
  expect(sent).toHaveLength(5);
  expect(sent.join()).not.toContain(`example.org/${name}`);
});

test("a table links its first resource to the others, by their labels", () => {
  const result = table(
    "?item ?itemLabel ?image ?parent ?edgeLabel",
    ':a "Ann" <http://example.org/a.png> :b "mother"',
    ':c "Cy" UNDEF UNDEF UNDEF',
  );
  const model = modelOf(result.rows.flatMap(readerOf(result)));
  expect(linksOf(model)).toEqual(["Ann mother b"]);
  expect([...model.nodes.values()].map(titleOf)).toEqual(["Ann", "b", "Cy"]);
});

test("a full graph gives back what it has no room for, and still takes links within", () => {
  const result = table("?s ?p ?o", ":a :p :b", ":c :p :d", ":b :p :a", ':c :p "x"');
  const model = new Model(LANGUAGES);
  expect(model.add(result.rows.flatMap(readerOf(result)), 3, 100)).toHaveLength(1);
  expect(linksOf(model)).toEqual(["a p b", "b p a"]);
});
