import { describe, expect, test } from "vitest";
import { builtIns } from "../../../grammar/built-ins.js";
import { keywords } from "../../../grammar/keywords.js";
import { editor } from "../completion/testing/editor.js";
import { gated } from "../completion/testing/gate.js";
import { EX } from "../completion/testing/world.js";
import { documentationOf } from "../documentation/index.js";

test("every keyword and function has an explanation with an example that uses it", () => {
  for (const name of [...keywords.keys(), ...builtIns.keys(), "a", "true", "false"]) {
    const example = documentationOf(name)?.split("```sparql")[1];
    expect(example?.toUpperCase(), name).toContain(name.toUpperCase());
  }
});

test.each([
  ["ask { ?s ?p ?o fil‸ter (1) }", "**FILTER**"],
  ["ASK { ?s ‸a ?o }", "rdf:type"],
  ["ASK { FILTER (subs‸tr(?a, 1)) }", "SUBSTR(string, start, length?)"],
  ["ASK { FILTER NOT EXI‸STS {} }", "**NOT EXISTS**"],
  ["DEL‸ETE WHERE {}", "**DELETE WHERE**"],
  ["SELECT (COUNT(‸*) AS ?n) {}", "Counts"],
  ["SELECT ‸* { ?a ?b 1 { SELECT ?c { ?c ?d 1 } } }", "selects `?a ?b ?c`"],
  ["SELECT * { ?a ?b 1 { SELECT ‸* { ?c ?d 1 } } }", "selects `?c ?d`"],
  ["SELECT ?‸a {\n  ?a ?b 1 .\n  FILTER (?a)\n}", "bound on line 2:\n\n```sparql\n?a ?b 1 .\n```"],
  ["SELECT ?‸a { { SELECT ?b { ?a ?b 1 } } }", "No pattern"],
  ["SELECT ?‸a { ?a ?b 1 }", "Its value is an IRI or a blank node."],
  ["SELECT (COUNT(*) AS ?n) { ?a ?b 1 } ORDER BY ?‸n", "Its value is a number."],
  ["ASK { ?‸a ?b '```' }", "````sparql"],
  [`${EX}ASK { ex:a\\/‸b ?p ?o }`, "`<http://example.org/a/b>`"],
  ["ASK { ?t ql:contains-‸word ?w }", "text records"],
  ["BASE <http://example.org/> ASK { <‸a> ?p ?o }", "`<http://example.org/a>`"],
  [
    "PREFIX q: <http://qlever.cs.uni-freiburg.de/builtin-functions/> ASK { ?s q:has-‸predicate ?p }",
    "Lists the predicates",
  ],
])("hovering %j", async (marked, expected) => {
  expect(await (await editor()).hover(marked)).toContain(expected);
});

test.each([
  "ASK { ?s ?p 'SEL‸ECT' }",
  "# SEL‸ECT",
  "ASK { FILTER (1 ‸* 2) }",
  "ASK { no:‸a ?p 1 }",
])("%j has no hover", async (marked) => {
  expect(await (await editor()).hover(marked)).toBeUndefined();
});

describe("an IRI", () => {
  /** A hover waits only so long, so on a busy machine it takes a second one to get the label. */
  const shown = ({ hover }, marked) => expect.poll(() => hover(marked), { timeout: 30_000 });

  test("shows its label and description, and is not asked for again", async () => {
    const server = await gated();
    const expected = "**Germany**\n\nA country in Europe.\n\n`<http://example.org/q1>`";
    await shown(server, `${EX}ASK { ex:q‸1 ?p ?o }`).toBe(expected);
    const sent = server.queries().length;
    expect(await server.hover("DELETE DATA { <http://example.org/q‸1> a 1 }")).toBe(expected);
    await server.hover("PREFIX e‸x: <http://example.org/>");
    expect(server.queries()).toHaveLength(sent);
  });

  test("has them in the preferred language, or else in any", async () => {
    const german = await gated({ completion: { language: "de" } });
    await shown(german, "ASK { ex:q‸1 ?p ?o }").toContain("**Deutschland**\n\nEin Land");
    await shown(await gated(), "ASK { ex:q‸3 ?p ?o }").toContain("Österreich");
  });

  test("keeps markup in a label as text", async () => {
    await shown(await gated(), "ASK { ex:q‸5 ?p ?o }").toContain(
      "**&lt;img src=x onerror=alert(1)&gt; \\[a\\](http\\://example.org/)**",
    );
  });

  test("uses the hover template", async () => {
    const hover = `{% include "prefix_declarations" %}
      SELECT (CONCAT("area ", STR(?a)) AS ?qls_label) { {{ entity }} <http://example.org/area> ?a }`;
    const server = await gated({ backend: { queries: { hover } } });
    await shown(server, "PREFIX e: <http://example.org/> ASK { e:q‸1 ?p ?o }").toContain(
      "**area 357**",
    );
  });

  test("falls back on a label from completion when the endpoint is silent", async () => {
    const { hover, remote } = await gated({
      intercept: (query) => query.includes("qls_description"),
    });
    await remote("ASK { ?x ex:country ‸ }");
    expect(await hover("ASK { ex:q‸1 ?p ?o }")).toBe("**Germany**\n\n`<http://example.org/q1>`");
  });
});
