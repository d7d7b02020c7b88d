import { expect, test } from "vitest";
import { Backends } from "../../endpoint/backends.js";
import { readSettings } from "../../settings.js";
import { SparqlDocument } from "../../syntax/document.js";
import { automaticPrefixEdits } from "./index.js";
import { WithdrawnPrefixes } from "./withdrawn.js";

const FOAF = "PREFIX foaf: <http://xmlns.com/foaf/0.1/>\n";
const ASK = "ASK { ?s foaf:name ?o }";

/** What is inserted for each version of a text. */
function added(versions, fields = {}) {
  const backends = new Backends();
  backends.add({ name: "unused", url: "http://127.0.0.1/", ...fields });
  const withdrawn = new WithdrawnPrefixes();
  return versions.map((text) => {
    const document = new SparqlDocument(text);
    withdrawn.follow(document);
    const edits = automaticPrefixEdits(document, backends.current, readSettings(), withdrawn);
    return edits.map(({ insert }) => insert).join("");
  });
}

test("a well-known prefix is declared, unless the backend has its own idea of it", () => {
  expect(added([ASK])).toEqual([FOAF]);
  expect(added([ASK], { prefixMap: { foaf: "urn:f:" } })).toEqual(["PREFIX foaf: <urn:f:>\n"]);
  expect(added([ASK], { engine: "Blazegraph" })).toEqual([""]);
});

test("an address without its brackets declares nothing", () => {
  expect(added(["ASK { ?s ?p http://example.org/a }"])).toEqual([""]);
});

test.each([
  ["is deleted", [ASK, `${ASK} LIMIT 1`]],
  ["is commented out", [`# ${FOAF}${ASK}`, `# ${FOAF}ASK { foaf:a foaf:name ?o }`]],
  ["loses a letter of its keyword", [FOAF.replace("X", "") + ASK]],
  ["loses its colon", [FOAF.replace(":", "") + ASK]],
  [
    "is renamed",
    [FOAF.replace("foaf:", "f:") + ASK, `${FOAF.replace("foaf:", "f:")}ASK { ?s foaf:nam ?o }`],
  ],
])("no line is added after the one in use %s", (_, versions) => {
  expect(added([FOAF + ASK, ...versions]).join("")).toBe("");
});

test.each([
  `# prefix foaf: is nice\n${ASK}`,
  `ASK { ?s foaf:name """\n${FOAF}""" }`,
  `DELETE WHERE { ?s foaf:name ?o } ;\n${FOAF}CLEAR ALL`,
])("only a line that was meant for this use holds back another: %s", (text) => {
  expect(added([text])).toEqual([FOAF]);
});

test("no line is added while one is moved through the query", () => {
  const lines = ["SELECT *\n", "{\n", "?s foaf:name ?o .\n", "?s foaf:age 1\n", "}\n"];
  const versions = [0, 1, 2, 3, 4, 5].map((place) => lines.toSpliced(place, 0, FOAF).join(""));
  expect(added(versions).join("")).toBe("");
});

test("no line is added while one is being typed", () => {
  const versions = Array.from(FOAF.trim(), (_, length) => `${FOAF.slice(0, length + 1)}\n${ASK}`);
  expect(added(versions).join("")).toBe("");
});

test("a new use, or another query, asks for the line again", () => {
  expect(added([FOAF + ASK, ASK, "ASK { ?s foaf:name ?o ; foaf:age 1 }"])).toEqual(["", "", FOAF]);
  expect(added([FOAF + ASK, "SELECT * { ?x foaf:age 1 }"])).toEqual(["", FOAF]);
});
