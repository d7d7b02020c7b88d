// The drop-in entry, spoken to as qlue-ui speaks to Qlue-ls.
import { fileURLToPath } from "node:url";
import { TextDocument } from "vscode-languageserver-textdocument";
import { expect, test } from "./support/harness.js";
import { buildAndServe } from "./support/site.js";

const EX = "http://example.org/";
const turtle = `PREFIX ex: <${EX}> ex:ada ex:award ex:medal, ex:prize ; ex:name "Ada"@en .`;
const textDocument = { uri: "file:///query.rq" };
const options = { tabSize: 2, insertSpaces: true };
const capabilities = {
  workspace: { applyEdit: true, workspaceEdit: { documentChanges: true } },
  textDocument: { diagnostic: {}, completion: { completionItem: { snippetSupport: true } } },
};

let site;
test.beforeAll(async () => {
  site = await buildAndServe(fileURLToPath(new URL("support/qlue-ui", import.meta.url)));
});
test.afterAll(() => site.close());

async function start(page, backend) {
  await page.goto(site.url);
  const call = (name) => (method, params) =>
    page.evaluate(([name, ...rest]) => window[name](...rest), [name, method, params]);
  const [respond, notify] = [call("request"), call("notify")];
  async function request(method, params) {
    const { result, error } = await respond(method, params);
    expect(error).toBeUndefined();
    return result;
  }

  const initialized = await request("initialize", { processId: null, rootUri: null, capabilities });
  await notify("initialized", {});
  await notify("qlueLs/addBackend", { name: "data", default: false, queries: {}, ...backend });
  await notify("qlueLs/updateDefaultBackend", { backendName: "data" });
  let version = 1;
  await notify("textDocument/didOpen", {
    textDocument: { ...textDocument, languageId: "sparql", version, text: "" },
  });
  const edit = (text) =>
    notify("textDocument/didChange", {
      textDocument: { ...textDocument, version: ++version },
      contentChanges: [{ text }],
    });

  return {
    initialized,
    request,
    notify,
    edit,
    received: async (method) =>
      (await page.evaluate(() => received)).filter((m) => m.method === method).map((m) => m.params),
    async execute(text) {
      await edit(text);
      const window = { maxResultSize: 101, resultOffset: 0, lazy: true };
      const params = { textDocument, queryId: `query-${version}`, accessToken: "", ...window };
      return respond("qlueLs/executeOperation", params);
    },
  };
}

const applied = (text, edits) =>
  TextDocument.applyEdits(TextDocument.create("", "sparql", 0, text), edits);

test("a session from set-up to results", async ({ page, oxigraph }) => {
  const { url } = await oxigraph(turtle);
  const queries = {
    subjectCompletion: "",
    predicateCompletionContextSensitive: `{% include "prefix_declarations" %}
      SELECT DISTINCT ?qlue_ls_entity ("from the template" AS ?qlue_ls_label)
      { {{ local_context }} } ORDER BY ?qlue_ls_entity LIMIT {{ limit }}`,
  };
  const additionalData = { mapViewUrl: "/map" };
  const ui = await start(page, { url, prefixMap: { ex: EX }, queries, additionalData });
  await ui.notify("qlueLs/changeSettings", {
    completion: { resultSizeLimit: 101, variableCompletionLimit: 10 },
    prefixes: { addMissing: true, removeUnused: false },
    jumpWithTab: true,
  });

  // The template editor sends back what it was given, nulls included.
  const backend = await ui.request("qlueLs/getBackend", {});
  expect(backend).toMatchObject({ name: "data", url, engine: null, queries, additionalData });
  await ui.notify("qlueLs/addBackend", backend);

  await ui.edit("SELECT * { ex:ada  }");
  const { items } = await ui.request("textDocument/diagnostic", { textDocument });
  expect(items.map((item) => item.code)).toContain("undeclared-prefix");
  await expect
    .poll(async () => JSON.stringify(await ui.received("workspace/applyEdit")))
    .toContain(`PREFIX ex: <${EX}>`);

  await ui.edit(`PREFIX ex: <${EX}>\nSELECT * { ex:ada  }`);
  const position = { line: 1, character: 18 };
  const context = { triggerKind: 2, triggerCharacter: " " };
  const list = await ui.request("textDocument/completion", { textDocument, position, context });
  expect(list.items.find((item) => item.label === "ex:award")).toMatchObject({
    labelDetails: { detail: expect.stringContaining("from the template") },
    command: { command: "triggerNewCompletion" },
  });

  const { legend } = ui.initialized.capabilities.semanticTokensProvider;
  const { data } = await ui.request("textDocument/semanticTokens/full", { textDocument });
  expect(legend.tokenTypes[data[3]]).toBe("keyword");
  const folds = await ui.request("textDocument/foldingRange", { textDocument });
  expect(folds).toEqual(expect.any(Array));
  expect(await ui.request("qlueLs/parseTree", { textDocument, skipTrivia: true })).toMatchObject({
    timeMs: expect.any(Number),
    tree: { type: "node" },
  });
  expect(await ui.request("qlueLs/identifyOperationType", { textDocument })).toEqual({
    operationType: "Query",
  });

  const { result } = await ui.execute(`SELECT ?o { ?s <${EX}award> ?o } ORDER BY ?o`);
  expect(result.queryResult.timeMs).toEqual(expect.any(Number));
  const chunks = await ui.received("qlueLs/partialResult");
  expect(chunks.shift().header.head.vars).toEqual(["o"]);
  expect(chunks.pop().meta).toEqual({
    "result-size-total": 2,
    "query-time-ms": expect.any(Number),
  });
  expect(chunks.flatMap((c) => c.bindings.map((row) => row.o.curie))).toEqual([
    "ex:medal",
    "ex:prize",
  ]);

  expect(await ui.request("qlueLs/cancelQuery", { queryId: "query-1" })).toBeNull();
  expect((await ui.execute("CLEAR ALL")).result.updateResult).toMatchObject({
    operations: [
      {
        status: "OK",
        deltaTriples: { operation: { inserted: 0 } },
        warnings: [expect.any(String)],
      },
    ],
    time: { total: expect.any(Number) },
  });
  expect(await ui.received("window/showMessage")).toEqual([]);
});

test("an ASK is drawn as a table of one cell", async ({ page, oxigraph }) => {
  const ui = await start(page, { url: (await oxigraph(turtle)).url });
  const { result } = await ui.execute("ASK { ?s ?p 1 }");
  expect(result.queryResult.result.boolean).toBe(false);
  expect(await ui.received("qlueLs/partialResult")).toMatchObject([
    { header: { head: { vars: ["boolean"] } } },
    { bindings: [{ boolean: { type: "literal", value: "false" } }] },
    { meta: { "result-size-total": 1, "query-time-ms": expect.any(Number) } },
  ]);
});

test("an HTTP error comes as the exception that qlue-ui shows", async ({ page, scripted }) => {
  const replies = [
    [400, "text/plain", 'Encountered "oops" at line 2, column 3.'],
    [503, "text/plain", "Back at noon"],
    [500, "application/json", '{"exception":"Out of memory","query":"<b>","status":"ERROR"}'],
  ];
  const url = await scripted((request, response) => {
    const [status, type, body] = replies.shift();
    response.writeHead(status, { "content-type": type }).end(body);
  });
  const ui = await start(page, { url });
  async function shown(text) {
    const { type, exception, query, metadata } = (await ui.execute(text)).error.data;
    return { type, exception, marked: query.slice(metadata.startIndex, metadata.stopIndex + 1) };
  }
  for (const [words, marked] of [
    [/400.*Encountered "oops"/, "oops"],
    [/503.*Back at noon/, ""],
    [/^Out of memory$/, ""],
  ]) {
    const expected = { type: "QLeverException", exception: expect.stringMatching(words), marked };
    expect(await shown("ASK { # 😀\n  oops }")).toEqual(expected);
  }
});

test("so does the reason why an update was not sent", async ({ page, scripted }) => {
  const url = await scripted((request, response) => response.end());
  const ui = await start(page, { url: `${url}?default-graph-uri=urn:g` });
  expect((await ui.execute("CLEAR DEFAULT")).error.data).toMatchObject({
    type: "QLeverException",
    exception: expect.stringContaining("default-graph-uri"),
  });
});

test("an update on QLever reports its counts and timings", async ({ page, scripted }) => {
  const counts = { inserted: 2, deleted: 1, total: 3 };
  const url = await scripted((request, response) => {
    const operations = [{ status: "OK", "delta-triples": { operation: counts } }];
    response.setHeader("content-type", "application/json");
    response.end(JSON.stringify({ operations, time: { total: 987_654, parsing: 1 } }));
  });
  const ui = await start(page, { url, engine: "QLever" });
  expect((await ui.execute("CLEAR ALL")).result).toEqual({
    updateResult: {
      operations: [{ status: "OK", deltaTriples: { operation: counts } }],
      time: { total: 987_654, parsing: 1 },
    },
  });
});

test("changeSettings merges, and registers no backend", async ({ page }) => {
  const ui = await start(page, { url: "/sparql" });
  await ui.notify("qlueLs/changeSettings", { format: { tabSize: 6 } });
  await ui.notify("qlueLs/changeSettings", {
    format: { capitalizeKeywords: false },
    backends: { backends: { other: { name: "other", url: "/other" } } },
  });
  const text = "ask{?s ?p ?o}";
  await ui.edit(text);
  const edits = await ui.request("textDocument/formatting", { textDocument, options });
  expect(applied(text, edits).trimEnd()).toBe("ask {\n      ?s ?p ?o\n}");
  expect(await ui.request("qlueLs/listBackends")).toHaveLength(1);
});

test("jump formats first only when it carries options", async ({ page }) => {
  const ui = await start(page, { url: "/sparql" });
  const text = "select   ?s   where{?s ?p ?o}";
  await ui.edit(text);
  const params = { textDocument, position: { line: 0, character: 23 }, previous: false };
  expect(await ui.request("qlueLs/jump", params)).toMatchObject({
    position: { line: 0, character: 28 },
    insertAfter: "\n",
  });

  const { edits, position } = await ui.request("qlueLs/jump", { ...params, options });
  const cursor = { range: { start: position, end: position }, newText: "‸" };
  expect(applied(applied(text, edits), [cursor]).trimEnd()).toBe(
    "SELECT ?s WHERE {\n  ?s ?p ?o\n  ‸\n}",
  );

  // From that empty line, which formatting removes, the next jump moves on.
  await ui.edit(applied(text, edits));
  const next = await ui.request("qlueLs/jump", { textDocument, position, options });
  expect(next.position).toEqual({ line: 3, character: 0 });
});
