import { expect, test } from "vitest";
import { connectToScript, UPDATE } from "./testing/execute.js";
import { answer, END, HEAD, rowsText } from "./testing/servers.js";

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
