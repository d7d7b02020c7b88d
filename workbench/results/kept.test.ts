import { expect, test } from "vitest";
import { Run, Runs } from "../state/runs.js";
import { KeptResults } from "./kept.js";

const TABS = ["a", "b", "c", "d"];
const literal = (value) => ({ type: "literal", value });

function memory(room = Infinity) {
  const items = new Map();
  return {
    getItem: (key) => items.get(key) ?? null,
    removeItem: (key) => items.delete(key),
    setItem(key, value) {
      if (value.length > room) throw new Error("full");
      items.set(key, value);
    },
  };
}

/** A page load. */
function load(storage, tabs = TABS) {
  const runs = new Runs(null);
  const kept = new KeptResults(runs, () => storage, "results");
  kept.restore(tabs);
  kept.save(tabs);
  const finish = (tab, rows, fields = {}) => {
    runs.keepOnly(tabs.filter((other) => other !== tab));
    const run = new Run("SELECT * {}", "solutions", { backend: "e", accessToken: "s3cret" });
    runs.restore(tab, Object.assign(run, { state: "done", vars: ["v"], rows }, fields));
    kept.save(tabs);
  };
  return { runs, kept, finish, restored: tabs.filter((tab) => runs.of(tab)) };
}

test("a result comes back whole and marked, with its cut and without its token", () => {
  const storage = memory();
  const iri = { type: "uri", value: "urn:a", curie: null };
  const triple = { type: "triple", value: { subject: iri, predicate: iri, object: literal("") } };
  const rows = [{ constructor: triple, v: { ...literal("x"), "xml:lang": "de" } }, {}];
  const meta = { "query-time-ms": 1, "result-size-total": 9, truncated: true };
  load(storage).finish("a", rows, { meta });
  const run = load(storage).runs.of("a");
  expect(run.rows).toEqual(rows);
  expect([run.state, run.isComplete, run.options.backend]).toEqual(["done", false, "e"]);
  expect(run.earlier.time).toBeGreaterThan(0);
  expect(storage.getItem("results")).not.toContain("s3cret");
});

test.each([
  ["is long", Array(1001).fill({}), {}],
  ["is large", [{ v: literal("x".repeat(500_000)) }], {}],
  ["failed", [], { state: "failed" }],
  ["still runs", [], { state: "running" }],
  ["is an update", [], { form: "update" }],
])("a run that %s is not kept, nor is the one before it", (_, rows, fields) => {
  const storage = memory();
  const page = load(storage);
  page.finish("a", []);
  page.finish("b", []);
  page.finish("a", rows, fields);
  expect(load(storage).restored).toEqual(["b"]);
});

test.each([
  [Infinity, ["a", "b"]],
  [500_000, ["a"]],
  [10, []],
])("with room for %d characters, the oldest give way", (room, left) => {
  const storage = memory(room);
  const page = load(storage);
  for (const tab of TABS.toReversed()) page.finish(tab, [{ v: literal("x".repeat(400_000)) }]);
  expect(load(storage).restored).toEqual(left);
});

test("the result of a tab that is gone is deleted", () => {
  const storage = memory();
  load(storage).finish("a", []);
  load(storage, ["b"]);
  expect(storage.getItem("results")).toBeNull();
});

test("a result outlasts the removal of the element", () => {
  const storage = memory();
  const { runs, finish, kept } = load(storage);
  finish("a", []);
  runs.keepOnly([]);
  kept.save(TABS);
  expect(load(storage).restored).toEqual(["a"]);
});

test("a newer version is left alone, and what is damaged is passed over", () => {
  const storage = memory();
  storage.setItem("results", '{"version":2}');
  load(storage).finish("a", []);
  expect(storage.getItem("results")).toBe('{"version":2}');

  storage.setItem("results", "{");
  const page = load(storage);
  page.finish("a", [{ v: literal("x") }]);
  page.finish("b", []);
  storage.setItem("results", storage.getItem("results").replace('"literal"', '"triple"'));
  expect(load(storage).restored).toEqual(["b"]);
});
