import type { Explanation } from "../../dialects/dialect.js";
import { include } from "../../dialects/extensions.js";
import { enginesWith, inWords } from "../../dialects/index.js";

const groupBy: Explanation = [
  "Collects the solutions that agree on these keys into one row each, for aggregates such as COUNT.",
  "SELECT ?kind (COUNT(*) AS ?n) { ?x a ?kind } GROUP BY ?kind",
];
const orderBy: Explanation = [
  "Sorts the solutions, ascending unless a key is wrapped in DESC.",
  "ORDER BY DESC(?age) ?name",
];
const boolean: Explanation = [
  "A literal of the type `xsd:boolean`.",
  "?door ex:locked true ; ex:open false",
];

/** By upper-case spelling. A phrase such as `INSERT DATA` has an entry where it means more than its words. */
export const keywordEntries: Readonly<Record<string, Explanation>> = {
  BASE: ["Sets the IRI that relative IRIs are resolved against.", "BASE <http://example.org/>"],
  PREFIX: [
    "Gives a namespace a short name, so that `ex:a` can stand for a full IRI.",
    "PREFIX ex: <http://example.org/>",
  ],
  VERSION: ["States which version of SPARQL the text needs (SPARQL 1.2).", 'VERSION "1.2"'],

  SELECT: [
    "Asks for a table with a column for each variable listed, and a row for each match of the pattern.",
    "SELECT ?name WHERE { ?x ex:name ?name }",
  ],
  CONSTRUCT: [
    "Asks for triples: the template is filled in for each match of the pattern.",
    "CONSTRUCT { ?b ex:child ?a } WHERE { ?a ex:parent ?b }",
  ],
  ASK: ["Asks whether the pattern has any match.", "ASK { ex:a ex:knows ex:b }"],
  DESCRIBE: ["Asks for triples about resources. The endpoint chooses which.", "DESCRIBE ex:a"],
  DISTINCT: [
    "Removes duplicate rows or, in an aggregate, duplicate values.",
    "SELECT DISTINCT ?kind { ?x a ?kind }",
  ],
  REDUCED: [
    "Lets the endpoint remove duplicate rows where that is cheap.",
    "SELECT REDUCED ?kind { ?x a ?kind }",
  ],
  AS: [
    "Names the value of an expression. The variable must be a new one.",
    "BIND (?net * 1.2 AS ?gross)",
  ],
  FROM: [
    "Chooses the graphs that are queried. With NAMED, a graph is reached through GRAPH.",
    "SELECT * FROM ex:graph { ?s ?p ?o }",
  ],
  NAMED: [
    "After FROM or USING, makes a graph available to GRAPH. After CLEAR or DROP, means all named graphs.",
    "SELECT * FROM NAMED ex:graph { GRAPH ?g { ?s ?p ?o } }",
  ],
  WHERE: [
    "Introduces the pattern that is matched against the data.",
    "SELECT * WHERE { ?x a ex:City }",
  ],

  A: [
    "Short for the predicate `rdf:type`: the subject is an instance of the class that follows.",
    "?x a ex:City",
  ],
  TRUE: boolean,
  FALSE: boolean,
  OPTIONAL: [
    "Adds the values of a pattern where it matches, and keeps the solutions where it does not.",
    "?x a ex:Person OPTIONAL { ?x ex:email ?email }",
  ],
  UNION: [
    "Gives the solutions of both patterns, one after the other.",
    "{ ?x a ex:Cat } UNION { ?x a ex:Dog }",
  ],
  MINUS: [
    "Removes the solutions that agree with a match of this pattern. With no variable in common it removes nothing.",
    "?x a ex:Bird MINUS { ?x a ex:Penguin }",
  ],
  FILTER: [
    "Keeps the solutions for which a condition holds. It applies to its whole group, wherever it stands.",
    "?x ex:age ?age FILTER (?age >= 18)",
  ],
  EXISTS: [
    "Whether a pattern has a match, given the values of the current solution.",
    "FILTER EXISTS { ?x ex:email ?email }",
  ],
  NOT: [
    "Negates EXISTS or IN. Other conditions are negated with `!`.",
    "FILTER NOT EXISTS { ?x ex:email ?email }",
  ],
  "NOT EXISTS": [
    "Whether a pattern has no match, given the values of the current solution.",
    "FILTER NOT EXISTS { ?x ex:email ?email }",
  ],
  IN: ["Whether a value equals one of those listed.", "FILTER (?size IN (1, 2, 3))"],
  "NOT IN": ["Whether a value equals none of those listed.", "FILTER (?size NOT IN (1, 2, 3))"],
  BIND: [
    "Computes a value from the variables bound before it in the group, and assigns it to a new variable.",
    "BIND (?net * 1.2 AS ?gross)",
  ],
  VALUES: [
    "Lists values for one or more variables, to be joined with the rest of the pattern.",
    "VALUES ?city { ex:oslo ex:lima }",
  ],
  UNDEF: ["Leaves a variable unbound in one row of VALUES.", "VALUES (?x ?y) { (1 2) (3 UNDEF) }"],
  GRAPH: [
    "Refers to a named graph. With a variable, the pattern is matched in each named graph in turn.",
    "GRAPH ?g { ?s ?p ?o }",
  ],
  SERVICE: [
    "Has another endpoint match a pattern, and joins its answer with the rest.",
    "SERVICE <http://example.org/sparql> { ?x ex:name ?name }",
  ],
  SILENT: [
    "Goes on as if nothing had happened when the service or the operation fails.",
    "DROP SILENT GRAPH ex:old",
  ],

  GROUP: groupBy,
  "GROUP BY": groupBy,
  HAVING: [
    "Keeps the groups for which a condition holds. Unlike FILTER, it may use aggregates.",
    "GROUP BY ?kind HAVING (COUNT(*) > 10)",
  ],
  SEPARATOR: [
    "Sets the text that GROUP_CONCAT puts between values.",
    'SELECT (GROUP_CONCAT(?name; SEPARATOR = ", ") AS ?names) {}',
  ],
  ORDER: orderBy,
  "ORDER BY": orderBy,
  BY: ["Introduces the keys of GROUP BY or ORDER BY.", "ORDER BY ?name"],
  ASC: ["Sorts by a key from the lowest value up, which is the default.", "ORDER BY ASC(?name)"],
  DESC: ["Sorts by a key from the highest value down.", "ORDER BY DESC(?age)"],
  LIMIT: ["Returns at most this many solutions. Without ORDER BY, any may be chosen.", "LIMIT 10"],
  OFFSET: [
    "Skips this many solutions. Pages are stable only with ORDER BY.",
    "ORDER BY ?name LIMIT 10 OFFSET 20",
  ],

  INSERT: [
    "Adds triples: the template is filled in for each match of the pattern.",
    "INSERT { ?b ex:child ?a } WHERE { ?a ex:parent ?b }",
  ],
  DELETE: [
    "Removes triples: the template is filled in for each match of the pattern, before any INSERT.",
    "DELETE { ?x ex:state ?old } INSERT { ?x ex:state 1 } WHERE { ?x ex:state ?old }",
  ],
  DATA: [
    "Makes INSERT or DELETE take the triples as written, with no variables.",
    "INSERT DATA { ex:a ex:knows ex:b }",
  ],
  "INSERT DATA": [
    "Adds the triples as written. They cannot hold variables.",
    "INSERT DATA { ex:a ex:knows ex:b }",
  ],
  "DELETE DATA": [
    "Removes the triples as written. They cannot hold variables or blank nodes.",
    "DELETE DATA { ex:a ex:knows ex:b }",
  ],
  "DELETE WHERE": ["Removes every triple that the pattern matches.", "DELETE WHERE { ex:a ?p ?o }"],
  WITH: [
    `Sets the graph that an update reads and changes. In a query, ${inWords(enginesWith(include))} name a subquery with it.`,
    "WITH ex:graph DELETE { ?x a ex:Draft } WHERE { ?x ex:done true }",
  ],
  USING: [
    "Chooses the graphs that the WHERE of an update reads, as FROM does in a query.",
    "INSERT { ?s ?p ?o } USING ex:source WHERE { ?s ?p ?o }",
  ],
  LOAD: [
    "Has the endpoint fetch an RDF document and add its triples.",
    "LOAD <http://example.org/data.ttl>",
  ],
  INTO: [
    "Names the graph that LOAD fills.",
    "LOAD <http://example.org/data.ttl> INTO GRAPH ex:graph",
  ],
  CLEAR: ["Removes all triples from graphs.", "CLEAR GRAPH ex:graph"],
  DROP: ["Removes graphs, with all their triples.", "DROP GRAPH ex:graph"],
  CREATE: ["Makes an empty named graph.", "CREATE GRAPH ex:graph"],
  ADD: ["Adds the triples of one graph to those of another.", "ADD ex:source TO ex:target"],
  COPY: [
    "Replaces the triples of the target graph with those of the source.",
    "COPY ex:source TO ex:target",
  ],
  MOVE: [
    "Replaces the triples of the target graph with those of the source, and removes the source.",
    "MOVE ex:source TO ex:target",
  ],
  TO: ["Introduces the target graph of ADD, COPY or MOVE.", "COPY DEFAULT TO ex:backup"],
  DEFAULT: ["Stands for the default graph.", "CLEAR DEFAULT"],
  ALL: ["Stands for the default graph and all named graphs.", "CLEAR ALL"],
};
