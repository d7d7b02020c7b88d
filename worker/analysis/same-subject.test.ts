import { describe, expect, test } from "vitest";
import { format } from "../core.js";
import { after, oneLine } from "../features/actions/testing/offers.js";

const HINTS = "http://www.bigdata.com/queryHints#";
const JENA = "PREFIX fun: <http://jena.apache.org/ARQ/property#>";
const APART = "?s :p ?a . ?a :q ?b . ?s :r ?c";
const JOINED = "?s :p ?a ; :r ?c . ?a :q ?b .";
const around = (pattern) => `ASK { ?s :p ?a ${pattern} ?s :r ?c }`;

describe.each([
  ["the action", (text) => after("Contract all triples with same subject", `‸${text}`) ?? text],
  ["the formatter", (text) => format(text, { contractTriples: true })],
])("%s", (_, contracted) => {
  const layout = (text) => oneLine(format(text));

  test.each([
    around("BIND (STRUUID() AS ?key)"),
    around('BIND (IRI(CONCAT("urn:n:", STR(rand()))) AS ?key)'),
    around("BIND (BNODE(?a) AS ?key)"),
    around("LET (?key := UUID())"),
    around("BIND (<http://jena.apache.org/ARQ/function#struuid>() AS ?key)"),
    around("BIND (bif:rnd(9, ?a) AS ?key)"),
    around("OPTIONAL { ?s :q ?b BIND (UUID() AS ?key) }"),
    around("LATERAL { SELECT ?b { ?b :q 1 } ORDER BY RAND() LIMIT 1 }"),
    `ASK { hint:Query hint:optimizer 'None' . ${APART} }`,
    `ASK { { ${APART} } { <${HINTS}Query> <${HINTS}optimizer> "None" } }`,
    `PREFIX h: <${HINTS}> ASK { ${APART} . h:Group h:optimizer "None" }`,
    `ASK { { SELECT * { hint:SubQuery hint:optimizer "None" OPTIONAL { ${APART} } } } }`,
    `ASK { hint:Query hint:optimizer "None" . ?s :p ?a VALUES ?c { 1 } ?s :r ?c }`,
    `PREFIX h: <${HINTS}> ASK { ${APART} . h:Prior h:runFirst true }`,
    `DEFINE sql:select-option "order, loop" ASK { ${APART} }`,
    `${JENA} ASK { ?s :p ?a . ?a :q ?b . ?s fun:strSplit (?b ",") }`,
    `${JENA} ASK { ?s :p ?a . ?c fun:strSplit (?a ",") . ?s :r ?c }`,
    'ASK { ?s :p ?a . ?a :q ?b . ?s text:query "moon" }',
  ])("moves nothing in %s", (text) => expect(layout(contracted(text))).toBe(layout(text)));

  test.each([
    [around("BIND (NOW() AS ?t)"), "?s :p ?a ; :r ?c BIND"],
    [around('BIND (CONCAT("UUID()", :rand, ?brand) AS ?t)'), "?s :p ?a ; :r ?c BIND"],
    ["ASK { BIND (UUID() AS ?t) ?s :p ?a . ?a :q ?b . ?s :r ?c }", JOINED],
    [`ASK { hint:Query hint:optimizer "None" . ?s :p ?a . ?s :r ?c }`, "?s :p ?a ; :r ?c"],
    [`ASK { hint:Query hint:optimizer "Runtime" . ${APART} }`, JOINED],
    [`ASK { ${APART} { SELECT * { hint:SubQuery hint:optimizer "None" } } }`, JOINED],
    [`PREFIX hint: <urn:clues:> ASK { hint:Prior hint:optimizer "None" . ${APART} }`, JOINED],
    [`DEFINE input:same-as "yes" ASK { ${APART} }`, JOINED],
    ['ASK { ?s text:query "moon" . ?s :r ?c }', '"moon" ; :r ?c'],
  ])("still joins in %s", (text, joined) => expect(layout(contracted(text))).toContain(joined));
});
