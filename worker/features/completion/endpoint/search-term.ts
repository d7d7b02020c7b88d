import type { Term } from "../../../protocol.js";
import { contentOf } from "../literals.js";
import type { Names } from "../names.js";
import type { Typed } from "../typed.js";

/** What was typed, as a test on candidates. */
export interface SearchTerm {
  /** To be found in a label or a local name, whatever the case. */
  words: string;
  /** What the IRI must start with: the namespace of `ex:na`. */
  namespace: string;
  /** The words may be anywhere in the IRI, as after `<`. */
  isInIri: boolean;
  /** Only literals are wanted, as after a quote. */
  isLiteral?: true;
}

const ANYTHING: SearchTerm = { words: "", namespace: "", isInIri: false };

/** Null for a prefix that nobody knows. */
export function searchTermOf({ kind, text }: Typed, names: Names): SearchTerm | null {
  if (kind === "iri") return { ...ANYTHING, words: text.slice(1), isInIri: true };
  if (kind === "string") return { ...ANYTHING, words: contentOf(text), isLiteral: true };
  if (kind === "language") return { ...ANYTHING, words: text.slice(1), isLiteral: true };
  if (kind !== "prefixedName") return { ...ANYTHING, words: text };
  const colon = text.indexOf(":");
  const namespace = names.namespaceOf(text.slice(0, colon));
  const words = text.slice(colon + 1).replaceAll("\\", "");
  return namespace === undefined ? null : { ...ANYTHING, words, namespace };
}

/** A term that an endpoint proposes. */
export interface Candidate {
  term: Term;
  /** The one to show comes first. */
  labels: string[];
  alias?: string;
  count?: number;
}

function nameOf(term: Term, { namespace, isInIri, isLiteral }: SearchTerm): string | null {
  if (term.type === "literal") return namespace || isInIri ? null : term.value;
  if (isLiteral || term.type !== "uri" || !term.value.startsWith(namespace)) return null;
  if (namespace || isInIri) return term.value.slice(namespace.length);
  return term.value.split(/[/#:]/).findLast(Boolean) ?? "";
}

/**
 * The candidates that match: first in full, then at the start, then anywhere; else in their order.
 * What follows a prefix is a local name, so there a name that starts with it precedes all labels.
 */
export function matching(candidates: readonly Candidate[], search: SearchTerm): Candidate[] {
  const words = search.words.toLowerCase();
  const tiers: Candidate[][] = [[], [], [], [], []];
  for (const candidate of candidates) {
    const name = nameOf(candidate.term, search);
    if (name === null) continue;
    const texts = [name, ...candidate.labels].map((text) => text.toLowerCase());
    const isNamed = search.namespace !== "" && texts[0]?.startsWith(words);
    const tier = [
      isNamed && texts[0] === words,
      isNamed,
      words && texts.includes(words),
      texts.some((text) => text.startsWith(words)),
      texts.some((text) => text.includes(words)),
    ].findIndex(Boolean);
    tiers[tier]?.push(candidate);
  }
  return tiers.flat();
}
