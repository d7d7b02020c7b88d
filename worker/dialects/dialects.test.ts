import { readdirSync, readFileSync } from "node:fs";
import ts from "typescript";
import { expect, test } from "vitest";
import { keywords, vendorKeywords } from "../../grammar/keywords.js";
import { ENGINES } from "../protocol.js";
import { syntaxExtensions } from "./index.js";

/** The engines, their other names, and the hosts of their namespaces. */
const NAMES = new RegExp(
  [...ENGINES, "Fuseki", "Wikidata", "RDF4J", "bigdata", "openlinksw", "ontotext"].join("|"),
  "i",
);

/** In identifiers, strings and patterns. A comment may give an engine as an example. */
function namesIn(code) {
  const found = [];
  const visit = (node) => {
    if (!ts.isSourceFile(node) && NAMES.test(node.text ?? "")) found.push(node.text);
    ts.forEachChild(node, visit);
  };
  visit(ts.createSourceFile("file.ts", code, ts.ScriptTarget.Latest));
  return found;
}

test("a name is found in code, and not in a comment", () => {
  const code = '/** Jena */ const isQLever = f("Jena", /virtuoso/, `${a} GraphDB`); // Oxigraph';
  expect(namesIn(code)).toEqual(["isQLever", "Jena", "/virtuoso/", " GraphDB"]);
});

test("only dialects/ and protocol.ts name an engine", () => {
  const worker = new URL("../", import.meta.url);
  const files = readdirSync(worker, { recursive: true })
    .map((path) => path.replaceAll("\\", "/"))
    .filter((path) => path.endsWith(".ts"))
    .filter((path) => !/^dialects\/|^protocol\.ts$|\.test\.ts$|\btesting\//.test(path));
  expect(files).toContain("endpoint/request.ts");
  const found = files.flatMap((path) =>
    namesIn(readFileSync(new URL(path, worker), "utf8")).map((name) => `${path}: ${name}`),
  );
  expect(found).toEqual([]);
});

test("the grammar's vendor keywords are those that the engines bring", () => {
  const brought = syntaxExtensions.flatMap((extension) =>
    Object.keys({ ...extension.keywords, ...extension.functions }),
  );
  const known = [...keywords].filter(([, term]) => vendorKeywords.has(term)).map(([word]) => word);
  expect(brought.sort()).toEqual(known.sort());
});
