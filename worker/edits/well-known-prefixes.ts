import common from "@zazuko/prefixes/prefixes.js";
import { mergePrefixes, ofAnyEngine } from "../dialects/index.js";
import type { Backend, PrefixMap } from "../protocol.js";

/** The bundled list. It has no prototype, so any prefix may be looked up in it. */
export const wellKnownPrefixes: PrefixMap = mergePrefixes(
  common,
  ...ofAnyEngine("wellKnownPrefixes"),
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
