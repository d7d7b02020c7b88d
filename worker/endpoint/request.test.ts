import { expect, test } from "vitest";
import { CONSTRUCT, connectTo, connectToScript, SELECT, UPDATE } from "./testing/execute.js";
import { answer, END, HEAD, JSON_TYPE, scripted } from "./testing/servers.js";

/** The one request that the endpoint receives. `path` replaces its URL's path. */
async function sent(params, { path = "/sparql", ...backend } = {}) {
  const endpoint = await scripted(answer(HEAD + END));
  const { run } = await connectTo({ url: new URL(path, endpoint.url).href, ...backend });
  expect((await run(params)).error).toBeUndefined();
  expect(endpoint.requests).toHaveLength(1);
  const [request] = endpoint.requests;
  return { ...request, form: Object.fromEntries(request.parameters) };
}

test("the default is a form POST with nothing that needs a preflight", async () => {
  const request = await sent({ timeoutMs: 30_000, maxResultSize: 5, accessToken: "" });
  expect([request.method, request.headers.accept.split(",")[0]]).toEqual(["POST", JSON_TYPE]);
  expect(request.form).toEqual({ query: SELECT });
  expect(request.headers["content-type"]).toMatch(/^application\/x-www-form-urlencoded/);
  expect(Object.keys(request.headers)).not.toContain("authorization");
  expect(Object.keys(request.headers)).not.toContain("query-id");
  expect((await sent({ query: CONSTRUCT })).headers.accept).toMatch(/^text\/turtle/);
});

test.each([
  [SELECT, null, /^application\/sparql-results\+json, .*results\+xml;.*application\/json;/],
  [SELECT, "MillenniumDB", /^(?!.*xml)/],
  ["CONSTRUCT { ?s ?p '{' } { GRAPH ?g { ?s ?p ?o } }", null, /^text\/turtle.*trig.*n-quads/],
  ["CONSTRUCT { ?s ?p 1 . GRAPH ?g { ?s ?p 2 } } {}", null, /^application\/trig.*turtle/],
  ["CONSTRUCT WHERE { GRAPH ?g { ?s ?p ?o } }", null, /^application\/trig/],
])(
  "%s on %s accepts %s, within the length that needs no preflight",
  async (query, engine, types) => {
    const { run, endpoint } = await connectToScript(answer(""), { engine });
    await run({ query });
    expect(endpoint.requests[0].headers.accept).toMatch(types);
    expect(endpoint.requests[0].headers.accept.length).toBeLessThanOrEqual(128);
  },
);

test("a byte-order mark is not sent, and a position still counts it", async () => {
  expect((await sent({ query: `\uFEFF${SELECT}` })).form).toEqual({ query: SELECT });
  expect((await sent({ query: `\uFEFF${UPDATE}` })).form).toEqual({ update: UPDATE });
  const { run } = await connectToScript(answer("error at 1:5: no", { status: 400 }));
  const { start, end } = (await run({ query: "\uFEFFASK oops" })).error.data.range;
  expect([start.character, end.character]).toEqual([5, 9]);
});

test("credentials go to fetch, for a health check only on the backend's origin", async () => {
  const modes = [];
  const network = { fetch: (url, init) => (modes.push(init.credentials), fetch(url, init)) };
  const other = await scripted(answer(""));
  const backend = { credentials: "include" };
  const { run, request, notify, endpoint } = await connectToScript(
    answer(HEAD + END),
    backend,
    network,
  );
  await run();
  await run({ query: UPDATE });
  for (const healthCheckUrl of [null, endpoint.url, other.url]) {
    await notify("qlueLs/addBackend", {
      ...backend,
      name: "test",
      url: endpoint.url,
      healthCheckUrl,
    });
    await request("qlueLs/pingBackend", {});
  }
  expect(modes).toEqual(["include", "include", "include", "include", undefined]);
  expect(await request("qlueLs/getBackend", {})).toMatchObject(backend);
});

test("GET is for short queries only", async () => {
  const methodOf = async (query) => (await sent({ query }, { requestMethod: "GET" })).method;
  expect(await methodOf(SELECT)).toBe("GET");
  expect(await methodOf(`${SELECT} #${"é".repeat(400)}`)).toBe("POST");
  expect(await methodOf(`# select and ask are only words here\n${UPDATE}`)).toBe("POST");
});

test.each(["GET", "POST"])("%s keeps the parameters of the URL", async (requestMethod) => {
  const { url, parameters } = await sent({}, { path: "/?graph-uri=a&graph-uri=b", requestMethod });
  expect([...parameters.values()]).toEqual(["a", "b", SELECT]);
  expect(url.search === "").toBe(requestMethod === "POST");
});

test.each([
  ["QLever", 30_500, "30500ms"],
  ["QLever", 30_000, "30s"],
  ["Virtuoso", 30_500, "30500"],
  ["Blazegraph", 30_500, "31"],
  ["Jena", 30_500, "31"],
  ["GraphDB", 30_500, "31"],
  ["MillenniumDB", 30_500, undefined],
  ["Oxigraph", 30_500, undefined],
])("%s gets a timeout of %i ms as %s", async (engine, timeoutMs, value) => {
  expect((await sent({ timeoutMs }, { engine })).form.timeout).toBe(value);
});

test("Virtuoso gets no timeout with an update, which it would stop halfway", async () => {
  const { form } = await sent({ query: UPDATE, timeoutMs: 30_000 }, { engine: "Virtuoso" });
  expect(form).toEqual({ update: UPDATE });
});

test("QLever gets the window, the id and the token in its own form", async () => {
  const params = { maxResultSize: 10, resultOffset: 5, queryId: "id-1", accessToken: "t" };
  const request = await sent(params, { engine: "QLever", requestMethod: "GET" });
  expect(request.form).toEqual({ query: SELECT, send: "15", "access-token": "t" });
  expect(request).toMatchObject({ method: "POST", headers: { "query-id": "id-1" } });
  const { headers } = await sent({ queryId: "a/b?é" }, { engine: "QLever" });
  expect(headers["query-id"]).toMatch(/^[\w-]+$/);
});

test.each([
  ["Jena", "/ds/query", "/ds/update"],
  ["Jena", "/ds", "/ds"],
  ["GraphDB", "/repositories/r", "/repositories/r/statements"],
  ["MillenniumDB", "/sparql", "/update"],
  [null, "/ds/query", "/ds/query"],
])("an update for %s at %s goes to %s", async (engine, path, expected) => {
  expect((await sent({ query: UPDATE }, { engine, path })).url.pathname).toBe(expected);
});

test("updateUrl takes updates, and only those", async () => {
  const updates = await scripted(answer("", { status: 204 }));
  const { run, endpoint } = await connectToScript(answer(HEAD + END), { updateUrl: updates.url });
  await run({ query: UPDATE });
  await run();
  expect([...updates.requests[0].parameters]).toEqual([["update", UPDATE]]);
  expect([endpoint.requests.length, updates.requests.length]).toEqual([1, 1]);
});

test("a token goes with its own operation only, beside the backend's headers", async () => {
  const { run, endpoint } = await connectToScript(answer(HEAD + END), { headers: { "X-A": "b" } });
  await run({ accessToken: "secret" });
  await run();
  expect(endpoint.requests.map(({ headers }) => [headers.authorization, headers["x-a"]])).toEqual([
    ["Bearer secret", "b"],
    [undefined, "b"],
  ]);
});

test("a user and password in the URL become Basic authentication", async () => {
  const endpoint = await scripted(answer(HEAD + END));
  await (await connectTo({ url: endpoint.url.replace("//", "//me:p%40ß@") })).run();
  const expected = `Basic ${Buffer.from("me:p@ß").toString("base64")}`;
  expect(endpoint.requests[0].headers.authorization).toBe(expected);
});

test("a redirect is followed, but never with credentials", async () => {
  const other = await scripted(answer(HEAD + END));
  const redirect = answer("", { status: 307, headers: { location: other.url } });
  const { run } = await connectToScript(redirect, { engine: "QLever" });
  expect((await run({ accessToken: "secret" })).error.message).toContain("redirect");
  expect(other.requests).toEqual([]);
  expect((await run()).kinds).toEqual(["header", "meta"]);
});

/** Like many engines, it describes itself to a request that has no query. */
const selfDescribing = (response, { parameters }) => {
  const object = parameters.has("query") ? "urn:answer" : "urn:service";
  answer(`<urn:s> <urn:p> <${object}> .`, { type: "text/turtle" })(response);
};

test.each([301, 302, 307])("a query reaches an endpoint that has moved by %i", async (status) => {
  const moved = await scripted(selfDescribing);
  const { run } = await connectToScript(answer("", { status, headers: { location: moved.url } }));
  const { rows } = await run({ query: CONSTRUCT });
  expect(rows.map(({ object }) => object.value)).toEqual(["urn:answer"]);
});

test("a 303 to another spelling of the endpoint's address is a move", async () => {
  const { run } = await connectToScript((response, request) =>
    request.url.pathname === "/sparql"
      ? response.writeHead(303, { location: "/sparql/" }).end()
      : selfDescribing(response, request),
  );
  const { rows } = await run({ query: CONSTRUCT });
  expect(rows.map(({ object }) => object.value)).toEqual(["urn:answer"]);
});

test("a 303 points to the result, and the query is sent once", async () => {
  const result = await scripted(answer("<urn:s> <urn:p> 1 .", { type: "text/turtle" }));
  const seeOther = answer("", { status: 303, headers: { location: result.url } });
  const { run, endpoint } = await connectToScript(seeOther);
  expect((await run({ query: CONSTRUCT })).rows).toHaveLength(1);
  const methods = [...endpoint.requests, ...result.requests].map(({ method }) => method);
  expect(methods).toEqual(["POST", "GET"]);
});

test.each([
  [CONSTRUCT, selfDescribing],
  [SELECT, answer("no query", { status: 400 })],
])("%s is not sent on to another host, and the error names it", async (query, script) => {
  const other = await scripted(script);
  const redirect = await scripted(answer("", { status: 302, headers: { location: other.url } }));
  const { run } = await connectTo({ url: redirect.url.replace("127.0.0.1", "localhost") });
  const { error, chunks } = await run({ query });
  expect([chunks, other.requests.map(({ method }) => method)]).toEqual([[], ["GET"]]);
  expect(error.message).toContain(`redirected to ${other.url}`);
});
