export const prefixMap = {
  ex: "http://example.org/",
  voc: "http://example.org/vocab#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
};

export const prologue = Object.entries(prefixMap)
  .map(([prefix, iri]) => `@prefix ${prefix}: <${iri}> .`)
  .join("\n");

/** A few countries, cities and people, as Turtle. */
export const world = `${prologue}
ex:q1 a ex:Country ; rdfs:label "Germany"@en, "Deutschland"@de ; ex:capital ex:berlin ;
  rdfs:comment "A country in Europe."@en, "Ein Land in Europa."@de ; ex:area 357 .
ex:q2 a ex:Country ; rdfs:label "Côte d'Ivoire"@en ; ex:capital ex:yamoussoukro ; ex:area 322 .
ex:q3 a ex:Country ; rdfs:label "Österreich"@de ; ex:area 84 .
ex:berlin a ex:City ; ex:country ex:q1 ; voc:p7 3800000 .
ex:bonn a ex:City ; ex:country ex:q1 .
ex:graz a ex:City ; ex:country ex:q3 .
ex:yamoussoukro a ex:City ; ex:country ex:q2 .
ex:ada a ex:Person ; ex:born ex:bonn ; ex:speaks ex:q4, ex:q5 .
ex:q4 rdfs:label "C++ (modern)"@en .
ex:q5 rdfs:label "<img src=x onerror=alert(1)> [a](http://example.org/)"@en .
voc:p7 rdfs:label "head count"@en .
`;

export const EX = `PREFIX ex: <${prefixMap.ex}>\n`;

/** A description that differs from the data, so that a test can tell which of the two answered. */
export const description = `@prefix void: <http://rdfs.org/ns/void#> .
ex:dataset void:classPartition
  [ void:class ex:Planet ; void:entities 8 ; void:propertyPartition
    [ void:property ex:mass ; void:triples 8 ], [ void:property ex:moon ; void:triples 290 ] ],
  [ void:class ex:Star ; void:entities 100 ; void:propertyPartition
    [ void:property ex:mass ; void:triples 100 ] ] .
ex:Star rdfs:label "Sun-like body"@en .
`;

const range = (length) => Array.from({ length }, (_, n) => n);
const FOREIGN = range(59).map(
  (n) => `q${String.fromCharCode(97 + (n % 26), 97 + Math.floor(n / 26))}`,
);
const inForeign = (text) => FOREIGN.map((tag) => `"${text} ${tag}"@${tag}`).join(", ");

/** 60 towns with labels in 60 languages, and two villages that lack English. */
export const polyglot = `${prologue}
${range(60)
  .map(
    (n) =>
      `ex:land ex:town ex:t${n} . ex:t${n} rdfs:label ${inForeign(`Urbs ${n}`)}, "Town ${n}"@en .`,
  )
  .join("\n")}
ex:land ex:village ex:v1, ex:v2 .
ex:v1 rdfs:label ${inForeign("Vicus")}, "Default"@mul .
ex:v2 rdfs:label ${inForeign("Pagus")} .
`;

/** More objects and predicates than a list holds. The least used have the labels worth finding. */
export const crowd = `${prologue}
@prefix skos: <http://www.w3.org/2004/02/skos/core#> .
${range(450)
  .map(
    (n) =>
      `ex:a ex:has ex:c${n} ; ex:p${n} 1, 2 . ex:b ex:has ex:c${n} . ex:c${n} rdfs:label "Common ${n}"@en .`,
  )
  .join("\n")}
ex:a ex:has ex:r1, ex:r2, ex:r3, ex:r4, ex:seldom ; ex:r5 1 ; ex:r6 1 .
ex:r1 rdfs:label "A rare bird"@en, "Seltener Vogel"@de .
ex:r2 skos:prefLabel "Rare earth" .
ex:r3 rdfs:label "Ölkäfer"@de, "Méloé"@fr .
ex:r4 <http://schema.org/name> "Rare"@en-GB .
ex:r5 rdfs:label "wing span"@en .
ex:owner <http://wikiba.se/ontology#directClaim> ex:r6 ; rdfs:label "wing colour"@en .
ex:outsider rdfs:label "Rare"@en .
`;

/** Patterns on `crowd`, with what is offered there, in order. */
export const searchesInCrowd = [
  ["?s ex:has rare‸", ["ex:r4", "ex:r2", "ex:r1"]],
  ["?s ex:has ?x VALUES ?x { rare‸ }", ["ex:r4", "ex:r2", "ex:r1"]],
  ["?s ex:has ölk‸", ["ex:r3"]],
  ["?s ex:has vogel‸", []],
  ["?s ex:has seld‸", ["ex:seldom"]],
  ["ex:a wing s‸", ["ex:r5"]],
  ["ex:a colour‸", ["ex:r6"]],
  ["rare e‸", ["ex:r2"]],
];
