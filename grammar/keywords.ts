import { builtIns } from "./built-ins.js";
import * as T from "./parser.terms.js";

/** Whether a term is a reserved word with a token of its own, such as SELECT or COUNT. */
export const isKeyword = (term: number): boolean => term >= T.ADD && term <= T.WITH;

/** Whether a term is spelled as a bare word. */
export const isWord = (term: number): boolean =>
  (term >= T.ADD && term <= T.OptionWord) || term === T.UnknownWord;

/** Aggregates that share the token `Statistic`. */
const statistics = "MEDIAN MODE STDEV_POP STDEV_SAMP VARIANCE VAR_POP VAR_SAMP".split(" ");

// In the grammar's order. Reading the names off the terms module would keep all of it in a bundle.
const spellings = `
  ADD AGG ALL AS ASC ASK AVG BASE BIND BY CLEAR CONSTRUCT COPY COUNT CREATE DATA DEFAULT DEFINE
  DELETE DESC DESCRIBE DISTINCT DROP EXISTS FILTER FROM GRAPH GROUP GROUP_CONCAT HAVING
  IDENTIFIED IN INCLUDE INSERT INTERNAL INTO LATERAL LET LIKE LIMIT LOAD MAX MIN MINUS MODIFY
  MOVE NAMED NOT OFFSET OPTION OPTIONAL ORDER PREFIX REDUCED SAMPLE SELECT SEPARATOR SERVICE
  SILENT SORT ${statistics.join("|")} STDEV SUM TEXTLIMIT TO UNDEF UNION USING VALUES VERSION WHERE WITH`;

/** Upper-case spelling to term. */
export const keywords: ReadonlyMap<string, number> = new Map(
  spellings
    .trim()
    .split(/\s+/)
    .flatMap((names, index) => names.split("|").map((name) => [name, T.ADD + index] as const)),
);

/** Keywords that the grammar knows although the standard does not. */
export const vendorKeywords: ReadonlySet<number> = new Set([
  ...[T.AGG, T.DEFINE, T.IDENTIFIED, T.INCLUDE, T.INTERNAL, T.LATERAL, T.LET],
  ...[T.LIKE, T.MODIFY, T.OPTION, T.SORT, T.Statistic, T.STDEV, T.TEXTLIMIT],
]);

export const aggregates = [
  "COUNT",
  "SUM",
  "MIN",
  "MAX",
  "AVG",
  "SAMPLE",
  "GROUP_CONCAT",
  "STDEV",
].concat(statistics);
export const aggregateTerms = aggregates.map((name) => keywords.get(name)!);
export const standardAggregates = aggregates.filter(
  (name) => !vendorKeywords.has(keywords.get(name)!),
);

export const isAggregate = (term: number): boolean => aggregateTerms.includes(term);

const words = new Map<string, number>([
  ...keywords,
  ...[...builtIns.keys()].map((name) => [name, T.BuiltInName] as const),
  ["TRUE", T.BooleanLiteral],
  ["FALSE", T.BooleanLiteral],
]);

export const LONGEST_WORD = Math.max(...[...words.keys()].map((word) => word.length));

/** The term of an ASCII word. Case matters for `a` alone. */
export function wordTerm(word: string): number | undefined {
  return word === "a" ? T.RdfType : words.get(word.toUpperCase());
}

/** Whether a term is a token. The generator numbers the listed tokens before all rules. */
export const isToken = (term: number): boolean => term >= T.ADD && term <= T.Skipped;
