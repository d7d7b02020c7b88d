export const SAMPLE_NAME = "Countries and cities";

/** Beside index.html in the static build. */
export const SAMPLE_FILE = "sample.ttl.gz";

export const SAMPLE_PREFIXES = {
  ex: "http://example.org/world/",
  country: "http://example.org/world/country/",
  city: "http://example.org/world/city/",
  region: "http://example.org/world/region/",
  language: "http://example.org/world/language/",
  currency: "http://example.org/world/currency/",
  rdf: "http://www.w3.org/1999/02/22-rdf-syntax-ns#",
  rdfs: "http://www.w3.org/2000/01/rdf-schema#",
  xsd: "http://www.w3.org/2001/XMLSchema#",
  wgs: "http://www.w3.org/2003/01/geo/wgs84_pos#",
  dct: "http://purl.org/dc/terms/",
};
