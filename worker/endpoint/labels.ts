// What the built-in queries take for a label, and which of several is shown.
import type { Term } from "../protocol.js";

const RDFS = "http://www.w3.org/2000/01/rdf-schema#";
const SKOS = "http://www.w3.org/2004/02/skos/core#";
const DCT = "http://purl.org/dc/terms/";
const schema = (name: string): string[] => [
  `<http://schema.org/${name}>`,
  `<https://schema.org/${name}>`,
];

export const LABEL_PROPERTIES = [
  `<${RDFS}label>`,
  `<${SKOS}prefLabel>`,
  ...schema("name"),
  "<http://xmlns.com/foaf/0.1/name>",
  `<${DCT}title>`,
];

export const DESCRIPTION_PROPERTIES = [
  `<${RDFS}comment>`,
  `<${SKOS}definition>`,
  ...schema("description"),
  `<${DCT}description>`,
];

/** From a Wikibase predicate to the entity that has its label and description. */
export const wikibaseOwner = (predicate: string): string =>
  `?qls_owner <http://wikiba.se/ontology#directClaim> ${predicate} . ?qls_owner`;

/** Of each list above, Wikibase uses the first that passes. */
export const isOfWikibase = (property: string): boolean =>
  /[#/](label|description)>/.test(property);

/** The languages to look for, best first: `de-CH`, `de`, none, Wikidata's default `mul`, English. */
export function languagesFor(language: string): string[] {
  const tag = language.toLowerCase();
  return [...new Set([tag, tag.split("-")[0] ?? tag, "", "mul", "en"])];
}

export const hasLanguage = (term: Term | undefined, language: string): boolean =>
  term?.type === "literal" && term["xml:lang"]?.toLowerCase() === language.toLowerCase();

/** A SPARQL condition: the literal in `variable` is in one of those languages. */
export const isInLanguage = (variable: string, language: string): string =>
  languagesFor(language)
    .map((tag) => (tag ? `LANGMATCHES(LANG(${variable}), "${tag}")` : `LANG(${variable}) = ""`))
    .join(" || ");

/** The texts of the literals among `terms`, those in the best language first. */
export function byLanguage(terms: readonly (Term | undefined)[], language: string): string[] {
  const languages = languagesFor(language);
  const ranked = terms.flatMap((term) => {
    if (term?.type !== "literal" || !term.value.trim()) return [];
    const tag = term["xml:lang"]?.toLowerCase() ?? "";
    const exact = languages.indexOf(tag);
    const near = languages.findIndex((wanted) => tag.startsWith(`${wanted}-`));
    const rank = exact >= 0 ? exact : near >= 0 ? near + 0.5 : languages.length;
    return { text: term.value, rank };
  });
  return ranked.sort((a, b) => a.rank - b.rank).map(({ text }) => text);
}
