// The Warnings about text that is legal, but cannot do what its author meant.
import { Store } from "oxigraph";
import { describe, expect, test } from "vitest";
import { check } from "../../core.js";
import { dialectOf } from "../../dialects/index.js";
import { wellKnownPrefixes } from "../../edits/well-known-prefixes.js";
import { ENGINES } from "../../protocol.js";
import { readSettings } from "../../settings.js";
import { SparqlDocument } from "../../syntax/document.js";
import { applyEdits } from "../../syntax/span.js";
import { backendWith } from "../../testing/documents.js";
import { TOLERATED } from "../../testing/vendor-forms.js";
import { tryActions } from "../actions/index.js";
import { diagnose, findAll } from "./index.js";
import { defaultSeverities } from "./rule.js";

const W3 = "http://www.w3.org/";
const RDFS = `${W3}2000/01/rdf-schema#`;
const PROLOGUE = `PREFIX : <urn:x:> PREFIX xsd: <${W3}2001/XMLSchema#> PREFIX rdfs: <${RDFS}>
PREFIX rdf: <${W3}1999/02/22-rdf-syntax-ns#>\n`;

const store = new Store();
store.update(`${PROLOGUE}INSERT DATA {
  :ann a :Person ; rdfs:label "Ann (Jr"@en ; :age 30, 31 ; :knows :bob ; :id "bob" ; :ok true ;
    :born "2021-02-03"^^xsd:date ; :seen "2021-02-03T04:05:06Z"^^xsd:dateTime .
  :bob a :Person ; :died 1 ; :name "Bob" }`);

function rows(text) {
  try {
    return store.query(PROLOGUE + text).length;
  } catch {
    return "refused";
  }
}

const query = (text) => (/^(SELECT|PREFIX|INSERT|ASK)/.test(text) ? text : `SELECT * { ${text} }`);

function examine(text, engine = undefined) {
  const document = new SparqlDocument(PROLOGUE + query(text));
  const backend = engine && backendWith({ engine });
  const warnings = findAll(document, { backend, severities: {} }).filter(
    ({ code }) => defaultSeverities[code] === "warning" && !/prefix-decl/.test(code),
  );
  const fixed = (selection) =>
    tryActions(document, { selection, backend, settings: readSettings() })
      .offered.filter(
        ({ fixes }) => fixes?.code === selection.code && fixes.from === selection.from,
      )
      .map(({ edits }) => applyEdits(document.text, edits).replace(PROLOGUE, ""));
  return warnings.map((found) => ({
    ...found,
    text: document.slice(found),
    fixed: () => fixed(found),
  }));
}

/** In a text, «a→b» is the marked piece and what the first fix makes of it. */
const MENDED = {
  "type-mismatch": [
    '?s a :Person FILTER (CONTAINS(«?s→STR(?s)», "ann"))',
    "?s a :Person FILTER (STRSTARTS(STR(?s), «:→STR(:)»))",
    '?s a :Person FILTER EXISTS { ?s :age ?n FILTER (STRENDS(«?s→STR(?s)», "ann")) }',
    '?s :knows ?o . ?o a :Person FILTER EXISTS { ?s :ok true FILTER (STRENDS(«?o→STR(?o)», "b")) }',
    'SELECT ?s { ?s :age ?n } GROUP BY ?s HAVING («COUNT(*) > "1"→COUNT(*) > 1»)',
    '{ SELECT (COUNT(*) AS ?n) { ?s :age ?a } } FILTER («?n = "2"→?n = 2»)',
    '?s :born ?d BIND (YEAR(?d) AS ?y) FILTER (?y IN («"2021"→2021», 1999))',
    '?s a :Person FILTER («?s = "urn:x:ann"→?s = <urn:x:ann>»)',
    '?s :age ?n FILTER («DATATYPE(?n) = "xsd:integer"→DATATYPE(?n) = xsd:integer»)',
    "?s a :Person FILTER («STR(?s) = :ann→STR(?s) = STR(:ann)»)",
    '?s rdfs:label ?l FILTER («STR(?l) = "Ann (Jr"@en→STR(?l) = "Ann (Jr"»)',
    '?s rdfs:label ?l FILTER («!LANG(?l) = "de"→!(LANG(?l) = "de")»)',
    "?s :age ?n FILTER («STR(?n) > 4→xsd:decimal(STR(?n)) > 4»)",
    "?s a :Person . ?s :knows ?o FILTER («?s < ?o→STR(?s) < STR(?o)»)",
    '?s :age ?n FILTER («NOW() > "2020-01-01T00:00:00Z"→NOW() > "2020-01-01T00:00:00Z"^^xsd:dateTime»)',
    '?s :name ?n FILTER («"Mr " + ?n + "!"→CONCAT("Mr ", ?n, "!")» = "Mr Bob!")',
    '?s :name ?n FILTER (SUBSTR(?n, «"2"→2») = "ob")',
    '?s :age ?n FILTER (?n + «"1"→1» > 31)',
    "?s :age ?n FILTER (STRLEN(«?n + 1→STR(?n + 1)») = 2)",
    '?s :name ?n FILTER («!?n IN ("a", "b")→!(?n IN ("a", "b"))»)',
  ],
  "lost-language": [
    '?s rdfs:label ?l FILTER («LANG(STR(?l))→LANG(?l)» = "en")',
    "?s :age ?n FILTER («datatype(str(?n))→DATATYPE(?n)» = xsd:integer)",
  ],
  "unquoted-date": [
    '?s :born ?d FILTER (?d > «2020-01-01→"2020-01-01"^^xsd:date»)',
    '?s :born ?d FILTER (YEAR(?d) > YEAR(«2020-01-01→"2020-01-01"^^xsd:date»))',
    '?s :born ?d FILTER (?d > «2020/1/31→"2020-01-31"^^xsd:date»)',
  ],
  "literal-subject": ['«"urn:x:ann"→<urn:x:ann>» :age ?n'],
  "invalid-literal": [
    '?s :born «"2021-2-3"^^xsd:date→"2021-02-03"^^xsd:date»',
    '?s :born «"20210203"^^xsd:date→"2021-02-03"^^xsd:date»',
    '?s :seen ?t FILTER (?t > «"2020-01-01"^^xsd:dateTime→"2020-01-01T00:00:00"^^xsd:dateTime»)',
    '?s :ok «"True"^^xsd:boolean→"true"^^xsd:boolean»',
    '?s :age ?n FILTER (?n > «"1.5"^^xsd:integer→"1.5"^^xsd:decimal»)',
    '?s :born ?d FILTER (?d > «"2020-00-00"^^xsd:date→"2020-01-01"^^xsd:date»)',
    '?s :born ?d FILTER (?d > xsd:date(«"2020"→"2020-01-01"»))',
  ],
  "invalid-regex": [
    '?s rdfs:label ?l FILTER (REGEX(?l, «"(Jr"→"\\\\(Jr"»))',
    '?s :name ?n FILTER (REPLACE(?n, «"*"→"\\\\*"», "") = "Bob")',
    '?s :name ?n FILTER (REGEX(?n, «"Bo{,2}b"→"Bo{0,2}b"»))',
    '?s :name ?n FILTER (!REGEX(?n, «"[draft"→"\\\\[draft"»))',
    '?s rdfs:label ?l FILTER (REGEX(?l, «"*Jr"→".*Jr"»))',
    '?s rdfs:label ?l FILTER (REGEX(?l, «"\\bAnn"→"\\\\bAnn"»))',
    '?s rdfs:label ?l FILTER (REPLACE(?l, "ann", "", «"gi"→"i"») != "")',
  ],
  "near-namespace": [
    `PREFIX r: «<${RDFS.slice(0, -1)}>→<${RDFS}>» SELECT * { ?s r:label ?l }`,
    `PREFIX r: «<https://w3.org/2000/01/rdf-schema/>→<${RDFS}>» SELECT * { ?s r:label ?l }`,
    `PREFIX rdfs: «<${W3}2001/01/rdf-schema#>→<${RDFS}>» SELECT * { ?s rdfs:label ?l }`,
    `?s «<${RDFS.replace(":", "s:")}label>→<${RDFS}label>» ?l`,
  ],
  "bracketed-name": ["?s «<rdfs:label>→rdfs:label» ?l", "?s a «<:Person>→:Person»"],
  "undefined-term": [
    "?s «rdfs:lable→rdfs:label» ?l",
    "?s «rdf:label→rdfs:label» ?l",
    "?s «rdfs:type→rdf:type» :Person",
    `?s «<${RDFS}Label>→<${RDFS}label>» ?l`,
    '?s :seen ?t FILTER (?t > "2020-01-01T00:00:00Z"^^«xsd:datetime→xsd:dateTime»)',
  ],
  "alias-in-having": [
    "SELECT ?s (COUNT(*) AS ?n) { ?s :age ?a } GROUP BY ?s HAVING («?n→COUNT(*)» > 1)",
    "SELECT (MAX(?a) - MIN(?a) AS ?n) { ?s :age ?a } HAVING (2 * «?n→(MAX(?a) - MIN(?a))» = 2)",
  ],
  "duplicate-column": ["SELECT ?s ?n «$s→» { ?s :age ?n }"],
};

describe.each(Object.entries(MENDED))("%s", (code, texts) => {
  test.each(texts)("on Oxigraph, %s has rows only after its fix", (text) => {
    const [, marked] = /«(.*)→/.exec(text);
    const before = text.replace(/«(.*)→.*»/, "$1");
    const after = query(text.replace(/«.*→(.*)»/, "$1").replace("  ", " "));
    const found = examine(before);
    expect(found).toMatchObject([{ code, text: marked }]);
    expect(found[0].fixed()[0]).toBe(after);
    expect(examine(after)).toEqual([]);
    expect([0, "refused"]).toContain(rows(query(before)));
    expect(rows(after)).toBeGreaterThan(0);
  });
});

test.each([
  ["literal-subject", '"Bob" :name ?s', '?s :name "Bob"'],
  [
    "literal-subject",
    ':ann :id ?id BIND (CONCAT("urn:x:", ?id) AS ?s) ?s :died ?d',
    ':ann :id ?id BIND (IRI(CONCAT("urn:x:", ?id)) AS ?s) ?s :died ?d',
  ],
  [
    "disjoint-negation",
    "?person a :Person MINUS { ?persn :died ?d }",
    "?person a :Person MINUS { ?person :died ?d }",
  ],
  [
    "disjoint-negation",
    "MINUS { ?s :died ?d } ?s a :Person",
    "FILTER NOT EXISTS { ?s :died ?d } ?s a :Person",
  ],
  [
    "disjoint-negation",
    "?person a :Person FILTER NOT EXISTS { ?persn :died ?d FILTER (BOUND(?persn)) }",
    "?person a :Person FILTER NOT EXISTS { ?person :died ?d FILTER (BOUND(?person)) }",
  ],
  [
    "misspelt-variable",
    ":ann :knows ?person . ?persn a ?type",
    ":ann :knows ?person . ?person a ?type",
  ],
  [
    "disjoint-negation",
    "?person a :Person FILTER (!EXISTS { ?persn :died ?d })",
    "?person a :Person FILTER (!EXISTS { ?person :died ?d })",
  ],
  [
    "disjoint-negation",
    "?s :age ?a MINUS { ?x :age ?b FILTER (?b > ?a) }",
    "?s :age ?a FILTER NOT EXISTS { ?x :age ?b FILTER (?b > ?a) }",
  ],
  [
    "misspelt-variable",
    "?person a :Person . ?persn :name ?n",
    "?person a :Person . ?person :name ?n",
  ],
  [
    "misspelt-variable",
    "SELECT ?person { ?persn a :Person . ?person :name ?n }",
    "SELECT ?person { ?person a :Person . ?person :name ?n }",
  ],
  [
    "misspelt-variable",
    "VALUES ?city { :ann } ?cty a ?type",
    "VALUES ?city { :ann } ?city a ?type",
  ],
  [
    "misspelt-variable",
    "SELECT ?friend { :ann :knows ?freind . ?friend a :Person }",
    "SELECT ?friend { :ann :knows ?friend . ?friend a :Person }",
  ],
])("%s: %s has the one row that was meant only after its fix", (code, before, after) => {
  const found = examine(before);
  expect(found).toMatchObject([{ code }]);
  expect(found[0].fixed()).toEqual([query(after)]);
  expect(rows(query(before))).not.toBe(1);
  expect([rows(query(after)), examine(after)]).toEqual([1, []]);
});

const filter = (test) => `?s :p ?o FILTER (${test})`;

test.each([
  [
    filter('?s = "Ann"'),
    "type-mismatch",
    '?s is an IRI or a blank node and "Ann" is a plain string, so they are never equal',
  ],
  [filter('LANG(?s) = "en"'), "type-mismatch", "LANG takes a literal"],
  ['?s :p ?o BIND ("a" + ?o AS ?c)', "type-mismatch", "CONCAT joins strings"],
  ['?s :p ?o BIND ("a" + ?s AS ?c)', "type-mismatch", "CONCAT joins strings"],
  ['?s :p ?o { FILTER (CONTAINS(?s, "a")) }', "unbound-variable", "not visible"],
  ["SELECT (SUM(?s) AS ?n) { ?s :p ?o }", "type-mismatch", "SUM takes a number"],
  ['VALUES ?s { "a" 1 } OPTIONAL { ?s :p ?o }', "literal-subject", "a plain string or a number"],
  [filter("YEAR(?o) > 2020-01-01"), "unquoted-date", "gives 2018"],
  ['?s :p "2020-13-45"^^xsd:date', "invalid-literal", '"2020-12-31"'],
  ['?s :p "1900-02-29"^^xsd:date', "invalid-literal", "28 days"],
  ['?s :p "128"^^xsd:byte', "invalid-literal", "from -128 to 127"],
  ['?s :p "0"^^xsd:positiveInteger', "invalid-literal", "from 1 "],
  ['?s :p "PT"^^xsd:duration', "invalid-literal", "xsd:duration"],
  ['INSERT DATA { :a :p "abc"^^xsd:hexBinary }', "invalid-literal", "two digits"],
  [filter('REGEX(?o, "[z-a]")'), "invalid-regex", "z-a runs backwards"],
  [filter('REGEX(?o, "[a")'), "invalid-regex", "[ is not closed"],
  [filter('REGEX(?o, "[a]\\b")'), "invalid-regex", "backspace"],
  [filter('REGEX(?o, "a)")'), "invalid-regex", ") has no ("],
  [filter('REGEX(?o, "a{2,1}")'), "invalid-regex", "counts backwards"],
  [filter('REGEX(?o, "a\\\\")'), "invalid-regex", "ends in a backslash"],
  ["?s rdfs:subClass ?o", "undefined-term", "Did you mean rdfs:subClassOf?"],
  ["?s rdfs:colour ?o", "undefined-term", "RDFS defines no term colour"],
  ["?s :p ?o FILTER NOT EXISTS { ?a :q ?b }", "disjoint-negation", "all rows or none"],
  ["?s :p ?o MINUS { :a :q :b }", "disjoint-negation", "removes nothing"],
  [
    "SELECT (COUNT(*) AS ?n) { ?s :p ?o } HAVING (?o = :a)",
    "unbound-variable",
    "all rows into one",
  ],
  [
    '?a :p ?b . ?c :q ?d FILTER (LANG(?b) = "en" && (?a && LANG(?d) = "en"))',
    "cartesian-product",
    "shares no variable",
  ],
])("%s gets %s: %s", (text, code, message) => {
  expect(examine(text)).toMatchObject([{ code, message: expect.stringContaining(message) }]);
});

test.each([
  filter('CONTAINS(?o, "a") && ?o > 1 && ?o = ?s && STRLEN(STR(?s)) > 1'),
  filter('COALESCE(?s, "") = "" || IF(?o, 1, "a") = "a" || "a"^^:t = 1 || :f(?s) > 1'),
  filter('NOW() - ?o > "P1D"^^xsd:duration && NOW() - ?o > 365 && LCASE(?o) = "a"@en'),
  '?s :p ?o BIND (IF(?o, ?o, 1 / "") AS ?x) BIND (xsd:integer("") AS ?y)',
  '?s :p ?o OPTIONAL { ?o :q ?x } FILTER (CONTAINS(?o, "a"))',
  '?s :p ?o FILTER EXISTS { { ?o a :A } UNION { ?s :q 1 } FILTER (CONTAINS(?o, "a")) }',
  "SELECT (COUNT(?s) AS ?s) { ?s :p ?o } GROUP BY ?o ORDER BY (?s + 1)",
  filter("?o > 2020 - 1 - 1 || ?o > 3600/12/30 || ?o > 2020-13-01"),
  '"a" ^:p ?s . "a" :p* ?s . "a" <http://jena.apache.org/text#query> ?s',
  'SERVICE <http://wikiba.se/ontology#mwapi> { "a" :p ?o }',
  'VALUES ?s { "a" :b } ?s :p ?o',
  ...[
    '"2000-02-29Z"^^xsd:date, "-0044-03-15"^^xsd:date, "12020-01-01T24:00:00+14:00"^^xsd:dateTime',
    '"--02-29"^^xsd:gMonthDay, "2020-02-05:00"^^xsd:gYearMonth, "23:59:59.5-05:00"^^xsd:time',
    '"-INF"^^xsd:double, "1."^^xsd:decimal, "+1"^^xsd:int, "\\u0031"^^xsd:integer, """1"""^^xsd:boolean',
    '"18446744073709551615"^^xsd:unsignedLong, "-P1Y2M3DT4H5M6.7S"^^xsd:duration, "x"^^:date',
    '"{{ day }}"^^xsd:date, "${n}"^^xsd:int, "%s"^^xsd:date, "$day"^^xsd:date, "{0}"^^xsd:int',
  ].map((objects) => `?s :p ${objects}`),
  ...[
    "(?i)\\\\ba\\\\/",
    "[]a-][(][^]]",
    "[a-z-[aeiou]]+?",
    "[0-9a-f-A]",
    "[\\\\x0a-Z\\\\u002d-9]",
    "[\\b\\t]",
    "\\b",
    "^[-+]?[0-9]+[-.][-A-Z]",
    "\\\\p{L}{2,}\\\\(",
    "(?:a|)*",
    "[[:alpha:](]",
    "{{ word }}",
    "\\\\Q(\\\\E",
  ].map((pattern) => filter(`REGEX(?o, "${pattern}")`)),
  filter('REGEX(?o, "(", "q") && REGEX(?o, "(", ?o) && REGEX(?o, "a", "")'),
  "PREFIX s: <https://schema.org/> ASK { ?s s:name ?o }",
  `PREFIX r: <${RDFS.slice(0, -1)}> ASK { ?s rdfs:isDefinedBy r: ; r:\\#label ?o }`,
  `?s rdfs:isDefinedBy <${RDFS.slice(0, -1)}>, rdfs: ; rdf:_12 <geo:1,2>, <urn:a>, <bif:contains>`,
  "PREFIX a: <a:> ASK { <a:b> a:c ?o }",
  "?s :p ?o OPTIONAL { ?x :q ?s FILTER NOT EXISTS { ?o :r 1 } } MINUS { ?s :q ?z }",
  "?s :p ?o FILTER NOT EXISTS { ?x :q ?y FILTER (?y > ?o) } FILTER NOT EXISTS { :lock :on ?z }",
  "INSERT { :a :p 1 } WHERE { FILTER NOT EXISTS { ?s :p ?o } }",
  "?s :p ?o MINUS { } FILTER NOT EXISTS { }",
  "SELECT ?item1 { ?item1 :p ?x . ?item2 :p ?x . ?itemA :q ?x . ?itemB :q ?x . ?item :q ?x }",
  "SELECT ?type ?name ?ID { ?s a ?type ; :p ?name ; :id ?ID . ?s :q ?types ; :r ?game ; :id ?id }",
  "?s a rdfs:Cla\n",
  "SELECT ?country { ?s :p ?country . ?s :q ?county }",
  "SELECT ?country { ?x :in ?country . ?county :has ?x }",
  "SELECT ?trial { ?s :p ?trial . ?s :q ?trail }",
  filter('!isLiteral(?s) || LANG(?s) = "en"'),
  filter('IF(isLiteral(?s), LANG(?s), "") = ""'),
  filter('isIRI(?s) || LANG(?s) = "en" || IF(isNumeric(?s), ?s + 1, 0) = 1'),
  "SELECT ?a ?b { { ?gene :p ?a } UNION { ?genes :q ?b } }",
  filter('-(NOW() - ?o) < "P1D"^^xsd:duration && 2 * ?o > "P1D"^^xsd:duration'),
  `?s :version <${W3}2006/time/2016>, <constructor:a>`,
  "SELECT ?minDate { ?s :p ?minDate . ?s :q ?maxDate }",
])("%s gets no Warning", (text) => {
  expect(examine(text)).toEqual([]);
});

const HAVING = "SELECT (COUNT(*) AS ?n) { ?s :p ?o } HAVING (?n > 1)";

test.each([
  [HAVING, "Jena", "MillenniumDB", "alias-in-having"],
  [HAVING, "Wikidata", "Oxigraph", "refused-by-engine"],
  [filter('REGEX(?s, "a")'), undefined, "Jena", "type-mismatch"],
  [filter("STRLEN(?s) > 1"), "Virtuoso", undefined, "type-mismatch"],
  [filter('?o = "a" + ?o'), "Jena", "Virtuoso", "type-mismatch"],
  [filter("isIRI(?o) + 1 = 2"), "Virtuoso", "Oxigraph", "type-mismatch"],
  [filter('?o > "2020-01-01"^^xsd:dateTime'), "Wikidata", "Jena", "invalid-literal"],
  [filter('REGEX(?o, "a(?!b)")'), undefined, "Oxigraph", "invalid-regex"],
])("%s is fine with %s, and with %s gets %s once", (text, lenient, strict, code) => {
  expect(examine(text, lenient)).toEqual([]);
  expect(examine(text, strict)).toMatchObject([{ code }]);
});

test.each(Object.entries(TOLERATED))(
  "%s is a Warning unless the engine has it",
  (leniency, text) => {
    for (const engine of ENGINES) {
      const isTolerated = dialectOf(engine).tolerates?.includes(leniency);
      expect(examine(text, engine), engine).toHaveLength(isTolerated ? 0 : 1);
    }
    const data = new Store();
    data.update(`${PROLOGUE}INSERT DATA { :a :p 1, 2 }`);
    expect(data.query(PROLOGUE + text)).toEqual([]);
  },
);

test("what depends on the engine is not judged within SERVICE, nor in a query for Wikidata", () => {
  expect(examine(`SERVICE :remote { ${HAVING} }`, "Oxigraph")).toEqual([]);
  expect(examine(`PREFIX wd: <http://www.wikidata.org/entity/> ${HAVING}`)).toEqual([]);
});

test("a namespace that the backend uses is right", () => {
  const text = "PREFIX foaf: <https://xmlns.com/foaf/0.1/> ASK { ?s foaf:name ?o }";
  const codes = (prefixMap) =>
    findAll(new SparqlDocument(text), { backend: backendWith({ prefixMap }), severities: {} }).map(
      ({ code }) => code,
    );
  expect([codes({}), codes({ f: "https://xmlns.com/foaf/0.1/" })]).toEqual([
    ["near-namespace"],
    [],
  ]);
});

test.each([
  filter('REGEX(?o, "a(b|c")'),
  filter('(!?o) = "a"'),
  filter('REGEX(?o, "a", "ignorecase")'),
  '?s :p ""^^xsd:integer',
  '?s :p "1577836800"^^xsd:date',
  "?s :p ?name MINUS { ?x :q ?game }",
  filter('?s = "Ann"'),
  "SELECT (RAND() AS ?n) { ?s :p ?o } GROUP BY ?s HAVING (?n > 0.5)",
  "SELECT (SUM(?o) AS ?n) { ?s :p ?o } HAVING (BOUND(?n))",
  "SELECT (SUM(?o) AS ?n) (?n + 1 AS ?m) { ?s :p ?o } HAVING (?m > 1)",
])("%s has a Warning, but no fix that could be trusted", (text) => {
  expect(examine(text).map(({ fixes }) => fixes())).toEqual([[]]);
});

test.each([
  [filter('REGEX(?o, "a{1, 2}")'), [filter('REGEX(?o, "a{1,2}")')]],
  [
    '?s :p "2020-01-01T10:00:00-00"^^xsd:dateTime',
    ['?s :p "2020-01-01T10:00:00-00:00"^^xsd:dateTime'],
  ],
  [filter('?s = "Note:a"'), []],
])("a fix of %s keeps what was meant", (text, fixed) => {
  expect(examine(text)[0].fixed()).toEqual(fixed.map(query));
});

test("a Warning that is switched off hides no other", () => {
  const document = new SparqlDocument("ASK { ?person <p> ?a . ?persn <q> ?b }");
  const severities = { "misspelt-variable": "off" };
  expect(diagnose(document, { severities })).toMatchObject([{ code: "cartesian-product" }]);
});

test("no well-known namespace is taken for a slip of another", () => {
  const iris = Object.values(wellKnownPrefixes).map((namespace) => `<${namespace}label>`);
  expect(iris.length).toBeGreaterThan(100);
  const found = examine(`?s :p ${iris.join(", ")}`);
  expect(found.filter(({ code }) => code === "near-namespace")).toEqual([]);
});

test("a fix declares the prefix that it needs, and loses no comment", () => {
  const document = new SparqlDocument("ASK { ?s ?p ?o FILTER (?o > 2020-01-01) }");
  const [[, ...edits]] = findAll(document, { severities: {} })[0].fixes();
  expect(check(applyEdits(document.text, edits))).toEqual([]);
  expect(examine(filter("LANG(STR( # why\n?o))"))[0].fixed()).toEqual([]);
});

test.each([
  'SELECT * { BIND ({{ value }} AS ?x) FILTER (CONTAINS(?x, "a") && STRLEN({{ other }}) > 1) }',
  "SELECT * { ?s rdfs:{{ name }} ?o MINUS { {{ subject }} :p ?x } }",
  "SELECT ?n { :a :p ?person . ?persons :q ?n . {{ more }} }",
  "SELECT {% if a %} ?s {% endif %} {% if b %} ?s {% endif %} { ?s :p ?o }",
])("the template %s gets no Warning", (text) => {
  const found = check(PROLOGUE + text, { placeholders: true });
  expect(found.filter(({ code }) => code !== "unused-prefix-declaration")).toEqual([]);
});

test("no new Warning shows while a sound query is typed, and each keystroke gives what a fresh look does", () => {
  const text = `?person rdfs:label ?name ; :born ?day ; :knows ?persons . ?persons :age ?n MINUS { ?person :died ?d } FILTER (REGEX(STR(?person), "(a|b)") && ?day > "2020-01-01"^^xsd:date && YEAR(?day) = 2021)`;
  const options = { backend: undefined, severities: { "unused-prefix-declaration": "off" } };
  let document = new SparqlDocument(`${PROLOGUE}SELECT * {  }`);
  const shown = [];
  for (const insert of text) {
    const from = document.text.length - 2;
    document = document.edit([{ from, to: from, insert }]);
    const found = diagnose(document, options);
    expect(found).toEqual(diagnose(new SparqlDocument(document.text), options));
    shown.push(...found.filter(({ severity }) => severity === 2).map(({ code }) => code));
  }
  expect(shown.filter((code) => !/unbound-variable|cartesian/.test(code))).toEqual([]);
});

test("a finding follows an edit that is far from it", () => {
  const filler = "OPTIONAL { ?s :other ?value } ".repeat(40);
  const before = new SparqlDocument(
    `${PROLOGUE}ASK { ?s :p ?o . ${filler} OPTIONAL { ?s rdfs:label ?l ${filler} FILTER (STRLEN(?o) > 1) } }`,
  );
  const codes = (document) =>
    findAll(document, { severities: {} })
      .map(({ code }) => code)
      .filter((code) => !/prefix-decl/.test(code));
  const edited = (old, insert) => {
    const from = before.text.indexOf(old);
    return codes(before.edit([{ from, to: from + old.length, insert }]));
  };
  expect(codes(before)).toEqual([]);
  expect(edited("?s :p ?o", "?o :p ?s")).toEqual(["type-mismatch"]);
  expect(edited(RDFS, `${W3}2002/07/owl#`)).toEqual(["undefined-term"]);
});
