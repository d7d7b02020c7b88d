// Builds graph patterns. Whatever an IRI or a text holds, it stays inside its term.

export const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";
const MAX_IRI_LENGTH = 1000;

export interface Iri {
  iri: string;
}
/** A variable with its sigil, or an IRI. */
export type Part = `?${string}` | Iri;
export type Triple = [subject: Part, predicate: Part, object: Part];
/** Where triples are looked for: the default graph, any named graph, both, or one graph. */
export type Scope = "default" | "named" | "both" | Iri;

/** No escape helps: an engine undoes `\u003E` before it parses. A relative IRI would be resolved. */
export const isWritable = (iri: string): boolean =>
  /^[a-z][a-z0-9+.-]*:/i.test(iri) && !/[^!-\uFFFF]|[<>"{}|^`\\]/.test(iri);

/** One IRI that is malformed or huge has some engines refuse a query about many. */
export const isAskable = (iri: string): boolean =>
  iri.length <= MAX_IRI_LENGTH &&
  isWritable(iri) &&
  !/[\p{Cc}\p{Cs}[\]]|%(?![\da-f]{2})|#.*#/iu.test(iri);

/** An expression for `text`. It is split where an engine could see a `\u` escape. */
export function stringOf(text: string): string {
  const parts = text.split(/(?<=\\)(?=u)/i).map((part) => JSON.stringify(part));
  return parts.length === 1 ? parts.join("") : `CONCAT(${parts.join(", ")})`;
}

export const union = (patterns: string[]): string =>
  patterns.map((pattern) => `{ ${pattern} }`).join(" UNION ");

/** Writes the patterns of one query, whose helper variables it numbers. */
export class Patterns {
  private count = 0;

  constructor(
    private readonly scope: Scope,
    /** Given for a query that a person will read. */
    private readonly spell?: (iri: string) => string,
  ) {}

  /** `before` is joined first, in each graph: some engines would else read the whole pattern. */
  match(triple: Triple, before = ""): string {
    const { scope } = this;
    const filters: string[] = [];
    const write = (part: Part, index?: number): string => {
      if (typeof part === "string") return part;
      if (index === 1 && part.iri === RDF_TYPE) return "a";
      if (isWritable(part.iri)) return this.spell?.(part.iri) ?? `<${part.iri}>`;
      const variable = this.fresh("iri");
      filters.push(` FILTER (STR(${variable}) = ${stringOf(part.iri)} && !isLITERAL(${variable}))`);
      return variable;
    };
    const plain = `${triple.map(write).join(" ")} .`;
    const lead = before && `${before} `;
    if (scope === "default") return lead + plain + filters.join("");
    const graph = typeof scope === "string" ? this.fresh("graph") : write(scope);
    const named = `${lead}GRAPH ${graph} { ${plain} }${filters.join("")}`;
    if (scope !== "both") return named;
    // Outside a sub-select, GRAPH in a branch of a UNION can crash Blazegraph.
    const second = this.spell ? named : `SELECT * WHERE { ${named} }`;
    return union([lead + plain + filters.join(""), second]);
  }

  private fresh(name: string): string {
    return `?${name}_${++this.count}`;
  }
}

/** A pattern of one triple, for a query that has no other or keeps it in a sub-select. */
export const match = (scope: Scope, triple: Triple): string => new Patterns(scope).match(triple);
