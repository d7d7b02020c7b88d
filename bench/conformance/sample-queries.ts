// Queries on the playground's sample data that have rows, to seed mistakes into. Model-written.
import { readdirSync, readFileSync } from "node:fs";
import { SAMPLE_PREFIXES } from "../../demo/endpoint/sample.js";
import type { Case } from "./cases.js";

const BODIES = [
  'SELECT ?capital { ?country rdfs:label "Norway"@en ; ex:capital ?city . ?city rdfs:label ?capital }',
  "SELECT ?city { ?city ex:country country:PRT . ?city ex:population ?people FILTER (?people > 100000) }",
  'SELECT ?neighbour { ?country ex:code "BO" . ?country ex:borders ?neighbour }',
  "SELECT ?country { ?country a ex:Country . ?country ex:partOf region:Melanesia . ?country ex:unMember true }",
  "SELECT ?country { ?country ex:partOf ?part . ?part ex:partOf region:Oceania }",
  "SELECT ?code { country:JPN ex:currency ?currency . ?currency ex:code ?code }",
  'SELECT ?country { ?country ex:language ?language . ?language rdfs:label "Portuguese"@en }',
  'SELECT ?city { ?city a ex:City ; rdfs:label ?name FILTER (STRSTARTS(?name, "Freiburg")) }',
  'SELECT ?country { ?country ex:capital ?seat . ?seat rdfs:label ?label FILTER (?label = "Vienna"@en) }',
  "SELECT ?country (COUNT(?other) AS ?count) { ?country ex:borders ?other } GROUP BY ?country HAVING (COUNT(?other) > 8)",
  "SELECT ?country ?people { ?country ex:capital/ex:population ?people FILTER (?people > 10000000) }",
  "SELECT ?place { { ?place ex:partOf region:Caribbean } UNION { ?place ex:partOf region:Polynesia } ?place ex:area ?surface FILTER (?surface < 100) }",
  "SELECT ?country { ?country a ex:Country FILTER EXISTS { ?country ex:currency currency:CHF } }",
  'SELECT ?region { ?region a ex:Region FILTER (CONTAINS(STR(?region), "Europe")) }',
  'SELECT ?country { VALUES ?label { "Kenya"@en } ?country rdfs:label ?label ; ex:landlocked false }',
  "SELECT ?city { ?city ex:country ?country . ?country ex:currency currency:ISK }",
  'SELECT ?symbol { ?money a ex:Currency . ?money rdfs:label "Indian rupee"@en . ?money ex:symbol ?symbol }',
  "SELECT ?name { { SELECT ?country { ?country ex:area ?surface } ORDER BY DESC(?surface) LIMIT 3 } ?country ex:capital ?seat . ?seat rdfs:label ?name }",
  "SELECT ?a ?b { ?a ex:borders country:ESP . ?b ex:borders country:ITA . ?a ex:language ?language . ?b ex:language ?language }",
  'SELECT ?country { ?country ex:officialName ?official FILTER (LANG(?official) = "en" && REGEX(?official, "^Kingdom of")) }',
];

function declared(body: string): string {
  const lines = Object.entries(SAMPLE_PREFIXES)
    .filter(([prefix]) => new RegExp(`\\b${prefix}:`).test(body))
    .map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>\n`);
  return lines.join("") + body;
}

/** These and the playground's examples. */
export function sampleQueries(): Case[] {
  const folder = new URL("../../demo/examples/sample/", import.meta.url);
  return [
    ...BODIES.map((body, index) => ({ id: `sample/${index + 1}`, text: declared(body) })),
    ...readdirSync(folder)
      .filter((name) => /^0[1-6]/.test(name))
      .map((name) => ({ id: name, text: readFileSync(new URL(name, folder), "utf8") })),
  ];
}
