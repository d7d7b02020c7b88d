// The nodes and edges of a graph picture.
import type { Term } from "../../../client/index.js";
import { LABELS } from "../../lookup/labels.js";
import { bestText } from "../../lookup/languages.js";
import { RDF_TYPE } from "../../lookup/sparql.js";
import { keyOf, nameOf, oneLine } from "../names.js";

/** A node with no predicate stands alone. */
export interface Statement {
  subject: Term;
  predicate?: Term;
  object?: Term;
}

export interface Node {
  /** Ours, so that no text from the data gets into a selector. */
  id: string;
  term: Term;
  label?: string;
  /** The endpoint's, for a node that the result gives none. */
  fetchedLabel?: string;
  isClass?: boolean;
  /** Its literals, by predicate. */
  values: Map<string, Values>;
}

/** All literals of one subject and predicate, drawn as one box: a label may come in 300 languages. */
export interface Values {
  id: string;
  predicate: Term;
  literals: Map<string, Term>;
  /** Whether the node is named by them. */
  isLabel: boolean;
}

export interface Edge {
  id: string;
  source: Node;
  predicate: Term;
  target: Node;
}

export const titleOf = ({ label, fetchedLabel, term }: Node): string =>
  label ?? fetchedLabel ?? nameOf(term);

export const verbOf = (predicate: Term): string =>
  predicate.value === RDF_TYPE ? "a" : predicate.value === "" ? "" : nameOf(predicate);

const edgeKey = (source: Node, predicate: Term, target: Node): string =>
  `${source.id} ${target.id} ${keyOf(predicate)}`;

export class Model {
  readonly nodes = new Map<string, Node>();
  readonly edges = new Map<string, Edge>();
  private ids = 0;

  /** `languages` are those wanted for labels, best first. */
  constructor(readonly languages: string[]) {}

  /** Adds the statements for which there is room, and returns those for which there is none. */
  add(statements: Statement[], maxNodes: number, maxEdges: number): Statement[] {
    const described = new Set<Node>();
    const take = ({ subject, predicate, object }: Statement): boolean => {
      const isLink = object !== undefined && object.type !== "literal";
      const ends = new Set((isLink ? [subject, object] : [subject]).map(keyOf));
      const added = [...ends].filter((key) => !this.nodes.has(key)).length;
      if (added > 0 && this.nodes.size + added > maxNodes) return false;
      if (isLink && this.edges.size >= maxEdges) return false;
      const node = this.nodeOf(subject);
      if (!predicate || !object) return true;
      if (isLink) this.link(node, predicate, this.nodeOf(object));
      else described.add(this.describe(node, predicate, object));
      return true;
    };
    // Links first: nodes that only have values would fill the room with loose dots.
    const isLink = ({ object }: Statement): boolean => !!object && object.type !== "literal";
    const ordered = [...statements.filter(isLink), ...statements.filter((s) => !isLink(s))];
    const left = ordered.filter((statement) => !take(statement));
    for (const node of described) {
      const labels = [...node.values.values()].filter(({ isLabel }) => isLabel);
      node.label =
        this.bestOf(labels.flatMap(({ literals }) => [...literals.values()])) ?? node.label;
    }
    return left;
  }

  /** What all links say, if there are too many to repeat it on each. */
  get soleVerb(): string | undefined {
    const [verb, other] = new Set([...this.edges.values()].map((edge) => verbOf(edge.predicate)));
    return other === undefined && this.edges.size > 5 ? verb : undefined;
  }

  has(source: Node, predicate: Term, target: Node): boolean {
    return this.edges.has(edgeKey(source, predicate, target));
  }

  find(term: Term): Node | undefined {
    return this.nodes.get(keyOf(term));
  }

  /** The text in the reader's language. */
  bestOf(literals: Term[]): string | undefined {
    const best = bestText(literals, this.languages);
    return best && oneLine(best.value);
  }

  /** "Japan", or "Japan +24". */
  textOf({ literals }: Values): [text: string, more: string] {
    const text = this.bestOf([...literals.values()]) ?? "(empty)";
    return [text, literals.size > 1 ? ` +${literals.size - 1}` : ""];
  }

  private nodeOf(term: Term): Node {
    const node = this.find(term) ?? { id: `n${this.ids++}`, term, values: new Map() };
    this.nodes.set(keyOf(term), node);
    return node;
  }

  private link(source: Node, predicate: Term, target: Node): void {
    const key = edgeKey(source, predicate, target);
    if (predicate.value === RDF_TYPE) target.isClass = true;
    if (this.edges.has(key)) return;
    this.edges.set(key, { id: `e${this.ids++}`, source, predicate, target });
  }

  private describe(node: Node, predicate: Term, literal: Term): Node {
    const isLabel = predicate.type === "uri" && LABELS.includes(predicate.value);
    const values = node.values.get(keyOf(predicate)) ?? {
      ...{ id: `v${this.ids++}`, predicate, isLabel },
      literals: new Map<string, Term>(),
    };
    node.values.set(keyOf(predicate), values);
    values.literals.set(keyOf(literal), literal);
    return node;
  }
}
