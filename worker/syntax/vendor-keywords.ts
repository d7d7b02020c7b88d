import * as T from "../../grammar/parser.terms.js";

/** Keywords that the grammar knows although the standard does not. */
export const vendorKeywords: ReadonlySet<number> = new Set([
  ...[T.DEFINE, T.INCLUDE, T.INTERNAL, T.LATERAL, T.LET],
  ...[T.LIKE, T.OPTION, T.SORT, T.STDEV, T.TEXTLIMIT],
]);
