import type { Row } from "../../client/index.js";
import { findLabels, LABEL_ROWS, type Search, SEARCHES } from "../lookup/labels.js";
import type { Source } from "./source.js";

export const DESCRIPTIONS = [
  "http://www.w3.org/2000/01/rdf-schema#comment",
  "http://www.w3.org/2004/02/skos/core#definition",
  "http://schema.org/description",
  "https://schema.org/description",
  "http://purl.org/dc/terms/description",
];

/** Adds to the target's labels. */
export async function loadLabels(source: Source, iris: string[]): Promise<void> {
  const { labels, languages } = source.target;
  const layout = await source.layout();
  const holdsData = ({ inGraphs }: Search): boolean => layout !== (inGraphs ? "default" : "named");
  const select = async (query: string): Promise<Row[]> =>
    (await source.select(query, LABEL_ROWS)).rows;
  const missing = iris.filter((iri) => !labels.has(iri));
  for await (const found of findLabels(select, missing, languages, SEARCHES.filter(holdsData))) {
    for (const [iri, { value }] of found) labels.set(iri, value);
  }
  for (const iri of missing) if (!labels.has(iri)) labels.set(iri, "");
}
