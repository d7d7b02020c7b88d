import { expect, test } from "vitest";
import { builtIns } from "../../../grammar/built-ins.js";
import { check } from "../../core.js";
import { editor } from "./testing/editor.js";

const KEYWORD = 14;
const FUNCTION = 3;
const SNIPPET = 15;

async function wordsAt(marked, options) {
  const items = await (await editor(options)).items(marked, "local");
  return items.filter(({ kind }) => kind === KEYWORD || kind === FUNCTION).map((i) => i.label);
}

const PATTERNS = "FILTER,FILTER EXISTS,FILTER NOT EXISTS,OPTIONAL,BIND,VALUES,GRAPH,MINUS,SERVICE";

test.each([
  ["SELECT ‸ {}", "DISTINCT,REDUCED"],
  ["SELECT ?a ‸", "FROM,WHERE"],
  ["SELECT (?a + 1 ‸) {}", "AS,IN,NOT IN"],
  ["ASK { ‸ }", `SELECT,${PATTERNS}`],
  ["ASK { ?s ?p ?o ‸ }", PATTERNS],
  ["ASK { {} ‸ }", `UNION,${PATTERNS}`],
  ["ASK { ?s ‸ }", "a"],
  ["ASK { ?s ?p ‸ }", "true,false"],
  ["ASK { ?s ?p ?o FILTER NOT ‸ }", "EXISTS"],
  ["ASK { FILTER (BOUND(‸)) }", ""],
  ["ASK { FILTER (RAND(‸)) }", ""],
  ["ASK { VALUES ?a { ‸ } }", "UNDEF,true,false"],
  ["ASK { VALUES (?a) { (1 ‸) } }", ""],
  ["ASK {} ‸", "GROUP BY,HAVING,ORDER BY,LIMIT,OFFSET,VALUES"],
  ["ASK {} ORDER ‸", "BY"],
  ["ASK {} LIMIT 1 ‸", "OFFSET,VALUES"],
  ["ASK {} LIMIT ‸", ""],
  ["CONSTRUCT { ‸ } {}", ""],
  ["INSERT ‸", "DATA"],
  ["INSERT DATA { ‸ }", "GRAPH"],
  ["DELETE {} ‸", "INSERT,USING,WHERE"],
  ["CLEAR ‸", "SILENT,GRAPH,DEFAULT,NAMED,ALL"],
  ["COPY DEFAULT ‸", "TO"],
])("%s takes just %s", async (marked, expected) => {
  expect((await wordsAt(marked)).sort()).toEqual(expected.split(",").filter(Boolean).sort());
});

test("a query can start after a prologue and a long comment, and an update after another", async () => {
  const comment = `# ${"a remark ".repeat(20)}`;
  expect(await wordsAt(`PREFIX ex: <http://example.org/>\n${comment}\n‸`)).toContain("SELECT");
  const second = await wordsAt("CLEAR ALL ; ‸");
  expect(second).toContain("INSERT DATA");
  expect(second).not.toContain("SELECT");
});

test("what was typed narrows the list, in any case", async () => {
  expect(await wordsAt("ASK { ?s ?p ?o . opt‸ }")).toEqual(["OPTIONAL"]);
});

test.each([
  ["ASK { ?s ?p 'a ‸b' }"],
  ['ASK { ?s ?p "unclosed ‸\n}'],
  ['ASK { ?s ?p """one\ntwo ?‸""" }'],
  ["ASK { ?s ?p ?o # ?‸\n}"],
  ["ASK { ?s ?p Meryl # Str‸\n}"],
  ["ASK { FILTER (?a > 25‸) }"],
])("%j has no suggestions", async (marked) => {
  expect(await (await editor()).labels(marked)).toEqual([]);
});

test("an expression takes every built-in function", async () => {
  const names = [...builtIns.values()].map(({ name }) => name);
  expect(await wordsAt("ASK { FILTER (‸) }")).toEqual(expect.arrayContaining(names));
});

test.each([
  ["SELECT (‸) {}", true],
  ["SELECT ?a {} GROUP BY ?a HAVING (‸)", true],
  ["SELECT ?a {} ORDER BY DESC(‸)", true],
  ["ASK { { SELECT (1 + ‸) {} } }", true],
  ["ASK { FILTER (‸) }", false],
  ["SELECT ?a {} GROUP BY (‸)", false],
  ["SELECT (SUM(‸) AS ?n) {}", false],
  ["SELECT (EXISTS { FILTER (‸) } AS ?n) {}", false],
])("aggregates in %s: %s", async (marked, expected) => {
  expect((await wordsAt(marked)).includes("COUNT")).toBe(expected);
});

test.each([
  ["ASK { ?s ?p ?o ‸ }", "LATERAL", "Jena"],
  ["ASK { ?s ?p ?o ‸ }", "OPTION", "Virtuoso"],
  ["SELECT ‸ {}", "COUNT", "Virtuoso"],
  ["SELECT ?a ‸ {}", "AS", "Virtuoso"],
  ["SELECT ?a ‸", "WITH", "Blazegraph"],
  ["ASK {} ‸", "TEXTLIMIT", "QLever"],
])("in %s, %s is offered only for %s", async (marked, keyword, engine) => {
  const backends = [{ name: "it", url: "http://127.0.0.1/unused", engine }];
  expect(await wordsAt(marked)).not.toContain(keyword);
  expect(await wordsAt(marked, { backends })).toContain(keyword);
});

test.each([
  ["sel‸", "SELECT", "SELECT * WHERE {\n\t‸\n}"],
  ["ASK { OPT‸ }", "OPTIONAL", "ASK { OPTIONAL {\n\t‸\n} }"],
  ["ASK { OPT‸ { ?s ?p ?o } }", "OPTIONAL", "ASK { OPTIONAL‸ { ?s ?p ?o } }"],
  ["ASK { FILTER (uca‸) }", "UCASE", "ASK { FILTER (UCASE(‸)) }"],
  ["ASK { FILTER (uca‸se(?a)) }", "UCASE", "ASK { FILTER (UCASE‸(?a)) }"],
  ["ASK { FILTER (no‸) }", "NOW", "ASK { FILTER (NOW()‸) }"],
  ["CLEAR GR‸", "GRAPH", "CLEAR GRAPH ‸"],
  ["ASK { ?s ‸ }", "a", "ASK { ?s a ‸ }"],
])("accepting in %j", async (marked, label, expected) => {
  expect(await (await editor()).accept(marked, label)).toBe(expected);
});

test("a client without snippets gets none", async () => {
  const { items, accept } = await editor({ capabilities: {} });
  for (const marked of ["‸", "ASK { ‸ }", "ASK { FILTER (‸) }"]) {
    for (const item of await items(marked)) {
      expect(item.insertTextFormat).toBeUndefined();
      expect(item.textEdit.newText).not.toContain("$");
    }
  }
  expect(await accept("ASK { OPT‸ }", "OPTIONAL")).toBe("ASK { OPTIONAL ‸ }");
});

test("the snippets for whole operations and patterns leave legal text", async () => {
  const { items, accept } = await editor();
  const wanted = ["SELECT", "CONSTRUCT", "ASK", "LOAD", "COPY", "INSERT DATA", "BIND", "VALUES"];
  for (const marked of ["‸", "ASK { ?s ?p ?o . ‸ }"]) {
    const chosen = (await items(marked)).filter(
      (i) => i.kind === SNIPPET || wanted.includes(i.label),
    );
    expect(chosen.length).toBeGreaterThan(3);
    for (const { label } of chosen) {
      const text = (await accept(marked, label)).replace("‸", "");
      expect(
        check(text).filter(({ severity }) => severity === 1),
        text,
      ).toEqual([]);
    }
  }
});

test("documentation arrives through resolve, for every keyword and function", async () => {
  const { items, request } = await editor();
  const places = ["‸", "ASK { ‸ }", "SELECT (‸) {}", "ASK {} ‸", "ASK { ?s ‸ }"];
  for (const marked of places) {
    for (const item of await items(marked)) {
      if (item.kind !== KEYWORD && item.kind !== FUNCTION) continue;
      expect(item.documentation).toBeUndefined();
      const resolved = await request("completionItem/resolve", item);
      expect(resolved, item.label).toEqual({
        ...item,
        documentation: { kind: "markdown", value: expect.stringContaining("```sparql") },
      });
    }
  }
  expect(await request("completionItem/resolve", { label: "?a" })).toEqual({ label: "?a" });
});
