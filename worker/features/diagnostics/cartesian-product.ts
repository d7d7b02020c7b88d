// ASK { ?person <worksAt> ?firm . ?company <name> ?name }
// ASK { ?person <worksAt> ?firm . ?firm <name> ?name }
//
// Deliberately forgiving: a variable shared anywhere in the query counts as a link, and patterns
// that start from a known subject or a literal, which mostly give one row, are not reported.
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf, includedBy } from "../../analysis/bindings.js";
import { DisjointSets } from "../../analysis/disjoint-sets.js";
import { isBuiltInService, labelSources, labelSuffixes } from "../../analysis/engine-variables.js";
import {
  NamedBlock,
  nodeNamesIn,
  type Operation,
  type Part,
  QUERIES,
  rootOf,
  type Statement,
} from "../../analysis/model/index.js";
import { contextFrom, kept } from "../../analysis/model/kept.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { prologueContext } from "../../analysis/prefixes.js";
import { finding, lineNumber, type Rule } from "./rule.js";

/** Parts in which all variables count as linked. */
const units = new Set([
  T.TriplesSameSubject,
  T.Filter,
  T.Bind,
  T.Let,
  T.InlineData,
  T.ValuesClause,
  T.MinusGraphPattern,
]);

const givesConstants = (part: Part): boolean =>
  part.term === T.InlineData || (part.term === T.Bind && nodeNamesIn(part).length === 1);

/** `?country ex:code "FR"` */
const hasKey = (statement: Statement): boolean =>
  statement.holds(T.RDFLiteral) &&
  statement.triples.some(({ object }) => object.term === T.RDFLiteral);

/** What pairs variables on purpose outside the pattern: a computed column, or a template's triples. */
const pairings = (operation: Operation): Part[] => [
  ...operation.items.filter((item) => !item.holds(T.Aggregate)),
  ...operation.members
    .filter((part) => part !== operation.where && part.is(T.ConstructTemplate, T.InsertClause))
    .flatMap((template) => template.find(T.TriplesSameSubject)),
];

/** In `GRAPH ?g { … }` every pattern depends on ?g. */
const isUnit = (part: Part): boolean =>
  units.has(part.term) ||
  (part instanceof NamedBlock && (part.subject?.term === T.Var || isBuiltInService(part)));

/** The variables of each test in a filter: `FILTER (a && b)` links no more than two filters would. */
const testsIn: (part: Part) => (readonly string[])[] = kept((part) =>
  part.is(T.Filter, T.ConditionalAndExpression)
    ? part.children.flatMap(testsIn)
    : [nodeNamesIn(part)],
);

/** Two statements that are joined without a link: a later one, and the first. */
type Product = [Statement, Statement];

/** The sets of linked patterns that are joined so far, each by the variable that stands for it. */
type Components = Set<string>;

class ProductSearch {
  products: Product[] = [];
  private readonly links = new DisjointSets<string>();
  /** Variables with fixed values, as a subject is written. */
  private readonly given = new Set<string>();
  private readonly statements: [Statement, key: string][] = [];
  private readonly lookedUp: string[] = [];
  /** Those whose columns are linked. A named one may be included any number of times. */
  private readonly subqueries = new Set<Part>();
  private small = new Set<string>();

  constructor(operation: Operation, where: Part) {
    const { values } = operation;
    this.link(where);
    if (values) {
      this.give(values);
      this.linkAll(values);
    }
    this.search(where, ({ hasIriSubject, name }) => hasIriSubject || this.given.has(name));
    // These excuses cost more, and most queries need none.
    if (this.products.length === 0) return;
    for (const part of pairings(operation)) this.linkAll(part);
    this.search(where, hasKey);
  }

  private search(where: Part, isLookedUp: (statement: Statement) => boolean): void {
    for (const [statement, key] of this.statements)
      if (isLookedUp(statement)) this.lookedUp.push(key);
    this.small = new Set(this.lookedUp.map((key) => this.links.find(key)));
    this.products = [];
    this.check(where, new Set(), undefined);
  }

  private link(pattern: Part): void {
    for (const part of pattern.children) {
      if (part.term === T.Filter) {
        for (const names of testsIn(part)) this.linkAll(part, names);
      } else if (isUnit(part)) {
        const key = this.linkAll(part);
        if (key === undefined) continue;
        if (part.is(T.TriplesSameSubject)) this.statements.push([part, key]);
        else if (givesConstants(part)) this.give(part);
      } else if (part.term === T.SubSelect || part.term === T.Include) {
        const subquery = part.term === T.Include ? includedBy(part) : part;
        if (!subquery || this.subqueries.has(subquery)) continue;
        this.subqueries.add(subquery);
        const [first, ...others] = bindingsOf(part).names;
        if (first !== undefined) for (const name of others) this.links.join(first, name);
      } else {
        this.link(part);
      }
    }
  }

  private give(constants: Part): void {
    for (const name of bindingsOf(constants).names) this.given.add(`?${name}`);
  }

  private linkAll(unit: Part, names = nodeNamesIn(unit)): string | undefined {
    let first: string | undefined;
    for (const name of names) {
      this.links.join((first ??= name), name);
      if (unit.term === T.TriplesSameSubject) continue;
      for (const source of labelSources(unit.model.document, name)) this.links.join(first, source);
    }
    return first;
  }

  /** Adds the components of `pattern` to `seen`. `anchor` is some triples that it is joined with. */
  private check(
    pattern: Part,
    seen: Components,
    anchor: Statement | undefined,
    outer: Components[] = [],
  ): Statement | undefined {
    for (const part of pattern.children) {
      if (part.is(T.TriplesSameSubject)) {
        const key = nodeNamesIn(part)[0];
        const component = key && this.links.find(key);
        if (component === undefined || this.small.has(component) || seen.has(component)) continue;
        if (anchor && !outer.some((known) => known.has(component)))
          this.products.push([part, anchor]);
        seen.add(component);
        anchor ??= part;
      } else if (part.term === T.GroupOrUnionGraphPattern) {
        // The branches of a UNION are not joined with each other.
        const branches = part.children.map((): Components => new Set());
        const anchors = part.children.map((branch, i) =>
          this.check(branch, branches[i] ?? seen, anchor, [...outer, seen]),
        );
        for (const branch of branches) for (const component of branch) seen.add(component);
        anchor ??= anchors.find(Boolean);
      } else if (part.term !== T.SubSelect && !isUnit(part)) {
        anchor = this.check(part, seen, anchor, outer);
      }
    }
    return anchor;
  }
}

const productsWithin = keptSearch(
  [...QUERIES, T.Modify, T.DeleteWhere],
  (operation) => {
    const where = operation.term === T.DeleteWhere ? operation : operation.where;
    // The link may be in the part that is still being typed.
    return where && !operation.model.document.isBroken({ from: where.from + 1, to: where.to - 1 })
      ? new ProductSearch(operation, where).products
      : [];
  },
  contextFrom((document) => {
    const values = rootOf(document).child(T.Query)?.child(T.ValuesClause);
    return [prologueContext(document), labelSuffixes(document), values && nodeNamesIn(values)].join(
      " ",
    );
  }),
);

export const cartesianProduct: Rule = (document) =>
  productsWithin(rootOf(document)).map(([triples, anchor]) => {
    const message = `This pattern shares no variable with the one on line ${lineNumber(document, anchor.from)}, so every match of one is combined with every match of the other`;
    return finding("cartesian-product", triples, message);
  });
