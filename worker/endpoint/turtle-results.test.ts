import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { CONSTRUCT, connectToScript } from "./testing/execute.js";
import { answer, numbers, write } from "./testing/servers.js";

const TRIPLE = ["subject", "predicate", "object"];
const TYPES = ["application/trig", "application/n-quads"];
const unnamed = (count) =>
  numbers(0, count)
    .map((n) => `<urn:s> <urn:p> "${n}" .\n`)
    .join("");
const NAMED = '<urn:s> <urn:p> "named" <urn:g> .\n';

function dump(quads, format) {
  const store = new Store();
  store.load(quads, { format: "application/n-quads" });
  return store.dump({ format });
}

const runOn = async (body, type, params) =>
  (await connectToScript(answer(body, { type }))).run({ query: CONSTRUCT, ...params });

test.each(TYPES)("%s has a graph column if a graph is named", async (type) => {
  const { vars, rows } = await runOn(dump(unnamed(1) + NAMED, type), type);
  expect(vars).toEqual([...TRIPLE, "graph"]);
  const graphs = Object.fromEntries(rows.map(({ object, graph }) => [object.value, graph?.value]));
  expect(graphs).toStrictEqual({ 0: undefined, named: "urn:g" });
});

test.each(TYPES)("%s has none otherwise", async (type) => {
  for (const count of [0, 2]) {
    const { vars, rows } = await runOn(dump(unnamed(count), type), type);
    expect([vars, rows.length]).toEqual([TRIPLE, count]);
  }
});

test("a graph that is named late is in the one header, and rows stream from then on", async () => {
  let open;
  const server = await connectToScript(async (response) => {
    open = response.writeHead(200, { "content-type": "application/n-quads" });
    await write(open, unnamed(20_000));
    open.write(NAMED);
  });
  const outcome = server.run({ query: CONSTRUCT, queryId: "a" });
  await expect.poll(() => server.rowsOf("a").length, { timeout: 30_000 }).toBe(20_001);
  open.end();
  const { kinds, vars, rows } = await outcome;
  expect(kinds.join()).toMatch(/^header(,bindings)+,meta$/);
  expect([vars.at(-1), rows[0].object.value, rows.at(-1).graph.value]).toEqual([
    "graph",
    "0",
    "urn:g",
  ]);
});

test.each([
  [2, TRIPLE],
  [3, [...TRIPLE, "graph"]],
])("a window of %i has the columns %j", async (maxResultSize, vars) => {
  const body = unnamed(2) + NAMED + NAMED;
  const { result } = await runOn(body, "application/n-quads", { maxResultSize, lazy: false });
  expect(result).toMatchObject({ head: { vars }, meta: { truncated: true } });
});

test.each([
  ["<urn:g> { <urn:s> <urn:p> 1 .\n", "application/trig", [...TRIPLE, "graph"]],
  ["{ <urn:s> <urn:p> 1 .\n", "application/trig", TRIPLE],
  [`${unnamed(1)}<urn:s> <urn:p> "a" <urn:g`, "application/n-quads", TRIPLE],
])("%j is cut, and keeps its finished row", async (body, type, columns) => {
  const { vars, rows, error } = await runOn(body, type);
  expect([vars, rows.length]).toEqual([columns, 1]);
  expect(error.message).toContain("incomplete");
});

test("quads that were asked for are read under a vague label too", async () => {
  const query = "CONSTRUCT WHERE { GRAPH ?g { ?s ?p ?o } }";
  expect((await runOn(NAMED, "text/plain", { query })).rows[0].graph.value).toBe("urn:g");
});
