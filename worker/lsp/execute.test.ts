import { expect, test, vi } from "vitest";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { selectRows } from "../endpoint/select.js";
import {
  CONSTRUCT,
  connectTo,
  connectToScript,
  SELECT,
  UPDATE,
} from "../endpoint/testing/execute.js";
import {
  answer,
  END,
  HEAD,
  numbers,
  numbersIn,
  oxigraph,
  rowsText,
  write,
} from "../endpoint/testing/servers.js";
import { connect } from "../testing/connect.js";

const EX = "http://example.org/";
const XSD = "http://www.w3.org/2001/XMLSchema#";
const uri = (local) => ({ type: "uri", value: EX + local, curie: `ex:${local}` });
const until = (check) => vi.waitFor(check, { timeout: 30_000, interval: 5 });

async function onOxigraph(turtle = "") {
  const { url } = await oxigraph(`@prefix ex: <${EX}> . ${turtle}`);
  return connectTo({ url, engine: "Oxigraph", prefixMap: { ex: EX } });
}

const TERMS = [
  ["ex:b", uri("b")],
  ["<urn:x>", { type: "uri", value: "urn:x", curie: null }],
  ['"é😀\\n"', { type: "literal", value: "é😀\n" }],
  ["4", { type: "literal", value: "4", datatype: `${XSD}integer` }],
  ['"a"@en', { type: "literal", value: "a", "xml:lang": "en" }],
  ['"a"@ar--rtl', { type: "literal", value: "a", "xml:lang": "ar", "its:dir": "rtl" }],
  ["[]", { type: "bnode", value: expect.any(String) }],
  [
    "<<( ex:a ex:p ex:b )>>",
    { type: "triple", value: { subject: uri("a"), predicate: uri("p"), object: uri("b") } },
  ],
];

test("SELECT, CONSTRUCT and DESCRIBE give the same terms, lazy or not", async () => {
  const { run } = await onOxigraph(`ex:a ex:p ${TERMS.map(([turtle]) => turtle).join(", ")} .`);
  const vars = ["subject", "predicate", "object"];
  const expected = TERMS.map(([, object]) => ({ subject: uri("a"), predicate: uri("p"), object }));
  const select = "SELECT ?subject ?predicate ?object { ?subject ?predicate ?object }";
  for (const query of [select, CONSTRUCT, `DESCRIBE <${EX}a>`]) {
    const lazy = await run({ query });
    expect(lazy.response).toEqual({ queryResult: { timeMs: expect.any(Number), result: null } });
    expect(lazy.vars).toEqual(vars);
    expect(lazy.rows).toEqual(expect.arrayContaining(expected));
    expect(lazy.meta).toEqual({ "query-time-ms": expect.any(Number), "result-size-total": 8 });

    const whole = await run({ query, lazy: false });
    expect(whole.chunks).toEqual([]);
    expect(whole.result).toEqual({
      head: { vars },
      results: { bindings: lazy.rows },
      prefixes: {},
    });
  }
});

test("an empty result has a header and meta, and no batch", async () => {
  const { run } = await onOxigraph();
  for (const query of [SELECT, CONSTRUCT]) {
    expect((await run({ query })).kinds).toEqual(["header", "meta"]);
  }
});

test("ASK gives its boolean in the response, whatever the window", async () => {
  const { run } = await onOxigraph("ex:gate ex:open true .");
  const asked = await run({ query: "ASK { ?s ?p true }", maxResultSize: 0, resultOffset: 3 });
  expect(asked).toMatchObject({ chunks: [], result: { head: {}, boolean: true, prefixes: {} } });
  expect((await run({ query: "ASK { ?s ?p false }" })).result.boolean).toBe(false);
});

test("an update changes the data, and those who cache hear of it", async () => {
  const { run, session } = await onOxigraph();
  const changed = [];
  session.backends.onDataChange((backend) => changed.push(backend));
  const update = await run({ query: UPDATE });
  expect(update).toMatchObject({ chunks: [], response: { updateResult: [{ status: "OK" }] } });
  expect(changed).toEqual([session.backends.current]);
  const rows = await selectRows(changed[0], SELECT, {}, { fetch });
  expect(numbersIn(rows)).toEqual([1]);
});

test("a real engine's syntax error has its status, its words and its place", async () => {
  const { run } = await onOxigraph();
  const { error } = await run({ query: "SELECT *\n{ ?s ?p ?o }\nLIMIT many" });
  expect(error).toMatchObject({ code: -32803, data: { type: "Http", status: 400 } });
  expect(error.message).toMatch(/^test answered 400 Bad Request: .*expected/);
  expect(error.data.range.start.line).toBe(2);
});

test("an open document is sent exactly as written, with or without a window", async () => {
  const { run, open, endpoint } = await connectToScript(answer(HEAD + END));
  const text = 'SELECT ?n {\r\n ?s ?p "#f00 & +%20😀", ?n FILTER(?n < 2) # small\n} # end';
  const textDocument = await open(text);
  await run({ textDocument });
  await run({ textDocument, maxResultSize: 5, resultOffset: 2, lazy: false });
  expect(endpoint.requests.map(({ parameters }) => [...parameters])).toEqual([
    [["query", text]],
    [["query", text]],
  ]);
});

test.each([
  [{ query: null }, "textDocument"],
  [{ maxResultSize: -1 }, "maxResultSize"],
  [{ timeoutMs: "5s" }, "timeoutMs"],
  [{ backend: "other" }, 'backend: no backend is named "other"'],
  [{ accessToken: "a\nb" }, "accessToken"],
])("%j is refused before anything is sent", async (params, message) => {
  const { run, endpoint } = await connectToScript(answer(HEAD + END));
  const { error } = await run(params);
  expect(error).toMatchObject({ code: -32602, message: expect.stringContaining(message) });
  expect(endpoint.requests).toEqual([]);
});

test("with no backend the request is invalid, as in Qlue-ls", async () => {
  const { request } = await connect();
  await expect(request("qlueLs/executeOperation", { query: SELECT })).rejects.toMatchObject({
    code: -32600,
    message: expect.stringContaining("addBackend"),
  });
});

const cancels = {
  notification: ({ notify }) => notify("qlueLs/cancelQuery", { queryId: "slow" }),
  request: async ({ request }) =>
    expect(await request("qlueLs/cancelQuery", { queryId: "slow" })).toBeNull(),
  "$/cancelRequest": (_, source) => source.cancel(),
};

test.each(
  Object.keys(cancels).flatMap((way) => [
    [way, 0],
    [way, 2],
  ]),
)(
  "a cancel by %s after %i rows closes the connection, and the next query works",
  async (way, sent) => {
    const server = await connectToScript((response) => {
      if (server.endpoint.requests.length > 1) response.end(HEAD + rowsText(0, 1) + END);
      else if (sent > 0) response.write(HEAD + rowsText(0, sent));
    });
    const source = new CancellationTokenSource();
    const running = server.run({ queryId: "slow" }, source.token);
    await until(() => expect(server.endpoint.requests).toHaveLength(1));
    await until(() => expect(server.rowsOf("slow")).toHaveLength(sent));
    await cancels[way](server, source);

    expect((await running).error.data).toEqual({ type: "Canceled", query: SELECT });
    await until(() => expect(server.endpoint.open.size).toBe(0));
    expect((await server.run()).rows).toHaveLength(1);
    expect(server.rowsOf("slow")).toHaveLength(sent);
  },
);

test("an id that is running is refused, and free again once canceled", async () => {
  const { run, notify, request, endpoint } = await connectToScript(() => {});
  const first = run({ queryId: "a" });
  expect((await run({ queryId: "a" })).error.message).toContain("still running");
  void notify("qlueLs/cancelQuery", { queryId: "a" });
  const second = run({ queryId: "a" });
  expect((await first).error.data.type).toBe("Canceled");
  await request("qlueLs/cancelQuery", { queryId: "a" });
  expect((await second).error.data.type).toBe("Canceled");
  expect(await request("qlueLs/cancelQuery", { queryId: "a" })).toBeNull();
  await until(() => expect(endpoint.open.size).toBe(0));
});

test("a timeout ends a stalled reply and closes its connection", async () => {
  const { run, endpoint } = await connectToScript((response) => response.write(HEAD));
  const { error } = await run({ timeoutMs: 100 });
  expect(error.data.type).toBe("Connection");
  expect(error.message).toContain("timed out: it did not finish within 100 ms");
  await until(() => expect(endpoint.open.size).toBe(0));
});

test("with flow control, one batch follows each acknowledgement", async () => {
  const server = await connectToScript(answer(HEAD + rowsText(0, 9000) + END));
  const batches = () => server.chunksOf("a").filter((chunk) => chunk.bindings).length;
  const running = server.run({ queryId: "a", maxPendingBatches: 2 });
  for (const expected of [2, 3, 4]) {
    await until(() => expect(batches()).toBeGreaterThanOrEqual(expected));
    await server.run({ maxResultSize: 1 }); // Time enough to overrun.
    expect(batches()).toBe(expected);
    await server.notify("sparqlLs/acknowledge", { queryId: "a" });
  }
  await until(() => expect(batches()).toBe(5));
  await server.notify("qlueLs/cancelQuery", { queryId: "a" });
  const { rows, error } = await running;
  expect(error.data.type).toBe("Canceled");
  expect(numbersIn(rows)).toEqual(numbers(0, rows.length));
});

test("requests are answered while a body streams that never has to be waited for", async () => {
  const row = new TextEncoder().encode(rowsText(1, 50));
  const endless = () =>
    new ReadableStream({
      start: (controller) => controller.enqueue(new TextEncoder().encode(HEAD + rowsText(0, 1))),
      pull: (controller) => controller.enqueue(row),
    });
  const fetch = async () => new Response(endless());
  const { run, request } = await connectTo({ url: "http://127.0.0.1/" }, { fetch });
  const running = run({ queryId: "a", resultOffset: 1e15 });
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(await request("qlueLs/listBackends")).toHaveLength(1);
  await request("qlueLs/cancelQuery", { queryId: "a" });
  expect((await running).error.data.type).toBe("Canceled");
});

test("rows go out as they arrive, before the comma that follows them", async () => {
  const server = await connectToScript(async (response) => {
    for (const n of numbers(0, 3)) {
      await write(response, (n === 0 ? HEAD : "") + rowsText(n, n + 1));
      await until(() => expect(server.rowsOf("a")).toHaveLength(n + 1));
    }
    response.end(END);
  });
  const { kinds } = await server.run({ queryId: "a" });
  expect(kinds).toEqual(["header", "bindings", "bindings", "bindings", "meta"]);
});

test("a rejection carries the server's own first Error and its fixes", async () => {
  const { run } = await onOxigraph();
  const { error } = await run({ query: "SELECT * WEHRE { ?s ?p ?o FILTER (?o <> 1) }" });
  expect(error.data).toMatchObject({
    type: "Http",
    diagnosis: {
      diagnostic: { code: "syntax-error", message: expect.stringContaining("WHERE") },
      errorCount: 2,
      fixes: [{ title: "Change to WHERE" }, { title: "Fix all syntax errors" }],
    },
  });
});

test.each([
  [400, SELECT],
  [401, "SELECT * WEHRE { }"],
])("status %i for %j carries no diagnosis", async (status, query) => {
  const { run } = await connectToScript((response) => response.writeHead(status).end("no"));
  const { error } = await run({ query });
  expect(error.data).toMatchObject({ type: "Http", status });
  expect(error.data.diagnosis).toBeUndefined();
});
