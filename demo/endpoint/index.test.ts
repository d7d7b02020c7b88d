import { once } from "node:events";
import { get } from "node:http";
import { afterEach, expect, test } from "vitest";
import { type EndpointOptions, type RunningEndpoint, startEndpoint } from "./index.js";

const numbers = Array.from({ length: 1000 }, (_, n) => n).join(", ");
const RUNAWAY = "SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i . ?j ?k ?l }";
let endpoint: RunningEndpoint;

async function start(options: EndpointOptions = {}) {
  const turtle = `<urn:a> <urn:b> ${numbers} . <urn:g> { <urn:in> <urn:graph> "g" }`;
  endpoint = await startEndpoint({ turtle, ...options });
}

afterEach(() => endpoint.close());

const post = (fields: Record<string, string>, init: RequestInit = {}) =>
  fetch(endpoint.url, { method: "POST", body: new URLSearchParams(fields), ...init });

const csv = async (query: string, more = {}) =>
  (await post({ query, ...more }, { headers: { Accept: "text/csv" } })).text();

/** With node:http, since fetch does not let a program set Host. */
async function statusWith(headers: Record<string, string>) {
  const [response] = await once(get(`${endpoint.url}?query=ASK{}`, { headers }), "response");
  return response.resume().statusCode;
}

test("takes a query by GET, form and direct POST, and picks a format that suits it", async () => {
  await start();
  const headers = { "Content-Type": "application/sparql-query; charset=utf-8" };
  for (const response of [
    await fetch(`${endpoint.url}?query=ASK{}`),
    await post({ query: "ASK {}" }, { headers: { Accept: "text/turtle" } }),
    await fetch(endpoint.url, { method: "POST", headers, body: "ASK {}" }),
  ]) {
    expect(await response.json()).toEqual({ head: {}, boolean: true });
  }
  const graph = await post({ query: "CONSTRUCT { <urn:s> <urn:p> 1 } {}" });
  expect(graph.headers.get("Content-Type")).toContain("text/turtle");
  expect(await graph.text()).toBe("<urn:s> <urn:p> 1 .\n");
  expect(await csv("SELECT ?o { ?s ?p ?o }", { "default-graph-uri": "urn:g" })).toBe("o\r\ng\r\n");
});

test("refuses what the protocol forbids", async () => {
  await start();
  expect((await fetch(`${endpoint.url}?update=CLEAR ALL`)).status).toBe(405);
  expect((await post({ query: "ASK {}", update: "CLEAR ALL" })).status).toBe(400);
  expect((await fetch(endpoint.url, { method: "POST", body: "ASK {}" })).status).toBe(415);
  const bad = await post({ query: "SELECT *\n{ ?s }" });
  expect([bad.status, await bad.text()]).toEqual([400, expect.stringContaining("error at 2:")]);
});

test("answers its own origin, those it was given and programs, and no other site", async () => {
  await start({ origins: ["http://friend.test"] });
  expect(await statusWith({})).toBe(200);
  expect(await statusWith({ Origin: new URL(endpoint.url).origin })).toBe(200);
  expect(await statusWith({ Origin: "http://friend.test" })).toBe(200);
  expect(await statusWith({ Origin: "http://stranger.test" })).toBe(403);
  expect(await statusWith({ Origin: "null" })).toBe(403);
  expect(await statusWith({ "Sec-Fetch-Site": "cross-site" })).toBe(403);
  expect(await statusWith({ Host: "rebound.test", Origin: "http://rebound.test" })).toBe(403);
});

test("ends an abandoned query, and keeps the updates made before it", async () => {
  await start({ timeLimitMs: 600_000 });
  const update = "INSERT { <urn:id> <urn:is> ?id } WHERE { BIND (STRUUID() AS ?id) }";
  expect((await post({ update })).status).toBe(204);
  const query = "SELECT ?id ?o { <urn:id> <urn:is> ?id GRAPH <urn:g> { ?s ?p ?o } }";
  const before = await csv(query);
  expect(before).toMatch(/-.*,g/);
  await expect(post({ query: RUNAWAY }, { signal: AbortSignal.timeout(500) })).rejects.toThrow();
  expect(await csv(query)).toBe(before);
});

test("ends a query at the time limit, and answers the one that waited", async () => {
  await start({ timeLimitMs: 3000 });
  const runaway = post({ query: RUNAWAY });
  await once(endpoint.server, "request");
  expect(await csv("SELECT (COUNT(*) AS ?n) { ?s ?p ?o }")).toBe("n\r\n1000\r\n");
  expect((await runaway).status).toBe(503);
  expect(await (await runaway).text()).toContain("time limit of 3 s");
});

test("holds back a large result from a slow reader, and serves others meanwhile", async () => {
  await start();
  const arrived = once(endpoint.server, "request");
  const slow = await post({ query: "SELECT * { ?a ?b ?c . ?d ?e ?f } LIMIT 100000" });
  const [, response] = await arrived;
  expect(await csv("ASK {}")).toBe("true");
  expect(response.writableEnded).toBe(false);
  expect(response.writableLength).toBeLessThan(2 ** 20);
  expect((await slow.json()).results.bindings).toHaveLength(100_000);
});
