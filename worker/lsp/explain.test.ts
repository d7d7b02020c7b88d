import { setTimeout as delay } from "node:timers/promises";
import { expect, test, vi } from "vitest";
import { CancellationTokenSource } from "vscode-jsonrpc/node";
import { answer, oxigraph, scripted } from "../endpoint/testing/servers.js";
import { PREFIXES, shop } from "../features/explain/testing/shop.js";
import { connect } from "../testing/connect.js";

const QUERY = `${PREFIXES}SELECT * { ?o a ex:Order ; ex:totl ?t }`;

/** The real engine behind a server that records each request, and may hold it with `before`. */
async function watched(before = () => delay(2)) {
  const engine = await oxigraph(shop);
  let most = 0;
  const proxy = await scripted(async (response, request) => {
    most = Math.max(most, proxy.open.size);
    await before(request);
    const reply = await fetch(engine.url, { method: "POST", body: request.parameters });
    answer(await reply.text(), { status: reply.status })(response);
  });
  const backends = [{ name: "shop", url: proxy.url, default: true }];
  const settings = { diagnostics: { "unknown-term": "off" } };
  const server = await connect({ initializationOptions: { backends, ...settings } });
  return { ...server, proxy, mostAtOnce: () => most };
}

test("it explains an open document, with the token, and never sends an update", async () => {
  const { request, open, proxy } = await watched();
  const textDocument = await open(`${PREFIXES}DELETE WHERE { ?o ex:totl ?t }`);
  const { causes } = await request("sparqlLs/explain", { textDocument, accessToken: "secret" });
  expect(causes[0].fixes[0]).toMatchObject({ title: "Change ex:totl to ex:total", rows: 2 });
  for (const { parameters, headers } of proxy.requests) {
    expect(parameters.get("query")).toMatch(/^(PREFIX.*\n)*SELECT [^]* LIMIT \d+$/);
    expect(headers.authorization).toBe("Bearer secret");
  }
});

test("it sends at most 60 requests, two at a time, and says that it is incomplete", async () => {
  const { request, proxy, mostAtOnce } = await watched();
  const patterns = Array.from({ length: 80 }, (_, n) => `?o ex:total ?t${n} .`).join("\n");
  const { steps, complete } = await request("sparqlLs/explain", {
    query: `${PREFIXES}ASK { ${patterns} }`,
  });
  expect([proxy.requests.length, complete]).toEqual([60, false]);
  expect(mostAtOnce()).toBeLessThanOrEqual(2);
  expect([steps.length, steps[0].rows, steps.at(-1).rows]).toEqual([80, 2, null]);
});

test("when time runs out it answers with what it has", async () => {
  const isScan = ({ parameters }) => parameters.get("query").includes("DISTINCT");
  const { request } = await watched((sent) => isScan(sent) && new Promise(() => {}));
  const { causes, complete } = await request("sparqlLs/explain", { query: QUERY, timeoutMs: 4000 });
  expect(complete).toBe(false);
  expect(causes).toMatchObject([{ message: "The data never uses ex:totl.", fixes: [] }]);
});

test("a cancel ends the request that is under way, and no other follows", async () => {
  const { request, proxy } = await watched(() => new Promise(() => {}));
  const source = new CancellationTokenSource();
  const answered = request("sparqlLs/explain", { query: QUERY }, source.token);
  await vi.waitUntil(() => proxy.open.size === 1, 30_000);
  source.cancel();
  await expect(answered).rejects.toMatchObject({ code: -32800 });
  await vi.waitUntil(() => proxy.open.size === 0, 30_000);
  expect(proxy.requests).toHaveLength(1);
});

test("a text that cannot be run is refused with the reason", async () => {
  const { request, proxy } = await watched();
  await expect(request("sparqlLs/explain", { query: "ASK {\n ?s ?p }" })).rejects.toThrow(
    "syntax error in line 2",
  );
  expect(proxy.requests).toEqual([]);
  const undeclared = request("sparqlLs/explain", { query: "ASK { ?s nope:p ?o }" });
  await expect(undeclared).rejects.toMatchObject({ data: { type: "Http", status: 400 } });
});
