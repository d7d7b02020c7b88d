import { inSeconds, lineAndColumn } from "./common.js";
import type { Dialect } from "./dialect.js";

export const GraphDB: Dialect = {
  timeout: inSeconds,
  updatePath: [/(\/repositories\/[^/]+)\/?$/, "$1/statements"],
  magicPredicates: /^https?:\/\/(www\.)?ontotext\.com/,
  errorPosition: lineAndColumn,
};
