import { once } from "node:events";
import { expect, test } from "./support/harness.js";

const numbers = (count) =>
  Array.from({ length: count }, (_, n) => `<urn:n:${n}> <urn:value> ${n} .`).join("\n");
const ALL = "SELECT ?o { ?s ?p ?o } ORDER BY ?o";
const HEAD = '{"head":{"vars":["o"]},"results":{"bindings":[';
const ROW = JSON.stringify({ o: { type: "literal", value: "x".repeat(200) } });

async function start(page, url, options = {}) {
  await page.evaluate(
    ({ url, options }) => {
      window.client = sparqlLs.createClient({ backends: [{ name: "data", url }], ...options });
      window.statuses = [];
      client.on("status", (status) => statuses.push(status));
      window.failureOf = (promise) =>
        promise.then(
          () => "no failure",
          ({ name, message, reason, data }) => ({ name, message, reason, data }),
        );
      return client.ready;
    },
    { url, options },
  );
}

/** An endpoint that sends one row and then holds the connection open. */
async function holding(scripted) {
  const state = { closed: 0 };
  state.url = await scripted((request, response) => {
    response.on("close", () => state.closed++);
    response.writeHead(200, { "content-type": "application/sparql-results+json" });
    response.write(`${HEAD}${ROW},`);
  });
  return state;
}

test("yields a table, a boolean and an update's outcome", async ({ blank, oxigraph }) => {
  await start(blank, (await oxigraph(numbers(2500))).url);
  const run = (text) =>
    blank.evaluate((text) => Array.fromAsync(client.execute(client.openDocument(text))), text);

  const [header, ...rest] = await run(ALL);
  expect(header).toEqual({ type: "header", vars: ["o"] });
  expect(rest.pop()).toMatchObject({ type: "end", meta: { "result-size-total": 2500 } });
  expect(rest.flatMap(({ rows }) => rows.map((row) => Number(row.o.value)))).toEqual([
    ...Array(2500).keys(),
  ]);
  expect(await run("CLEAR ALL")).toEqual([{ type: "update", outcomes: [{ status: "OK" }] }]);
  expect(await run("ASK { ?s ?p ?o }")).toMatchObject([{ type: "boolean", value: false }]);
});

test("rows that the endpoint has cut come with a warning", async ({ blank, scripted }) => {
  const url = await scripted((request, response) => {
    const cap = { "X-SPARQL-MaxRows": "1", "Access-Control-Expose-Headers": "X-SPARQL-MaxRows" };
    response.writeHead(200, cap).end(`${HEAD}${ROW}]}}`);
  });
  await start(blank, url);
  const seen = await blank.evaluate(async (query) => {
    const messages = [];
    client.on("message", ({ message }) => messages.push(message));
    return [(await Array.fromAsync(client.rows(query))).length, messages];
  }, ALL);
  expect(seen).toEqual([1, [expect.stringContaining("at most 1 rows")]]);
});

test("a cleared default stays cleared in a new worker", async ({ blank }) => {
  const backends = await blank.evaluate(async () => {
    const workers = [];
    const Original = Worker;
    window.Worker = class extends Original {
      constructor(...given) {
        workers.push(super(...given));
      }
    };
    const client = sparqlLs.createClient({ backends: [{ name: "data", url: "/sparql" }] });
    await client.clearDefaultBackend();
    workers[0].dispatchEvent(new ErrorEvent("error", { message: "out of memory" }));
    return [workers.length, await client.listBackends()];
  });
  expect(backends).toEqual([2, [{ name: "data", url: "/sparql", default: false }]]);
});

test("keeps the rows of simultaneous queries apart", async ({ blank, oxigraph }) => {
  await start(blank, (await oxigraph(numbers(9000))).url);
  const ends = await blank.evaluate(async (query) => {
    const windows = [{ maxResultSize: 6000 }, { resultOffset: 2000 }];
    const tables = await Promise.all(windows.map((w) => Array.fromAsync(client.rows(query, w))));
    return tables.map((rows) => [rows.length, rows[0].o.value, rows.at(-1).o.value]);
  }, ALL);
  expect(ends).toEqual([
    [6000, "0", "5999"],
    [7000, "2000", "8999"],
  ]);
});

test("a loop that pauses holds the endpoint back", async ({ blank, scripted }) => {
  const endpoint = { lastWrite: Date.now() };
  const url = await scripted(async (request, response) => {
    response.writeHead(200, { "content-type": "application/sparql-results+json" }).write(HEAD);
    for (;;) {
      endpoint.lastWrite = Date.now();
      if (!response.write(`${ROW},`.repeat(1000))) await once(response, "drain");
    }
  });
  await start(blank, url);
  await blank.evaluate(async (query) => {
    window.batches = 0;
    client.onNotification("qlueLs/partialResult", (chunk) => (batches += "bindings" in chunk));
    window.events = client.execute(query, { maxPendingBatches: 3 });
    await events.next();
    await events.next();
  }, ALL);
  await expect.poll(() => Date.now() - endpoint.lastWrite).toBeGreaterThan(700);
  await expect.poll(() => blank.evaluate(() => batches)).toBe(3);

  await blank.evaluate(async () => {
    for (let n = 0; n < 10; n++) await events.next();
  });
  await expect.poll(() => blank.evaluate(() => batches)).toBe(13);
});

test("leaving the loop closes the connection", async ({ blank, scripted }) => {
  const endpoint = await holding(scripted);
  await start(blank, endpoint.url);
  await blank.evaluate(async (query) => {
    for await (const row of client.rows(query)) return row;
  }, ALL);
  await expect.poll(() => endpoint.closed).toBe(1);
});

test("an abort closes the connection, even while nobody iterates", async ({ blank, scripted }) => {
  const endpoint = await holding(scripted);
  await start(blank, endpoint.url);
  await blank.evaluate(async (query) => {
    const controller = new AbortController();
    window.rows = client.rows(query, { signal: controller.signal });
    await rows.next();
    controller.abort();
  }, ALL);
  await expect.poll(() => endpoint.closed).toBe(1);
  expect(await blank.evaluate(() => failureOf(rows.next()))).toMatchObject({ name: "AbortError" });
});

test("cancelQuery ends the loop with a typed error", async ({ blank, scripted }) => {
  await start(blank, (await holding(scripted)).url);
  const failure = await blank.evaluate(async (query) => {
    const rows = client.rows(query, { queryId: "mine" });
    await rows.next();
    client.cancelQuery("mine");
    return failureOf(rows.next());
  }, ALL);
  expect(failure).toMatchObject({ name: "ExecutionError", data: { type: "Canceled" } });
});

test("a result that breaks off yields its rows, then throws", async ({ blank, scripted }) => {
  const url = await scripted((request, response) => {
    response.writeHead(200, { "content-type": "application/sparql-results+json" });
    response.end(`${HEAD}${ROW},${ROW},{"o":`);
  });
  await start(blank, url);
  const outcome = await blank.evaluate(async (query) => {
    let count = 0;
    const failure = await failureOf(Array.fromAsync(client.rows(query), () => count++));
    return { count, name: failure.name };
  }, ALL);
  expect(outcome).toEqual({ count: 2, name: "ExecutionError" });
});

test("a refused change rejects, and its neighbours go through", async ({ blank, oxigraph }) => {
  const { url } = await oxigraph("");
  await start(blank, url);
  const outcomes = await blank.evaluate(
    (url) =>
      Promise.all(
        [
          client.addBackend({ name: "a", url }),
          client.addBackend({ name: "b", url, engine: "Steam" }),
          client.addBackend({ name: "c", url }),
          client.changeSettings({ format: { tabSize: "wide" } }),
          client.getBackend("b"),
        ].map(failureOf),
      ),
    url,
  );
  const refused = (field) => ({ name: "RequestError", message: expect.stringContaining(field) });
  expect(outcomes).toMatchObject([
    "no failure",
    refused("engine"),
    "no failure",
    refused("format.tabSize"),
    refused("backend"),
  ]);
  expect(await blank.evaluate(() => client.pingBackend("c"))).toBe(true);
});

const deaths = {
  throws: () => setTimeout(() => null.crash),
  "closes itself": () => setTimeout(() => self.close()),
};

for (const [how, die] of Object.entries(deaths)) {
  test(`a worker that ${how} is replaced and set up again`, async ({ blank, scripted }) => {
    const { url } = await holding(scripted);
    const settings = { diagnostics: { "unused-prefix-declaration": "hint" } };
    await start(blank, url, { settings, unresponsiveMs: 4000 });
    await blank.evaluate(async (url) => {
      await client.addBackend({ name: "gone", url, default: true });
      await client.addBackend({ name: "second", url });
      await client.updateDefaultBackend("second");
      await client.removeBackend("gone");
      await failureOf(client.changeSettings({ autoLineBreak: "refused" }));
      // Long enough to be synchronised by ranges.
      const doc = `ASK {} #${"-".repeat(2000)}`;
      const extensions = sparqlLs.sparqlEditor(client);
      window.view = new cm.EditorView({ doc, extensions, parent: document.body });
      view.dispatch({ changes: { from: 0, insert: "PREFIX a: <urn:a>\n" } });
      const rows = client.rows("SELECT * {}");
      await rows.next();
      window.pending = failureOf(rows.next());
    }, url);

    await blank.workers()[0].evaluate(die);
    expect(await blank.evaluate(() => pending)).toMatchObject({ reason: "crashed" });
    expect(await blank.evaluate(() => client.listBackends())).toEqual([
      { name: "data", url, default: false },
      { name: "second", url, default: true },
    ]);
    expect(await blank.evaluate(() => statuses)).toEqual(["restarting", "running"]);
    await blank.evaluate(() =>
      view.dispatch({ changes: { from: 0, insert: "PREFIX b: <urn:b> " } }),
    );
    await expect(blank.locator(".cm-lintRange-hint")).toHaveText([/b:/, /a:/]);
  });
}

test("a worker that is merely waiting for an endpoint is left alone", async ({
  blank,
  scripted,
}) => {
  const url = await scripted((request, response) => {
    response.setHeader("content-type", "application/sparql-results+json");
    setTimeout(() => response.end(`${HEAD}${ROW}]}}`), 6000);
  });
  await start(blank, url, { unresponsiveMs: 4000 });
  expect(await blank.evaluate((query) => Array.fromAsync(client.rows(query)), ALL)).toHaveLength(1);
});

test("a worker that loads at the second try loses no call", async ({ blank }) => {
  const backends = await blank.evaluate(() => {
    const starts = [() => new Worker("/missing.js"), sparqlLs.startBundledWorker];
    const backends = [{ name: "data", url: "/sparql" }];
    return sparqlLs.createClient({ backends, worker: () => starts.shift()() }).listBackends();
  });
  expect(backends).toMatchObject([{ name: "data" }]);
});

test("a worker that cannot start is tried a few times, then reported", async ({ blank }) => {
  const outcome = await blank.evaluate(async () => {
    let starts = 0;
    const worker = () => (starts++, new Worker("/missing.js", { type: "module" }));
    const client = sparqlLs.createClient({ worker, maxRestarts: 2 });
    const shown = new Promise((resolve) => client.on("message", resolve));
    new cm.EditorView({ extensions: sparqlLs.sparqlEditor(client), parent: document.body });
    const change = await client.changeSettings({}).catch((error) => error.reason);
    const later = await client.listBackends().catch((error) => error.reason);
    return { starts, change, later, status: client.status, message: (await shown).message };
  });
  expect(outcome).toEqual({
    starts: 3,
    change: "failed",
    later: "failed",
    status: "failed",
    message: expect.stringContaining("could not be loaded"),
  });
});

test.describe("on a page that allows blobs", () => {
  test.use({ bypassCSP: true });

  const ANSWER = "({ data: { id } }) => id && postMessage({ id, result: [] })";
  const SLOW_START = `onmessage = ${ANSWER};
    postMessage({ method: "listening" });
    await new Promise((resolve) => setTimeout(resolve, 500));`;
  for (const [how, script, expected] of [
    ["adds a listener", `addEventListener("message", ${ANSWER});`, ["first", "last"]],
    ["listens before it has loaded", SLOW_START, ["first", "second", "last"]],
  ]) {
    test(`a worker from another origin that ${how} gets each message in turn`, async ({
      blank,
      scripted,
    }) => {
      const worker = await scripted((_request, response) =>
        response.writeHead(200, { "content-type": "text/javascript" }).end(script),
      );
      await blank.evaluate((worker) => {
        const client = sparqlLs.createClient({ worker });
        window.answered = [];
        const ask = (name) => client.request(name).then(() => answered.push(name));
        ask("first");
        client.onNotification("listening", () => ask("second"));
        client.ready.then(() => ask("last"));
      }, worker);
      await expect.poll(() => blank.evaluate(() => answered)).toEqual(expected);
    });
  }
});

test("editors share one worker, even through one extension value", async ({ blank }) => {
  await start(blank, "/sparql");
  await blank.evaluate(() => {
    const extensions = sparqlLs.sparqlEditor(client);
    window.views = ["ASK { ?s ?p ?o } LIMIT x", "CLEAR ALL"].map(
      (doc) => new cm.EditorView({ doc, extensions, parent: document.body }),
    );
    window.uris = views.map(sparqlLs.documentUri);
  });
  const errors = (n) => blank.locator(".cm-editor").nth(n).locator(".cm-lintRange-error");
  await expect(errors(0)).toHaveText("x");
  await expect(errors(1)).toHaveCount(0);
  expect(blank.workers()).toHaveLength(1);

  const types = await blank.evaluate(() => {
    views[0].destroy();
    return Promise.all(
      uris.map((uri) => client.identifyOperationType(uri).catch((e) => e.message)),
    );
  });
  expect(types).toEqual([expect.stringContaining("is not open"), "Update"]);
});

test("dispose ends the worker and its queries, and the editor lives on", async ({
  blank,
  scripted,
}) => {
  const endpoint = await holding(scripted);
  await start(blank, endpoint.url);
  const failures = await blank.evaluate(async (query) => {
    new cm.EditorView({ extensions: sparqlLs.sparqlEditor(client), parent: document.body }).focus();
    const rows = client.rows(query);
    await rows.next();
    const pending = failureOf(rows.next());
    client.dispose();
    return [await pending, await failureOf(client.listBackends())];
  }, ALL);
  expect(failures).toMatchObject([{ reason: "disposed" }, { reason: "disposed" }]);
  await expect.poll(() => [blank.workers().length, endpoint.closed]).toEqual([0, 1]);
  await blank.keyboard.type("ASK { FILTER(?x");
  await expect(blank.locator(".cm-content")).toHaveText("ASK { FILTER(?x");
});
