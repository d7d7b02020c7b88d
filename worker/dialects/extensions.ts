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

/** `SELECT (STR(?o) AS ?s) { ?s ?p ?o }` */
export const aliasInScope: SyntaxExtension = { name: "An alias that is in scope" };

export const wordOperators: SyntaxExtension = { name: "AND or OR", instead: "&& or ||" };

export const orderCommas: SyntaxExtension = {
  name: "A comma in ORDER BY",
  instead: "spaces between the keys",
};

export const separatorArgument: SyntaxExtension = {
  name: "A second argument of GROUP_CONCAT",
  instead: 'GROUP_CONCAT(?x; SEPARATOR=", ")',
};

/** The forms of SPARUL, the update language before SPARQL 1.1. Each use has a name of its own. */
export const sparul: SyntaxExtension = {
  name: "SPARUL",
  keywords: {
    MODIFY: ["Names the graph that an update changes.", "MODIFY ex:g DELETE { … } INSERT { … }"],
    IDENTIFIED: ["Adds nothing to GRAPH.", "CLEAR GRAPH IDENTIFIED BY ex:g"],
  },
};

export const withoutWhere: SyntaxExtension = {
  name: "A template without WHERE",
  instead: "WHERE after DELETE and INSERT, or for fixed triples INSERT DATA or DELETE DATA",
};

export const unseparated: SyntaxExtension = {
  name: "An operation with no ; before it",
  instead: "; between two operations",
};

export const quadTemplate: SyntaxExtension = { name: "GRAPH in a CONSTRUCT template" };

/** RDF-star, in which `<< … >>` is the triple itself. In SPARQL 1.2 it is a reifier. */
export const quotedInExpression: SyntaxExtension = {
  name: "<< … >> in an expression",
  instead: "<<( ?s ?p ?o )>>",
};

/** In VALUES, and in what DELETE names. */
export const quotedInData: SyntaxExtension = { ...quotedInExpression, name: "<< … >> in VALUES" };
