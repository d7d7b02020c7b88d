// Asks whether the data has certain IRIs. Each question stops at its first triple.
import { nearestIris } from "../../analysis/near-names.js";
import { isWritableIri } from "../../edits/terms.js";
import type { LookupSeries } from "../../endpoint/lookup-series.js";
import { cell, mayBeCut } from "../../endpoint/lookups.js";
import { union } from "../../endpoint/patterns.js";
import type { Row } from "../../protocol.js";
import type { Use } from "./uses.js";

/** Triples that are searched for terms to suggest, as in completion. */
const SAMPLE = 200_000;
export const MOST_CANDIDATES = 5000;
const MOST_SUGGESTIONS = 3;

const inRole = (term: string, isClass: boolean): string =>
  isClass ? `?s a ${term}` : `?s ${term} ?o`;
const anywhere = ({ iri }: Use): string =>
  union([`<${iri}> ?p ?o`, `?s <${iri}> ?o`, `?s ?p <${iri}>`]);

/** For each IRI that the data lacks, the nearest that it has. Null if that cannot be known. */
export async function lackingTerms(
  series: LookupSeries,
  uses: readonly Use[],
): Promise<Map<string, string[]> | null> {
  let lacking = uses;
  let hasData = false;

  /** Leaves in `lacking` those whose pattern has no match. False if there was no whole answer. */
  async function narrow(patternOf: (use: Use) => string, inGraphs = false): Promise<boolean> {
    if (lacking.length === 0) return true;
    // The last one tells data without these terms from an endpoint that shows us nothing.
    const probes = [...lacking.map(patternOf), "?s ?p ?o"].map(
      (pattern, index) =>
        `SELECT (${index} AS ?qls_term) WHERE { ${inGraphs ? `GRAPH ?g { ${pattern} }` : pattern} } LIMIT 1`,
    );
    const query = `SELECT ?qls_term WHERE {\n${union(probes)}\n}`;
    const none = (): Promise<Row[]> => Promise.resolve([]);
    const rows = await (inGraphs ? series.selectOr("graphs", query, none) : series.select(query));
    if (!rows || mayBeCut(rows)) return false;
    const found = new Set(rows.map((row) => cell(row, "qls_term")));
    hasData ||= found.has(`${lacking.length}`);
    lacking = lacking.filter((_, index) => !found.has(`${index}`));
    return true;
  }

  const isAnswered =
    (await narrow(({ iri, isClass }) => inRole(`<${iri}>`, isClass))) &&
    (await narrow(anywhere)) &&
    (await narrow(anywhere, true));
  if (!isAnswered || !hasData) return null;

  const nearest = new Map<string, string[]>();
  for (const { iri, isClass } of lacking) {
    const rows = await series.select(
      `SELECT DISTINCT ?qls_term WHERE { { SELECT ?qls_term WHERE { ${inRole("?qls_term", isClass)} } LIMIT ${SAMPLE} } } LIMIT ${MOST_CANDIDATES}`,
    );
    const known = (rows ?? []).flatMap(({ qls_term: term }) =>
      term?.type === "uri" ? term.value : [],
    );
    nearest.set(iri, nearestIris(iri, known, MOST_SUGGESTIONS).filter(isWritableIri));
  }
  return nearest;
}
