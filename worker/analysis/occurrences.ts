// Tells which occurrences are one variable. A sub-select has variables of its own, and shares only
// those that it projects. Within EXISTS and LATERAL it shares all, since engines differ in which
// outer values they let in.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { byPosition } from "../syntax/span.js";
import { soleTerm } from "../syntax/token-stream.js";
import { bindingsOf, includedBy } from "./bindings.js";
import { DisjointSets } from "./disjoint-sets.js";
import {
  type Model,
  modelOf,
  OPERATIONS,
  type Part,
  partAt,
  partsOf,
  Variable,
} from "./model/index.js";
import { createShape } from "./model/shape.js";

/** Whether the values of an outer solution are handed to the part. */
export const isCorrelated = (part: Part): boolean =>
  !!part.parent?.closest(T.ExistsFunc, T.NotExistsFunc, T.LateralGraphPattern);

/** The sub-select, named subquery or update whose variables are meant at a part; else the root. */
function homeOf(part: Part): Part {
  const home = part.parent?.closest(T.NamedSubquery, ...OPERATIONS);
  if (!home) return part.model.root;
  // The outermost query shares its variables with its trailing VALUES.
  const isOutermost = home.term !== T.NamedSubquery && home.parent?.term === T.Query;
  return isOutermost || isCorrelated(home) ? homeOf(home) : home;
}

/** A variable that recovery passed over is still meant. */
export const skippedVariables = perVersion((document) =>
  partsOf(document, T.Skipped).flatMap((part) => {
    if (soleTerm(part.name) !== T.Var) return [];
    const shape = createShape(T.Var, part.name.length, part.name.slice(1));
    return new Variable(part.model, part, shape, part.from);
  }),
);

/** The variable that the cursor touches; the one after the cursor wins. */
export function variableAt(document: SparqlDocument, offset: number): Variable | undefined {
  for (const part of [partAt(document, offset), partAt(document, offset - 1)]) {
    const variable = part.is(T.Var)
      ? part
      : skippedVariables(document).find(({ parent }) => parent === part);
    if (variable && offset <= variable.to) return variable;
  }
  return undefined;
}

class Occurrences {
  /** In text order. */
  readonly all: readonly Variable[];
  private readonly shared = new DisjointSets<string>();
  private readonly homes = new Set<Part>();
  private readonly grouped = new Map<string, Variable[]>();

  constructor(model: Model) {
    this.all = (model.all(T.Var) as Variable[])
      .concat(skippedVariables(model.document))
      .sort(byPosition);
    for (const select of model.all(T.SubSelect)) {
      if (!isCorrelated(select)) this.share(select, homeOf(select));
    }
    const sharings = new Set<string>();
    for (const include of model.all(T.Include)) {
      const [subquery, home] = [includedBy(include), homeOf(include)];
      const sharing = `${subquery?.from} ${home.term} ${home.from}`;
      if (subquery && !sharings.has(sharing)) this.share(subquery, home);
      sharings.add(sharing);
    }
    for (const variable of this.all) {
      const key = this.keyOf(variable.name, homeOf(variable));
      if (!this.grouped.get(key)?.push(variable)) this.grouped.set(key, [variable]);
    }
  }

  private keyOf(name: string, home: Part): string {
    this.homes.add(home);
    return this.shared.find(`${home.term} ${home.from} ${name}`);
  }

  private share(inner: Part, outer: Part): void {
    for (const name of bindingsOf(inner).names) {
      this.shared.join(this.keyOf(name, outer), this.keyOf(name, inner));
    }
  }

  /** All occurrences of the variable that `name` would mean at `place`, in text order. */
  named(name: string, place: Part): Variable[] {
    return this.grouped.get(this.keyOf(name, homeOf(place))) ?? [];
  }

  /** All occurrences of a variable, in text order. */
  of(variable: Variable): Variable[] {
    return this.named(variable.name, variable);
  }

  /** Whether `name` is used anywhere that a variable reaches, also where only a `*` selects it. */
  meets(variable: Variable, name: string): boolean {
    const key = this.keyOf(variable.name, homeOf(variable));
    return [...this.homes].some(
      (home) => this.keyOf(variable.name, home) === key && this.grouped.has(this.keyOf(name, home)),
    );
  }
}

export const occurrencesOf = perVersion(
  (document: SparqlDocument) => new Occurrences(modelOf(document)),
);
