// What only a real browser shows: its fetch, its CORS rules and its WebSocket.
import { createHash } from "node:crypto";
import { execute } from "./support/execute.js";
import { expect, test } from "./support/harness.js";
import { serve } from "./support/site.js";

const SELECT = "SELECT ?n { ?s ?p ?n }";
const HEAD = '{"head":{"vars":["n"]},"results":{"bindings":[';
const row = (value) => `{"n":{"type":"uri","value":"urn:n:${value}"}}`;

/** Starts a query in the page. `next` takes one event, and `stop` cancels. */
async function start(page, backend, options = {}) {
  await page.evaluate(
    ({ backend, query, options }) => {
      window.client = sparqlLs.createClient({ backends: [{ name: "test", ...backend }] });
      window.events = client.execute(query, options);
    },
    { backend, query: SELECT, options },
  );
  return {
    next: () => page.evaluate(() => events.next().then(({ value }) => value, String)),
    stop: () => page.evaluate(() => events.return()),
  };
}

test("the first rows arrive while the endpoint holds back the rest", async ({
  blank,
  scripted,
}) => {
  let held;
  const url = await scripted((_, response) => {
    held = response.writeHead(200, { "content-type": "application/sparql-results+json" });
    held.write(`${HEAD}${row(1)},${row(2).slice(0, 9)}`);
  });
  const { next } = await start(blank, { url, prefixMap: { n: "urn:n:" } });
  expect(await next()).toEqual({ type: "header", vars: ["n"] });
  expect((await next()).rows).toEqual([{ n: { type: "uri", value: "urn:n:1", curie: "n:1" } }]);
  held.end(`${row(2).slice(9)}]}}`);
  expect((await next()).rows).toMatchObject([{ n: { curie: "n:2" } }]);
  expect(await next()).toMatchObject({ type: "end", meta: { "result-size-total": 2 } });
});

test("simultaneous queries each get the curies of their own backend", async ({
  blank,
  scripted,
}) => {
  const rows = Array.from({ length: 9000 }, (_, index) => row(index));
  const url = await scripted((_, response) => response.end(`${HEAD}${rows.join()}]}}`));
  const curies = await blank.evaluate(
    async ({ url, query }) => {
      const backends = ["a", "b"].map((name) => ({ name, url, prefixMap: { [name]: "urn:n:" } }));
      const client = sparqlLs.createClient({ backends });
      const read = (backend) => Array.fromAsync(client.rows(query, { backend }), (r) => r.n.curie);
      return [...(await Promise.all([read("a"), read("b")])), await read("a")];
    },
    { url, query: SELECT },
  );
  expect(curies).toEqual([..."aba"].map((name) => rows.map((_, index) => `${name}:${index}`)));
});

test("a page that stops taking rows stops the download, and a cancel ends it", async ({
  blank,
  scripted,
}) => {
  const block = `${row("x".repeat(200))},`.repeat(1000);
  let sent = 0;
  let isClosed = false;
  const url = await scripted((_, response) => {
    const pump = () => {
      do sent += block.length;
      while (response.write(block));
    };
    response.on("drain", pump).on("close", () => (isClosed = true));
    response.write(HEAD);
    pump();
  });
  const { next, stop } = await start(blank, { url });
  await next();
  await next();
  let before;
  await expect.poll(() => before === (before = sent), { intervals: [500] }).toBe(true);
  // Chromium and the sockets read about 70 MB ahead by themselves, also for a bare fetch.
  expect(sent).toBeLessThan(256 * 2 ** 20);
  expect(await blank.evaluate(() => client.listBackends())).toHaveLength(1);
  await stop();
  await expect.poll(() => isClosed).toBe(true);
});

test("a reset in mid-stream fails after the finished rows", async ({ blank, scripted }) => {
  let held;
  const url = await scripted((_, response) => (held = response).write(HEAD + row(1)));
  const { next } = await start(blank, { url });
  await next();
  expect((await next()).rows).toHaveLength(1);
  held.destroy();
  expect(await next()).toContain("the result is incomplete");
});

test("an endpoint without CORS headers gets an error that says so", async ({ blank }) => {
  const site = await serve((_, response) => response.end(`${HEAD}]}}`));
  const { error } = await execute(blank, { name: "test", url: site.url }, SELECT);
  site.close();
  expect(error).toMatchObject({
    data: { type: "Connection" },
    message: expect.stringContaining("CORS"),
  });
});

test("a token does not follow a redirect", async ({ blank, scripted }) => {
  let followed = 0;
  const location = await scripted((_, response) => response.end(String(++followed)));
  const url = await scripted((_, response) => response.writeHead(307, { location }).end());
  const { error } = await execute(blank, { name: "test", url }, SELECT, { accessToken: "secret" });
  expect([error.data.type, followed]).toEqual(["Http", 0]);
  expect(error.message).toContain("redirect");
});

/** Accepts a WebSocket, and reports the text of its first frame, which must be short. */
function acceptSocket(request, socket, onText) {
  const key = `${request.headers["sec-websocket-key"]}258EAFA5-E914-47DA-95CA-C5AB0DC85B11`;
  const accept = createHash("sha1").update(key).digest("base64");
  socket.write(
    `HTTP/1.1 101 Switching Protocols\r\nUpgrade: websocket\r\nConnection: Upgrade\r\nSec-WebSocket-Accept: ${accept}\r\n\r\n`,
  );
  socket.once("data", (frame) => {
    onText(String(frame.subarray(6).map((byte, index) => byte ^ frame[2 + (index % 4)])));
    socket.destroy();
  });
}

test("a cancel reaches QLever over its WebSocket, under the query's id", async ({
  blank,
  scripted,
}) => {
  const received = [];
  let id;
  const url = await scripted((request, response) => {
    id = request.headers["query-id"];
    request.socket.server.on("upgrade", (upgrade, socket) =>
      acceptSocket(upgrade, socket, (text) => received.push([upgrade.url, text])),
    );
    response.write(HEAD);
  });
  const { next, stop } = await start(blank, { url, engine: "QLever" });
  await next();
  await stop();
  await expect.poll(() => received).toEqual([[`/sparql/watch/${id}`, "cancel"]]);
});
