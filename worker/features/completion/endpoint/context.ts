// Finds the patterns that constrain the term at the cursor.
import * as T from "../../../../grammar/parser.terms.js";
import { isOperation, scopesOf, trailingValues } from "../../../analysis/bindings.js";
import { isVariable, type Part, partsAround } from "../../../analysis/outline.js";
import { variablesIn } from "../../../analysis/occurrences.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { eachOperand, whereOf } from "../../../analysis/select.js";
import { childrenOf, enclosing } from "../../../syntax/nodes.js";
import type { Cursor } from "../cursor.js";
import type { Piece, Writer } from "./writer.js";

/** One pattern that is kept or left out as a whole. */
export interface Unit extends Piece {
  /** Absent for a triple of the cursor's own statement. */
  part?: Part;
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

/** The variables by which a pattern is tied to others, if those are not all that it has. */
function exposedBy(probe: SparqlDocument, part: Part): string[] | undefined {
  if (part.term !== T.SubSelect && part.term !== T.Filter) return undefined;
  const names = [...scopesOf(probe).boundBy(part).keys()];
  if (part.term === T.Filter) {
    eachOperand(part, (operand) => void (isVariable(operand) && names.push(operand.name)));
  }
  return names.map((name) => `?${name}`);
}

/** The patterns of the groups around the cursor, outermost first, up to a sub-select or a SERVICE. */
export function neighbourhoodOf(cursor: Cursor, writer: Writer): Neighbourhood {
  const { probe, node } = cursor;
  const around = partsAround(probe, node.from);
  const start = around.findLastIndex(
    (part) => isOperation(part) || part.term === T.ServiceGraphPattern,
  );
  const operation = around[start] ?? around[1]?.children.find(isOperation);
  const units: Unit[] = [];
  let graph: Piece | null = null;

  const add = (part: Part): void => {
    const [only, second] = part.children;
    if (!only || around.includes(part)) return;
    if (part.term === T.GroupOrUnionGraphPattern && !second) return only.children.forEach(add);
    // What follows the cursor and is optional constrains nothing.
    if (part.term === T.OptionalGraphPattern && part.from > node.from) return;
    const piece = writer.write(part);
    if (!piece) return;
    const isSelect = part.term === T.SubSelect;
    const text = isSelect ? `{ ${piece.text} }` : piece.text;
    const isMatched = ![T.Filter, T.Bind, T.InlineData, T.ValuesClause].includes(part.term);
    const wraps = isMatched && ![T.OptionalGraphPattern, T.MinusGraphPattern].includes(part.term);
    // A pattern that depends on those before it cannot be moved into a GRAPH of its own.
    if (graph && isMatched && !wraps) return;
    units.push({
      part,
      text: wraps ? inGraph(graph, text) : text,
      variables: exposedBy(probe, part) ?? piece.variables,
    });
  };

  const where = operation && whereOf(operation);
  // In a template, or in the VALUES at the end of a query, the WHERE says what the variables are.
  if (where && (!around.includes(where) || where.term === T.ConstructTemplate))
    where.children.forEach(add);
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
  let isComplete = true;
  for (const name of reached) {
    for (const unit of byVariable.get(name) ?? []) {
      if (kept.has(unit)) continue;
      isComplete = kept.size < MOST_UNITS;
      if (!isComplete) break;
      kept.add(unit);
      for (const other of unit.variables) reached.add(other);
    }
  }
  const bound = new Set([...kept].flatMap(({ variables }) => variables));
  const applies = (unit: Unit): boolean => {
    const isBound = (name: string): boolean => bound.has(name);
    if (!isComplete || !isTest(unit)) return false;
    if (isOfKind(unit, T.Filter) && unit.variables.length > 0) return unit.variables.every(isBound);
    return variablesIn(unit.part!).some(({ name }) => isBound(`?${name}`));
  };
  return units.filter((unit) => kept.has(unit) || applies(unit));
}

/** As `connectedTo`, but with OPTIONAL patterns only where nothing else binds the variables. */
export function requiredFor(seeds: readonly string[], units: readonly Unit[]): Unit[] {
  const required = connectedTo(
    seeds,
    units.filter((unit) => !isOfKind(unit, T.OptionalGraphPattern)),
  );
  return required.length > 0 ? required : connectedTo(seeds, units);
}
