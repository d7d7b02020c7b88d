// SELECT * { ?person <name> ?name MINUS { ?someone <died> ?day } }
// SELECT * { ?person <name> ?name MINUS { ?person <died> ?day } }
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import { nodeNamesIn, type Part, rootOf } from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { isCorrelated } from "../../analysis/occurrences.js";
import { isParameter } from "../../analysis/parameters.js";
import { Scope } from "../../analysis/scope.js";
import { isSlip } from "./misspelt-variable.js";
import { type Finding, type Fix, fixable, type Rule } from "./rule.js";

/** Each MINUS and NOT EXISTS that shares no variable with its own group, and its pattern. */
const unlinked = keptSearch([T.GroupGraphPattern], (group): [Part, Part][] =>
  group.children.flatMap((member): [Part, Part][] => {
    const negation =
      member.term === T.Filter
        ? (member.child(T.NotExistsFunc) ?? member.child(T.UnaryExpression)?.child(T.ExistsFunc))
        : member;
    const isMinus = negation?.term === T.MinusGraphPattern;
    const pattern = (isMinus || negation !== member) && negation?.child(T.GroupGraphPattern);
    if (!negation || !pattern || pattern.children.length === 0) return [];
    const outer = bindingsOf(group);
    const isLinked = isMinus
      ? bindingsOf(pattern).names.some((name) => outer.has(name, member.from))
      : nodeNamesIn(pattern).some((name) => outer.has(name));
    return isLinked ? [] : [[negation, pattern]];
  }),
);

const MOST_REPORTS = 20;

function check([negation, pattern]: [Part, Part]): Finding[] {
  const { document } = negation.model;
  const isMinus = negation.term === T.MinusGraphPattern;
  const group = negation.closest(T.GroupGraphPattern) ?? negation;
  const variables = pattern.find(T.Var);
  if (
    document.isBroken(group) ||
    variables.some(isParameter) ||
    (isMinus && isCorrelated(negation))
  )
    return [];
  const scope = new Scope(negation);
  const outer = isMinus ? bindingsOf(group).names : scope.names;
  const visible = new Set(outer);
  const shared = variables.find(({ name }) => visible.has(name));
  const [written, meant] =
    variables
      .slice(0, MOST_REPORTS)
      .map(({ name }) => [name, outer.find((other) => isSlip(name, other))])
      .find(([, near]) => !shared && near) ?? [];
  if (!isMinus) {
    // A test of one known thing, or before a write, is about the data as a whole.
    const isGuard =
      outer.length === 0 ||
      !!negation.closest(T.Modify) ||
      pattern.find(T.TriplesSameSubject).some(({ hasIriSubject }) => hasIriSubject);
    if (shared || (isGuard && !meant)) return [];
  }
  const message = isMinus
    ? "This MINUS binds no variable of the patterns before it, so it removes nothing"
    : "This NOT EXISTS shares no variable with the patterns around it, so it keeps all rows or none";
  const keyword = { from: negation.from, to: negation.from + "MINUS".length };
  const fixes = (): Fix[] => {
    if (shared)
      return [["Change to FILTER NOT EXISTS", { ...keyword, insert: "FILTER NOT EXISTS" }]];
    const misspelt = variables.filter(({ name }) => name === written);
    return meant
      ? [
          [
            `Change ?${written} to ?${meant}`,
            ...misspelt.map(({ from, to }) => ({ from: from + 1, to, insert: meant })),
          ],
        ]
      : [];
  };
  const guess = meant ? `. Did you mean ?${meant} for ?${written}?` : "";
  return [fixable("disjoint-negation", negation, message + guess, fixes)];
}

export const disjointNegation: Rule = (document) =>
  unlinked(rootOf(document)).slice(0, MOST_REPORTS).flatMap(check);
