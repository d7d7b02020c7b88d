// One use each of an engine's syntax. The unit tests check the diagnostics and the formatter on
// them, and e2e/dialects.spec.ts runs them on the real engines.

export const PROLOGUE = "PREFIX : <urn:x:>\n";

const statistics = "MEDIAN MODE VARIANCE VAR_POP VAR_SAMP STDEV_POP STDEV_SAMP".split(" ");
const quotedInBind = "SELECT ?t { ?s :p ?o BIND (<< ?s :p ?o >> AS ?t) }";
const quotedInData = [
  "SELECT ?t { VALUES ?t { << :a :p << :a :p 1 >> >> } }",
  "DELETE DATA { << << :a :p 1 >> :q 2 >> :by :b }",
  "DELETE WHERE { << ?s :p ?o >> :by ?b }",
];
const quadTemplate = "CONSTRUCT { GRAPH :g { ?s :q ?o } GRAPH :h { ?s :r ?o } } { ?s :p ?o }";

export const VENDOR_FORMS = {
  Virtuoso: [
    "INSERT INTO :g { :a :p 1 }",
    "INSERT IN GRAPH :g { :a :p 1 }",
    "INSERT INTO GRAPH IDENTIFIED BY :g { :a :p 1 }",
    "INSERT DATA INTO :g { :a :p 1 }",
    "INSERT INTO :g { ?s :q ?o } FROM :g { ?s :p ?o } ORDER BY ?o LIMIT 1",
    "DELETE FROM :g { :a :p 1 }",
    "DELETE FROM GRAPH :g { ?s :q ?o } WHERE { ?s :q ?o }",
    "DELETE DATA FROM :g { :a :p 1 }",
    "MODIFY :g DELETE { ?s :q ?o } INSERT { ?s :r ?o } WHERE { ?s :q ?o }",
    "MODIFY GRAPH :g DELETE { :a :p 1 } INSERT { :a :p 2 }",
    "WITH :g INSERT DATA { :a :p 1 }",
    "WITH :g DELETE DATA { :a :p 1 }",
    "WITH :g DELETE WHERE { :a :q ?o }",
    "WITH GRAPH :g DELETE { :a :q ?o } WHERE { :a :q ?o }",
    "INSERT { GRAPH :g { :a :p 1 } } # and no more",
    "DELETE { GRAPH :g { :a :p 1 } } INSERT { GRAPH :g { :a :p 2 } }",
    "INSERT { GRAPH :g { :a :p 1 } } DELETE { GRAPH :g { :a :q ?o } } WHERE { :a :q ?o }",
    "INSERT { GRAPH :g { ?s :q ?o } } { ?s :p ?o }",
    "INSERT { GRAPH :g { ?s :q ?o } } FROM :g WHERE { ?s :p ?o }",
    "DELETE { GRAPH :g { ?s :q ?o } } WHERE { ?s :q ?o } LIMIT 10",
    "DELETE WHERE { GRAPH :g { ?s :q ?o } } LIMIT 10",
    "DELETE DATA { GRAPH :g { :a :p 1 } }\nINSERT DATA { GRAPH :g { :a :p 2 } }",
    "CLEAR GRAPH :h DROP SILENT GRAPH :h",
    "CLEAR GRAPH IDENTIFIED BY :h",
    "LOAD SILENT :nothing INTO :h",
    "SELECT ?s { ?s :p ?o FILTER (?o > 0 AND ?o < 9) }",
    "SELECT ?s { ?s :p ?o FILTER (?o = 1 or ?o = 2) }",
    "SELECT ?o { :a [] ?o }",
    "SELECT ?o { :a _:p ?o }",
    "SELECT ?s { ?s :p ?o . ?s :p `?o + 1` }",
    "CONSTRUCT { ?s `IRI('urn:x:q')` ?o } { ?s :p ?o }",
    "SELECT ?s (GROUP_CONCAT(DISTINCT ?o, ',') AS ?all) { ?s :p ?o } GROUP BY ?s",
    "SELECT (STR(?o) AS ?s) { ?s :p ?o }",
    "SELECT ?s (sql:BEST_LANGMATCH(?o, 'de', '') AS ?name) { ?s :p ?o } GROUP BY ?s",
    "SELECT ?s ?o { ?s :p ?o } ORDER BY ?s, DESC(?o), ?s",
    "SELECT ?s ?o { ?s :p ?o } ORDER BY 2",
    "SELECT ?s ?o { ?s :p ?o } ORDER BY DESC 2",
    "SELECT COUNT DISTINCT ?s { ?s :p ?o }",
    "SELECT COUNT DISTINCT * { ?s :p ?o }",
    quadTemplate,
  ],
  Jena: [
    ...statistics.map((name) => `SELECT ?s (${name}(?o) AS ?n) { ?s :p ?o, ?x } GROUP BY ?s`),
    "SELECT (MEDIAN(DISTINCT ?o) AS ?n) { ?s :p ?o }",
    "SELECT (AGG <http://jena.apache.org/ARQ/function/aggregate#stdev>(?o) AS ?n) { ?s :p ?o }",
    quadTemplate,
    "CONSTRUCT WHERE { GRAPH ?g { ?s :p ?o } }",
    quotedInBind,
    ...quotedInData,
  ],
  Blazegraph: [quotedInBind, "SELECT ?s ?o { ?t :by :b BIND (<< ?s :p ?o >> AS ?t) }"],
  Wikidata: [quotedInBind],
  RDF4J: [quotedInBind, ...quotedInData],
  GraphDB: [quotedInBind, ...quotedInData],
};

/** Texts without an Error that an engine refuses, and what is marked in each. */
export const REFUSED = {
  Virtuoso: [
    ["SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?s HAVING (?n > 1)", "?n"],
    ["ASK { ?s :p ?o FILTER (?o NOT LIKE 'a%') }", "?o NOT LIKE 'a%'"],
    ["ASK { << :a :p 1 >> :by :b }", "<< :a :p 1 >>"],
    ["ASK { :a :p 1 {| :by :b |} }", "{| :by :b |}"],
    ["ASK { :a :p <<( :a :p 1 )>> }", "<<( :a :p 1 )>>"],
    ["VERSION '1.2' ASK { :a :p 1 }", "VERSION '1.2'"],
  ],
  QLever: [["SELECT ?s (SAMPLE(?o) AS $o) { ?s :p ?o } GROUP BY ?s", "$o"]],
  Oxigraph: [
    ["SELECT ?s $s { ?s :p ?o }", "$s"],
    ["SELECT (COUNT(*) AS ?n) { ?s :p ?o } HAVING (?n > 1)", "?n"],
  ],
  Blazegraph: [["ASK { :a :p 1 ~ :r }", "~ :r"]],
};

const passing = (test) => `SELECT ?s { ?s :p ?o FILTER (${test}) }`;

/** For each leniency, a query that finds `:a :p 1, 2` only on an engine that has it. */
export const TOLERATED = {
  aliasInHaving: "SELECT ?s (COUNT(*) AS ?n) { ?s :p ?o } GROUP BY ?s HAVING (?n > 1)",
  implicitStr: passing("STRLEN(?s) > 1"),
  iriRegex: passing("REGEX(?s, 'a')"),
  concatLiterals: passing("CONCAT('a', 1) = 'a1'"),
  booleanNumbers: passing("BOUND(?o) + 1 = 2"),
  iriOrder: passing("?s < :b"),
  stringPlus: passing("'a' + STR(?o) = 'a1'"),
  looseDates: passing("NOW() > '2020-01-01'^^<http://www.w3.org/2001/XMLSchema#dateTime>"),
  perlRegex: passing("REGEX(STR(?o), '1(?!2)')"),
};
