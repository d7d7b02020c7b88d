import { Store } from "oxigraph";
import { describe, expect, test } from "vitest";
import { readSettings } from "../../settings.js";
import { applyEdits } from "../../syntax/span.js";
import { backendWith, EX, marked } from "../../testing/documents.js";
import { codeActions } from "./index.js";

const backend = backendWith({
  prefixMap: { ex: "http://example.org/", evil: "urn:a> } DROP ALL #" },
});

function offered(text, only = undefined) {
  const { document, selection } = marked(text);
  return codeActions(document, { selection, backend, settings: readSettings(), only }).map(
    (action) => {
      const edits = action.edit.changes[document.uri].map((edit) => document.lines.edit(edit));
      return { ...action, result: applyEdits(document.text, edits) };
    },
  );
}

/** The text after the action; undefined if it is not offered. */
const after = (title, text) => offered(text).find((action) => action.title === title)?.result;

const RDFS = "PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";

/** For each title: a text and what becomes of it, or a text alone where the action stays silent. */
const cases = {
  'Declare prefix "ex"': [
    ["# about\nselect * { ?s ‸ex:p 1 }", `# about\n${EX}select * { ?s ex:p 1 }`],
    [
      "\uFEFF  BASE <urn:b> # b\r\n  ASK { ?s ‸ex:p",
      "\uFEFF  BASE <urn:b> # b\r\n  PREFIX ex: <http://example.org/>\r\n  ASK { ?s ex:p",
    ],
    [
      "CLEAR ALL ; PREFIX a: <urn:a> LOAD ‸ex:a INTO GRAPH a:b",
      `${EX}CLEAR ALL ; PREFIX a: <urn:a> LOAD ex:a INTO GRAPH a:b`,
    ],
  ],
  'Declare prefix "rdfs"': [["ASK { ?s ‸rdfs:label 1 }", `${RDFS}ASK { ?s rdfs:label 1 }`]],
  'Declare prefix "evil"': [["ASK { ?s ‸evil:p 1 }"]],
  "remove prefix declaration": [
    ["PREFIX ‸a: <urn:a>\r\nASK {}", "ASK {}"],
    ["PREFIX ‸a: # why\n<urn:a> ASK {}", "# why\nASK {}"],
    ["PREFIX a: <urn:a>\nPREFIX ‸a: <urn:b>\nLOAD a:x", "PREFIX a: <urn:b>\nLOAD a:x"],
  ],
  "Shorten URI": [
    ["ASK { ?s‸<http://example.org/p>1 }", `${EX}ASK { ?s ex:p 1 }`],
    [`${EX}ASK { ?s ?p ‸<http://example.org/o>.ex:a ?p 1 }`, `${EX}ASK { ?s ?p ex:o .ex:a ?p 1 }`],
    ["ASK { ?s ‸<http://example.org/a/b> 1 }"],
  ],
  "Shorten all URIs": [
    [
      "ASK { ‸<urn:s><http://example.org/p><http://example.org/o>. }",
      `${EX}ASK { <urn:s> ex:p ex:o. }`,
    ],
  ],
  "Introduce prefixes for repeated namespaces": [
    [
      "‸ASK { <urn:geo:a> <http://schema.org/name> <urn:geo:b> ; <http://schema.org/url> <urn:once:c> }",
      "PREFIX schema: <http://schema.org/>\nPREFIX geo2: <urn:geo:>\nASK { geo2:a schema:name geo2:b ; schema:url <urn:once:c> }",
    ],
  ],
  "Organise prefixes": [
    [
      "# top\nPREFIX c: <urn:c> # sea\nPREFIX x: <urn:x> # gone\n# bee\nPREFIX b: <urn:old>\nPREFIX b: <urn:b>\n‸ASK { c:s b:p 1 }",
      "# top\n# bee\nPREFIX b: <urn:b>\nPREFIX c: <urn:c> # sea\n# gone\nASK { c:s b:p 1 }",
    ],
    ["PREFIX b: <b> BASE <urn:x> PREFIX a: <a> ‸ASK { a:s b:p 1 }"],
  ],
  "contract triples with same subject": [
    [
      "ASK {\n\t‸?river <a> 1 . # one\n\t?x <b> ?river .\n\t# about two\n\t?river <c> 2 ; . # two\n}",
      "ASK {\n\t?river <a> 1 ; # one\n\t       # about two\n\t       <c> 2 . # two\n\t?x <b> ?river .\n}",
    ],
    [
      "ASK { ‸?s <a> 1 FILTER (?s) ?s <b> 2 # two\n}",
      "ASK { ?s <a> 1 ; <b> 2 # two\n FILTER (?s) \n}",
    ],
    ["ASK { ‸?s <a> 1 OPTIONAL { ?s <b> ?o } ?s <c> ?o }"],
  ],
  "Contract all triples with same subject": [
    [
      "‸INSERT DATA { <s> <a> 1 . <t> <a> 2 . <s> <b> 3 . <t> <b> 4 }",
      "INSERT DATA { <s> <a> 1 ; <b> 3 . <t> <a> 2 ; <b> 4 . }",
    ],
  ],
  "Add to result": [
    ["SELECT* { ?a ?p ‸?b }", "SELECT ?b { ?a ?p ?b }"],
    ["SELECT ?a (1 AS ?n) { ?a ?p ‸$b }", "SELECT ?a $b (1 AS ?n) { ?a ?p $b }"],
    ["SELECT\n  ?a # first\n{ ?a ?p ‸?b }", "SELECT\n  ?a # first\n  ?b\n{ ?a ?p ?b }"],
    ["SELECT ?a { { SELECT ?a { ?a ?p ‸?b } } }", "SELECT ?a { { SELECT ?a ?b { ?a ?p ?b } } }"],
    ["SELECT ?a { { SELECT ?a { ?a ?p ‸?b } } BIND (1 AS ?b) }"],
    ["SELECT ?a { ?a ?p ‸?b } GROUP BY ?a"],
    ["SELECT ?a { ?a ?p 1 MINUS { ?a ?p ‸?b } }"],
    ["ASK { ?a ?p ‸?b }"],
  ],
  "Aggregate Group Concat": [
    [
      "SELECT ?a { ?a ?p ‸?b } GROUP BY ?a",
      'SELECT ?a (GROUP_CONCAT(?b; SEPARATOR=" ") AS ?group_concat_b) { ?a ?p ?b } GROUP BY ?a',
    ],
    ["SELECT ?a { ?a ?p ‸?b }"],
  ],
  "Aggregate Sum": [
    [
      "SELECT ‸?b { ?sum_b ?p ?b } GROUP BY ?p",
      "SELECT (SUM(?b) AS ?sum_b2) { ?sum_b ?p ?b } GROUP BY ?p",
    ],
  ],
  "Add ?b to GROUP BY": [
    [
      "SELECT ‸?b { ?a ?p ?b } GROUP BY (?a)LIMIT 1",
      "SELECT ?b { ?a ?p ?b } GROUP BY (?a) ?b LIMIT 1",
    ],
    [
      "SELECT ‸?b (COUNT(*) AS ?n) {\n  ?a ?p ?b\n} # end\nLIMIT 1",
      "SELECT ?b (COUNT(*) AS ?n) {\n  ?a ?p ?b\n} # end\nGROUP BY ?b\nLIMIT 1",
    ],
  ],
  "Add Filter": [
    ["ASK {\r\n  ?a ?p ‸?b . # note\r\n}", "ASK {\r\n  ?a ?p ?b . # note\r\n  FILTER (?b)\r\n}"],
    ["CONSTRUCT { ?a ?p ‸?b } { ?a ?p ?b }"],
  ],
  "Add Lang-Filter": [["ASK { ?a ?p ‸?b }", 'ASK { ?a ?p ?b FILTER (LANG(?b) = "en") }']],
  "Add rdfs:label": [
    [
      "ASK {\n  ‸?a ?p 1 # note\n}",
      `${RDFS}ASK {\n  ?a ?p 1 . # note\n  ?a rdfs:label ?a_label .\n  FILTER (LANG(?a_label) = "en")\n}`,
    ],
  ],
  "Write the standard form": [
    ["SELECT ‸COUNT(*) { }", "SELECT (COUNT(*) AS ?count) { }"],
    ["SELECT DISTINCT‸(?s) { ?s ?p 1 }", "SELECT DISTINCT ?s { ?s ?p 1 }"],
  ],
  "Change to ?height": [
    [
      "SELECT ‸?heigth { ?x ?p ?height } GROUP BY $heigth",
      "SELECT ?height { ?x ?p ?height } GROUP BY $height",
    ],
  ],
  "Expand SELECT *": [
    [
      "SELECT‸*WHERE { FILTER (?c) ?a ?b ?c MINUS { ?a ?b ?d } } VALUES ?v {}",
      "SELECT ?c ?a ?b ?v WHERE { FILTER (?c) ?a ?b ?c MINUS { ?a ?b ?d } } VALUES ?v {}",
    ],
    ["SELECT ‸* { ?a ?b ?c } GROUP BY ?b", "SELECT ?b { ?a ?b ?c } GROUP BY ?b"],
    ["SELECT ‸* { }"],
  ],
  "Transform into Sub-Select": [
    [
      '‸SELECT ?a (1 AS ?n)\nFROM <g> # source\n{\n\t?a ?p """x\ny"""\n} ORDER BY ?a',
      'SELECT ?a ?n\nFROM <g>\nWHERE {\n\t{\n\t\tSELECT ?a (1 AS ?n)\n\t\t# source\n\t\t{\n\t\t\t?a ?p """x\ny"""\n\t\t} ORDER BY ?a\n\t}\n}\nORDER BY ?a',
    ],
  ],
};

describe.each(Object.entries(cases))("%s", (title, texts) => {
  test.each(texts.map(([text, expected]) => [text, expected]))("on %j", (text, expected) => {
    expect(after(title, text)).toBe(expected);
  });
});

test("a quick fix names its diagnostic, and `only` narrows the kinds", () => {
  const actions = offered("SELECT ?s { ?s ‸ex:p 1 . ?s ?p 2 }", ["quickfix"]);
  expect(actions.map(({ diagnostics }) => diagnostics[0].code)).toEqual([
    "undeclared-prefix",
    "same-subject",
  ]);
});

describe("on Oxigraph, the results stay the same", () => {
  const store = new Store();
  const people = `ex:ann ex:age 41 ; ex:knows ex:bob, ex:cy ; ex:town ex:oslo .
    ex:bob ex:age 17 ; ex:knows ex:cy . ex:cy ex:age 29 ; ex:town ex:rome ; ex:knows ex:ann .
    <urn:id:1> <urn:id:of> ex:ann .`;
  store.load(`${EX}${people} ex:g { ex:dee ex:age 8 ; ex:knows ex:ann }`, {
    format: "application/trig",
  });

  function results(query) {
    const rows = store.query(query).map((row) =>
      [...row]
        .map(([name, term]) => `${name}=${term}`)
        .sort()
        .join(" "),
    );
    return query.includes("ORDER BY") ? rows : rows.sort();
  }

  const queries = [
    `${EX}PREFIX zz: <urn:zz> ‸SELECT ‸* { ?p ex:age ?n . OPTIONAL { ?p ex:town ?t } ?p ex:knows ?q . ?q ex:town ?u . ?p ‸<http://example.org/age> ?m MINUS { ?p ex:age 17, ?no } }`,
    `PREFIX z: <urn:id:> ${EX}‸SELECT ?p (COUNT(?q) AS ?c) { ?p ex:knows ?q FILTER (?n > 18) ?p ‸<http://example.org/age> ?n . FILTER (?q != z:1) } GROUP BY ?p ORDER BY DESC(COUNT(?q)) ?p MIN(?n) LIMIT 2`,
    `${EX}‸SELECT ?q FROM ex:g { ?p ex:age ?n . ?p ex:knows ?q } VALUES ?n { 8 }`,
    `${EX}‸SELECT DISTINCT ‸* { <urn:id:1> <urn:id:of> ?p . ?p ex:knows [] { ‸SELECT ‸* { ?p ex:age ?n BIND (?n + 1 AS ?m) ?p ex:town ?t } } }`,
  ];
  const keepsMeaning = /^(Shorten|[cC]ontract|Expand|Transform|Organise|Introduce|remove)/;

  test.each(queries)("%s", (query) => {
    const pieces = query.split("‸");
    const expected = results(pieces.join(""));
    expect(expected).not.toEqual([]);
    const actions = pieces
      .slice(1)
      .flatMap((_, index) =>
        offered(`${pieces.slice(0, index + 1).join("")}‸${pieces.slice(index + 1).join("")}`),
      );
    const rewrites = actions.filter(({ title }) => keepsMeaning.test(title));
    expect(rewrites.length).toBeGreaterThan(1);
    for (const { title, result } of rewrites)
      expect(results(result), `${title}: ${result}`).toEqual(expected);
  });
});
