import { describe, expect, test } from "vitest";
import { editor } from "./testing/editor.js";
import { EX } from "./testing/world.js";

test.each([
  ["SELECT ‸ { ?a ?b ?c }", "?a ?b ?c"],
  ["SELECT ?a ?‸ { ?a ?b ?c }", "?b ?c"],
  ["SELECT ‸ { ?a ?b ?c } GROUP BY ?b", "?b"],
  ["SELECT (SUM(‸) AS ?n) { ?a ?b ?c } GROUP BY ?b", "?a ?b ?c"],
  ["SELECT ‸ { ?a ?b 1 { SELECT ?c { ?c ?hidden 1 } } MINUS { ?a ?gone 1 } }", "?a ?b ?c"],
  ["SELECT ?a { ?a ?b 1 { SELECT ‸ { ?c ?d 1 } } }", "?c ?d"],
  ["SELECT ?a { { SELECT ‸ } }", "?a"],
  ["SELECT ?wanted (1 AS ?alias) { ?‸ }", "?wanted"],
  ["ASK { FILTER (‸) ?later ?p 1 }", "?later ?p"],
  ["ASK { ?a ?b ?‸\n ?c ?d ?e }", "?a ?b ?c ?d ?e"],
  ["ASK { ?a ?b 1 FILTER EXISTS { ?c ?d ?‸ } }", "?a ?b ?c ?d"],
  ["ASK { $a ?b ?a FILTER ($‸) }", "$a $b"],
  ["SELECT ?a ?new { ?a ?b 1 BIND (1 AS ‸) }", "?new"],
  ["SELECT ?a { ?a ?b ?c } GROUP BY ?a ‸", "?b ?c"],
  ["SELECT (COUNT(*) AS ?n) { ?a ?b 1 } ORDER BY ‸", "?a ?b ?n"],
  ["CONSTRUCT { ?‸ } WHERE { ?a ?b 1 }", "?a ?b"],
  ["DELETE WHERE { ?a ?b 1 } ; INSERT { ?‸ } WHERE { ?c ?d 1 }", "?c ?d"],
  ["SELECT * { ?a ?b 1 } VALUES ‸", "?a ?b"],
  ["INSERT DATA { ?‸ }", ""],
  ["ASK { ?a ?b 1 VALUES ?a { ‸ } }", ""],
  ["SELECT ‸ { ?a a 1 SERVICE wikibase:label {} }", "?a ?aDescription ?aLabel"],
])("%j offers %s", async (marked, expected) => {
  expect((await (await editor()).variables(marked)).sort().join(" ")).toBe(expected);
});

test("after a sigil there are only variables", async () => {
  expect(await (await editor()).labels("ASK { ?a ?b 1 FILTER (?‸) }")).toEqual(["?a", "?b"]);
});

test("a name that is typed in full comes first", async () => {
  const offered = await (await editor()).variables("ASK { ?name ?b ?n FILTER (?n‸) }");
  expect(offered[0]).toBe("?n");
});

test("the limit cuts the variables that match, nearest first", async () => {
  const { variables } = await editor({ settings: { completion: { variableCompletionLimit: 2 } } });
  expect(await variables("ASK { ?c1 ?c2 ?c3 . ?x ?y ?c‸ }")).toEqual(["?c3", "?c2"]);
});

test.each([
  ["SELECT ?cost { ?x ?p ?cost } ORDER BY ASC(‸)", "?cost", "ORDER BY ASC(?cost‸)"],
  ["SELECT * { ?x ?p 1 } ORDER BY ‸", "DESC(?x)", "ORDER BY DESC(?x)‸"],
  ["SELECT ‸ { ?x ?p ?count }", "(COUNT(*) AS ?count_2)", "SELECT (COUNT(*) AS ?count_2)‸ {"],
  ["SELECT ?p ‸ { ?x ?p 1 } GROUP BY ?p", "(MAX(?x) AS ?max_x)", "?p (MAX(?x) AS ?max_x)‸ {"],
  ["ASK { ?long ?p 1 FILTER (?l‸onx) }", "?long", "FILTER (?long‸)"],
  ["ASK { ?long ?p 1 FILTER (lon‸) }", "?long", "FILTER (?long‸)"],
])("accepting in %j", async (marked, label, expected) => {
  expect(await (await editor()).accept(marked, label)).toContain(expected);
});

describe("fresh names", () => {
  test.each([
    ["?film ex:hasReleaseDate ‸", "?release_date ?film_release_date"],
    ["?film ex:directedBy ?‸", "?direct ?film_direct"],
    ["?film ex:a/ex:année ‸", "?annee ?film_annee"],
    ["[] <http://example.org/terms#birth-place> ‸", "?birth_place"],
  ])("%s", async (triple, expected) => {
    const offered = await (await editor()).variables(`${EX}ASK { ${triple} }`);
    expect(offered.filter((name) => name !== "?film").join(" ")).toBe(expected);
  });

  test("follow the replacements", async () => {
    const objectVariable = [{ pattern: "^(?P<verb>is)(\\w+)", replacement: "${2}_$verb" }];
    const { variables } = await editor({ settings: { replacements: { objectVariable } } });
    expect(await variables(`${EX}ASK { [] ex:isOpen ‸ }`)).toEqual(["?open_is"]);
  });
});

describe("an object ends its statement", () => {
  test.each([
    ["ASK {\n    ?s ?p ‸\n}", "ASK {\n    ?s ?p ?s .\n    ‸\n}"],
    ["ASK {\r\n\t?s ?q 1 ;\r\n\t   ?p ‸\r\n}", "?p ?s .\r\n\t‸\r\n}"],
    ["ASK { ?s ?p ‸ }", "ASK { ?s ?p ?s .\n  ‸ }"],
    ["ASK { ?s ?p ‸ ; ?q 1 }", "?p ?s‸ ; ?q"],
    ["ASK { ?s ?p ‸, 1 }", "?p ?s‸, 1"],
    ["ASK { ?s ?p ‸. }", "?p ?s‸. }"],
    ["ASK { ?s ?p [ ?q ‸ ] }", "[ ?q ?s‸ ]"],
    ["ASK { << ?s ?p ‸ >> }", "?p ?s‸ >>"],
  ])("%j", async (marked, expected) => {
    expect(await (await editor()).accept(marked, "?s")).toContain(expected);
  });

  test("unless that is switched off", async () => {
    const { accept } = await editor({
      settings: { completion: { objectCompletionSuffix: false } },
    });
    expect(await accept("ASK { ?s ?p ‸ }", "?s")).toBe("ASK { ?s ?p ?s‸ }");
  });
});

describe("the subject of the previous triple", () => {
  const marked = "ASK {\n  ?city ?p ?o . # kept\n  ?‸\n}";

  test("comes first and goes on with a semicolon", async () => {
    const { variables, accept } = await editor();
    expect((await variables(marked))[0]).toBe("?city");
    expect(await accept(marked, "?city")).toBe("ASK {\n  ?city ?p ?o ; # kept\n        ‸\n}");
    expect(await accept("ASK { ?s ?p ?o . ‸ }", "?s")).toBe("ASK { ?s ?p ?o ;\n         ‸ }");
  });

  test("follows the settings", async () => {
    const unaligned = await editor({ settings: { format: { alignPredicates: false } } });
    expect(await unaligned.accept(marked, "?city")).toContain("; # kept\n    ‸");
    const narrow = await editor({ settings: { format: { lineLength: 10 } } });
    expect(await narrow.accept(marked, "?city")).toContain("; # kept\n    ‸");
    const off = await editor({ settings: { completion: { sameSubjectSemicolon: false } } });
    expect(await off.accept(marked, "?city")).toContain(". # kept\n  ?city ‸");
  });
});
