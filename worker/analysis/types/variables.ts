// The types of variables, from where they are bound: a subject is never a literal.
import * as T from "../../../grammar/parser.terms.js";
import { ofAnyEngine } from "../../dialects/index.js";
import { contains } from "../../syntax/span.js";
import { bindingsOf } from "../bindings.js";
import { engineIri } from "../engine-names.js";
import { isBuiltInService } from "../engine-variables.js";
import {
  Assignment,
  ASSIGNMENTS,
  NamedBlock,
  nodeNamesIn,
  Operation,
  type Part,
  Term,
  type TriplePattern,
  type Variable,
} from "../model/index.js";
import { kept } from "../model/kept.js";
import { prologueContext } from "../prefixes.js";
import { kindsOf } from "./expressions.js";
import { Kind } from "./kinds.js";

/** For each variable of a pattern, what it may be in a solution. */
type Types = Map<string, number>;

const FUNCTIONS = [...ofAnyEngine("magicPredicates"), ...ofAnyEngine("literalPredicates")];

/** False if a literal may be the subject: of a path that goes backwards or nowhere, or of an engine's function. */
export function needsNode({ path }: TriplePattern): boolean {
  const steps = path.is(T.Path) ? path.members : [path];
  const isForward = steps.every((step) => step instanceof Term || step.is(T.Slash, T.Pipe, T.Plus));
  const [first, second] = steps;
  const startsForward = first instanceof Term && second?.term === T.Slash && !path.child(T.Pipe);
  return (
    (isForward || startsForward) &&
    !steps.some((step) => FUNCTIONS.some((names) => names.test(engineIri(step) || step.text)))
  );
}

/** In a solution of both sides. Where they contradict each other, either may be what is meant. */
function joined(left: number = Kind.Unbound, right: number = Kind.Unbound): number {
  const alone = (left & Kind.Unbound && right) | (right & Kind.Unbound && left);
  return (left & right) | (alone & Kind.Any) || left | right;
}

const join = (types: Types, name: string, kinds: number): unknown =>
  types.set(name, joined(types.get(name), kinds));

function ofValues({ members }: Part, types: Types): void {
  const variables = members.filter(({ term }) => term === T.Var);
  const columns = variables.map(() => 0);
  members.slice(variables.length).forEach((value, index) => {
    columns[index % columns.length]! |= value.term === T.UNDEF ? Kind.Unbound : kindsOf(value);
  });
  variables.forEach(({ name }, index) => types.set(name, columns[index] || Kind.Any));
}

/** In an operation, for its clauses; it has the aliases alone. */
const inOperation = (operation: Operation, aliases: Types, name: string): number =>
  (aliases.get(name) ?? 0) | ((operation.where && typesIn(operation.where).get(name)) ?? 0);

const known = (kinds = 0): number => kinds & Kind.Any || Kind.Any;

/** What a pattern binds. Of a wide subquery's columns, only those that the pattern names. */
function boundNames(pattern: Part): readonly string[] {
  const bindings = bindingsOf(pattern);
  return bindings.includesWide
    ? nodeNamesIn(pattern).filter((name) => bindings.has(name))
    : bindings.names;
}

function infer(pattern: Part): Types {
  const types: Types = new Map();
  // Its members have left out the wide columns that only their neighbours name.
  const included =
    pattern.holds(T.Include) && !(pattern instanceof Operation) && bindingsOf(pattern);
  if (included && included.includesWide) {
    for (const name of nodeNamesIn(pattern))
      if (included.isWideColumn(name)) types.set(name, Kind.Any | Kind.Unbound);
  }
  if (pattern.is(T.TriplesSameSubject)) {
    for (const name of nodeNamesIn(pattern)) types.set(name, Kind.Any);
    for (const triple of pattern.triples) {
      const { subject, path } = triple;
      if (subject.term === T.Var && needsNode(triple)) join(types, subject.name, Kind.Node);
      if (path.term === T.Var) join(types, path.name, Kind.Iri);
    }
  } else if (pattern.term === T.InlineData) {
    ofValues(pattern, types);
  } else if (pattern instanceof Operation) {
    for (const item of [...pattern.groupConditions, ...pattern.items]) {
      if (!item.is(...ASSIGNMENTS) || !item.target) continue;
      const kinds = kindsOf(item.value, ({ name }) => known(inOperation(pattern, types, name)));
      types.set(item.target.name, kinds);
    }
  } else if (pattern.term === T.Include || isBuiltInService(pattern)) {
    for (const name of boundNames(pattern)) types.set(name, Kind.Any | Kind.Unbound);
  } else if (pattern.term === T.GroupOrUnionGraphPattern) {
    for (const branch of pattern.children) {
      if (branch.term !== T.GroupGraphPattern) continue;
      for (const [name, kinds] of typesIn(branch)) types.set(name, kinds | (types.get(name) ?? 0));
    }
    const bindings = bindingsOf(pattern);
    for (const [name, kinds] of types)
      if (!bindings.hasCertainly(name)) types.set(name, kinds | Kind.Unbound);
  } else {
    for (const member of pattern.members) add(member, types);
  }
  return types;
}

/** The variable of a BIND and its type, as far as that shows without the types of other variables. */
export const assignedBy = kept((bind): [name?: string, kinds?: number, isExact?: boolean] => {
  const { target, value } = bind as Assignment;
  let isExact = true;
  const kinds = kindsOf(value, () => ((isExact = false), Kind.Any));
  return target ? [target.name, kinds, isExact] : [];
}, prologueContext);

/** Joins a member of a group, or of an OPTIONAL, GRAPH or SERVICE, with those before it. */
function add(member: Part, types: Types): void {
  const { term } = member;
  if (term === T.Var) {
    if (member.parent instanceof NamedBlock) join(types, member.name, Kind.Iri);
  } else if (member instanceof Assignment) {
    const [name, kinds = Kind.Any, isExact] = assignedBy(member);
    const lookUp = (read: Variable): number => known(types.get(read.name));
    if (name) join(types, name, isExact ? kinds : kindsOf(member.value, lookUp));
  } else if (member instanceof Operation) {
    const bindings = bindingsOf(member);
    const aliases = typesIn(member);
    for (const name of boundNames(member)) {
      const isCertain = aliases.has(name) || bindings.hasCertainly(name);
      join(types, name, known(inOperation(member, aliases, name)) | (isCertain ? 0 : Kind.Unbound));
    }
  } else if (term !== T.Filter && term !== T.MinusGraphPattern) {
    const absent = term === T.OptionalGraphPattern ? Kind.Unbound : 0;
    typesIn(member).forEach((kinds, name) => join(types, name, kinds | absent));
  }
}

/** What a group or one of its members binds, and to what. */
export const typesIn: (pattern: Part) => Types = kept(infer, prologueContext);

/** What a variable may be at its place, if it has a value. Nothing outside `within` is looked at. */
export function kindsOfVariable(variable: Variable, within?: Part): number {
  const { name } = variable;
  let kinds: number = Kind.Unbound;
  for (let part = variable.parent; part; part = part === within ? null : part.parent) {
    if (part instanceof Operation) {
      // Its pattern has been looked at already, and does not see the aliases.
      const { where } = part;
      const isInPattern = where && contains(where, variable);
      return known(
        isInPattern ? kinds : joined(kinds, inOperation(part, typesIn(part), name) || Kind.Unbound),
      );
    }
    if (part.term === T.GroupGraphPattern) kinds = joined(kinds, typesIn(part).get(name));
  }
  return known(kinds);
}
