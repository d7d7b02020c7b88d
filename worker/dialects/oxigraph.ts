import type { Dialect } from "./dialect.js";
import { lateral } from "./extensions.js";

export const Oxigraph: Dialect = {
  syntax: [lateral],
  refuses: ["aliasInHaving", "repeatedColumn"],
  // As seen on 0.5.
  refusedLocalNames: /\.[^.]+\.|[\u{10000}-\u{EFFFF}]/u,
  updatePath: [/\/query\/?$/, "/update"],
  errorPosition: { pattern: /error at (\d+):(\d+)/, unit: /./uy },
};
