import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { firstIndex, type Span } from "../../syntax/span.js";
import type { Model, PartFor } from "./index.js";
import { holdsTerm, type Shape } from "./shape.js";

const NONE: readonly Part[] = [];

/** A shape at its place in one version of the text. Its children are made when they are asked for. */
export class Part implements Span {
  // Declared only: a field that is defined before it is assigned would double the cost of a part.
  /** The term of its syntax node. */
  declare readonly term: number;
  declare readonly from: number;
  declare readonly to: number;
  /**
   * A variable's name without its sigil, a prefixed name's prefix, an IRI without its brackets,
   * a keyword in upper case, the text of other tokens; for a statement, its subject as written.
   */
  declare readonly name: string;
  declare readonly shape: Shape;
  declare readonly parent: Part | null;
  declare readonly model: Model;
  declare private made: readonly Part[] | undefined;

  constructor(model: Model, parent: Part | null, shape: Shape, from: number) {
    this.term = shape.term;
    this.from = from;
    this.to = from + shape.length;
    this.name = shape.name;
    this.shape = shape;
    this.parent = parent;
    this.model = model;
    this.made = shape.children.length > 0 ? undefined : NONE;
  }

  /** In text order. Tokens that recovery passed over are among them, as `Skipped`. */
  get children(): readonly Part[] {
    return (this.made ??= this.model.placeChildren(this));
  }

  /** The children that the grammar has a place for. */
  get members(): readonly Part[] {
    const { children } = this;
    return this.holds(T.Skipped) ? children.filter(({ term }) => term !== T.Skipped) : children;
  }

  /** Outermost first. */
  get ancestors(): Part[] {
    return this.parent ? [...this.parent.ancestors, this.parent] : [];
  }

  /** The member before it. */
  get previous(): Part | undefined {
    const siblings = this.parent?.children ?? NONE;
    let index =
      siblings.indexOf(
        this,
        firstIndex(siblings, ({ from }) => from >= this.from),
      ) - 1;
    while (siblings[index]?.term === T.Skipped) index--;
    return siblings[index];
  }

  get text(): string {
    return this.model.document.slice(this);
  }

  /** For layout: where its brackets, marks and comments are. */
  get syntax(): SyntaxNode {
    const innermost = this.model.document.tree.resolve(this.from, 1);
    let node: SyntaxNode | null = innermost;
    while (node && (node.type.id !== this.term || node.to !== this.to)) node = node.parent;
    return node ?? innermost;
  }

  is<Term extends number>(...terms: Term[]): this is PartFor<Term> {
    return terms.includes(this.term as Term);
  }

  /** Whether it or a part below it has the term. Costs nothing. */
  holds(term: number): boolean {
    return holdsTerm(this.shape, term);
  }

  child<Term extends number>(term: Term): PartFor<Term> | undefined {
    const index = this.holds(term)
      ? this.shape.children.findIndex((c) => c.shape.term === term)
      : -1;
    return index < 0 ? undefined : (this.children[index] as PartFor<Term>);
  }

  /** It or its nearest ancestor that has one of the terms. */
  closest<Term extends number>(...terms: Term[]): PartFor<Term> | undefined {
    return terms.includes(this.term as Term)
      ? (this as Part as PartFor<Term>)
      : this.parent?.closest(...terms);
  }

  /** The parts below it with the term, in text order. It looks inside those that pass `enters`. */
  find<Term extends number>(term: Term, enters?: (part: Part) => boolean): PartFor<Term>[] {
    const found: Part[] = [];
    const search = (parent: Part): void => {
      for (const child of parent.children) {
        if (!holdsTerm(child.shape, term)) continue;
        if (child.term === term) found.push(child);
        if (!enters || enters(child)) search(child);
      }
    };
    if (this.holds(term)) search(this);
    return found as PartFor<Term>[];
  }

  /** It or the outermost part below it that starts at `from` and has the term. */
  at<Term extends number>(from: number, term: Term): PartFor<Term> | undefined {
    if (this.from === from && this.term === term) return this as Part as PartFor<Term>;
    const { children } = this;
    return children[firstIndex(children, ({ to }) => to > from)]?.at(from, term);
  }
}
