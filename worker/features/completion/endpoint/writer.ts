// Copies pieces of the user's text into queries of our own.
import * as T from "../../../../grammar/parser.terms.js";
import type { Part } from "../../../analysis/model/index.js";
import { prefixesOf } from "../../../analysis/prefixes.js";
import { isWritableIri } from "../../../edits/terms.js";
import type { SparqlDocument } from "../../../syntax/document.js";
import { eachToken, isPrefixedName } from "../../../syntax/nodes.js";
import { applyEdits, type Edit, type Span } from "../../../syntax/span.js";
import type { Names } from "../names.js";

export interface Piece {
  text: string;
  /** With `?`. Blank nodes are among them, under the names that `text` gives them. */
  variables: string[];
}

/** What must not reach an endpoint: a fault, or a call on something outside the piece. */
const UNFIT = [T.Skipped, T.SERVICE, T.INCLUDE];

export class Writer {
  /** The prefixes in all that was written, with their namespaces. */
  readonly prefixes = new Map<string, string>();
  private readonly blankNodes = new Map<string | number, string>();

  constructor(
    private readonly source: SparqlDocument,
    private readonly names: Names,
  ) {}

  /** A blank node cannot join two groups, so it becomes a variable. */
  blankNode(key: string | number): string {
    const name = this.blankNodes.get(key) ?? `?qls_node${this.blankNodes.size + 1}`;
    this.blankNodes.set(key, name);
    return name;
  }

  /** Null if the text is broken or has a prefix that nobody knows. */
  write(span: Span): Piece | null {
    const { source } = this;
    const variables: string[] = [];
    const edits: Edit[] = [];
    let isFit = span.from < span.to && !source.isBroken(span);
    const visit = (term: number, from: number, to: number): void => {
      if (from < span.from || to > span.to) return;
      const text = source.text.slice(from, to);
      const replace = (insert: string): void =>
        void edits.push({ from: from - span.from, to: to - span.from, insert });
      if (term === T.Var) variables.push(`?${text.slice(1)}`);
      else if (term === T.IRIREF) {
        // Resolved, because BASE is not sent along.
        const iri = this.iriOf({ from, to }) ?? "";
        if (isWritableIri(iri)) replace(`<${iri}>`);
      } else if (term === T.BLANK_NODE_LABEL) {
        variables.push(this.blankNode(text));
        replace(this.blankNode(text));
      } else if (isPrefixedName(term)) {
        const prefix = text.slice(0, text.indexOf(":"));
        const namespace = this.names.namespaceOf(prefix);
        if (namespace === undefined || !isWritableIri(namespace)) isFit = false;
        else this.prefixes.set(prefix, namespace);
      } else if (UNFIT.includes(term)) isFit = false;
    };
    eachToken(source.tree, visit, span.from, span.to);
    return isFit ? { text: applyEdits(source.slice(span), edits), variables } : null;
  }

  /** A subject or an object. Of `[ … ]` only the node itself is written. */
  term(node: Part): Piece | null {
    const isAnonymous = node.is(T.ANON, T.BlankNodePropertyList, T.AnnotationBlock);
    if (!isAnonymous) return this.write(node);
    const text = this.blankNode(node.from);
    return { text, variables: [text] };
  }

  /** The full IRI of an IRI or a prefixed name. */
  iriOf(token: Span): string | null {
    const [prefix = ""] = this.source.slice(token).split(":", 1);
    const namespace = this.names.namespaceOf(prefix);
    return prefixesOf(this.source).expand(token, namespace ? { [prefix]: namespace } : undefined);
  }
}
