import { Store } from "oxigraph";
import { afterEach, beforeEach, expect, test, vi } from "vitest";
import { ExecutionError } from "../../client/errors.js";
import { labelLanguages } from "../lookup/languages.js";
import { Labels } from "./labels.js";

const store = new Store();
store.load(
  `PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  <urn:a> rdfs:label "en"@en, "de"@de, "none" ; <http://schema.org/name> "de by name"@de .
  <urn:b> rdfs:label "en"@en ; <http://xmlns.com/foaf/0.1/name> "at"@de-AT .
  <urn:c> rdfs:label "fi"@fi .
  <urn:g> { <urn:d> rdfs:label "in a graph" }
  <urn:P1> <http://wikiba.se/ontology#directClaim> <urn:x/prop/direct/P1> ; rdfs:label "claim" .`,
  { format: "application/trig" },
);
const answer = async (query) =>
  JSON.parse(store.query(query, { results_format: "json" })).results.bindings;

function setUp(respond = answer) {
  const select = vi.fn(respond);
  const onFailure = vi.fn();
  let inView = [];
  const languages = labelLanguages(["de-CH", 'x") || true']);
  const labels = new Labels({ languages, select, onFailure, onFound() {}, wanted: () => inView });
  async function show(iris, milliseconds = 1000) {
    inView = iris;
    labels.follow();
    await vi.advanceTimersByTimeAsync(milliseconds);
    return iris.map((iri) => labels.of(iri));
  }
  return { labels, select, onFailure, show };
}

beforeEach(() => void vi.useFakeTimers());
afterEach(() => void vi.useRealTimers());

test("takes the user's language, else any, else a named graph's, and asks once", async () => {
  const { show, select } = setUp();
  const iris = ["urn:a", "urn:b", "urn:c", "urn:d", "urn:x/prop/direct/P1", "urn:none"];
  expect(await show(iris)).toEqual(["de", "at", "fi", "in a graph", "claim", undefined]);
  await show(iris);
  expect(select).toHaveBeenCalledTimes(4);
});

test("in named graphs too, translations do not crowd out the reader's", async () => {
  const iris = Array.from({ length: 20 }, (_, n) => `urn:much${n}`);
  const others = Array.from({ length: 200 }, (_, n) => `"other"@zu-x-n${n}`);
  const triples = iris.map((iri) => `<${iri}> <http://schema.org/name> "de"@de, ${others} .`);
  store.load(`<urn:g> { ${triples.join(" ")} }`, { format: "application/trig" });
  expect(await setUp().show(iris)).toEqual(iris.map(() => "de"));
});

test("an IRI that no query can hold is not asked about", async () => {
  const { show, select } = setUp();
  const odd = ["urn:x> } #", "urn:x y", "urn:x\\u003E", "urn:x%", "urn:x#1#2", "x", "urn:x\ud800"];
  expect((await show(["urn:a", ...odd]))[0]).toBe("de");
  expect(select.mock.calls.map(([query]) => /\?iri \{ (.*?) \}/.exec(query)[1])).toEqual([
    "<urn:a>",
  ]);
});

test("rows that scroll by cost nothing, and a query for rows that have left is cancelled", async () => {
  const { show, select, labels, onFailure } = setUp(
    (_, signal) => new Promise((_, reject) => (signal.onabort = () => reject(signal.reason))),
  );
  const cancelled = () => select.mock.calls.map(([, signal]) => signal.aborted);
  await show(["urn:passing"], 50);
  await show(["urn:a", "urn:b"]);
  await show(["urn:b", "urn:c"]);
  expect(cancelled()).toEqual([false]);
  await show(["urn:d"]);
  expect(cancelled()).toEqual([true, false]);
  labels.pause();
  await vi.runAllTimersAsync();
  expect(cancelled()).toEqual([true, true]);
  expect(onFailure).not.toHaveBeenCalled();
});

test("many IRIs go in batches", async () => {
  const { show, select } = setUp();
  const many = Array.from({ length: 100 }, (_, n) => `urn:n${n}`);
  expect((await show([...many, "urn:a"])).at(-1)).toBe("de");
  expect(select).toHaveBeenCalledTimes(2 * 4);
});

test.each([
  [400, 0, 3 + 2],
  [429, 1, 3],
])("after a %i for GRAPH", async (status, failures, queries) => {
  const error = new ExecutionError("No", 0);
  Object.assign(error, { data: { type: "Http", status } });
  const { show, select, onFailure } = setUp((query) =>
    query.includes("GRAPH") ? Promise.reject(error) : answer(query),
  );
  await show(["urn:none"]);
  await show(["urn:other"]);
  expect(onFailure).toHaveBeenCalledTimes(failures);
  expect(select).toHaveBeenCalledTimes(queries);
});
