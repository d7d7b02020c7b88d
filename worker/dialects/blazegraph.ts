// Blazegraph, with the vocabulary that a Wikibase query service adds to it.
import {
  commonPrefixes,
  foafAndDc,
  inSeconds,
  lineAndColumn,
  OPENGIS,
  sesamePrefixes,
  W3,
} from "./common.js";
import type { Dialect } from "./dialect.js";
import { include, letAssignment, quotedInExpression, withAsName } from "./extensions.js";

const BIGDATA = "http://www.bigdata.com/";
const WIKIDATA = "http://www.wikidata.org/";

const customaryPrefixes = {
  bd: `${BIGDATA}rdf#`,
  bds: `${BIGDATA}rdf/search#`,
  gas: `${BIGDATA}rdf/gas#`,
  hint: `${BIGDATA}queryHints#`,
  wikibase: "http://wikiba.se/ontology#",
};

const wellKnownPrefixes = {
  ...customaryPrefixes,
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
};

const { bd, bds, hint } = customaryPrefixes;
const ownPrefixes = { ...sesamePrefixes, ...foafAndDc, bd, bds, hint };

export const wikidataPrefixes = {
  ...commonPrefixes,
  ...ownPrefixes,
  ...wellKnownPrefixes,
  schema: "http://schema.org/",
  prov: `${W3}ns/prov#`,
  ontolex: `${W3}ns/lemon/ontolex#`,
  dct: "http://purl.org/dc/terms/",
  cc: "http://creativecommons.org/ns#",
  geo: `${OPENGIS}ont/geosparql#`,
  geof: `${OPENGIS}def/geosparql/function/`,
  mediawiki: "https://www.mediawiki.org/ontology#",
  mwapi: "https://www.mediawiki.org/ontology#API/",
  wdsubgraph: "https://query.wikidata.org/subgraph/",
  wikibaseqs: "http://wikiba.se/queryService#",
};

export const Blazegraph: Dialect = {
  syntax: [withAsName, include, letAssignment, quotedInExpression],
  refuses: ["sparql12"],
  tolerates: ["aliasInHaving", "concatLiterals", "iriOrder", "looseDates", "perlRegex"],
  prefixes: ownPrefixes,
  // Many a backend with this engine is Wikidata or another Wikibase.
  possiblePrefixes: wikidataPrefixes,

  timeout: inSeconds,

  customaryPrefixes,
  wellKnownPrefixes,
  magicPredicates: /^https?:\/\/(www\.)?bigdata\.com\/rdf\//,
  literalPredicates: /wikiba\.se\/ontology#(api|decode)/,
  homeNamespaces: /^http:\/\/(wikiba\.se|www\.wikidata\.org|www\.bigdata\.com)\//,
  builtInServices: /^(?:wikibase|bds?|gas):|wikiba\.se\/|bigdata\.com\//,
  labelService: {
    names: [`${customaryPrefixes.wikibase}label`, "wikibase:label"],
    suffixes: ["AltLabel", "Label", "Description"],
  },
  hints: {
    namespace: customaryPrefixes.hint,
    scopes: { previous: "Prior", query: "Query", subquery: "SubQuery" },
    fixedOrder: { name: "optimizer", unless: /Static|Runtime/ },
  },

  breakNotice: /SPARQL-QUERY: queryStr=/,
  errorPosition: lineAndColumn,
  leadingEcho: "SPARQL-QUERY: queryStr=",
  // Wikidata does not expose Retry-After to scripts, but repeats it in the body.
  retryNotice: /retry in (\d+) seconds/,
  banNotice: /You have been banned until ([^\s,<]+)/,
};
