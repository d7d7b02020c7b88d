// Finds the patterns that constrain the term at the cursor.
import * as T from "../../../../grammar/parser.terms.js";
import { bindingsOf } from "../../../analysis/bindings.js";
import { isExists, OPERATIONS, type Part, Term } from "../../../analysis/model/index.js";
import { inGraph } from "../../../endpoint/patterns.js";
import { operationAround } from "../candidates.js";
import type { Cursor } from "../cursor.js";
import type { Piece, Writer } from "./writer.js";

/** One pattern that is kept or left out as a whole. */
export interface Unit {
  variables: string[];
  /** Few units are ever needed, so they are written on demand. Null if this one cannot be sent. */
  write: () => string | null;
  /** Absent for a triple of the cursor's own statement. */
  part?: Part;
  /** The group of an OPTIONAL. */
  inside?: Unit;
}

export interface Neighbourhood {
  units: Unit[];
  /** The name after the GRAPH around the cursor. */
  graph: Piece | null;
  /** FROM clauses for the graphs that the operation reads. */
  dataset: string;
}

/** More patterns than these make a query slow without narrowing it further. */
const MOST_UNITS = 50;

const GROUPS = [T.GroupGraphPattern, T.DeleteWhere, T.QuadsNotTriples];

/** With an engine's syntax these stand among the patterns of DELETE WHERE. */
const MODIFIERS = [T.GroupClause, T.HavingClause, T.OrderClause];

/** These only add to the solutions before them, so behind the cursor they constrain nothing. */
const EXTENSIONS = [T.OptionalGraphPattern, T.Bind];

function datasetOf({ part }: Cursor, writer: Writer): string {
  const forms = [T.SelectQuery, T.ConstructQuery, T.DescribeQuery, T.AskQuery, T.Modify];
  const operation = part.closest(T.ServiceGraphPattern, ...forms);
  const members = operation?.members ?? [];
  const clauses = members.filter(({ term }) => term === T.DatasetClause || term === T.UsingClause);
  const names = clauses.map((clause) => clause.members.at(-1));
  // The graph after WITH.
  if (clauses.length === 0 && operation?.term === T.Modify && members[0] instanceof Term)
    names.push(members[0]);
  return names
    .map((name) => {
      const text = name && writer.write(name)?.text;
      return text ? `FROM ${name.parent?.child(T.NAMED) ? "NAMED " : ""}${text}\n` : "";
    })
    .join("");
}

/** The variables and blank nodes by which a pattern is tied to others. */
function tiesOf(part: Part, writer: Writer): string[] {
  if (part.term === T.SubSelect) return bindingsOf(part).names.map((name) => `?${name}`);
  if (part.term === T.Var) return [`?${part.name}`];
  if (part.term === T.BLANK_NODE_LABEL) return [writer.blankNode(part.name)];
  return isExists(part) ? [] : part.children.flatMap((child) => tiesOf(child, writer));
}

function unitOf(part: Part, graph: Piece | null, writer: Writer): Unit {
  const write = (): string | null => {
    const text = writer.write(part)?.text;
    if (!text) return null;
    if (part.term === T.SubSelect) return inGraph(graph, `{ ${text} }`);
    if (!graph || [T.Bind, T.InlineData, T.ValuesClause].includes(part.term)) return text;
    if (part.term === T.Filter && !part.holds(T.GroupGraphPattern)) return text;
    // A pattern that depends on those before it cannot be moved into a GRAPH of its own.
    const depends = [T.Filter, T.OptionalGraphPattern, T.MinusGraphPattern].includes(part.term);
    return depends ? null : inGraph(graph, text);
  };
  const group = part.term === T.OptionalGraphPattern && part.child(T.GroupGraphPattern);
  const inside = group ? unitOf(group, graph, writer) : undefined;
  return { part, variables: inside?.variables ?? tiesOf(part, writer), write, inside };
}

/** The patterns of the groups around the cursor, outermost first, up to a sub-select or a SERVICE. */
export function neighbourhoodOf(cursor: Cursor, writer: Writer): Neighbourhood {
  const place = cursor.part;
  const around = [...place.ancestors, place];
  const boundary = place.closest(T.ServiceGraphPattern, ...OPERATIONS);
  const operation = boundary?.term === T.ServiceGraphPattern ? undefined : operationAround(place);
  const where = operation?.where;
  const isInPattern = !operation || (where !== undefined && around.includes(where));
  const units: Unit[] = [];
  let graph: Piece | null = null;

  const add = (part: Part): void => {
    const [only, second] = part.children;
    if (!only || around.includes(part) || MODIFIERS.includes(part.term)) return;
    if (part.term === T.GroupOrUnionGraphPattern && !second) return only.children.forEach(add);
    const isLater = isInPattern && part.from > place.from;
    if (isLater && EXTENSIONS.includes(part.term)) return;
    units.push(unitOf(part, graph, writer));
  };

  // In a template, or in the VALUES at the end of a query, the WHERE says what the variables are.
  if (where && (!isInPattern || where.term === T.ConstructTemplate)) where.children.forEach(add);
  for (const part of around.slice(boundary ? around.indexOf(boundary) : 0)) {
    if (part.is(T.GraphGraphPattern, T.QuadsNotTriples)) graph = writer.write(part.subject ?? part);
    if (GROUPS.includes(part.term)) part.children.forEach(add);
  }
  if (operation?.values) add(operation.values);
  return { units, graph, dataset: datasetOf(cursor, writer) };
}

const isOfKind = ({ part }: Unit, term: number): boolean => part?.term === term;

/**
 * The units that are tied to these variables, directly or through one another, in their order.
 * FILTER and MINUS tie nothing together: they come along when the others bind what they test.
 */
export function connectedTo(seeds: readonly string[], units: readonly Unit[]): Unit[] {
  const isTest = (unit: Unit): boolean =>
    isOfKind(unit, T.Filter) || isOfKind(unit, T.MinusGraphPattern);
  const byVariable = new Map<string, Unit[]>();
  for (const unit of units.filter((candidate) => !isTest(candidate))) {
    for (const name of unit.variables) {
      if (!byVariable.get(name)?.push(unit)) byVariable.set(name, [unit]);
    }
  }
  const kept = new Set<Unit>();
  // A set is also iterated over what is added on the way, so the nearest units come first.
  const reached = new Set(seeds);
  for (const name of reached) {
    for (const unit of byVariable.get(name) ?? []) {
      if (kept.size === MOST_UNITS) break;
      if (kept.has(unit) || !unit.write()) continue;
      kept.add(unit);
      for (const other of unit.variables) reached.add(other);
    }
  }
  // The inputs of a BIND may have been left out, and a FILTER on its result would then drop all.
  const matched = [...kept].filter((unit) => !isOfKind(unit, T.Bind));
  const bound = new Set(matched.flatMap(({ variables }) => variables));
  const applies = (unit: Unit): boolean => {
    const isBound = (name: string): boolean => bound.has(name);
    if (kept.size === MOST_UNITS || !isTest(unit)) return false;
    if (isOfKind(unit, T.Filter) && unit.variables.length > 0) return unit.variables.every(isBound);
    return unit.part!.find(T.Var).some(({ name }) => isBound(`?${name}`));
  };
  return units.filter((unit) => kept.has(unit) || (applies(unit) && unit.write()));
}

/** As `connectedTo`, without OPTIONAL; one that alone binds the variables is taken to have matched. */
export function requiredFor(seeds: readonly string[], units: readonly Unit[]): Unit[] {
  const required = connectedTo(
    seeds,
    units.filter(({ inside }) => !inside),
  );
  if (required.length > 0) return required;
  const matched = units.flatMap((unit) => {
    if (!unit.inside) return unit;
    return unit.variables.some((name) => seeds.includes(name)) ? unit.inside : [];
  });
  return connectedTo(seeds, matched);
}
