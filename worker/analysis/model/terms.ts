import * as T from "../../../grammar/parser.terms.js";
import type { PrefixMap } from "../../protocol.js";
import { isIri } from "../../syntax/nodes.js";
import { Part } from "./part.js";

export const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

/** What stands for an RDF term, `[ … ]`, `( … )` and `<< … >>` too. `Missing` if the text lacks it. */
export class Term extends Part {
  /**
   * The IRI of an IRI, a prefixed name or `a`; null for other terms and for an unknown prefix.
   * `undeclared` has the meanings of prefixes that the text does not declare.
   */
  iri(undeclared?: PrefixMap): string | null {
    if (this.term === T.RdfType) return RDF_TYPE;
    return isIri(this.term) ? this.model.prefixes.expand(this, undeclared) : null;
  }
}

/** The variables in these are read, unless they are assigned. */
const READERS = [
  ...[T.SelectClause, T.GroupClause, T.HavingClause, T.OrderClause, T.DescribeQuery],
  ...[T.Filter, T.Bind, T.Let, T.DeleteClause, T.InsertClause, T.BacktickExpression, T.Skipped],
];
const HOLDERS = [...READERS, T.ConstructTemplate, T.GroupGraphPattern];

/** One occurrence of a variable. */
export class Variable extends Term {
  /** Whether it is being assigned: the variable after AS, or the first of LET. */
  get isTarget(): boolean {
    const { parent } = this;
    return !!parent?.is(...ASSIGNMENTS) && parent.target === this;
  }

  /** Whether it gives the variable a value, as in a pattern, and does not just read it. */
  get binds(): boolean {
    const holder = this.closest(...HOLDERS);
    if (!holder || holder.term === T.GroupGraphPattern || this.isTarget) return true;
    if (holder.is(T.Bind)) return !!holder.quotedPattern && !!this.closest(T.ReifiedTriple);
    // `CONSTRUCT WHERE` matches its template.
    return holder.term === T.ConstructTemplate && !holder.parent?.child(T.GroupGraphPattern);
  }
}

export const ASSIGNMENTS = [
  T.Projection,
  T.BareProjection,
  T.GroupCondition,
  T.Bind,
  T.Let,
] as const;
