import { describe, expect, onTestFinished, test, vi } from "vitest";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { gated } from "../testing/gate.js";
import { description, EX, world } from "../testing/world.js";

const IN_CONTEXT = `${EX}ASK { ex:ada ex:born ?x . ?x ex:country ‸ }`;
const ALL_COUNTRIES = ["ex:q1", "ex:q2", "ex:q3"];
const hasContext = (query) => query.includes("ex:born");
const eventually = (read) => expect.poll(read, { timeout: 30_000 });

describe("the query without context serves when the other", () => {
  test("fails", async () => {
    const intercept = (query, response) => hasContext(query) && response.writeHead(500).end("no");
    const { remote, lists, received } = await gated({ intercept });
    expect((await remote(IN_CONTEXT)).sort()).toEqual(ALL_COUNTRIES);
    // The one with context is tried in its plain form too.
    expect(lists().map(hasContext).sort()).toEqual([false, true, true]);
    expect(received("window/logMessage")[0].message).toContain("500");
  });

  test("times out", async () => {
    const { remote, open } = await gated({
      intercept: hasContext,
      completion: { timeoutMs: 1000 },
    });
    await eventually(async () => (await remote(IN_CONTEXT)).sort()).toEqual(ALL_COUNTRIES);
    await eventually(() => open.size).toBe(0);
  });
});

test("the query with context wins even if it is the slower one", async () => {
  let held;
  const row = '{"qls_entity":{"type":"uri","value":"http://example.org/late"}}';
  const intercept = (query, response) => {
    if (hasContext(query)) return (held = response);
    response.on("close", () =>
      setTimeout(() => held.end(`{"head":{"vars":[]},"results":{"bindings":[${row}]}}`), 200),
    );
  };
  const { remote } = await gated({ intercept });
  expect(await remote(IN_CONTEXT)).toEqual(["ex:late"]);
});

describe("an endpoint that never answers", () => {
  const silent = { intercept: () => true };

  test("costs a plain LSP client none of the local items", async () => {
    expect(await (await gated(silent)).labels(IN_CONTEXT)).toContain("?x");
  });

  test("delays no other request, and a cancel ends the queries", async () => {
    const { items, labels, open } = await gated(silent);
    const source = new CancellationTokenSource();
    const pending = items(IN_CONTEXT, "endpoint", source.token);
    await eventually(() => open.size).toBe(2);
    expect(await labels(IN_CONTEXT, "local")).toContain("?x");
    source.cancel();
    expect(await pending).toEqual([]);
    await eventually(() => open.size).toBe(0);
  });

  test("is left when a newer request comes, or the document closes", async () => {
    const { remote, open, notify } = await gated(silent);
    const first = remote(IN_CONTEXT);
    await eventually(() => open.size).toBe(2);
    const second = remote(`${EX}ASK { ?x ex:capital ‸ }`);
    expect(await first).toEqual([]);
    await eventually(() => open.size).toBe(1);
    await notify("textDocument/didClose", { textDocument: { uri: "file:///query.rq" } });
    expect(await second).toEqual([]);
    await eventually(() => open.size).toBe(0);
  });
});

test("local items, variables and half-typed keywords ask nothing", async () => {
  const { labels, queries } = await gated();
  await labels(IN_CONTEXT, "local");
  await labels(IN_CONTEXT.replace("‸", "?‸"));
  await labels("ASK { opti‸ }");
  expect(queries()).toEqual([]);
});

test("of keys that are typed in a rush, only the last is searched for", async () => {
  const { remote, lists } = await gated();
  // Timers stand still, so that a busy machine cannot stretch the rush.
  vi.useFakeTimers({ toFake: ["setTimeout"] });
  onTestFinished(() => vi.useRealTimers());
  const search = (term) => remote(`${EX}ASK { ?x ex:country ${term}‸ }`);
  const superseded = [];
  for (const term of ["G", "Ge", "Ger"]) {
    const pending = search(term);
    await superseded.at(-1);
    superseded.push(pending);
    while (vi.getTimerCount() < superseded.length) await new Promise(setImmediate);
  }
  vi.runOnlyPendingTimers();
  vi.useRealTimers();
  expect(await Promise.all(superseded)).toEqual([[], [], ["ex:q1"]]);
  expect(lists()).toHaveLength(1);
});

describe("the cache", () => {
  const marked = `${EX}ASK { ?x ex:capital ‸ }`;

  test("answers again, and searches a whole list in memory", async () => {
    const { remote, queries } = await gated();
    expect(await remote(marked)).toHaveLength(2);
    const sent = queries().length;
    expect(await remote(`\n${marked}`)).toHaveLength(2);
    expect(await remote(marked.replace("‸", "BERL‸"))).toEqual(["ex:berlin"]);
    expect(queries()).toHaveLength(sent);
  });

  test("is dropped after an update", async () => {
    const { remote, request } = await gated({ turtle: world });
    await remote(marked);
    await request("qlueLs/executeOperation", {
      query: `${EX}INSERT DATA { ex:q3 ex:capital ex:wien }`,
    });
    expect(await remote(marked)).toContain("ex:wien");
  });

  test("is dropped when the backend is added again", async () => {
    const { remote, notify, config, lists } = await gated();
    await remote(marked);
    await notify("qlueLs/addBackend", config);
    await remote(marked);
    expect(lists()).toHaveLength(2);
  });
});

describe("after a 429", () => {
  const marked = `${EX}ASK { ?x ex:capital ‸ }`;

  test.each([
    [{ "retry-after": "600" }, 590, 610],
    [{}, 30, 61],
  ])("with %j the endpoint is left alone", async (headers, tooEarly, lateEnough) => {
    let refusals = 1;
    const intercept = (_, response) => refusals-- > 0 && response.writeHead(429, headers).end();
    const { remote, hover, queries } = await gated({ intercept });
    expect(await remote(marked)).toEqual([]);
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const refusedAt = Date.now();

    vi.setSystemTime(refusedAt + tooEarly * 1000);
    expect(await remote(marked)).toEqual([]);
    await hover(`${EX}ASK { ex:q‸1 ?p ?o }`);
    expect(queries()).toHaveLength(1);
    vi.setSystemTime(refusedAt + lateEnough * 1000);
    expect(await remote(marked)).toHaveLength(2);
  });

  test("from QLever, which means a timeout, it is not", async () => {
    let refusals = 1;
    const intercept = (_, response) =>
      refusals-- > 0 && response.writeHead(429).end('{"exception":"Operation timed out."}');
    const { remote } = await gated({ intercept });
    await remote(marked);
    expect(await remote(marked)).toHaveLength(2);
  });
});

describe("VoID", () => {
  test.each([
    ["the default graph", world + description],
    [
      "a named graph",
      world + description.replace("ex:dataset", "ex:void { ex:dataset").replace("] ] .", "] ] }"),
    ],
  ])("in %s is loaded once, and answers from memory", async (_, turtle) => {
    const { remote, queries, voidQueries } = await gated({ turtle });
    const at = (pattern) => remote(`${EX}ASK { ${pattern} }`);
    await eventually(() => at("?x a ‸")).toEqual(["ex:Star", "ex:Planet"]);
    const sent = queries().length;

    expect(await at("?x a sun‸")).toEqual(["ex:Star"]);
    expect(await at("?x a ex:Planet ; ‸")).toEqual(["ex:moon", "ex:mass"]);
    expect(await at("?x a ex:Planet OPTIONAL { ?x ex:mo‸ }")).toEqual(["ex:moon"]);
    expect(await at("[ a ex:Planet, ex:Star ; ‸ ]")).toEqual(["ex:mass"]);
    expect(await at("?x a ex:Planet ; nothing‸")).toEqual([]);
    expect(queries()).toHaveLength(sent);
    expect(voidQueries()).toHaveLength(1);

    expect(await at("?x a ex:City ; ‸")).toContain("ex:country");
  });

  test("is not sought outside the graph that the URL chooses", async () => {
    const { remote, notify, config, voidQueries } = await gated();
    await notify("qlueLs/addBackend", { ...config, url: `${config.url}?default-graph-uri=urn:g` });
    await remote(`${EX}ASK { ?x a ‸ }`);
    await eventually(voidQueries).toEqual([expect.not.stringContaining("GRAPH")]);
  });

  test("that fails to load leaves the built-in queries, and is not asked for again", async () => {
    const intercept = (query, response) => query.includes("void:") && response.writeHead(500).end();
    const { remote, voidQueries } = await gated({ intercept });
    expect(await remote(`${EX}ASK { ?x a ‸ }`)).toContain("ex:City");
    expect(await remote(`${EX}ASK { ?x a ex:City ; ‸ }`)).toContain("ex:country");
    expect(voidQueries().map((query) => query.includes("GRAPH"))).toEqual([true, false]);
  });
});
