import { afterEach, expect, test } from "vitest";
import { startStore } from "./engine.js";
import type { StoreStatus } from "./messages.js";
import type { StoreRunner } from "./runner.js";

const numbers = Array.from({ length: 1000 }, (_, n) => n).join(", ");
const RUNAWAY =
  "WHERE { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l FILTER (?c + ?f + ?i + ?l < 0) }";
const NEVER = new AbortController().signal;
let store: StoreRunner;

afterEach(() => store.close());

const file = (name: string, text: string) => ({ name, bytes: new TextEncoder().encode(text) });

async function values(query: string, signal = NEVER) {
  const task = { query, formats: ["text/csv"], defaultGraphs: [], namedGraphs: [] };
  const { body } = await store.query(task, signal);
  return new TextDecoder().decode(body).trim().split("\r\n").slice(1).sort().join(" ");
}

test("a file that has only named graphs shows in the default graph, and no other does", async () => {
  ({ store } = await startStore([]));
  const mixed = file("mixed.trig", "<urn:a> <urn:p> 0 . <urn:m> { <urn:a> <urn:p> 9 }");
  expect(await store.add(mixed)).toMatchObject({ triples: 2, named: 1, copied: false });
  const graphs =
    "<urn:g> { <urn:a> <urn:p> 1, 2 } <urn:h> { <urn:a> <urn:p> 1 } [] { [] <urn:p> 3 }";
  const loaded = await store.add(file("named.trig", graphs));
  expect(loaded).toMatchObject({ triples: 4, named: 4, copied: true });
  expect(await values("SELECT ?o { ?s ?p ?o }")).toBe("0 1 2 3");
  expect(await values("SELECT ?o FROM <urn:h> { ?s ?p ?o }")).toBe("1");
  expect(await values("SELECT ?o { GRAPH ?g { ?s ?p ?o } }")).toBe("1 1 2 3 9");
});

test("a bad file adds nothing, and takes away nothing that it was to replace", async () => {
  ({ store } = await startStore([]));
  await store.add(file("good.ttl", "<urn:a> <urn:p> 1 ."));
  await store.update("INSERT DATA { <urn:a> <urn:p> 2 }", NEVER);
  const bad = file("bad.ttl", `<urn:b> <urn:p> ${numbers} .\n<urn:b> <urn:p> .`);
  for (const attempt of [() => store.add(bad), () => store.replace([bad])]) {
    await expect(attempt()).rejects.toThrow(/^bad.ttl: .*line 2/);
    expect(await values("SELECT ?o { ?s ?p ?o }")).toBe("1 2");
  }
  await store.check(file("other.ttl", "<urn:a> <urn:p> 3 ."));
  expect(await values("SELECT ?o { ?s ?p ?o }")).toBe("1 2");
});

test("tells of each step from a cancelled update to the reloaded data", async () => {
  ({ store } = await startStore([]));
  await store.add(file("numbers.ttl", `<urn:a> <urn:b> ${numbers} .`));
  await store.update("INSERT DATA { <urn:x> <urn:p> 1 }", NEVER);
  const told: StoreStatus[] = [];
  store.watch((status) => told.push(status));
  const update = `INSERT DATA { <urn:x> <urn:p> 2 } ; INSERT { ?a ?b 1 } ${RUNAWAY}`;
  await expect(store.update(update, AbortSignal.timeout(200))).rejects.toThrow("has left");
  expect(await values("SELECT ?o { <urn:x> ?p ?o }")).toBe("1");
  expect(told.map(({ phase }) => phase)).toEqual(["ready", "stopping", "reloading", "ready"]);
  expect(told[2]).toMatchObject({ cause: "cancel", operation: "update", isUpdated: true });
});
