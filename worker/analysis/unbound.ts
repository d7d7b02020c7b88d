// Finds variables that are read where nothing can have bound them.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { type Bindings, isOperation, type Scopes, scopesOf, trailingValues } from "./bindings.js";
import { isEngineVariable, labelSources } from "./engine-variables.js";
import { childOf, outlineOf, type Part, Target } from "./outline.js";
import { groupKeys, isExists, selectItems, whereOf } from "./select.js";

/** The variables visible at some place: those that `bindings` binds before `before`, and `outer`'s. */
export interface Visible {
  bindings: Bindings;
  before: number;
  outer: Visible | null;
}

export interface UnboundUse {
  variable: Part;
  visible: Visible;
  /** The query, sub-select or update that it is written in. */
  operation: Part;
}

const layer = (bindings: Bindings, outer: Visible | null, before = Infinity): Visible => ({
  bindings,
  before,
  outer,
});

const byName = (variables: Part[]): Bindings => new Map(variables.map((part) => [part.name, part]));

function sees(innermost: Visible, name: string): boolean {
  for (let visible: Visible | null = innermost; visible; visible = visible.outer) {
    const binding = visible.bindings.get(name);
    if (binding && binding.from < visible.before) return true;
  }
  return false;
}

class Search {
  readonly uses: UnboundUse[] = [];
  private readonly scopes: Scopes;
  private operation: Part;

  constructor(private readonly source: SparqlDocument) {
    this.scopes = scopesOf(source);
    this.operation = outlineOf(source);
    this.findOperations(this.operation);
  }

  private findOperations(parent: Part): void {
    for (const part of parent.children) {
      if (part.term === T.Query) this.findOperations(part);
      else if (part.term === T.NamedSubquery) this.readPattern(part, null, null);
      else if (isOperation(part)) this.readOperation(part, null);
    }
  }

  /** `injected` holds what EXISTS, LATERAL or SERVICE hands to everything inside it. */
  private readOperation(operation: Part, injected: Visible | null): void {
    const outerOperation = this.operation;
    this.operation = operation;
    const where = whereOf(operation);
    // Trailing VALUES joins after WHERE, but is widely used to set a query's parameters.
    const given = layer(this.scopes.boundBy(trailingValues(this.source, operation)), injected);
    const keys = groupKeys(operation, this.source.text).filter(({ term }) => term === Target);
    const matched = layer(byName(keys), layer(this.scopes.boundBy(where), given));
    const aliases = byName(selectItems(operation).flatMap((item) => childOf(item, Target) ?? []));
    const hasPattern =
      operation.term !== T.InsertData &&
      operation.term !== T.DeleteData &&
      operation.term !== T.DeleteWhere;
    for (const part of hasPattern ? operation.children : []) {
      if (part === where || part.term === T.NamedSubquery) this.readPattern(part, given, null);
      else if (part.term === T.SelectClause) {
        // An alias is visible to the items after its own.
        for (const item of part.children)
          this.readExpression(item, layer(aliases, matched, item.from));
      } else if (part.term !== T.ValuesClause) this.readExpression(part, layer(aliases, matched));
    }
    this.operation = outerOperation;
  }

  /** `left` holds what precedes an OPTIONAL, which that group's own filters may use. */
  private readPattern(pattern: Part, injected: Visible | null, left: Visible | null): void {
    if (pattern.term !== T.GroupGraphPattern) {
      for (const group of pattern.children) {
        if (group.term === T.GroupGraphPattern) this.readPattern(group, injected, left);
      }
      return;
    }
    const bindings = this.scopes.boundBy(pattern);
    for (const part of pattern.children) {
      switch (part.term) {
        case T.TriplesSameSubject:
        case T.InlineData:
          break;
        case T.SubSelect:
          this.readOperation(part, injected);
          break;
        case T.Filter:
          this.readExpression(part, layer(bindings, left ?? injected));
          break;
        case T.Bind:
        case T.Let:
          this.readExpression(part, layer(bindings, injected, part.from));
          break;
        case T.OptionalGraphPattern:
          this.readPattern(part, injected, layer(bindings, injected, part.from));
          break;
        case T.ServiceGraphPattern:
        case T.LateralGraphPattern:
          // Engines pass known values on to a service, whatever the order of the patterns.
          this.readPattern(part, layer(bindings, injected), null);
          break;
        case T.GraphGraphPattern: {
          const name = childOf(part, T.Var);
          this.readPattern(
            part,
            name ? layer(new Map([[name.name, name]]), injected) : injected,
            null,
          );
          break;
        }
        default:
          this.readPattern(part, injected, null);
      }
    }
  }

  private readExpression(part: Part, visible: Visible): void {
    if (isExists(part)) return this.readPattern(part, visible, null);
    if (part.term === T.Var && !this.isBound(part.name, visible)) {
      this.uses.push({ variable: part, visible, operation: this.operation });
    }
    for (const child of part.children) this.readExpression(child, visible);
  }

  private isBound(name: string, visible: Visible): boolean {
    if (sees(visible, name) || isEngineVariable(name)) return true;
    return labelSources(this.source, name).some((source) => sees(visible, source));
  }
}

export const unboundUses = perVersion((document) => new Search(document).uses);
