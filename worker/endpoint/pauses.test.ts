import { afterEach, expect, test, vi } from "vitest";
import { connectToScript, UPDATE } from "./testing/execute.js";
import { answer, END, HEAD } from "./testing/servers.js";

const NOW = Date.parse("2026-03-01T10:00:00Z");
const ban = (until) =>
  `<html><h2>You have been banned until ${until}, please respect throttling.</h2></html>`;

afterEach(() => vi.useRealTimers());

/** An endpoint that refuses its first request, and each way of making the server ask it. */
async function refusingOnce(body, options) {
  vi.useFakeTimers({ toFake: ["Date"], now: NOW });
  const replies = [answer(body, { type: "text/html", ...options })];
  const server = await connectToScript((response) =>
    (replies.pop() ?? answer(HEAD + END))(response),
  );
  const uri = "file:///a.rq";
  const textDocument = { uri, languageId: "sparql", version: 1, text: "ASK { <urn:a> ?p ?o }" };
  await server.notify("textDocument/didOpen", { textDocument });
  const position = { line: 0, character: 9 };
  const ways = {
    run: () => server.run(),
    update: () => server.run({ query: UPDATE }),
    lookup: () => server.request("textDocument/hover", { textDocument: { uri }, position }),
    ping: () => server.request("qlueLs/pingBackend", {}),
  };
  return { ...server, ways, sent: () => server.endpoint.requests.length };
}

test.each(["run", "update", "lookup", "ping"])("a 429 to a %s pauses all", async (first) => {
  const { ways, sent } = await refusingOnce("", { status: 429, headers: { "Retry-After": "30" } });
  await ways[first]();
  vi.setSystemTime(NOW + 29_000);
  for (const way of Object.values(ways)) await way();
  expect(sent()).toBe(1);
  const { error } = await ways.run();
  expect(error.message).toMatch(/^Nothing was sent: .* 429\.\nTry again in 1 s\.$/);
  expect(error.data).toMatchObject({ type: "Http", status: 429 });
  vi.setSystemTime(NOW + 30_000);
  for (const way of Object.values(ways)) {
    const before = sent();
    await way();
    expect(sent()).toBeGreaterThan(before);
  }
});

test.each([
  [429, "", {}, "60 s"],
  [429, "", { "Retry-After": "Sun, 01 Mar 2026 10:10:00 GMT" }, "10 min"],
  [429, "", { "Retry-After": "7.5" }, "8 s"],
  [429, "", { "Retry-After": "-1" }, "60 s"],
  [429, "", { "Retry-After": "Sun, 01 Mar 2026 09:59:00 GMT" }, "60 s"],
  [503, "", { "Retry-After": "5" }, "5 s"],
  [403, ban("2026-03-02T10:00:00.000Z"), {}, "24 h"],
  [403, ban("2026-03-01T09:00:00Z"), {}, "60 s"],
  [403, ban("tomorrow"), {}, "60 s"],
])("%i %s %j is a pause of %s", async (status, body, headers, time) => {
  const { run, sent } = await refusingOnce(body, { status, headers });
  for (const { error } of [await run(), await run()]) {
    expect(error.message).toContain(`\nTry again in ${time}.`);
    expect(error.message).not.toContain("token");
  }
  expect(sent()).toBe(1);
});

test.each([
  [403, "Forbidden"],
  [503, "Query timed out"],
  [429, '{"exception":"Operation timed out."}'],
  [400, `Bad query: "retry in 9 seconds" "${ban("2027-01-01T00:00:00Z")}"`],
])("%i %s is no pause", async (status, body) => {
  const { run } = await refusingOnce(body, { status });
  await run();
  expect((await run()).error).toBeUndefined();
});

test("a pause holds for the endpoint under any name, and for no other", async () => {
  const { run, notify, endpoint } = await refusingOnce("", { status: 429 });
  await notify("qlueLs/addBackend", { name: "same", url: `${endpoint.url}?a=b` });
  await notify("qlueLs/addBackend", { name: "other", url: `${endpoint.url}/other` });
  await run();
  expect((await run({ backend: "same" })).error.message).toContain("Nothing was sent");
  expect((await run({ backend: "other" })).error).toBeUndefined();
});

test("a 429 behind a redirect is not answered by sending the query again", async () => {
  const { run, endpoint } = await connectToScript((response, { url }) =>
    response.writeHead(url.pathname === "/new" ? 429 : 307, { location: "/new" }).end(),
  );
  expect((await run()).error.message).toContain("Try again in 60 s.");
  expect(endpoint.requests.filter(({ url }) => url.pathname === "/new")).toHaveLength(1);
});
