import { expect, test } from "vitest";
import { connectTo, connectToScript, UPDATE } from "./testing/execute.js";
import { answer, END, HEAD, oxigraph, rowsText, scripted } from "./testing/servers.js";

const update = async (script) => (await connectToScript(script)).run({ query: UPDATE });

test.each([
  ["", { status: 204 }],
  ["<html><body>COMMIT: mutationCount=1</body></html>", { type: "text/html" }],
  [HEAD + rowsText(0, 1) + END, {}],
  ['{"status":"success"}', {}],
])("%j is a success", async (body, options) => {
  const { response } = await update(answer(body, options));
  expect(response).toEqual({ updateResult: [{ status: "OK" }] });
});

const reported = {
  status: "OK",
  update: UPDATE,
  "delta-triples": { operation: { inserted: 1 } },
  "located-triples": { SPO: { "blocks-affected": 1 } },
};
const outcome = {
  status: "OK",
  update: UPDATE,
  deltaTriples: { operation: { inserted: 1 } },
  locatedTriples: { spo: { blocksAffected: 1 } },
};
const time = { total: 3 };

test.each([
  [
    { operations: [reported, reported], time },
    { updateResult: [outcome, outcome], time },
  ],
  [[reported], { updateResult: [outcome] }],
  [reported, { updateResult: [outcome] }],
])("QLever's report gives an entry per operation, form %#", async (body, expected) => {
  expect((await update(answer(JSON.stringify(body)))).response).toEqual(expected);
});

test.each([
  ["a dropped connection", (response) => response.destroy()],
  ["a cut report", answer('{"operations":[')],
  ["a login page", answer('<html><form action="/login">', { type: "text/html" })],
  ["an application's page", answer("<!doctype html><script></script>", { type: "text/html" })],
  ["an error behind a 200", answer("Virtuoso 40001 Error SR172: deadlock", { type: "text/plain" })],
  ["a redirect", answer("", { status: 302, headers: { location: "/login" } })],
])("%s leaves the outcome open, and the update is not sent again", async (_, script) => {
  const { run, endpoint } = await connectToScript(script);
  expect((await run({ query: UPDATE })).error.message).toContain(
    "may or may not have been applied",
  );
  expect(endpoint.requests).toHaveLength(1);
});

test.each([
  ["default-graph-uri=urn:g", {}, "default-graph-uri"],
  ["default-graph-uri=&named-graph-uri=urn:g", { engine: "Jena" }, "named-graph-uri"],
  ["default-graph-uri=urn:g&using-graph-uri=urn:g", { engine: "QLever" }, "default-graph-uri"],
  ["default-graph-uri=urn:g", { engine: "Virtuoso" }, null],
  ["default-graph-uri=&format=json", {}, null],
])("an update for ?%s and %j is refused because of %s", async (search, backend, parameter) => {
  const { url, requests } = await scripted(answer(""));
  const { run } = await connectTo({ url: `${url}?${search}`, ...backend });
  const { error } = await run({ query: UPDATE });
  expect(requests).toHaveLength(parameter ? 0 : 1);
  if (!parameter) return expect(error).toBeUndefined();
  expect(error.message).toMatch(
    new RegExp(`not sent: ${parameter} [^]*GRAPH.*updateUrl.*Virtuoso`),
  );
});

test.each([
  ["Virtuoso", "", ["urn:g"]],
  ["Virtuoso", "?default-graph-uri=", ["urn:g"]],
  ["Virtuoso", "?default-graph-uri=urn:own", ["urn:own"]],
  ["Jena", "", []],
])("on %s, an updateUrl with %j gets the graphs %j", async (engine, search, graphs) => {
  const { url, requests } = await scripted(answer(""));
  const updateUrl = `${url}-auth${search}`;
  const { run } = await connectTo({ url: `${url}?default-graph-uri=urn:g`, updateUrl, engine });
  await run({ query: UPDATE });
  expect(requests[0].parameters.getAll("default-graph-uri")).toEqual(graphs);
});

test("Oxigraph changes its default graph whatever the URL says, so only updateUrl lets it", async () => {
  const { url } = await oxigraph("<urn:s> <urn:p> 1 .");
  const scoped = `${url}?default-graph-uri=urn:g`;
  const holdsTriple = async () =>
    (await (await connectTo({ url })).run({ query: "ASK { ?s ?p ?o }" })).result.boolean;
  for (const updateUrl of [null, scoped]) {
    const { run } = await connectTo({ url: scoped, engine: "Oxigraph", updateUrl });
    await run({ query: "DELETE WHERE { ?s ?p ?o }" });
    expect(await holdsTriple()).toBe(updateUrl === null);
  }
});
