// Finds the patterns that constrain the term at the cursor.
import * as T from "../../../../grammar/parser.terms.js";
import { isOperation, scopesOf, trailingValues } from "../../../analysis/bindings.js";
import { childOf, isVariable, type Part, partsAround } from "../../../analysis/outline.js";
import { variablesIn } from "../../../analysis/occurrences.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { eachOperand, isExists, whereOf } from "../../../analysis/select.js";
import { childrenOf, enclosing } from "../../../syntax/nodes.js";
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
const GRAPHS = [T.GraphGraphPattern, T.QuadsNotTriples];

/** These only add to the solutions before them, so behind the cursor they constrain nothing. */
const EXTENSIONS = [T.OptionalGraphPattern, T.Bind];

export const inGraph = (graph: Piece | null, pattern: string): string =>
  graph ? `GRAPH ${graph.text} { ${pattern} }` : pattern;

function datasetOf({ node }: Cursor, writer: Writer): string {
  const forms = [T.SelectQuery, T.ConstructQuery, T.DescribeQuery, T.AskQuery, T.Modify];
  const operation = enclosing(node, T.ServiceGraphPattern, ...forms);
  const children = operation ? childrenOf(operation) : [];
  const clauses = children.filter(({ type }) => [T.DatasetClause, T.UsingClause].includes(type.id));
  const names = clauses.map((clause) => clause.lastChild);
  if (clauses.length === 0 && children[0]?.type.id === T.WITH) names.push(children[1] ?? null);
  return names
    .map((name) => {
      const text = name && writer.write(name)?.text;
      return text ? `FROM ${name.parent?.getChild(T.NAMED) ? "NAMED " : ""}${text}\n` : "";
    })
    .join("");
}

/** The variables and blank nodes by which a pattern is tied to others. */
function tiesOf(probe: SparqlDocument, part: Part, writer: Writer): string[] {
  if (part.term === T.SubSelect) {
    return [...scopesOf(probe).boundBy(part).keys()].map((name) => `?${name}`);
  }
  const ties: string[] = [];
  eachOperand(part, (inner) => {
    if (inner.term === T.SubSelect) tiesOf(probe, inner, writer).forEach((tie) => ties.push(tie));
    else if (isVariable(inner)) ties.push(`?${inner.name}`);
    else if (inner.term === T.BLANK_NODE_LABEL) ties.push(writer.blankNode(inner.name));
    return inner.term !== T.SubSelect;
  });
  return ties;
}

function unitOf(probe: SparqlDocument, part: Part, graph: Piece | null, writer: Writer): Unit {
  const write = (): string | null => {
    const text = writer.write(part)?.text;
    if (!text) return null;
    if (part.term === T.SubSelect) return inGraph(graph, `{ ${text} }`);
    if (!graph || [T.Bind, T.InlineData, T.ValuesClause].includes(part.term)) return text;
    if (part.term === T.Filter && !part.children.some(isExists)) return text;
    // A pattern that depends on those before it cannot be moved into a GRAPH of its own.
    const depends = [T.Filter, T.OptionalGraphPattern, T.MinusGraphPattern].includes(part.term);
    return depends ? null : inGraph(graph, text);
  };
  const group = part.term === T.OptionalGraphPattern && childOf(part, T.GroupGraphPattern);
  const inside = group ? unitOf(probe, group, graph, writer) : undefined;
  return { part, variables: inside?.variables ?? tiesOf(probe, part, writer), write, inside };
}

/** The patterns of the groups around the cursor, outermost first, up to a sub-select or a SERVICE. */
export function neighbourhoodOf(cursor: Cursor, writer: Writer): Neighbourhood {
  const { probe, node } = cursor;
  const around = partsAround(probe, node.from);
  const start = around.findLastIndex(
    (part) => isOperation(part) || part.term === T.ServiceGraphPattern,
  );
  const operation = around[start] ?? around[1]?.children.find(isOperation);
  const where = operation && whereOf(operation);
  const isInPattern = where !== undefined && around.includes(where);
  const units: Unit[] = [];
  let graph: Piece | null = null;

  const add = (part: Part): void => {
    const [only, second] = part.children;
    if (!only || around.includes(part)) return;
    if (part.term === T.GroupOrUnionGraphPattern && !second) return only.children.forEach(add);
    const isLater = isInPattern && part.from > node.from;
    if (isLater && EXTENSIONS.includes(part.term)) return;
    units.push(unitOf(probe, part, graph, writer));
  };

  // In a template, or in the VALUES at the end of a query, the WHERE says what the variables are.
  if (where && (!isInPattern || where.term === T.ConstructTemplate)) where.children.forEach(add);
  for (const part of around.slice(Math.max(start, 0))) {
    const [name] = part.children;
    if (name && GRAPHS.includes(part.term)) graph = writer.write(name);
    if (GROUPS.includes(part.term)) part.children.forEach(add);
  }
  const values =
    operation && operation.term !== T.ServiceGraphPattern && trailingValues(probe, operation);
  if (values) add(values);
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
    return variablesIn(unit.part!).some(({ name }) => isBound(`?${name}`));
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
