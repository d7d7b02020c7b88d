// Variables that a tool fills in before the query runs.
import * as T from "../../grammar/parser.terms.js";
import { perVersion } from "../syntax/fold.js";
import { type Part, partsOf } from "./model/index.js";

const writesQuestionMarks = perVersion((document) =>
  partsOf(document, T.Var).some(({ from }) => document.text[from] === "?"),
);

/** `?_year` and `?__year`, as in grlc and SPARQL Anything, or `$year` among variables with `?`. */
export const isParameter = ({ name, from, model: { document } }: Part): boolean =>
  name.startsWith("_") || (document.text[from] === "$" && writesQuestionMarks(document));
