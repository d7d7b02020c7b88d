// SELECT ?name { <club> <member> ?person . ?persn <name> ?name }
// SELECT ?name { <club> <member> ?person . ?person <name> ?name }
//
// A variable that is bound and never used again. One that is only read is `unbound-variable`.
import * as T from "../../../grammar/parser.terms.js";
import { matchedBy } from "../../analysis/bindings.js";
import { isBuiltInService, labelSuffixes } from "../../analysis/engine-variables.js";
import {
  isSubject,
  nodeNamesIn,
  OPERATIONS,
  type Part,
  type Variable,
} from "../../analysis/model/index.js";
import { kept } from "../../analysis/model/kept.js";
import type { Shape } from "../../analysis/model/shape.js";
import { isParameter } from "../../analysis/parameters.js";
import { editDistance } from "../../syntax/spelling.js";
import { changeTo } from "./fixes.js";
import { partRule } from "./part-rule.js";
import { type Finding, fixable, type Rule } from "./rule.js";

/** Each name is compared with each other. A query with more was not typed by hand. */
const MOST_NAMES = 200;
const LONGEST_NAME = 40;
const REPEATED = -1;

/** For each name in a part, the offset of its only occurrence, or `REPEATED`. Null if too many. */
const usesIn = kept((part): Map<string, number> | null => {
  const uses = new Map<string, number>();
  const add = (name: string, offset: number): unknown =>
    uses.set(name, uses.has(name) ? REPEATED : offset);
  const addAll = ({ term, name, children }: Shape, from: number): void => {
    if (term === T.Var) add(name, from);
    for (const { shape, offset } of children) addAll(shape, from + offset);
  };
  if (!part.holds(T.GroupGraphPattern)) addAll(part.shape, 0);
  else
    for (const child of part.children) {
      const inner = child.holds(T.Var) ? usesIn(child) : [];
      if (!inner || uses.size > MOST_NAMES) return null;
      for (const [name, offset] of inner)
        add(name, offset === REPEATED ? offset : offset + child.from - part.from);
    }
  return uses.size > MOST_NAMES ? null : uses;
});

const digitsOf = (name: string): string => name.replace(/\D/g, "");

const lettersOf = (name: string): string => [...name].sort().join();

/** Whether one name is a slip for the other, and not its sibling, as `?dateA` is of `?dateB`. */
export function isSlip(written: string, other: string): boolean {
  const longer = Math.max(written.length, other.length);
  const isComparable = Math.abs(written.length - other.length) < 2 && longer > 3;
  if (!isComparable || longer > LONGEST_NAME || written === other) return false;
  const [a, b] = [written.toLowerCase(), other.toLowerCase()];
  if (a === b) return true;
  // Names that differ in their first letter or in a digit are told apart on purpose.
  if (a[0] !== b[0] || digitsOf(a) !== digitsOf(b)) return false;
  const stem = (name: string): string =>
    name.replace(/(?<=[a-z\d])[A-Z](?![a-z])|_[a-zA-Z]?(?![a-z])/g, "");
  const isSubstitution = a.length === b.length && lettersOf(a) !== lettersOf(b);
  if (
    stem(written) === stem(other) ||
    (isSubstitution && (longer < 6 || a[1] !== b[1] || a.at(-1) !== b.at(-1)))
  )
    return false;
  return editDistance(a, b) === 1;
}

function check(variable: Variable, names: string[], uses: Map<string, number>): Finding[] {
  const { name, model } = variable;
  const statement = variable.closest(T.TriplesSameSubject);
  const operation = variable.closest(...OPERATIONS);
  if (!statement || !operation || !variable.binds || isParameter(variable)) return [];
  if (labelSuffixes(model.document).some((suffix) => uses.has(name + suffix))) return [];
  // `*` uses them all.
  if ((operation.star && !isSubject(variable)) || variable.ancestors.some(isBuiltInService))
    return [];
  const neighbours = nodeNamesIn(statement);
  const bindings = matchedBy(operation);
  const meant = names.find((other) => {
    const first = bindings.first(other);
    if (!first) return false;
    // Patterns that are joined already are about two things: `?x :in ?country . ?county :has ?x`.
    const theirs = nodeNamesIn(first.closest(T.TriplesSameSubject) ?? first);
    if (theirs.some((one) => neighbours.includes(one))) return false;
    // Of two that are used once, the later is taken for the slip.
    if ((uses.get(other) ?? 0) > (uses.get(name) ?? 0)) return false;
    // A branch of a UNION has names of its own.
    if (uses.get(other) !== REPEATED && first.closest(T.GroupOrUnionGraphPattern)) return false;
    // Two objects may well be `?type` and `?types`, or `?county` and `?country`.
    const isSwap =
      name.toLowerCase() !== other.toLowerCase() && lettersOf(name) === lettersOf(other);
    return isSubject(variable) || isSubject(first) || isSwap;
  });
  if (!meant) return [];
  const message = `?${name} is used only here, so nothing is joined by it. Did you mean ?${meant}?`;
  return [
    fixable("misspelt-variable", variable, message, () =>
      changeTo(variable, variable.text.charAt(0) + meant),
    ),
  ];
}

const slips = partRule([T.Query, T.Modify, T.DeleteWhere], (whole: Part) => {
  const uses = usesIn(whole) ?? new Map<string, number>();
  const names = [...uses.keys()];
  return [...uses].flatMap(([name, offset]) => {
    const near = offset === REPEATED ? [] : names.filter((other) => isSlip(name, other));
    const variable = near.length > 0 && whole.at(whole.from + offset, T.Var);
    return variable ? check(variable, near, uses) : [];
  });
});

/** The other use may be in a part that is still being typed. */
export const misspeltVariable: Rule = (document, backend) =>
  document.faults.length > 0 ? [] : slips(document, backend);
