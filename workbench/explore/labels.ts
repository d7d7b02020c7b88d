import type { Term } from "../../client/index.js";
import { type Source, textOf } from "./source.js";
import { isWritable, Patterns, union } from "./sparql.js";

const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
const SKOS = "http://www.w3.org/2004/02/skos/core#";
const DCT = "http://purl.org/dc/terms/";
const DIRECT_CLAIM = "http://wikiba.se/ontology#directClaim";
const IRIS_AT_ONCE = 30;
const ROWS_AT_ONCE = 600;

export const LABELS = [
  `${RDFS}label`,
  `${SKOS}prefLabel`,
  "http://schema.org/name",
  "https://schema.org/name",
  "http://xmlns.com/foaf/0.1/name",
  `${DCT}title`,
];

export const DESCRIPTIONS = [
  `${RDFS}comment`,
  `${SKOS}definition`,
  "http://schema.org/description",
  "https://schema.org/description",
  `${DCT}description`,
];

/** Best first: `de-ch`, `de`, none, Wikidata's default `mul`, English. */
export const languagesFor = (language: string): string[] => [
  ...new Set([language, language.split("-")[0] ?? language, "", "mul", "en"]),
];

export const languageOf = (term: Term): string =>
  term.type === "literal" ? (term["xml:lang"]?.toLowerCase() ?? "") : "";

export const isReadable = (variable: string, language: string): string =>
  languagesFor(language)
    .map((tag) => (tag ? `LANGMATCHES(LANG(${variable}), "${tag}")` : `LANG(${variable}) = ""`))
    .join(" || ");

/** Those in the reader's language first, then by tag. */
export function byLanguage(terms: Term[], language: string): Term[] {
  const languages = languagesFor(language);
  const rank = (term: Term): number => {
    const tag = languageOf(term);
    const at = languages.findIndex((wanted) => tag === wanted || tag.startsWith(`${wanted}-`));
    return at < 0 ? languages.length : at + (languages.includes(tag) ? 0 : 0.5);
  };
  return terms.toSorted((a, b) => rank(a) - rank(b) || languageOf(a).localeCompare(languageOf(b)));
}

export function bestText(terms: Term[], language: string): Term | undefined {
  return byLanguage(terms, language).find((term) => term.type === "literal" && term.value.trim());
}

/** Adds to the target's labels. Where that fails, names stay as they are. */
export async function loadLabels(source: Source, iris: string[]): Promise<void> {
  const { labels, language } = source.target;
  const layout = await source.layout();
  const joins = (batch: string[], filter: string): string => {
    const patterns = new Patterns(layout);
    const values = (some: string[]): string => `VALUES ?it { <${some.join("> <")}> }`;
    const ways = LABELS.map((iri) => patterns.match(["?it", { iri }, "?label"], values(batch)));
    const claims = batch.filter((iri) => /\/prop\/direct\/P\d+$/.test(iri));
    if (claims.length > 0) {
      ways.push(`${values(claims)} ?owner <${DIRECT_CLAIM}> ?it ; <${RDFS}label> ?label .`);
    }
    return union(ways.map((way) => `${way} ${filter}`));
  };
  const queries = [
    (batch: string[]) =>
      `SELECT DISTINCT ?it ?label WHERE { ${joins(batch, `FILTER (${isReadable("?label", language)})`)} }`,
    (batch: string[]) =>
      `SELECT ?it (SAMPLE(?label) AS ?other) WHERE { ${joins(batch, "")} } GROUP BY ?it`,
  ];

  const missing = [...new Set(iris)].filter((iri) => isWritable(iri) && !labels.has(iri));
  while (missing.length > 0) {
    let batch = missing.splice(0, IRIS_AT_ONCE);
    for (const query of queries) {
      if (batch.length === 0) break;
      const answer = await source.attempt(query(batch), ROWS_AT_ONCE);
      if (!answer) return;
      for (const iri of batch) {
        const own = answer.rows.filter(({ it }) => textOf(it) === iri);
        const best = bestText(
          own.flatMap(({ label, other }) => label ?? other ?? []),
          language,
        );
        if (best) labels.set(iri, textOf(best));
      }
      batch = batch.filter((iri) => !labels.has(iri));
    }
    for (const iri of batch) labels.set(iri, "");
  }
}
