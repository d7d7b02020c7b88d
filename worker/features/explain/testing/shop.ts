// A small shop, and the mistakes that are made on it. Each real engine is given the same.
import { Lines } from "../../../syntax/lines.js";
import { applyEdits } from "../../../syntax/span.js";

export const PREFIXES = `PREFIX ex: <http://example.org/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
`;

export const shop = `${PREFIXES.replace(/PREFIX (.*)/g, "@prefix $1 .")}
ex:Book rdfs:subClassOf ex:Product .
ex:order1 a ex:Order ; ex:item ex:atlas ; ex:total 12 ; ex:quantity "12" ; ex:buyer ex:c1 ;
  ex:placed "2024-03-01"^^xsd:date .
ex:order2 a ex:Order ; ex:item ex:novel ; ex:total 30 ; ex:quantity "7" ; ex:buyer ex:c1 ;
  ex:placed "2024-05-09"^^xsd:date .
ex:atlas a ex:Book ; ex:price 0.1 ; rdfs:label "World atlas"@en .
ex:novel a ex:Book ; ex:price 5.9 ; rdfs:label "Silent river"@en .
ex:c1 a ex:Customer ; ex:name "Margaret" ; ex:homeTown ex:t9 .
ex:c2 a ex:Customer ; ex:name "Bertrand" ; ex:homeTown ex:t8 .
ex:c2 ex:address [ ex:street "Rue Neuve" ] .
ex:t9 rdfs:label "Trondheim" .
ex:t8 rdfs:label "Lyon" .
`;

/**
 * A query in which « and » enclose the ranges of the first cause; a part of its message; the text
 * that the first fix replaces, and by what; and the rows that this gives.
 */
// prettier-ignore
export const mistakes = [
  ["SELECT * { ?o a ex:Order ; «ex:totl ?t» }", "never uses ex:totl. Here ?o has ex:total", "totl", "total", 2],
  ["SELECT * { «?o a ex:order» }", "Nothing has the type ex:order", "ex:order", "ex:Order", 2],
  ["SELECT * { «ex:atlsa ex:price ?p» }", "ex:atlsa does not occur", "atlsa", "atlas", 1],
  ["SELECT * { «?o a ex:Order» ; «ex:price ?p» }", "No ex:Order has ex:price; they have ", "ex:price", "ex:item/ex:price", 2],
  ["SELECT * { «?c a ex:Customer» . «?c ex:buyer ?o» }", "points the other way", "?c ex:buyer ?o", "?o ex:buyer ?c", 2],
  ["SELECT * { «?c a ex:Customer» ; «ex:buyer ?o» }", "points the other way", "ex:buyer", "^ex:buyer", 2],
  ["SELECT * { «?c ex:buyerOf ex:order1» }", "never uses ex:buyerOf", "ex:buyerOf", "^ex:buyer", 1],
  ['SELECT * { «?b rdfs:label "World atlas"» }', 'such as "World atlas"@en', 'atlas"', 'atlas"@en', 1],
  ['SELECT * { «?c ex:name "margaret"» }', 'the nearest is "Margaret"', "margaret", "Margaret", 1],
  ['SELECT * { «?c ex:homeTown "Lyon"» }', "holds IRIs, such as ex:t8", '"Lyon"', "ex:t8", 1],
  ["SELECT * { «?c ex:homeTown ex:Trondheim» }", "the nearest is ex:t9", "Trondheim", "t9", 1],
  ['SELECT * { «?o ex:total "30"» }', "holds numbers, such as 30", '"30"', "30", 1],
  ["SELECT * { «?b a ex:Product» }", "Its subclasses have instances", " a ", " a/rdfs:subClassOf* ", 2],
  ["SELECT * { «?o ex:item/ex:prize ?p» }", "never uses ex:prize", "prize", "price", 2],
  ["SELECT * { ?o ex:item [ «ex:prize ?p» ] }", "never uses ex:prize", "prize", "price", 2],
  ['SELECT * { «?b rdfs:label ?l» «FILTER (LANG(?l) = "EN-us")» }', "LANG(?l) gives", "EN-us", "en", 2],
  ['SELECT * { «?c ex:name ?n» «FILTER (LANG(?n) = "en")» }', "no language tag", 'FILTER (LANG(?n) = "en") ', "", 2],
  ['SELECT * { «?c ex:name ?n» FILTER (STRLEN(?n) > 1 && «CONTAINS(?n, "bert")») }', "The filter removes all 2 rows", "bert", "Bert", 1],
  ['SELECT * { «?c ex:name ?n» «FILTER (?n IN ("Margret", "Bertrant"))» }', "?n holds strings", '"Margret", "Bertrant"', '"Margaret", "Bertrand"', 2],
  ['SELECT * { «VALUES ?n { "Margret" }» «?c ex:name ?n» }', "No row of VALUES fits", "Margret", "Margaret", 1],
  ["SELECT ?o { «?o ex:totl ?t» OPTIONAL { ?o ex:item ?i } MINUS { ?o ex:totl 12 } }", "never uses ex:totl", /totl/g, "total", 1],
  ["SELECT * { { «?x ex:prise 0.1» } UNION { «?x ex:prise 5.9» } }", "never uses ex:prise", /prise/g, "price", 2],
  ["SELECT * { ?o ex:total ?t { SELECT ?o { «?o ex:byer ?c» } } }", "never uses ex:byer", "byer", "buyer", 2],
  ["SELECT * { ?c a ex:Customer FILTER EXISTS { «?o ex:byer ?c» } }", "never uses ex:byer", "byer", "buyer", 1],
  ["SELECT (COUNT(*) AS ?n) { «?o ex:byer ?c» }", "never uses ex:byer", "byer", "buyer", 1],
  ["ASK { «?o ex:byer ?c» }", "never uses ex:byer", "byer", "buyer", 1],
  ["CONSTRUCT { ?c ex:byer ?o } WHERE { «?o ex:byer ?c» }", "never uses ex:byer", "?o ex:byer", "?o ex:buyer", 2],
  ["DELETE { ?o ex:byer ?c } WHERE { «?o ex:byer ?c» }", "never uses ex:byer", /byer/g, "buyer", 2],
  ["DELETE WHERE { «?o ex:byer ?c» }", "never uses ex:byer", "byer", "buyer", 2],
  ["SELECT * { «$o a ex:Order» ; «ex:price $p» }", "No ex:Order has ex:price", "ex:price", "ex:item/ex:price", 2],
  ['SELECT * { «?c ex:address "Rue Neuve"» }', "holds blank nodes", "address", "address/ex:street", 1],
  ['SELECT * { «?c ex:address ?a» «FILTER (?a = "Rue Neuve")» }', "?a holds blank nodes", "address", "address/ex:street", 1],
  ['SELECT * { «?s ?p "World atlas"» }', 'Nothing has the value "World atlas"; the nearest', 'atlas"', 'atlas"@en', 1],
  ["SELECT * { «BIND (ex:Atlas AS ?b)» «?b ex:price ?p» }", "The value of BIND does not fit", "Atlas", "atlas", 1],
  ['SELECT * { «?c ex:name ?n» «FILTER (CONTAINS("Bert", ?n))» }', "?n holds strings", '"Bert", ?n', '?n, "Bert"', 1],
  ['SELECT * { «?c ex:name ?n» «FILTER (REGEX(?n, "^bert.", "s"))» }', "?n holds strings", '"s"', '"si"', 1],
  ["SELECT * { ?o a ex:Order } «OFFSET 5»", "OFFSET 5 skips all 2 rows", "OFFSET 5", "", 2],
];

export const unmarked = (marked) => PREFIXES + marked.replace(/[«»]/g, "");

export function sliceOf(text, range) {
  const { from, to } = new Lines(text).span(range);
  return text.slice(from, to);
}

export const applied = (text, { edits }) =>
  applyEdits(
    text,
    edits.map((edit) => new Lines(text).edit(edit)),
  );

/** What a row of `mistakes` expects, and what an explanation has, in the same form. */
export function compared([marked, message, wrong, right, rows], { causes: [cause], complete }) {
  const text = unmarked(marked);
  const [fix] = cause?.fixes ?? [];
  const actual = {
    ranges: cause?.ranges.map((range) => sliceOf(text, range)),
    message: cause?.message.includes(message) ? message : cause?.message,
    fixed: fix && applied(text, fix).slice(PREFIXES.length),
    rows: fix?.rows,
    complete,
  };
  const ranges = [...marked.matchAll(/«(.*?)»/g)].map(([, range]) => range);
  const fixed = text.slice(PREFIXES.length).replace(wrong, right);
  return [actual, { ranges, message, fixed, rows, complete: true }];
}
