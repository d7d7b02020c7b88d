import { expect, test } from "vitest";
import { answer, oxigraph, scripted } from "../endpoint/testing/servers.js";
import { connect } from "../testing/connect.js";

const url = "http://127.0.0.1/sparql";
const withBackends = (...backends) => connect({ initializationOptions: { backends } });
const defaultOf = async (server) =>
  (await server.request("qlueLs/listBackends")).filter((b) => b.default).map((b) => b.name);

test("getBackend gives all nine keys, and its result can be added again", async () => {
  const server = await withBackends({ name: "a", url });
  const backend = await server.request("qlueLs/getBackend", {});
  expect(backend).toEqual({
    name: "a",
    url,
    default: true,
    engine: null,
    healthCheckUrl: null,
    requestMethod: null,
    prefixMap: {},
    queries: {},
    additionalData: null,
  });
  const changes = {
    queries: { hover: "{% if", later: "" },
    prefixMap: { constructor: "urn:c:" },
    additionalData: { map: [1] },
  };
  await server.notify("qlueLs/addBackend", { ...backend, ...changes });
  expect(await server.request("qlueLs/getBackend", { backend: "a" })).toEqual({
    ...backend,
    ...changes,
  });
});

test("the first backend serves until a default is set, and replies tell the current one", async () => {
  const server = await withBackends({ name: "a", url }, { name: "b", url });
  expect(await defaultOf(server)).toEqual(["a"]);
  await server.notify("qlueLs/addBackend", { name: "c", url, default: true });
  await server.notify("qlueLs/addBackend", { name: "c", url, default: false });
  expect(await defaultOf(server)).toEqual(["c"]);
  await server.notify("qlueLs/updateDefaultBackend", { backendName: "b" });
  expect(await defaultOf(server)).toEqual(["b"]);
  await server.notify("sparqlLs/removeBackend", { backendName: "b" });
  expect(await defaultOf(server)).toEqual(["a"]);
});

test("a cleared default stays so until one is set, and a named backend still serves", async () => {
  const server = await withBackends({ name: "a", url });
  await server.notify("sparqlLs/clearDefaultBackend", {});
  await server.notify("qlueLs/addBackend", { name: "b", url });
  expect(await defaultOf(server)).toEqual([]);
  expect(await server.request("qlueLs/getBackend", { backend: "a" })).toMatchObject({ url });
  await server.notify("qlueLs/updateDefaultBackend", { backendName: "b" });
  expect(await defaultOf(server)).toEqual(["b"]);
});

test.each([
  ["qlueLs/addBackend", { name: "b" }, "url: a value is required"],
  ["qlueLs/addBackend", { name: "b", url: "file:///data" }, "url: expected an http"],
  ["qlueLs/addBackend", { name: "b", url, engine: "Other" }, "engine"],
  [
    "qlueLs/addBackend",
    { name: "b", url, prefixMap: { ex: 1 } },
    'prefixMap: expected a string for "ex"',
  ],
  ["qlueLs/addBackend", { name: "b", url, headers: { "a b": "c" } }, "headers"],
  ["qlueLs/updateDefaultBackend", { backendName: "b" }, 'no backend is named "b" (known: a)'],
])("%s %j changes nothing and says why", async (method, params, message) => {
  const server = await withBackends({ name: "a", url });
  await server.notify(method, params);
  expect(await server.request("qlueLs/listBackends")).toEqual([{ name: "a", url, default: true }]);
  expect(server.received("window/showMessage")[0].message).toContain(message);
});

test("one bad backend in a configuration keeps all of them out", async () => {
  const server = await withBackends({ name: "a", url }, { name: "" });
  await expect(server.request("qlueLs/getBackend", {})).rejects.toMatchObject({ code: -32602 });
});

test("ping asks a real engine a trivial query, and fails once it is gone", async () => {
  const endpoint = await oxigraph();
  const server = await withBackends({ name: "a", url: endpoint.url });
  expect(await server.request("qlueLs/pingBackend", {})).toEqual({ available: true });
  endpoint.server.close().closeAllConnections();
  expect(await server.request("qlueLs/pingBackend", {})).toEqual({ available: false });
});

test("ping uses QLever's path or the health check, which gets no foreign headers", async () => {
  const [endpoint, health] = [
    await scripted(answer("up")),
    await scripted(answer("", { status: 503 })),
  ];
  const common = { url: endpoint.url, headers: { "x-key": "secret" } };
  const server = await withBackends(
    { ...common, name: "a", engine: "QLever" },
    { ...common, name: "b", healthCheckUrl: health.url },
  );
  const ping = (backendName) => server.request("qlueLs/pingBackend", { backendName });
  expect([await ping("a"), await ping("b")]).toEqual([{ available: true }, { available: false }]);
  expect(endpoint.requests).toMatchObject([
    { url: { pathname: "/sparql/ping" }, headers: { "x-key": "secret" } },
  ]);
  expect(health.requests[0].headers["x-key"]).toBeUndefined();
});
