import { expect, test } from "vitest";
import { connect } from "../testing/connect.js";

const backends = [{ name: "b", url: "http://127.0.0.1/sparql", prefixMap: { ex: "urn:ex:" } }];
const appliesEdits = { workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } } };

const pushed = (server) =>
  server
    .received("textDocument/publishDiagnostics")
    .map(({ version, diagnostics }) => [version, ...diagnostics.map(({ code }) => code)]);

const change = (server, { uri }, version, text) =>
  server.notify("textDocument/didChange", {
    textDocument: { uri, version },
    contentChanges: [{ text }],
  });

test("diagnostics are pushed until the first pull", async () => {
  const server = await connect();
  const textDocument = await server.open("ASK {");
  await expect.poll(() => pushed(server)).toEqual([[1, "syntax-error"]]);
  await change(server, textDocument, 2, "ASK {}");
  await expect.poll(() => pushed(server).at(-1)).toEqual([2]);

  await server.request("textDocument/diagnostic", { textDocument });
  await change(server, textDocument, 3, "DELETE DATA { ?s <p> 1 }");
  const report = await server.request("textDocument/diagnostic", { textDocument });
  expect(report).toMatchObject({
    kind: "full",
    items: [{ code: "variable-in-data", severity: 1 }],
  });
  expect(pushed(server)).toHaveLength(2);
});

test("the first pull clears what was pushed for any document, once", async () => {
  const server = await connect();
  const textDocument = await server.open("ASK {", "a.rq");
  await server.open("ASK { ex:a ?p ?o }", "b.rq");
  await server.open("ASK {}", "c.rq");
  await expect.poll(() => pushed(server)).toHaveLength(3);
  await server.request("textDocument/diagnostic", { textDocument });
  await server.request("textDocument/diagnostic", { textDocument });
  expect(server.received("textDocument/publishDiagnostics").slice(3)).toEqual([
    { uri: "a.rq", version: 1, diagnostics: [] },
    { uri: "b.rq", version: 1, diagnostics: [] },
  ]);
});

test("a new backend updates the diagnostics, and closing clears them", async () => {
  const server = await connect();
  const textDocument = await server.open("ASK { LATERAL {} }");
  await expect.poll(() => pushed(server).at(-1)).toEqual([1, "vendor-syntax"]);
  await server.notify("qlueLs/addBackend", { ...backends[0], engine: "Jena" });
  await expect.poll(() => pushed(server).at(-1)).toEqual([1]);
  await server.notify("textDocument/didClose", { textDocument });
  await expect.poll(() => pushed(server).at(-1)).toEqual([undefined]);
  await expect(server.request("textDocument/diagnostic", { textDocument })).rejects.toMatchObject({
    code: -32600,
  });
});

async function automaticEdits(text, prefixes, capabilities = appliesEdits) {
  const server = await connect({ capabilities, initializationOptions: { backends, prefixes } });
  const changes = [];
  server.client.onRequest("workspace/applyEdit", ({ edit }) => {
    changes.push(...edit.documentChanges);
    return { applied: false };
  });
  const textDocument = await server.open(text);
  await server.request("textDocument/diagnostic", { textDocument });
  await server.request("textDocument/diagnostic", { textDocument });
  return changes.map(({ textDocument: { version }, edits }) => [
    version,
    ...edits.map(({ range, newText }) => [range.start.line, range.end.line, newText]),
  ]);
}

test("a missing prefix is added once for a version, below leading comments", async () => {
  expect(await automaticEdits("# a\nASK { ex:a ex:b other:c }", {})).toEqual([
    [1, [1, 1, "PREFIX ex: <urn:ex:>\n"]],
  ]);
  expect(await automaticEdits("ASK { ex:a ex:b 1 }", { addMissing: false })).toEqual([]);
  expect(await automaticEdits("ASK { ex:a ex:b 1 }", {}, {})).toEqual([]);
});

test("an unused prefix is removed on request, but not from an unfinished text", async () => {
  expect(await automaticEdits("PREFIX a: <urn:a>\nASK {}", { removeUnused: true })).toEqual([
    [1, [0, 1, ""]],
  ]);
  expect(await automaticEdits("PREFIX a: <urn:a>\nASK {}", {})).toEqual([]);
  expect(await automaticEdits("PREFIX a: <urn:a>\n", { removeUnused: true })).toEqual([]);
  expect(await automaticEdits("PREFIX a: <urn:a>\nASK {", { removeUnused: true })).toEqual([]);
});

test("past a limit, requests are refused by name, and work again afterwards", async () => {
  const server = await connect();
  const textDocument = await server.open(`ASK ${"{".repeat(300)}`);
  const { items } = await server.request("textDocument/diagnostic", { textDocument });
  expect(items).toMatchObject([
    { code: "limit-exceeded", message: expect.stringContaining("256") },
  ]);
  await expect(server.request("qlueLs/parseTree", { textDocument })).rejects.toThrow("256");
  await change(server, textDocument, 2, "ASK {}");
  expect((await server.request("qlueLs/parseTree", { textDocument })).tree.kind).toBe("QueryUnit");
});
