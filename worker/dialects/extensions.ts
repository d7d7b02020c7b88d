// The syntax that several engines share, or that a feature asks about by name.
import * as T from "../../grammar/parser.terms.js";
import type { SyntaxExtension } from "./dialect.js";

const instead = "a sub-select, { SELECT … }, where it is included";

export const withAsName: SyntaxExtension = { name: "WITH { … } AS %name", instead };
export const withNameAs: SyntaxExtension = { name: "WITH %name AS { … }", instead };

export const include: SyntaxExtension = {
  name: "INCLUDE",
  instead,
  keywords: { INCLUDE: ["Joins the result of a subquery that WITH has named.", "INCLUDE %cities"] },
};

/** `SELECT COUNT(*)` */
export const bareProjection: SyntaxExtension = { name: "Selecting an expression without AS" };

/** `SELECT ?s, ?p` */
export const projectionCommas: SyntaxExtension = {
  name: "A comma in SELECT",
  instead: "spaces between the variables",
};

/** `SELECT ?s COUNT(?o)` */
export const implicitGrouping: SyntaxExtension = { name: "Grouping without GROUP BY" };

/** `ex:p{1,3}` */
export const pathRepeat: SyntaxExtension = {
  name: "A counted path step",
  term: T.PathRepeat,
  instead: "the step repeated with /, and ? for optional ones",
};

export const stdev: SyntaxExtension = {
  name: "STDEV",
  term: T.STDEV,
  functions: { STDEV: ["number", "The standard deviation of the values of a group.", "?price"] },
};

export const lateral: SyntaxExtension = {
  name: "LATERAL",
  term: T.LATERAL,
  keywords: {
    LATERAL: [
      "Evaluates a pattern anew for each solution so far.",
      "?x a ex:City LATERAL { SELECT * { ?x ex:name ?name } LIMIT 1 }",
    ],
  },
};

export const letAssignment: SyntaxExtension = {
  name: "LET",
  term: T.LET,
  instead: "BIND (expression AS ?name)",
  keywords: {
    LET: [
      "Assigns the value of an expression to a variable, much as BIND does.",
      "LET (?gross := ?net * 1.2)",
    ],
  },
};
