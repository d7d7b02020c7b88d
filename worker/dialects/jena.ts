import * as T from "../../grammar/parser.terms.js";
import { inSeconds, lineAndColumn } from "./common.js";
import type { Dialect, FunctionExplanation } from "./dialect.js";
import {
  bareProjection,
  lateral,
  letAssignment,
  pathRepeat,
  quadTemplate,
  quotedInData,
  quotedInExpression,
  stdev,
} from "./extensions.js";

const statistic = (name: string): FunctionExplanation => [
  "number",
  `The ${name} of the values of a group.`,
  "?price",
];

export const Jena: Dialect = {
  syntax: [
    lateral,
    letAssignment,
    bareProjection,
    pathRepeat,
    stdev,
    quadTemplate,
    quotedInExpression,
    quotedInData,
    {
      name: "This aggregate",
      term: T.Statistic,
      functions: {
        MEDIAN: statistic("median"),
        MODE: statistic("most frequent"),
        STDEV_POP: statistic("population standard deviation"),
        STDEV_SAMP: statistic("sample standard deviation"),
        VARIANCE: statistic("sample variance"),
        VAR_POP: statistic("population variance"),
        VAR_SAMP: statistic("sample variance"),
      },
    },
    {
      name: "AGG",
      term: T.AGG,
      instead: "the call without it",
      keywords: { AGG: ["Calls the aggregate that an IRI names.", "AGG ex:total(?price)"] },
    },
  ],
  tolerates: ["aliasInHaving", "stringPlus", "perlRegex"],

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
