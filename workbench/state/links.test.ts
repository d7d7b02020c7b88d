import fc from "fast-check";
import { expect, test } from "vitest";
import { endpointsFor, readLink, writeLink } from "./links.js";

const PAGE = "https://example.org/tools/sparql/#old";
const shared = (fields) => readLink(new URL(writeLink(PAGE, { title: "T", ...fields })).hash);

test("any query comes back as it was shared", () => {
  fc.assert(
    fc.property(fc.string({ unit: "grapheme" }), (query) => {
      expect(shared({ query })?.query).toBe(query);
    }),
    { seed: 1 },
  );
});

test("a login or key in the endpoint's URL stays out of the link", () => {
  const endpoint = "https://me:pw@example.org/sparql?default-graph-uri=g&apikey=abc";
  expect(writeLink(PAGE, { title: "", query: "", endpoint })).not.toMatch(/pw|abc/);
  expect(shared({ query: "", endpoint })?.endpoint).toBe(
    "https://example.org/sparql?default-graph-uri=g",
  );
});

test("the page's own login or key stays out of the link", () => {
  const link = writeLink("https://me:pw@example.org/?token=abc&lang=en", { title: "", query: "" });
  expect(link).toBe("https://example.org/?lang=en#v=1&title=&query=");
});

test("reads version 1 and YASGUI's links, and takes only a web address as the endpoint", () => {
  const expected = { title: "T", query: "ASK {}", endpoint: "https://example.org/q" };
  const fields = "query=ASK+%7B%7D&endpoint=https%3A%2F%2Fexample.org%2Fq";
  expect(readLink(`#v=1&title=T&${fields}`)).toEqual(expected);
  expect(readLink(`#${fields}&requestMethod=POST&tabTitle=T`)).toEqual(expected);
  expect(readLink("#query=a&endpoint=javascript:alert(1)")?.endpoint).toBeUndefined();
  expect(readLink("#section")).toBeUndefined();
  expect(() => readLink("#v=1&tit")).toThrow("cut short");
});

test.each([
  ["?code=prod", ["?code=staging", "?code=prod"], ["?code=prod"]],
  ["?code=prod", ["?code=staging", ""], []],
  ["?code=prod", ["?code=staging&key=1", "?key=1&code=prod"], ["?key=1&code=prod"]],
  ["", ["?key=1", ""], [""]],
  ["", ["?key=1", "?key=2"], ["?key=1", "?key=2"]],
])("a link that states '%s' fits, of %j, %j", (stated, stored, expected) => {
  const at = (search) => ({ url: `https://example.org/q${search}` });
  const link = readLink(`#${new URLSearchParams({ query: "", endpoint: at(stated).url })}`);
  expect(endpointsFor(link, stored.map(at))).toEqual(expected.map(at));
});

test("a link that lost a parameter is no exact match for the bare URL", () => {
  const endpoints = [{ url: "https://example.org/q" }, { url: "https://example.org/q?code=prod" }];
  const link = shared({ query: "", endpoint: endpoints[1].url });
  expect(endpointsFor(link, endpoints)).toEqual(endpoints);
});
