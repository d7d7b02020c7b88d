// What is bound at a place where a variable is read. Grouping is not counted: see grouping.ts.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { type Bindings, bindingsOf } from "./bindings.js";
import { isEngineVariable, labelSources } from "./engine-variables.js";
import { modelOf, type Operation, OPERATIONS, type Part, type Variable } from "./model/index.js";
import { keptHits } from "./model/kept.js";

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

function fromOperation(operation: Operation, [clause, item]: Part[]): Layer[] {
  if (clause === operation.where || clause?.term === T.NamedSubquery)
    return parametersOf(operation);
  // An alias is visible to the items after its own.
  const before = clause?.term === T.SelectClause ? item?.from : undefined;
  return [
    ...layer(operation.child(T.SelectClause), before),
    ...layer(operation.child(T.GroupClause)),
    ...layer(operation.where),
    ...parametersOf(operation),
  ];
}

function fromGroup(group: Part, [member, , inner]: Part[]): Layer[] {
  switch (member?.term) {
    case T.Filter:
      return layer(group);
    case T.Bind:
    case T.Let:
      return layer(group, member.from);
    case T.OptionalGraphPattern:
      // The filters of an OPTIONAL's own group are its join condition.
      return inner?.term === T.Filter ? layer(group, member.from) : [];
    case T.ServiceGraphPattern:
    case T.LateralGraphPattern:
      // Engines pass known values on to a service, whatever the order of the patterns.
      return layer(group, Infinity, true);
    default:
      return [];
  }
}

/** What `holder` lets in. `path` starts with the next parts on the way down to the place. */
function layersFrom(holder: Part, path: Part[]): Layer[] {
  if (holder.term === T.GroupGraphPattern) return fromGroup(holder, path);
  if (holder.term === T.GraphGraphPattern) return layer(holder.child(T.Var), Infinity, true);
  if (holder.term === T.Query) return parametersOf(holder);
  return holder.is(...OPERATIONS) ? fromOperation(holder, path) : [];
}

/** The variables that an expression, a template or a modifier can read at some place. */
export class Scope {
  /** Innermost first. */
  private readonly layers: Layer[] = [];

  /** Counts only what is bound `within` an ancestor, if one is given. */
  constructor(place: Part, within?: Part) {
    let path = [place];
    let isBehindProjection = false;
    for (let holder = place.parent; holder && path[0] !== within; holder = holder.parent) {
      for (const found of layersFrom(holder, path)) {
        this.layers.push({ ...found, isDoubtful: found.isDoubtful || isBehindProjection });
      }
      // Engines differ in which values of an EXISTS they let into its sub-selects.
      isBehindProjection ||= holder.term === T.SubSelect;
      path = [holder, ...path.slice(0, 2)];
    }
  }

  /** Whether it may have a value here. */
  has(name: string): boolean {
    return this.layers.some(({ bindings, before }) => bindings.has(name, before));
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

/** The variables read in a part, less those that a group or an operation within it binds. */
function openReads(part: Part): Variable[] {
  if (part.is(T.Var)) return part.binds ? [] : [part];
  const isMatched = part.term === T.TriplesSameSubject && part.parent?.term === T.GroupGraphPattern;
  if (isMatched || !part.holds(T.Var)) return [];
  if (part.is(T.GroupGraphPattern, ...OPERATIONS)) return unboundWithin(part).flat();
  return part.children.flatMap(openReads);
}

const unboundWithin = keptHits((holder): [Variable][] =>
  holder.children
    .flatMap(openReads)
    .filter((variable) => !new Scope(variable, holder).has(variable.name))
    .map((variable) => [variable]),
);

/** The variables that are read where nothing can have bound them. */
export function unboundReads(document: SparqlDocument): Variable[] {
  return openReads(modelOf(document).root).filter((variable) => {
    const { name } = variable;
    const scope = new Scope(variable);
    const names = [name, ...labelSources(document, name)];
    return !isEngineVariable(name) && !names.some((source) => scope.has(source));
  });
}
