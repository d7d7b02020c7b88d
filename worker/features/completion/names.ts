// Writes IRIs as prefixed names that are legal at the cursor.
import { prefixesOf } from "../../analysis/prefixes.js";
import { implicitPrefixes, predeclaredPrefixes } from "../../dialects/index.js";
import type { Shortener } from "../../curie.js";
import { createQueryShortener } from "../../edits/shorten.js";
import type { Backend, PrefixMap } from "../../protocol.js";
import type { Edit } from "../../syntax/span.js";
import { type Declaration, declarePrefixes, isDeclarable } from "../../edits/prefix-edits.js";
import { isWritableIri } from "../../edits/terms.js";
import { wellKnownPrefixes } from "../../edits/well-known-prefixes.js";
import type { Cursor } from "./cursor.js";

export interface Written {
  text: string;
  /** The PREFIX line that the text needs, if any. */
  edits: Edit[];
}

/** The prefixes that hold at the cursor, and those that could be declared for it. */
export class Names {
  readonly declared: PrefixMap;
  private readonly predeclared: PrefixMap;
  private shorteners: Shortener[] | undefined;

  constructor(
    private readonly cursor: Cursor,
    private readonly backend: Backend | undefined,
  ) {
    this.declared = prefixesOf(cursor.probe).at(cursor.typed.from);
    this.predeclared = predeclaredPrefixes(backend);
  }

  /** What a prefix means here, or would once it is declared. */
  namespaceOf(prefix: string): string | undefined {
    return (
      this.declared[prefix] ??
      this.backend?.prefixMap[prefix] ??
      implicitPrefixes(this.backend)[prefix] ??
      wellKnownPrefixes[prefix]
    );
  }

  /** The backend's prefixes, then the well-known ones, that start with `start` and are not declared. */
  undeclared(start = ""): Declaration[] {
    const known = [
      this.backend?.prefixMap ?? {},
      implicitPrefixes(this.backend),
      wellKnownPrefixes,
    ];
    return [...new Set(known.flatMap((map) => Object.keys(map)))]
      .filter((prefix) => !(prefix in this.declared) && `${prefix}:`.startsWith(start))
      .map((prefix): Declaration => [prefix, this.namespaceOf(prefix) ?? ""])
      .filter(isDeclarable);
  }

  declare(prefix: string, namespace: string): Edit[] {
    const holds = prefix in this.declared || this.predeclared[prefix] === namespace;
    return holds ? [] : declarePrefixes(this.cursor.document, [[prefix, namespace]]);
  }

  /** Null for an IRI that SPARQL cannot spell. */
  write(iri: string): Written | null {
    if (!isWritableIri(iri)) return null;
    this.shorteners ??= this.prefixMaps().map((map) =>
      createQueryShortener(map, this.backend?.engine ?? null),
    );
    for (const shorten of this.shorteners) {
      const name = shorten(iri);
      if (name) return { text: name.curie, edits: this.declare(name.prefix, name.namespace) };
    }
    return { text: `<${iri}>`, edits: [] };
  }

  /** In order of preference: the prefix that was typed, the declared ones, the backend's, the rest. */
  private prefixMaps(): PrefixMap[] {
    const { kind, text } = this.cursor.typed;
    const typed = kind === "prefixedName" ? text.split(":")[0] : undefined;
    const free = this.undeclared();
    const own = free.filter(([prefix]) => this.backend?.prefixMap[prefix]);
    const chosen = [...Object.entries(this.declared), ...free].filter(([name]) => name === typed);
    return [chosen, Object.entries(this.declared), own, free].map((pairs) =>
      Object.fromEntries(pairs),
    );
  }
}
