import { expect, onTestFinished, test, vi } from "vitest";
import { Endpoints } from "./endpoints.js";
import { endpointsFormat } from "./formats.js";
import { Stored } from "./stored.js";

test("a token joins the headers that the site gave its endpoint", () => {
  vi.stubGlobal("location", { href: "http://127.0.0.1/" });
  onTestFinished(() => vi.unstubAllGlobals());
  const added = [];
  const client = {
    addBackend: async (backend) => added.push(backend),
    clearDefaultBackend: async () => {},
    pingBackend: async () => true,
  };
  const access = { storage: () => ({ getItem: () => null }) };
  const stored = new Stored("endpoints", endpointsFormat, { endpoints: [] }, access);
  const site = { endpoints: [{ name: "a", url: "/sparql", headers: { "X-Tenant": "one" } }] };
  const endpoints = new Endpoints(client, stored, site);
  endpoints.save(endpoints.all[0], "secret");
  expect(added.at(-1).headers).toEqual({ "X-Tenant": "one", Authorization: "Bearer secret" });
});
