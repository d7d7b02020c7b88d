// Which variables a pattern binds: possibly, as section 18.2.1 of the specification defines it, and
// certainly, which is in each of its solutions.
import * as T from "../../grammar/parser.terms.js";
import { perVersion } from "../syntax/fold.js";
import {
  ASSIGNMENTS,
  type Operation,
  type Part,
  partsOf,
  SELECTS,
  type Variable,
} from "./model/index.js";
import { kept } from "./model/kept.js";
import { holdsAnyOf } from "./model/shape.js";

/** Offsets from the start of the pattern. */
interface Binding {
  /** The occurrence that first binds the variable. */
  first: number;
  /** From where on it has a value in every solution. Null if it need not have one. */
  certain: number | null;
  /** Its place in the table. Offsets do not tell, since a subquery is written elsewhere. */
  rank: number;
}

/** By a variable's name, or by the `%name` of a wide subquery that is included: see `included`. */
type Table = Map<string, Binding>;

const moved = (binding: Binding, shift: number, isCertain: boolean, rank: number): Binding => ({
  first: binding.first + shift,
  certain: isCertain && binding.certain !== null ? binding.certain + shift : null,
  rank,
});

const isReference = (key: string): boolean => key.startsWith("%");
const referencesByTable = new WeakMap<Table, string[]>();

function referencesIn(table: Table): string[] {
  const references = referencesByTable.get(table) ?? [...table.keys()].filter(isReference);
  referencesByTable.set(table, references);
  return references;
}

/** The variables that a pattern binds, in order of appearance. */
export class Bindings {
  constructor(
    private readonly pattern: Part,
    private readonly table: Table,
  ) {}

  /** Whether some come from a subquery with so many columns that listing them is costly. */
  get includesWide(): boolean {
    return this.pattern.holds(T.Include) && referencesIn(this.table).length > 0;
  }

  get names(): string[] {
    const keys = [...this.table.keys()];
    if (!this.includesWide) return keys;
    const all = keys.flatMap((key) => (isReference(key) ? [...this.referred(key).keys()] : key));
    return [...new Set(all)].filter((key) => !isReference(key));
  }

  /** The occurrence that first binds each. */
  get variables(): Variable[] {
    return this.names.flatMap((name) => this.first(name) ?? []);
  }

  /** The same as bare places, which spares opening the groups on the way to each. */
  get places(): { name: string; from: number }[] {
    return this.names.map((name) => ({ name, from: this.pattern.from + this.lookUp(name)!.first }));
  }

  first(name: string): Variable | undefined {
    const binding = this.lookUp(name);
    return binding && this.pattern.model.root.at(this.pattern.from + binding.first, T.Var);
  }

  /** Whether some solution may have a value for it, counting what is written before `before`. */
  has(name: string, before = Infinity): boolean {
    return (this.lookUp(name)?.first ?? Infinity) < before - this.pattern.from;
  }

  /** Whether every solution has one. */
  hasCertainly(name: string, before = Infinity): boolean {
    return (this.lookUp(name)?.certain ?? Infinity) < before - this.pattern.from;
  }

  /** Whether it is a column of a wide subquery that is included. */
  isWideColumn(name: string): boolean {
    return referencesIn(this.table).some((reference) => this.referred(reference).has(name));
  }

  private referred(reference: string): Table {
    return tableOf(subqueriesOf(this.pattern.model.document).get(reference)!);
  }

  private lookUp(name: string): Binding | undefined {
    let found = this.table.get(name);
    if (!this.includesWide) return found;
    for (const reference of referencesIn(this.table)) {
      const inner = this.referred(reference).get(name);
      if (!inner) continue;
      const outer = this.table.get(reference)!;
      const column = moved(inner, outer.first, outer.certain !== null, outer.rank);
      const [earlier, later] = found && found.rank < outer.rank ? [found, column] : [column, found];
      found = { ...earlier, certain: earlier.certain ?? later?.certain ?? null };
    }
    return found;
  }
}

/** The bindings of `inner`, as those of `pattern`. One function, since a worker's stack is small. */
function joinAll(pattern: Part, inner: readonly (Part | undefined)[], isCertain = true): Table {
  const table: Table = new Map();
  for (const part of inner) {
    if (!part) continue;
    const shift = part.from - pattern.from;
    tableOf(part).forEach((binding, name) => {
      const known = table.get(name);
      if (!known) table.set(name, moved(binding, shift, isCertain, table.size));
      else if (isCertain && binding.certain !== null) known.certain ??= binding.certain + shift;
    });
  }
  return table;
}

function doubt(table: Table, isCertain: (name: string) => boolean): Table {
  for (const [name, binding] of table) if (!isCertain(name)) binding.certain = null;
  return table;
}

function projected(select: Operation): Table {
  // The outermost query's VALUES is not within it.
  const matched = joinAll(select, [select.where, select.child(T.ValuesClause)]);
  if (select.star) return matched;
  const inner = new Bindings(select, matched);
  const { columns } = select;
  const computed = new Set(columns.flatMap(({ isTarget, name }) => (isTarget ? name : [])));
  return doubt(joinAll(select, columns), (name) => inner.hasCertainly(name) && !computed.has(name));
}

const subqueriesOf = perVersion(
  (document) =>
    new Map(
      partsOf(document, T.NamedSubquery).map((named) => [named.child(T.SubqueryName)?.name, named]),
    ),
);

/** The named subquery that an INCLUDE refers to. */
export function includedBy(include: Part): Part | undefined {
  const name = include.child(T.SubqueryName)?.name;
  return name ? subqueriesOf(include.model.document).get(name) : undefined;
}

/** Chains of subqueries are not nested in the text, so the nesting limit does not bound them. */
const LONGEST_CHAIN = 64;
const chain = new Set<Part>();
/** Copying the columns of a wider subquery into each pattern that includes it would be quadratic. */
const WIDEST_COPIED = 64;

function included(include: Part): Table {
  const subquery = includedBy(include);
  if (!subquery || chain.has(subquery) || chain.size >= LONGEST_CHAIN) return new Map();
  chain.add(subquery);
  try {
    const columns = tableOf(subquery);
    if (columns.size <= WIDEST_COPIED) return joinAll(include, [subquery]);
    // Its name stands for its columns. What it refers to comes along, so a look-up takes one step.
    const shift = subquery.from - include.from;
    const table: Table = new Map();
    table.set(subquery.child(T.SubqueryName)!.name, { first: shift, certain: shift, rank: 0 });
    for (const reference of referencesIn(columns)) {
      table.set(reference, moved(columns.get(reference)!, shift, true, table.size));
    }
    return table;
  } finally {
    chain.delete(subquery);
  }
}

const mayBind = holdsAnyOf([T.Var, T.Include]);

function boundBy(pattern: Part): Table {
  if (pattern.is(...SELECTS)) return projected(pattern);
  // An expression may fail, which leaves its variable unbound.
  if (pattern.is(...ASSIGNMENTS))
    return joinAll(pattern, [pattern.quotedPattern, pattern.target], false);
  const inner = pattern.children.filter(({ shape }) => mayBind(shape));
  switch (pattern.term) {
    case T.Var:
      return new Map([[pattern.name, { first: 0, certain: 0, rank: 0 }]]);
    case T.Include:
      return included(pattern);
    case T.Filter:
    case T.BacktickExpression:
    case T.MinusGraphPattern:
      return new Map();
    case T.SelectClause:
    case T.GroupClause:
      return joinAll(
        pattern,
        inner.filter((item) => item.is(...ASSIGNMENTS)),
      );
    case T.GroupOrUnionGraphPattern: {
      const branches = pattern.children.filter(({ term }) => term === T.GroupGraphPattern);
      const table = joinAll(pattern, inner);
      const all = branches.map(bindingsOf);
      return doubt(table, (name) => all.every((b) => b.hasCertainly(name)));
    }
    case T.InlineData:
    case T.ValuesClause:
      return joinAll(pattern, inner, !pattern.holds(T.UNDEF));
    case T.ServiceGraphPattern:
      return joinAll(pattern, inner, !pattern.child(T.SILENT));
    default:
      return joinAll(pattern, inner, pattern.term !== T.OptionalGraphPattern);
  }
}

const tableOf = kept(boundBy);

/** What is in scope after a pattern, a sub-select or VALUES; for a SELECT or GROUP BY clause, its aliases. */
export const bindingsOf = (pattern: Part): Bindings => new Bindings(pattern, tableOf(pattern));

/** What an operation's WHERE and trailing VALUES bind, which is what `SELECT *` selects. */
export function matchedBy(operation: Operation): Bindings {
  const { where, values } = operation;
  if (where && !values) return bindingsOf(where);
  return new Bindings(operation, joinAll(operation, [where, values]));
}

const anywhereIn = kept((part): Table => {
  const table: Table = part.is(T.GroupGraphPattern, ...ASSIGNMENTS)
    ? joinAll(part, [part])
    : new Map<string, Binding>();
  for (const child of part.children) {
    if (!child.holds(T.GroupGraphPattern) && !child.holds(T.AS)) continue;
    for (const [name, binding] of anywhereIn(child)) {
      if (!table.has(name))
        table.set(name, moved(binding, child.from - part.from, false, table.size));
    }
  }
  return table;
});

/** What is bound anywhere in a part, also where MINUS, EXISTS or a projection hides it. */
export const bindingsWithin = (part: Part): Bindings => new Bindings(part, anywhereIn(part));
