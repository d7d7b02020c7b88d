import { inSeconds, lineAndColumn } from "./common.js";
import type { Dialect } from "./dialect.js";
import { bareProjection, lateral, letAssignment, pathRepeat, stdev } from "./extensions.js";

export const Jena: Dialect = {
  syntax: [lateral, letAssignment, bareProjection, pathRepeat, stdev],

  timeout: inSeconds,
  updatePath: [/([^/])\/(?:query|sparql)\/?$/, "$1/update"],

  customaryPrefixes: {
    apf: "http://jena.apache.org/ARQ/property#",
    list: "http://jena.apache.org/ARQ/list#",
    text: "http://jena.apache.org/text#",
  },
  magicPredicates: /^java:|^https?:\/\/(www\.)?jena\.(apache\.org|hpl\.hp\.com)/,

  breakNotice: /##\s+Query cancelled due to timeout/,
  errorPosition: lineAndColumn,
};
