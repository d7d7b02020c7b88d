// Short names for IRIs, to show and to write.
import common from "@zazuko/prefixes/prefixes.js";
import type { Term } from "../../client/index.js";
import { lastSegment, split } from "./iri.js";

const DECLARATION = /\bPREFIX\s+([\w-]*):\s*<([^<>\s]*)>/gi;
const PREFIX = /^([A-Za-z][\w-]*)?$/;
/** Less than SPARQL allows, so that every engine reads it. */
const LOCAL = /^\w[\w-]*$/;
const EMPTY_WORDS = /^(www|ontology|vocab|vocabulary|resource|schema|terms|core|def|ns|id|v\d+)$/;

/** The last word that says something: `shop` for http://example.org/shop/ontology#. */
function inventPrefix(namespace: string): string {
  const [host = "", ...path] = namespace.replace(/^[^:]*:\/*/, "").split(/[/#:]/);
  const words = [host.split(".").at(-2) ?? host, ...path].map((word) => word.toLowerCase());
  return (
    words.findLast((word) => /^[a-z][a-z\d]{0,15}$/.test(word) && !EMPTY_WORDS.test(word)) ?? "ns"
  );
}

export class Names {
  /** From namespace to prefix. */
  private readonly prefixes = new Map<string, string>();

  /** The prefixes that `query` declares come first, then the endpoint's, then well-known ones. */
  constructor(
    private readonly endpoints: Record<string, string> = {},
    query = "",
  ) {
    this.follow(query);
  }

  /** Takes the prefixes of `query` in place of the last one's. */
  follow(query: string): void {
    this.prefixes.clear();
    for (const [, prefix = "", namespace = ""] of query.matchAll(DECLARATION)) {
      this.add(prefix, namespace);
    }
    for (const known of [this.endpoints, common]) {
      for (const [prefix, namespace] of Object.entries(known)) this.add(prefix, namespace);
    }
  }

  /** The language server knows more prefixes, such as an engine's. */
  learn(term: Term): void {
    if (term.type !== "uri" || !term.curie) return;
    const [namespace, local] = split(term.value);
    if (this.prefixes.has(namespace) || !term.curie.endsWith(`:${local}`)) return;
    this.add(term.curie.slice(0, -local.length - 1), namespace);
  }

  curie(iri: string): string | undefined {
    const [namespace, local] = split(iri);
    const prefix = this.prefixes.get(namespace);
    return prefix !== undefined && local ? `${prefix}:${local}` : undefined;
  }

  /** `rdfs:label`, else the IRI's last part, else all of it. */
  short(iri: string): string {
    const local = lastSegment(iri);
    return this.curie(iri) ?? (/^https?:/.test(iri) && /\p{L}{2}/u.test(local) ? local : iri);
  }

  /** Spells writable IRIs for one query, and gives the PREFIX lines that it has used. */
  speller(): { spell: (iri: string) => string; prologue: () => string } {
    const used = new Map<string, string>();
    const spell = (iri: string): string => {
      const [namespace, local] = split(iri);
      if (!LOCAL.test(local) || !/[^/][/#]$/.test(namespace)) return `<${iri}>`;
      const prefix = used.get(namespace) ?? this.prefixes.get(namespace) ?? invent(namespace);
      used.set(namespace, prefix);
      return `${prefix}:${local}`;
    };
    const invent = (namespace: string): string => {
      const taken = [...this.prefixes.values(), ...used.values()];
      const wanted = inventPrefix(namespace);
      let prefix = wanted;
      for (let number = 2; taken.includes(prefix); number++) prefix = wanted + number;
      return prefix;
    };
    const prologue = (): string =>
      [...used].map(([namespace, prefix]) => `PREFIX ${prefix}: <${namespace}>\n`).join("");
    return { spell, prologue };
  }

  private add(prefix: string, namespace: string): void {
    if (!PREFIX.test(prefix) || this.prefixes.has(namespace)) return;
    if (![...this.prefixes.values()].includes(prefix)) this.prefixes.set(namespace, prefix);
  }
}
