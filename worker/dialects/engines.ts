// One line for each name in `ENGINES`. The compiler asks for it.
export { Blazegraph } from "./blazegraph.js";
export { GraphDB } from "./graphdb.js";
export { Jena } from "./jena.js";
export { MillenniumDB } from "./millenniumdb.js";
export { Oxigraph } from "./oxigraph.js";
export { QLever } from "./qlever.js";
export { RDF4J } from "./rdf4j.js";
export { Virtuoso } from "./virtuoso.js";
export { Wikidata } from "./wikidata.js";
