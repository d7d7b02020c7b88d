// Reads candidates from the rows of built-in queries, and gives them their labels.
import { isWritableIri } from "../../../edits/terms.js";
import { hasLanguage } from "../../../endpoint/labels.js";
import type { LookupSeries } from "../../../endpoint/lookup-series.js";
import { type LabelScope, labelsOf } from "../../../endpoint/label-lookup.js";
import { cell, type Labels } from "../../../endpoint/lookups.js";
import type { Row } from "../../../protocol.js";
import type { Candidate } from "./search-term.js";

export const countOf = (row: Row): number => Number(cell(row, "qls_count")) || 0;

export const irisOf = (rows: readonly Row[]): string[] =>
  rows.flatMap(({ qls_entity: term }) =>
    term?.type === "uri" && isWritableIri(term.value) ? term.value : [],
  );

export const labelsOfRows = (
  series: LookupSeries,
  scope: LabelScope,
  rows: readonly Row[],
): Promise<Map<string, Labels>> => labelsOf(series, scope, irisOf(rows));

/** One candidate for each term, the most used first. */
export function readCandidates(
  rows: readonly Row[],
  labels: ReadonlyMap<string, Labels>,
  language = "",
): Candidate[] {
  const byTerm = new Map<string, Candidate & { count: number }>();
  for (const row of rows) {
    const term = row.qls_entity;
    if (!term) continue;
    const { texts = [], foreign } = (term.type === "uri" && labels.get(term.value)) || {};
    // Of the labels in other languages, the one that a search has matched is shown.
    const hit = (foreign ?? texts.length === 0) && cell(row, "qls_hit");
    const key = JSON.stringify(term);
    const count = Math.max(countOf(row), byTerm.get(key)?.count ?? 0);
    byTerm.set(key, { term, labels: hit ? [hit] : texts, count });
  }
  const isPreferred = ({ term }: Candidate): number => Number(hasLanguage(term, language));
  return [...byTerm.values()].sort((a, b) => b.count - a.count || isPreferred(b) - isPreferred(a));
}
