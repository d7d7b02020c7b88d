import common from "@zazuko/prefixes/prefixes.js";
import { engineProfile } from "../endpoint/engines.js";
import type { Backend, PrefixMap } from "../protocol.js";

const WIKIDATA = /^http:\/\/(www\.wikidata\.org|wikiba\.se|www\.bigdata\.com)\//;

/** The bundled list. It has no prototype, so any prefix may be looked up in it. */
export const wellKnownPrefixes: PrefixMap = Object.assign(
  Object.create(null) as PrefixMap,
  common,
  Object.fromEntries(
    Object.entries(engineProfile("Blazegraph").builtinPrefixes).filter(([, iri]) =>
      WIKIDATA.test(iri),
    ),
  ),
  {
    dc: "http://purl.org/dc/elements/1.1/",
    dct: "http://purl.org/dc/terms/",
    dbr: "http://dbpedia.org/resource/",
    dbp: "http://dbpedia.org/property/",
    obo: "http://purl.obolibrary.org/obo/",
    up: "http://purl.uniprot.org/core/",
  },
);

/** The namespace that a prefix most likely means: the backend's, else a well-known one. */
export const knownNamespace = (prefix: string, backend: Backend | undefined): string | undefined =>
  backend?.prefixMap[prefix] ?? wellKnownPrefixes[prefix];
