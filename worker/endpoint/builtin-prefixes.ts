// The prefixes that engines know without a declaration.
import type { PrefixMap } from "../protocol.js";

const W3 = "http://www.w3.org/";
const WIKIDATA = "http://www.wikidata.org/";
const BIGDATA = "http://www.bigdata.com/";
const OPENGIS = "http://www.opengis.net/";
const OPENLINK = "http://www.openlinksw.com/";

const common: PrefixMap = {
  rdf: `${W3}1999/02/22-rdf-syntax-ns#`,
  rdfs: `${W3}2000/01/rdf-schema#`,
  owl: `${W3}2002/07/owl#`,
  xsd: `${W3}2001/XMLSchema#`,
  skos: `${W3}2004/02/skos/core#`,
  foaf: "http://xmlns.com/foaf/0.1/",
  dc: "http://purl.org/dc/elements/1.1/",
};

export const QLEVER_PREFIXES: PrefixMap = {
  ql: "http://qlever.cs.uni-freiburg.de/builtin-functions/",
};

/** Blazegraph's own, and those that the Wikidata Query Service adds. */
export const BLAZEGRAPH_PREFIXES: PrefixMap = {
  ...common,
  fn: `${W3}2005/xpath-functions#`,
  sesame: "http://www.openrdf.org/schema/sesame#",
  bd: `${BIGDATA}rdf#`,
  bds: `${BIGDATA}rdf/search#`,
  gas: `${BIGDATA}rdf/gas#`,
  hint: `${BIGDATA}queryHints#`,
  wikibase: "http://wikiba.se/ontology#",
  wd: `${WIKIDATA}entity/`,
  wds: `${WIKIDATA}entity/statement/`,
  wdv: `${WIKIDATA}value/`,
  wdref: `${WIKIDATA}reference/`,
  wdata: `${WIKIDATA}wiki/Special:EntityData/`,
  wdt: `${WIKIDATA}prop/direct/`,
  wdtn: `${WIKIDATA}prop/direct-normalized/`,
  wdno: `${WIKIDATA}prop/novalue/`,
  p: `${WIKIDATA}prop/`,
  ps: `${WIKIDATA}prop/statement/`,
  psv: `${WIKIDATA}prop/statement/value/`,
  psn: `${WIKIDATA}prop/statement/value-normalized/`,
  pq: `${WIKIDATA}prop/qualifier/`,
  pqv: `${WIKIDATA}prop/qualifier/value/`,
  pqn: `${WIKIDATA}prop/qualifier/value-normalized/`,
  pr: `${WIKIDATA}prop/reference/`,
  prv: `${WIKIDATA}prop/reference/value/`,
  prn: `${WIKIDATA}prop/reference/value-normalized/`,
  schema: "http://schema.org/",
  prov: `${W3}ns/prov#`,
  ontolex: `${W3}ns/lemon/ontolex#`,
  dct: "http://purl.org/dc/terms/",
  cc: "http://creativecommons.org/ns#",
  geo: `${OPENGIS}ont/geosparql#`,
  geof: `${OPENGIS}def/geosparql/function/`,
  mediawiki: "https://www.mediawiki.org/ontology#",
  mwapi: "https://www.mediawiki.org/ontology#API/",
};

/** As a fresh Virtuoso 7.2.5 lists them at /sparql?nsdecl. */
export const VIRTUOSO_PREFIXES: PrefixMap = {
  ...common,
  bif: "bif:",
  sql: "sql:",
  dawgt: `${W3}2001/sw/DataAccess/tests/test-dawg#`,
  dbpedia: "http://dbpedia.org/resource/",
  dbpprop: "http://dbpedia.org/property/",
  fn: `${W3}2005/xpath-functions/#`,
  geo: `${W3}2003/01/geo/wgs84_pos#`,
  go: "http://purl.org/obo/owl/GO#",
  ldp: `${W3}ns/ldp#`,
  math: `${W3}2000/10/swap/math#`,
  mesh: "http://purl.org/commons/record/mesh/",
  mf: `${W3}2001/sw/DataAccess/tests/test-manifest#`,
  nci: "http://ncicb.nci.nih.gov/xml/owl/EVS/Thesaurus.owl#",
  obo: "http://www.geneontology.org/formats/oboInOwl#",
  ogc: OPENGIS,
  ogcgml: `${OPENGIS}ont/gml#`,
  ogcgs: `${OPENGIS}ont/geosparql#`,
  ogcgsf: `${OPENGIS}def/function/geosparql/`,
  ogcgsr: `${OPENGIS}def/rule/geosparql/`,
  ogcsf: `${OPENGIS}ont/sf#`,
  product: "http://www.buy.com/rss/module/productV2/",
  protseq: "http://purl.org/science/protein/bysequence/",
  rdfa: `${W3}ns/rdfa#`,
  rdfdf: `${OPENLINK}virtrdf-data-formats#`,
  sc: "http://purl.org/science/owl/sciencecommons/",
  scovo: "http://purl.org/NET/scovo#",
  sd: `${W3}ns/sparql-service-description#`,
  sioc: "http://rdfs.org/sioc/ns#",
  vcard: `${W3}2001/vcard-rdf/3.0#`,
  vcard2006: `${W3}2006/vcard/ns#`,
  virtcxml: `${OPENLINK}schemas/virtcxml#`,
  virtrdf: `${OPENLINK}schemas/virtrdf#`,
  void: "http://rdfs.org/ns/void#",
  xf: `${W3}2004/07/xpath-functions`,
  xml: `${W3}XML/1998/namespace`,
  xsl10: `${W3}XSL/Transform/1.0`,
  xsl1999: `${W3}1999/XSL/Transform`,
  xslwd: `${W3}TR/WD-xsl`,
  yago: "http://dbpedia.org/class/yago/",
};
