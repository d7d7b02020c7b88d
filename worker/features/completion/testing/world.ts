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
