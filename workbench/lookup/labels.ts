// The queries that find the labels of IRIs, and the choice among their answers.
import type { Row, Term } from "../../client/index.js";
import { bestText, isReadable, type Text } from "./languages.js";
import { isAskable, union } from "./sparql.js";

export const RDFS_LABEL = "http://www.w3.org/2000/01/rdf-schema#label";
/** Best first. */
export const LABELS = [
  RDFS_LABEL,
  "http://www.w3.org/2004/02/skos/core#prefLabel",
  "http://schema.org/name",
  "https://schema.org/name",
  "http://xmlns.com/foaf/0.1/name",
  "http://purl.org/dc/terms/title",
];
export const IRIS_AT_ONCE = 60;
export const LABEL_ROWS = 2000;

export interface Search {
  inGraphs: boolean;
  /** Comes second: labels in 300 languages would crowd the reader's out of the reply. */
  inAnyLanguage: boolean;
}

/** Where to look, in turn, for the IRIs that have no label yet. */
export const SEARCHES: Search[] = [false, true].flatMap((inGraphs) =>
  [false, true].map((inAnyLanguage) => ({ inGraphs, inAnyLanguage })),
);

/** Each property has a join of its own: some engines evaluate a UNION in full before they join it. */
export function labelQuery(iris: string[], search: Search, languages: string[]): string {
  const values = `VALUES ?iri { ${iris.map((iri) => `<${iri}>`).join(" ")} }`;
  const patterns = LABELS.map((property) => `?iri <${property}> ?label`);
  if (iris.some((iri) => iri.includes("/prop/direct/"))) {
    patterns.push(`?owner <http://wikiba.se/ontology#directClaim> ?iri ; <${RDFS_LABEL}> ?label`);
  }
  const branches = patterns.map((pattern, rank) => {
    const placed = search.inGraphs ? `GRAPH ?graph { ${pattern} }` : pattern;
    return `SELECT ?iri ?label (${rank} AS ?rank) WHERE { ${values} ${placed} }`;
  });
  const filter = search.inAnyLanguage ? "" : `FILTER (${isReadable("?label", languages)}) `;
  return `SELECT ?iri ?label ?rank WHERE { ${union(branches)} ${filter}}`;
}

/** For each IRI, the label in the best language, and of those the one by the best property. */
export function bestLabels(rows: Row[], languages: string[]): Map<string, Text> {
  const all = new Map<string, Term[]>();
  const rankOf = ({ rank }: Row): number => Number(rank?.value);
  for (const { iri, label } of rows.toSorted((a, b) => rankOf(a) - rankOf(b))) {
    if (iri?.type !== "uri" || !label) continue;
    if (!all.get(iri.value)?.push(label)) all.set(iri.value, [label]);
  }
  return new Map(
    [...all].flatMap(([iri, labels]) => {
      const best = bestText(labels, languages);
      return best ? [[iri, best] as const] : [];
    }),
  );
}

/** Yields the labels that each reply brings. `select` must limit its query to `LABEL_ROWS`. */
export async function* findLabels(
  select: (query: string, search: Search) => Promise<Row[]>,
  iris: string[],
  languages: string[],
  searches = SEARCHES,
): AsyncGenerator<Map<string, Text>> {
  const waiting = [...new Set(iris)].filter(isAskable);
  while (waiting.length > 0) {
    let left = waiting.splice(0, IRIS_AT_ONCE);
    for (const search of searches) {
      if (left.length === 0) break;
      const rows = await select(labelQuery(left, search, languages), search);
      const found = bestLabels(rows, languages);
      if (found.size > 0) yield found;
      left = left.filter((iri) => !found.has(iri));
    }
  }
}
