import { expect, test } from "vitest";
import { check, format } from "./core.js";

const errors = (text, options) =>
  check(text, options)
    .filter(({ severity }) => severity === 1)
    .map(({ code }) => code);

test("check knows prefixes from an engine or an implicit prefix map", () => {
  const text = "ASK { ?a rdfs:label ?b }";
  const prefixMap = { rdfs: "http://www.w3.org/2000/01/rdf-schema#" };
  expect(errors(text)).toEqual(["undeclared-prefix"]);
  expect(errors(text, { prefixMap })).toEqual(["undeclared-prefix"]);
  expect(errors(text, { prefixMap, implicitPrefixes: true })).toEqual([]);
  expect(errors(text, { engine: "Virtuoso" })).toEqual([]);
  expect(errors(text, { diagnostics: { "undeclared-prefix": "off" } })).toEqual([]);
});

test("a bad argument is named", () => {
  expect(() => format("", { tabSize: "2" })).toThrow("tabSize");
  expect(() => format(undefined)).toThrow("text");
  expect(() => format("", 4)).toThrow("options");
  expect(() => check("", { engine: "Other" })).toThrow("engine");
  expect(() => check("", { diagnostics: { "same-subject": "loud" } })).toThrow("same-subject");
});

test.each([format, check])("%o refuses a text past a limit", (run) => {
  expect(() => run(`ASK ${"{".repeat(300)}`)).toThrow(/limit of 256/);
  expect(() => run("#".repeat(9 * 1024 * 1024))).toThrow(RangeError);
});
