// Deliberately forgiving: a variable shared anywhere in the query counts as a link, and patterns
// that start from a known subject, which mostly give one row, are not reported.
import * as T from "../../../grammar/parser.terms.js";
import { scopesOf, trailingValues } from "../../analysis/bindings.js";
import { DisjointSets } from "../../analysis/disjoint-sets.js";
import { isBuiltInService, labelSources } from "../../analysis/engine-variables.js";
import { childOf, isVariable, type Part, partsOf } from "../../analysis/outline.js";
import { queryForms, whereOf } from "../../analysis/select.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { isIri } from "../../syntax/nodes.js";
import { type Finding, finding, lineNumber, type Rule } from "./rule.js";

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

const isJoinKey = (part: Part): boolean => isVariable(part) || part.term === T.BLANK_NODE_LABEL;
const hasKnownSubject = ({ children: [first], from }: Part): boolean =>
  first?.from === from && isIri(first.term);

const givesConstants = (part: Part): boolean =>
  part.term === T.InlineData || (part.term === T.Bind && !childOf(part, T.Var));

/** The sets of linked patterns that are joined so far, each by the variable that stands for it. */
type Components = Set<string>;

class Search {
  readonly findings: Finding[] = [];
  private readonly links = new DisjointSets<string>();
  /** Variables with fixed values, as a subject is written. */
  private readonly given = new Set<string>();
  private readonly lookedUp: string[] = [];
  private readonly small = new Set<string>();

  constructor(
    private readonly source: SparqlDocument,
    operation: Part,
    where: Part,
  ) {
    this.link(where);
    const values = trailingValues(source, operation);
    if (values) this.linkAll(values, undefined);
    for (const name of this.lookedUp) this.small.add(this.links.find(name));
    this.check(where, new Set(), undefined);
  }

  private isUnit(part: Part): boolean {
    // In `GRAPH ?g { … }` every pattern depends on ?g.
    const isBlock =
      part.term === T.GraphGraphPattern ||
      part.term === T.QuadsNotTriples ||
      part.term === T.ServiceGraphPattern;
    if (isBlock && part.children[0]?.term === T.Var) return true;
    if (part.term !== T.ServiceGraphPattern) return units.has(part.term);
    return isBuiltInService(this.source, part);
  }

  private link(pattern: Part): void {
    for (const part of pattern.children) {
      if (this.isUnit(part)) {
        const key = this.linkAll(part, undefined);
        if (key === undefined) continue;
        if (part.term === T.TriplesSameSubject) {
          if (hasKnownSubject(part) || this.given.has(part.name)) this.lookedUp.push(key);
        } else if (givesConstants(part)) {
          for (const { name } of part.children.filter(isVariable)) this.given.add(`?${name}`);
        }
      } else if (part.term === T.SubSelect || part.term === T.Include) {
        const [first, ...others] = scopesOf(this.source).boundBy(part).keys();
        if (first !== undefined) for (const name of others) this.links.join(first, name);
      } else {
        this.link(part);
      }
    }
  }

  private linkAll(parent: Part, first: string | undefined): string | undefined {
    for (const part of parent.children) {
      if (part.children.length > 0) first = this.linkAll(part, first);
      if (!isJoinKey(part)) continue;
      if (first === undefined) first = part.name;
      else this.links.join(first, part.name);
      if (parent.term === T.TriplesSameSubject) continue;
      for (const source of labelSources(this.source, part.name)) this.links.join(first, source);
    }
    return first;
  }

  /** Adds the components of `pattern` to `seen`. `anchor` is some triples that it is joined with. */
  private check(
    pattern: Part,
    seen: Components,
    anchor: Part | undefined,
    outer: Components[] = [],
  ): Part | undefined {
    for (const part of pattern.children) {
      if (part.term === T.TriplesSameSubject) {
        const key = part.children.find(isJoinKey);
        const component = key && this.links.find(key.name);
        if (component === undefined || this.small.has(component) || seen.has(component)) continue;
        if (anchor && !outer.some((known) => known.has(component))) this.report(part, anchor);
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
      } else if (part.term !== T.SubSelect && !this.isUnit(part)) {
        anchor = this.check(part, seen, anchor, outer);
      }
    }
    return anchor;
  }

  private report(triples: Part, anchor: Part): void {
    const message = `This pattern shares no variable with the one on line ${lineNumber(this.source, anchor.from)}, so every match of one is combined with every match of the other`;
    this.findings.push(finding("cartesian-product", triples, message));
  }
}

export const cartesianProduct: Rule = (document) =>
  partsOf(document, ...queryForms, T.Modify, T.DeleteWhere).flatMap((operation) => {
    const where = operation.term === T.DeleteWhere ? operation : whereOf(operation);
    // The link may be in the part that is still being typed.
    return where && !document.isBroken({ from: where.from + 1, to: where.to - 1 })
      ? new Search(document, operation, where).findings
      : [];
  });
