import type { Dialect } from "./dialect.js";

export const MillenniumDB: Dialect = {
  updatePath: [/\/sparql\/?$/, "/update"],
  ignoresWeights: true,
  hidesErrors: true,
};
