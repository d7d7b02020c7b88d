import * as v from "valibot";
import * as T from "../../grammar/parser.terms.js";
import type { UpdateOutcome, UpdateResult } from "../protocol.js";
import { isRecord } from "../validation.js";
import type { Dialect, Explanation } from "./dialect.js";
import { include, pathRepeat, stdev, withNameAs } from "./extensions.js";

const ql = "http://qlever.cs.uni-freiburg.de/builtin-functions/";

const internalSort: Explanation = [
  "Sorts by QLever's internal ids, which is faster than ORDER BY but not alphabetical.",
  "INTERNAL SORT BY ?x",
];

export const QLever: Dialect = {
  syntax: [
    withNameAs,
    include,
    stdev,
    pathRepeat,
    {
      name: "A language before a predicate",
      term: T.LanguagePrefix,
      instead: (written) => `FILTER (LANG(?object) = "${written.slice(1, -1)}")`,
    },
    {
      name: "TEXTLIMIT",
      term: T.TEXTLIMIT,
      keywords: {
        TEXTLIMIT: [
          "Limits the text records that are returned for each match of a text search.",
          "TEXTLIMIT 3",
        ],
      },
    },
    {
      name: "INTERNAL SORT BY",
      term: T.INTERNAL,
      instead: "ORDER BY",
      keywords: { INTERNAL: internalSort, SORT: internalSort },
    },
  ],
  refuses: ["sparql12", "reification", "aliasOfHiddenVariable"],
  tolerates: ["aliasInHaving", "iriOrder"],
  prefixes: { ql },
  hasPredicate: `${ql}has-predicate`,
  indexesLanguages: true,

  timeout: (ms) => (ms % 1000 === 0 ? `${ms / 1000}s` : `${ms}ms`),
  pingPath: "/ping",
  // Its CORS reply allows the headers `*`, which by the Fetch standard leaves out Authorization.
  tokenParameter: "access-token",
  rowLimitParameter: "send",
  cancel: { header: "Query-Id", path: "/watch/", message: "cancel" },

  customaryPrefixes: { ql },
  literalPredicates: /qlever\.cs\.uni-freiburg\.de\//,
  builtInServices: /qlever\.cs\.uni-freiburg\.de\/(?!api)/,
  // `?ql_score_t_var_x` and `?ql_matchingword_t_moo`, where `?t` is the text searched.
  textSearch: {
    name: "QLever's text search",
    predicates: /builtin-functions\/contains-(word|entity)$/,
    prefix: "ql_",
    heads: ["score_word_", "score_prefix_", "score_", "textscore_", "matchingword_"],
    entity: { head: "score_", mark: "_var_" },
  },
  explainedNames: {
    prefix: "ql",
    namespace: ql,
    names: {
      "has-predicate": [
        "Lists the predicates that a subject has, far faster than `?s ?p ?o`.",
        "?x a ex:City ; ql:has-predicate ?p",
      ],
      "contains-word": [
        "Finds the text records that hold all these words. A word that ends in `*` is a prefix.",
        '?text ql:contains-word "astronaut moon*"',
      ],
      "contains-entity": [
        "Finds the entities that a text record mentions. It is used with `ql:contains-word`.",
        '?text ql:contains-word "moon" ; ql:contains-entity ?x',
      ],
      "has-word": [
        "Relates a literal to each word in it, where the index was built with them.",
        '?name ql:has-word "moon"',
      ],
      langtag: [
        "Relates a literal to its language tag. QLever uses it to answer language filters.",
        "?name ql:langtag ?tag",
      ],
      "default-graph": [
        "Names the default graph where a graph's IRI is needed.",
        "GRAPH ql:default-graph { ?s ?p ?o }",
      ],
    },
  },

  exceptions: {
    type: "QLeverException",
    schema: v.object({
      exception: v.string(),
      query: v.fallback(v.optional(v.string()), undefined),
      metadata: v.fallback(
        v.nullable(
          v.object({
            line: v.number(),
            positionInLine: v.number(),
            startIndex: v.number(),
            stopIndex: v.number(),
          }),
        ),
        null,
      ),
    }),
    opening: /^\s*\{\s*"exception"\s*:\s*"(?:[^"\\]|\\.)*"/,
    breakNotice: /(?=!!!!>># An error has occurred)(?:[^]*?The error message was:)?([^]*)/,
    // It counts code points, after it has expanded escapes.
    indexUnit: /\\u[\dA-Fa-f]{4}|\\U[\dA-Fa-f]{8}|[^]/uy,
  },
  updateReport,
};

/** `delta-triples` becomes `deltaTriples`, and the permutation `SPO` becomes `spo`. */
function inCamelCase(value: unknown): unknown {
  if (Array.isArray(value)) return value.map(inCamelCase);
  if (!isRecord(value)) return value;
  const rename = (key: string): string =>
    /^[SPO]{3}$/.test(key)
      ? key.toLowerCase()
      : key.replace(/-([a-z])/g, (_, letter: string) => letter.toUpperCase());
  return Object.fromEntries(
    Object.entries(value).map(([key, item]) => [rename(key), inCamelCase(item)]),
  );
}

const isOutcome = (value: unknown): value is UpdateOutcome =>
  isRecord(value) && typeof value.status === "string";

/** Over its releases, QLever has reported one operation, a list, and a list in a wrapper. */
function updateReport(report: unknown): UpdateResult | undefined {
  const wrapper = isRecord(report) && Array.isArray(report.operations) ? report : undefined;
  const operations: unknown[] = [wrapper?.operations ?? report].flat();
  const isReported = wrapper !== undefined || Array.isArray(report) || "update" in Object(report);
  if (!isReported || operations.length === 0 || !operations.every(isOutcome)) return undefined;
  const updateResult = inCamelCase(operations) as UpdateOutcome[];
  return isRecord(wrapper?.time) ? { updateResult, time: wrapper.time } : { updateResult };
}
