import { expect, test } from "vitest";
import { readPastedAddress } from "./endpoint-input.js";
import { Endpoints } from "./endpoints.js";
import { endpointsFormat } from "./formats.js";
import { Stored } from "./stored.js";

function open(site) {
  const added = [];
  const client = {
    addBackend: async (backend) => added.push(backend),
    clearDefaultBackend: async () => {},
    pingBackend: async () => true,
  };
  const access = { storage: () => ({ getItem: () => null, setItem() {} }), key: String };
  const stored = new Stored("endpoints", endpointsFormat, { endpoints: [] }, access);
  return { added, stored, endpoints: new Endpoints(client, stored, site) };
}

test("a token joins the headers that the site gave its endpoint", () => {
  const { added, endpoints } = open([
    { id: "site", name: "a", url: "http://127.0.0.1/sparql", headers: { "X-Tenant": "one" } },
  ]);
  endpoints.save(endpoints.all[0], "secret");
  expect(added.at(-1).headers).toEqual({ "X-Tenant": "one", Authorization: "Bearer secret" });
});

test.each(["url", "updateUrl"])("a token stays behind when another window changes %s", (field) => {
  const { added, stored, endpoints } = open([]);
  const endpoint = { id: "one", name: "a", url: "http://127.0.0.1/sparql" };
  endpoints.save(endpoint, "secret");
  expect(added.at(-1).headers).toEqual({ Authorization: "Bearer secret" });

  const moved = { ...endpoint, [field]: "http://127.0.0.1/elsewhere" };
  stored.update((old) => ({ ...old, endpoints: [moved] }));
  expect(added.at(-1)).toMatchObject(moved);
  expect(added.at(-1).headers).toBeUndefined();
  expect(endpoints.tokenOf(moved)).toBeUndefined();
});

test.each([
  [" https://example.org/sparql\n", "https://example.org/sparql"],
  ["<https://example.org/sparql>", "https://example.org/sparql"],
  ["example.org/sparql#top", "https://example.org/sparql"],
  ["localhost:3030/ds", "http://localhost:3030/ds"],
  ["127.0.0.1:7878/query", "http://127.0.0.1:7878/query"],
  ["fuseki:3030/ds", "http://fuseki:3030/ds"],
  ["/sparql?graph=a%20b", "http://page.example/sparql?graph=a%20b"],
  ["http://a.example/?g=1&query=ASK+%7B%7D&format=html", "http://a.example/?g=1", "ASK {}"],
])("the picker reads %j", (given, url, query) => {
  expect(readPastedAddress(given, "http://page.example/docs/")).toEqual({ url, query });
});

test.each(["sparql", "SELECT * {}", "ftp://example.org/", "https://me:pw@example.org/"])(
  "the picker refuses %j",
  (given) => expect(() => readPastedAddress(given, "http://page.example/")).toThrow(/URL/),
);
