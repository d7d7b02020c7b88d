import { expect, test } from "vitest";
import { SparqlDocument } from "../../syntax/document.js";
import { findAll } from "./index.js";

function syntaxErrors(text) {
  const document = new SparqlDocument(text);
  return findAll(document, { backend: undefined, severities: {} })
    .filter(({ code }) => code === "syntax-error")
    .map((found) => [document.slice(found), found.message]);
}

test.each([
  ["SELECT * {} LIMIT", "LIMIT", "LIMIT needs a number (an integer, such as 10)"],
  ["SELECT * {} LIMIT ten", "ten", "LIMIT needs a number"],
  ["SELECT * {} LIMIT -1", "-1", "LIMIT needs a number"],
  [
    "SELECT * {\n  ?s ?p ?o\n  OPTIONAL {\n    ?s ?q ?r\n}",
    "}",
    "Expected } to close the OPTIONAL opened on line 3",
  ],
  [
    "SELECT * {\n  OPTIONAL {\n    ?s ?q ?r\n  }\nORDER BY ?s",
    "ORDER",
    "Expected } to close the WHERE block opened on line 1",
  ],
  ["SELECT * { ?s ?p ?o } }", "}", "This } closes nothing"],
  [
    "SELECT * { ?s ?p ?o } ?a ?b ?c . FILTER (?a) BIND (1 AS ?x) }",
    "?a",
    "has already closed the WHERE block",
  ],
  ["SELECT * { OPTIONAL ?s ?p ?o } }", "?s", "Expected { to open the OPTIONAL"],
  ["SELECT * { ?s ?p }", "}", "Expected an object after ?p"],
  ["SELECT * { ?s }", "}", "Expected a predicate after ?s"],
  ["SELECT * { ?s <a>/ }", "}", "Expected the next step of the path"],
  ["SELECT * {\n ?s ?p ?o\n ?a ?b ?c }", "?a", "Expected . to end the triple before ?a"],
  ["SELECT * {\n ?s ?p ?o\n <q> ?c }", "<q>", "Expected ; or . before <q>"],
  ["SELECT * {\n ?s ?p\n ?a ?b ?c }", "?b", "The triple on line 2 is unfinished"],
  ["SELECT * { ?s ?p ?o ;\n ?a ?b ?c }", "?c", "Did you mean . instead of the ; on line 1?"],
  ["SELECT WHERE { }", "WHERE", "SELECT needs * or at least one variable"],
  ["SELECT (COUNT(?x) ?n) { }", "?n", "Expected AS before ?n"],
  ["SELECT (1 AS ) { }", ")", "AS needs a variable"],
  ["SELCT * { }", "SELCT", "Did you mean SELECT?"],
  ["ASK { ?s ?p ?o FILTR (?o) }", "FILTR", "Did you mean FILTER?"],
  ["ASK { FILTER (STRLN(?o)) }", "STRLN", "Unknown function STRLN. Did you mean STRLEN?"],
  ["ASK { ?s ?p Germany }", "Germany", "Write ?Germany for a variable"],
  ["ASK { ?s A ?o }", "A", "Write a instead of A"],
  ["ASK { FILTER (?a & ?b) }", "&", "Write && instead of &"],
  ["ASK { FILTER (?a == 1) }", "=", "a single ="],
  ["ASK { FILTER (?a > ) }", ")", "Expected an expression after >"],
  ["ASK { FILTER (?a ?b) }", "?b", "Expected an operator before ?b"],
  ["ASK { FILTER (?a > 1 }", "}", "Expected ) to close the FILTER opened on line 1"],
  ["ASK { FILTER (?a<1&&?b>2) }", "<1&&?b>", "Put spaces around <"],
  ["ASK { FILTER (STRLEN(?a, ?b)) }", "?b", "STRLEN takes 1 argument, not 2"],
  ["ASK { FILTER (REGEX(?a)) }", ")", "REGEX takes 2 or 3 arguments, not 1"],
  ["ASK { FILTER (BOUND(1)) }", "1", "BOUND takes a variable"],
  ["ASK { FILTER (CONTAINS(LCASE(?a, 'x')) }", "}", "Expected ) to close the LCASE"],
  ['ASK { ?s ?p "open }', '"open }', 'Expected " to close this string'],
  ['ASK {\n ?s ?p "open .\n ?a ?b ?c }', '"open .', 'Expected " to close this string'],
  ['ASK { ?s ?p "\\d" }', "\\d", "Write \\\\ for a backslash"],
  ['ASK { ?s ?p "\\U00110000" }', "\\U00110000", "past the last Unicode character"],
  ['ASK { ?s ?p "a"@en--up }', "@en--up", "--ltr or --rtl"],
  ["ASK { ?s ?p <urn:a b> }", "<urn:a b>", "An IRI cannot hold a space. Write it as %20"],
  ["PREFIX a: <urn:a\nASK { }", "<urn:a", "Expected > to close this IRI"],
  ["PREFIX a <urn:a> ASK { }", "a", "ends in a colon"],
  ["PREFIX a: <urn:a> . ASK { }", ".", "does not end with a dot"],
  ["@prefix a: <urn:a> ASK { }", "@prefix", "Write PREFIX instead of @prefix"],
  ["ASK {\u00a0}", "\u00a0", "invisible character U+00A0"],
  ["ASK { ?s ?p “a” }", "“", "straight quotes"],
  ["SELECT * { } LIMIT 1 ORDER BY ?a DESC(?b)", "ORDER", "ORDER BY is out of place"],
  ["SELECT * { ?s ?p ?o LIMIT 1 }", "LIMIT", "belongs after the closing }"],
  ["SELECT * { } FILTER (?a)", "FILTER", "belongs inside the braces"],
  ["CLEAR ALL BASE <b> CLEAR ALL", "BASE", "Expected ; between two operations"],
  ["CONSTRUCT { ?s <a>/<b> ?o } { }", "<a>/<b>", "A path can only be matched"],
  ["ASK { << ?s <a>+ ?o >> }", "<a>+", "cannot be a path"],
  [
    "ASK { VALUES ?t { <<( <<( <a> <b> <c> )>> <d> <e> )>> } }",
    "<<( <a> <b> <c> )>>",
    "must be an IRI",
  ],
  ["ASK { VALUES ?t { <<( <a> <b> ?c )>> } }", "?c", "cannot hold a variable"],
  ["ASK { BIND (<<( ?a <b> [] )>> AS ?t) }", "[]", "cannot hold a blank node"],
  ["ASK { FILTER ?o > 1 }", "?o", "Expected ( after FILTER"],
  ["ASK { FILTER LANG(?o) = 'en' }", "=", "whole condition in brackets"],
  ["ASK { FILTER !BOUND(?o) }", "!", "whole condition in brackets"],
  ["ASK { FILTER (NOT BOUND(?o)) }", "BOUND", "write !"],
  ["ASK { FILTER (?o % 2 = 0) }", "%", "no % operator"],
  ["ASK { ?first-name ?p 1 }", "-", "Use _"],
  ["ASK { ?s ?p 'a'@en_US }", "_US", "@en-US"],
  ["ASK { ?s ?p [ <q> 1 . <r> 2 ] }", ".", "separated by ;"],
  ["ASK { VALUES ?x { 1, 2, 3 } }", ",", "not commas"],
  ["ASK { VALUES ?x { (1) (2) (3) } }", "(", "brackets throughout"],
  ["ASK { VALUES (?x) { 1 2 3 } }", "1", "brackets throughout"],
  ["ASK { VALUES ?x ?y { (1 2) (2 3) } }", "?y", "brackets throughout"],
  ["ASK { ?s ?p ?o ORDER BY ?s }", "ORDER", "belongs after the closing }"],
  ["ASK { ?s ?p ?o . SELECT * { } }", "SELECT", "braces of its own"],
  ["SELECT * { } ORDER BY ?s DESC LIMIT 1", "LIMIT", "DESC(?x)"],
  ["SELECT * { } GROUP BY ?a, ?b", ",", "not commas"],
  ["SELECT (GROUP_CONCAT(?s; ',') AS ?a) { }", "','", "SEPARATOR"],
  ["SELECT * { };", ";", "no ; ends a query"],
  ["INSERT { <a> <b> <c> } USING <g>", "<g>", "INSERT DATA"],
  ["CONSTRUCT { OPTIONAL { ?s ?p ?o } } { }", "OPTIONAL", "not allowed in a template"],
  ["VERSION '''1.2''' ASK { }", "'''1.2'''", "VERSION takes a string"],
])("%j has one error, on %j", (text, token, message) => {
  expect(syntaxErrors(text)).toEqual([[token, expect.stringContaining(message)]]);
});

test("independent mistakes are each reported once", () => {
  const text = `PREFIX a <urn:a>
SELECT ?s WHERE {
  ?s ?p .
  ?t ?q .
  FILTER (?s > )
  OPTINAL { ?s ?p ?o }
  ?s ?p "x" ?a ?b ?c
} ORDER ?s LIMIT`;
  expect(syntaxErrors(text).map(([token]) => token)).toEqual([
    "a",
    ".",
    ".",
    ")",
    "OPTINAL",
    "?a",
    "?s",
    "LIMIT",
  ]);
});

test("every beginning of a valid text has at most one error", () => {
  const text = `PREFIX e: <urn:e> SELECT (GROUP_CONCAT(?a; SEPARATOR = ",") AS ?b) FROM e:g { ?a e:p/e:q [ e:r ( 1 ) ] FILTER NOT EXISTS { VALUES (?c) { (2) } } } GROUP BY ?c ORDER BY ASC(?c)`;
  for (let end = 0; end <= text.length; end++) {
    const errors = syntaxErrors(text.slice(0, end));
    expect(errors.length, text.slice(0, end)).toBeLessThanOrEqual(1);
  }
});

test.each([
  ["DELETE WHERE { ?s <p> ?o FILTER (?o > 1) }", 1],
  ["@prefix a: <urn:a> .\n@prefix b: <urn:b> .\nASK { a:a b:b 1 }", 2],
  ["PREFIX foaf <urn:a> ASK { ?s foaf:name 1 }", 1],
  ["PREFIX foaf : <urn:a> ASK { ?s foaf:name 1 }", 1],
  ["ASK { ?s <p> http://example.org/a }", 1],
  ["SELECT (AVERAGE(?o) AS ?n) { ?s ?p ?o } GROUP BY ?s", 1],
  ["SELECT * { ?s ?p } LIMIT", 2],
])("no other rule adds to the syntax errors of %j", (text, mistakes) => {
  const findings = findAll(new SparqlDocument(text), { backend: undefined, severities: {} });
  expect(findings.map(({ code }) => code)).toEqual(Array(mistakes).fill("syntax-error"));
});
