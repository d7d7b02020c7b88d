// The queries that find the labels of IRIs, and the choice among their answers.
import type { Row } from "../../client/index.js";

const RDFS_LABEL = "<http://www.w3.org/2000/01/rdf-schema#label>";
/** Best first. */
const PROPERTIES = [
  RDFS_LABEL,
  "<http://www.w3.org/2004/02/skos/core#prefLabel>",
  "<http://schema.org/name>",
  "<https://schema.org/name>",
  "<http://xmlns.com/foaf/0.1/name>",
  "<http://purl.org/dc/terms/title>",
];
const MAX_ROWS = 2000;
const MAX_IRI_LENGTH = 1000;

/** Where to look, in turn, for the IRIs that have no label yet. */
export const SEARCHES = ["wanted languages", "any language", "named graphs"] as const;
export type Search = (typeof SEARCHES)[number];

/**
 * Whether `iri` can stand in a query. An escape would not help: engines expand those before they
 * parse. And one IRI that is malformed has some engines refuse the whole query.
 */
export const isAskable = (iri: string): boolean =>
  iri.length <= MAX_IRI_LENGTH &&
  /^[a-z][a-z\d+.-]*:/i.test(iri) &&
  !/[\p{Cc}\p{Cs} <>"{}|^`\\[\]]|%(?![\da-f]{2})|#.*#/iu.test(iri);

/** `de-CH` gives `de-ch`, `de`; behind the user's come none, Wikidata's `mul`, and English. */
export function labelLanguages(preferred: readonly string[]): string[] {
  const tags = preferred.map((tag) => tag.toLowerCase()).filter((tag) => /^[a-z\d-]+$/.test(tag));
  const own = tags.flatMap((tag) => [tag, tag.replace(/-.*/, "")]);
  return [...new Set([...own, "", "mul", "en"])];
}

/** Each property has a join of its own: some engines evaluate a UNION in full before they join it. */
export function labelQuery(iris: string[], search: Search, languages: string[]): string {
  const values = `VALUES ?iri { ${iris.map((iri) => `<${iri}>`).join(" ")} }`;
  const patterns = PROPERTIES.map((property) => `?iri ${property} ?label`);
  if (iris.some((iri) => iri.includes("/prop/direct/"))) {
    patterns.push(`?owner <http://wikiba.se/ontology#directClaim> ?iri ; ${RDFS_LABEL} ?label`);
  }
  const branches = patterns.map((pattern, rank) => {
    const placed = search === "named graphs" ? `GRAPH ?graph { ${pattern} }` : pattern;
    return `{ SELECT ?iri ?label (${rank} AS ?rank) WHERE { ${values} ${placed} } }`;
  });
  const isWanted = languages.map((tag) =>
    tag ? `LANGMATCHES(LANG(?label), "${tag}")` : 'LANG(?label) = ""',
  );
  const filter = search === "wanted languages" ? `FILTER (${isWanted.join(" || ")})\n` : "";
  return `SELECT ?iri ?label ?rank WHERE {\n${branches.join("\nUNION ")}\n${filter}} LIMIT ${MAX_ROWS}`;
}

/** For each IRI, the label in the best language, and of those the one by the best property. */
export function bestLabels(rows: Row[], languages: string[]): Map<string, string> {
  const ranked = rows.flatMap(({ iri, label, rank }) => {
    if (iri?.type !== "uri" || label?.type !== "literal" || !label.value.trim()) return [];
    const tag = label["xml:lang"]?.toLowerCase() ?? "";
    const exact = languages.indexOf(tag);
    const near = languages.findIndex((wanted) => tag.startsWith(`${wanted}-`));
    const language = exact >= 0 ? exact : near >= 0 ? near + 0.5 : languages.length;
    return { iri: iri.value, text: label.value, language, property: Number(rank?.value) };
  });
  // The best comes last, and so stays in the map.
  ranked.sort((a, b) => b.language - a.language || b.property - a.property);
  return new Map(ranked.map(({ iri, text }) => [iri, text]));
}
