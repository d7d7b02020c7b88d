// What is bound at a place where a variable is read. Grouping is not counted: see grouping.ts.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { type Bindings, bindingsOf } from "./bindings.js";
import { isEngineVariable, labelSources, labelSuffixes } from "./engine-variables.js";
import { Operation, type Part, rootOf, type Variable } from "./model/index.js";
import { contextFrom, kept } from "./model/kept.js";

/** The bindings of one pattern that reach a place. */
interface Layer {
  bindings: Bindings;
  /** Only those written before this offset do. */
  before: number;
  /** The standard does not let them in, but engines do. */
  isDoubtful: boolean;
}

const layer = (pattern: Part | undefined, before = Infinity, isDoubtful = false): Layer[] =>
  pattern ? [{ bindings: bindingsOf(pattern), before, isDoubtful }] : [];

/** Trailing VALUES joins after WHERE, but is widely used to set a query's parameters. */
const parametersOf = (query: Part): Layer[] => layer(query.child(T.ValuesClause), Infinity, true);

/** Where a variable is read, as seen from one of the parts around it. */
interface Place {
  from: number;
  /** It is within a FILTER of the last group on the way out. */
  inFilter: boolean;
}

function fromOperation(operation: Operation, clause: Part, { from }: Place): Layer[] {
  if (clause === operation.where || clause.term === T.NamedSubquery) return parametersOf(operation);
  return [
    // An alias is visible to the items after its own.
    ...layer(operation.child(T.SelectClause), clause.term === T.SelectClause ? from : Infinity),
    ...layer(operation.child(T.GroupClause)),
    ...layer(operation.where),
    ...parametersOf(operation),
  ];
}

function fromGroup(group: Part, member: Part, { inFilter }: Place): Layer[] {
  switch (member.term) {
    case T.Filter:
      return layer(group);
    case T.Bind:
    case T.Let:
      return layer(group, member.from);
    case T.OptionalGraphPattern:
      // The filters of an OPTIONAL's own group are its join condition.
      return inFilter ? layer(group, member.from) : [];
    case T.ServiceGraphPattern:
    case T.LateralGraphPattern:
      // Engines pass known values on to a service, whatever the order of the patterns.
      return layer(group, Infinity, true);
    default:
      return [];
  }
}

/** What `holder` lets in to a place within its `child`. */
function layersFrom(holder: Part, child: Part, place: Place): Layer[] {
  if (holder.term === T.GroupGraphPattern) return fromGroup(holder, child, place);
  if (holder.term === T.GraphGraphPattern) return layer(holder.child(T.Var), Infinity, true);
  if (holder.term === T.Query) return parametersOf(holder);
  return holder instanceof Operation ? fromOperation(holder, child, place) : [];
}

const isInFilter = (holder: Part, child: Part, { inFilter }: Place): boolean =>
  holder.term === T.GroupGraphPattern ? child.term === T.Filter : inFilter;

const binds = (layers: Layer[], name: string): boolean =>
  layers.some(({ bindings, before }) => bindings.has(name, before));

/** The variables that an expression, a template or a modifier can read at some part of it. */
export class Scope {
  /** Innermost first. */
  private readonly layers: Layer[] = [];

  constructor(part: Part) {
    const place = { from: part.from, inFilter: false };
    let isBehindProjection = false;
    for (let child = part; child.parent; child = child.parent) {
      for (const found of layersFrom(child.parent, child, place)) {
        this.layers.push({ ...found, isDoubtful: found.isDoubtful || isBehindProjection });
      }
      place.inFilter = isInFilter(child.parent, child, place);
      // Engines differ in which values of an EXISTS they let into its sub-selects.
      isBehindProjection ||= child.parent.term === T.SubSelect;
    }
  }

  /** Whether it may have a value here. */
  has(name: string): boolean {
    return binds(this.layers, name);
  }

  /** Whether it has a value in every solution that gets here. */
  hasCertainly(name: string): boolean {
    return this.layers.some(
      ({ bindings, before, isDoubtful }) => !isDoubtful && bindings.hasCertainly(name, before),
    );
  }

  /** The nearest first; a name may repeat. */
  get names(): string[] {
    return this.layers.flatMap(({ bindings, before }) =>
      bindings.names.filter((name) => bindings.has(name, before)),
    );
  }
}

/** `from` counts from the start of the part that it is listed for. */
interface Read extends Place {
  name: string;
}

/** The variables that are read in a part, and that nothing within it binds for them. */
function openReads(part: Part): Read[] {
  if (part.is(T.Var)) return part.binds ? [] : [{ name: part.name, from: 0, inFilter: false }];
  const reads: Read[] = [];
  const isGroup = part.term === T.GroupGraphPattern;
  for (const child of part.children) {
    if (!child.holds(T.Var) || (isGroup && child.term === T.TriplesSameSubject)) continue;
    // Whether the variables of a template bind depends on what is around it.
    const isSelfContained = isGroup || child.term === T.GroupGraphPattern;
    for (const { name, from, inFilter } of isSelfContained ? keptReads(child) : openReads(child)) {
      const place = { from: child.from + from, inFilter };
      const layers = layersFrom(part, child, place);
      if (binds(layers, name)) continue;
      if (labelSources(part.model.document, name).some((source) => binds(layers, source))) continue;
      reads.push({ name, from: place.from - part.from, inFilter: isInFilter(part, child, place) });
    }
  }
  return reads;
}

/** The reads that a group leaves to what is around it. */
export const readsFromOutside = (group: Part): Variable[] =>
  keptReads(group).flatMap(({ from }) => group.at(group.from + from, T.Var) ?? []);

const keptReads = kept(
  openReads,
  contextFrom((document) => labelSuffixes(document).join()),
);

/** The variables that are read where nothing can have bound them. */
export function unboundReads(document: SparqlDocument): Variable[] {
  const root = rootOf(document);
  return openReads(root).flatMap(({ name, from }) =>
    isEngineVariable(name) ? [] : (root.at(from, T.Var) ?? []),
  );
}
