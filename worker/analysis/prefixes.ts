import * as T from "../../grammar/parser.terms.js";
import { resolveIri } from "../iri.js";
import type { PrefixMap } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { firstIndex, type Span } from "../syntax/span.js";
import { childOf, outlineOf, type Part, partsOf } from "./outline.js";

export interface PrefixDeclaration extends Span {
  prefix: string;
  /** Resolved against BASE; empty while it is still missing. */
  namespace: string;
  /** The `ex:` token. */
  label: Span;
  prologue: Span;
  /** The previous declaration of the same prefix. */
  earlier: PrefixDeclaration | undefined;
  /** The prefixed names that this declaration gives their meaning. */
  uses: Part[];
}

/** An update may give a prefix a new meaning for its later operations: that is no repeat. */
export const isRepeat = ({ earlier, prologue, namespace }: PrefixDeclaration): boolean =>
  earlier !== undefined && (earlier.prologue === prologue || earlier.namespace === namespace);

function resolve(reference: string, base: string | undefined): string {
  const iri = reference.replace(
    /\\u(\w{4})|\\U(\w{8})/g,
    (escape, short?: string, long?: string) => {
      const codePoint = parseInt(short ?? long ?? "", 16);
      return codePoint <= 0x10ffff ? String.fromCodePoint(codePoint) : escape;
    },
  );
  return base === undefined ? iri : resolveIri(iri, base);
}

/** The prologues of a document. In an update, each holds for all the operations after it. */
export class Prefixes {
  readonly declarations: PrefixDeclaration[] = [];
  /** The prefixed names that no declaration comes before. */
  readonly undeclared: Part[] = [];
  private readonly byPrefix = new Map<string, PrefixDeclaration[]>();
  private readonly bases: { to: number; iri: string }[] = [];

  constructor(private readonly source: SparqlDocument) {
    for (const prologue of partsOf(source, T.Prologue)) {
      for (const declaration of prologue.children) this.declare(declaration, prologue);
    }
    const labels = new Set(this.declarations.map(({ label }) => label));
    for (const name of partsOf(source, T.PNAME_LN)) this.use(name);
    for (const name of partsOf(source, T.PNAME_NS)) if (!labels.has(name)) this.use(name);
  }

  private declare(part: Part, prologue: Part): void {
    const reference = childOf(part, T.IRIREF);
    const iri = reference ? resolve(reference.name, this.bases.at(-1)?.iri) : "";
    if (part.term === T.BaseDecl && reference) this.bases.push({ to: part.to, iri });
    const label = childOf(part, T.PNAME_NS);
    if (part.term !== T.PrefixDecl || !label) return;
    const { from, to } = part;
    const same = this.byPrefix.get(label.name) ?? [];
    const earlier = same.at(-1);
    const declaration = {
      from,
      to,
      prefix: label.name,
      namespace: iri,
      label,
      prologue,
      earlier,
      uses: [],
    };
    same.push(declaration);
    this.byPrefix.set(label.name, same);
    this.declarations.push(declaration);
  }

  private use(name: Part): void {
    (this.declarationAt(name.name, name.from)?.uses ?? this.undeclared).push(name);
  }

  /** The declaration of `prefix` that holds at `offset`. */
  declarationAt(prefix: string, offset: number): PrefixDeclaration | undefined {
    const same = this.byPrefix.get(prefix);
    const last = same?.at(-1);
    if (!same || !last || last.to <= offset) return last;
    return same[firstIndex(same, ({ to }) => to > offset) - 1];
  }

  /** Whether the prefix is declared or used anywhere. */
  isTaken(prefix: string): boolean {
    this.usedUndeclared ??= new Set(this.undeclared.map(({ name }) => name));
    return this.byPrefix.has(prefix) || this.usedUndeclared.has(prefix);
  }
  private usedUndeclared: Set<string> | undefined;

  /** The prefixes that hold at `offset`. The map has no prototype. */
  at(offset: number): PrefixMap {
    const map = Object.create(null) as PrefixMap;
    for (const { prefix, namespace, to } of this.declarations) {
      if (to <= offset && namespace) map[prefix] = namespace;
    }
    return map;
  }

  /** The full IRI of an IRI or prefixed name token; null if its prefix is unknown. */
  expand(token: Span, fallback?: PrefixMap): string | null {
    const text = this.source.slice(token);
    if (text.startsWith("<")) {
      const base = this.bases[firstIndex(this.bases, ({ to }) => to > token.from) - 1];
      return resolve(text.slice(1, text.endsWith(">") ? -1 : undefined), base?.iri);
    }
    const colon = text.indexOf(":");
    const prefix = text.slice(0, colon);
    const known = fallback && Object.hasOwn(fallback, prefix) ? fallback[prefix] : undefined;
    const namespace = this.declarationAt(prefix, token.from)?.namespace ?? known;
    if (colon === -1 || namespace === undefined) return null;
    return namespace + text.slice(colon + 1).replaceAll("\\", "");
  }
}

export const prefixesOf = perVersion((document) => new Prefixes(document));

/** The full IRIs outside of PREFIX and BASE lines, in text order. */
export const fullIrisOf = perVersion((document): readonly Part[] => {
  const declared = new Set(
    partsOf(document, T.PrefixDecl, T.BaseDecl).flatMap((part) => part.children),
  );
  return partsOf(document, T.IRIREF).filter((iri) => !declared.has(iri));
});

/** The prologue that new declarations go into: the first, which holds for the whole text. */
export function firstPrologue(document: SparqlDocument): Part | undefined {
  const [first] = outlineOf(document).children;
  const prologue = first?.term === T.Query ? first.children[0] : first;
  const unit = document.tree.topNode;
  const opensText = (unit.getChild(T.Query) ?? unit.getChild(T.Update))?.from === prologue?.from;
  return prologue?.term === T.Prologue && opensText ? prologue : undefined;
}
