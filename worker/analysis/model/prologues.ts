import * as T from "../../../grammar/parser.terms.js";
import { resolveIri } from "../../iri.js";
import { unescape } from "../../syntax/escapes.js";
import type { PrefixMap } from "../../protocol.js";
import { byPosition, firstIndex, type Span } from "../../syntax/span.js";
import { keptNames } from "./kept.js";
import type { Part } from "./part.js";

export interface PrefixDeclaration extends Span {
  prefix: string;
  /** Resolved against BASE; empty while it is still missing. */
  namespace: string;
  /** The `ex:` token. */
  label: Span;
  prologue: Span;
  /** The previous declaration of the same prefix. */
  earlier: PrefixDeclaration | undefined;
  isUsed: boolean;
}

/** An update may give a prefix a new meaning for its later operations: that is no repeat. */
export const isRepeat = ({ earlier, prologue, namespace }: PrefixDeclaration): boolean =>
  earlier !== undefined && (earlier.prologue === prologue || earlier.namespace === namespace);

function resolve(reference: string, base: string | undefined): string {
  const iri = unescape(reference);
  return base === undefined ? iri : resolveIri(iri, base);
}

const prefixesIn = keptNames(T.PNAME_LN, T.PNAME_NS);

/** The prologues of a document. In an update, each holds for all the operations after it. */
export class Prefixes {
  readonly declarations: PrefixDeclaration[] = [];
  private readonly byPrefix = new Map<string, PrefixDeclaration[]>();
  private readonly bases: { to: number; iri: string }[] = [];
  /** What stands between the prologues. */
  private readonly bodies: Part[] = [];
  private readonly usedUndeclared = new Set<string>();
  private undeclaredNames: Part[] | undefined;

  constructor(private readonly root: Part) {
    for (const part of root.members.flatMap((top) => (top.term === T.Query ? top.members : top))) {
      if (part.term !== T.Prologue) this.use(part);
      else for (const declaration of part.children) this.declare(declaration, part);
    }
  }

  private declare(part: Part, prologue: Part): void {
    const reference = part.child(T.IRIREF);
    const iri = reference ? resolve(reference.name, this.bases.at(-1)?.iri) : "";
    if (part.term === T.BaseDecl && reference) this.bases.push({ to: part.to, iri });
    const label = part.child(T.PNAME_NS);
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
      isUsed: false,
    };
    same.push(declaration);
    this.byPrefix.set(label.name, same);
    this.declarations.push(declaration);
  }

  private use(body: Part): void {
    this.bodies.push(body);
    for (const prefix of prefixesIn(body)) {
      const declaration = this.byPrefix.get(prefix)?.at(-1);
      if (declaration) declaration.isUsed = true;
      else this.usedUndeclared.add(prefix);
    }
  }

  /** The prefixed names whose prefix passes the test, in text order. */
  private namesWith(test: (prefix: string) => boolean): Part[] {
    if (![...this.byPrefix.keys(), ...this.usedUndeclared].some(test)) return [];
    const enters = (part: Part): boolean =>
      part.term !== T.GroupGraphPattern || prefixesIn(part).some(test);
    return this.bodies
      .flatMap((body) => body.find(T.PNAME_LN, enters).concat(body.find(T.PNAME_NS, enters)))
      .filter(({ name }) => test(name))
      .sort(byPosition);
  }

  /** The prefixed names that get their meaning from one of these declarations. */
  usesOf(declarations: PrefixDeclaration[]): Part[] {
    const wanted = new Set<PrefixDeclaration | undefined>(declarations);
    const prefixes = new Set(declarations.flatMap(({ isUsed, prefix }) => (isUsed ? prefix : [])));
    return this.namesWith((prefix) => prefixes.has(prefix)).filter(({ name, from }) =>
      wanted.has(this.declarationAt(name, from)),
    );
  }

  /** The prefixed names that no declaration comes before. */
  get undeclared(): readonly Part[] {
    if (this.usedUndeclared.size === 0) return [];
    return (this.undeclaredNames ??= this.namesWith((name) => this.usedUndeclared.has(name)).filter(
      ({ name, from }) => !this.declarationAt(name, from),
    ));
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
    return this.byPrefix.has(prefix) || this.usedUndeclared.has(prefix);
  }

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
    const text = this.root.model.document.slice(token);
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
