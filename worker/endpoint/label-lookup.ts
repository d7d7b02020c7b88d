// Finds the labels of known IRIs. Each property has a plain join of its own with the VALUES, since
// some engines evaluate an OPTIONAL, a path or a UNION in full before they join it.
import { dialectOf } from "../dialects/index.js";
import type { Row } from "../protocol.js";
import type { LookupSeries } from "./lookup-series.js";
import {
  byLanguage,
  hasLanguage,
  isInLanguage,
  LABEL_PROPERTIES,
  languagesFor,
  wikibaseOwner,
} from "./labels.js";
import { cell, type Labels, mayBeCut } from "./lookups.js";
import { inAnyGraph, union } from "./patterns.js";

export const ENTITY = "?qls_entity";
export const LABEL = "?qls_label";

/** For more IRIs than these, it pays to ask first which properties are in use. */
const FEW_IRIS = 30;
const IRIS_AT_ONCE = 400;
const MOST_ROWS = 10_000;
/** The labels of a property that tell its languages, and how many of those are many. */
const LANGUAGE_SAMPLE = 500;
const MANY_LANGUAGES = 8;

/** Where labels are looked for. */
export interface LabelScope {
  /** FROM clauses, with the PREFIX lines that they need. */
  prologue: string;
  dataset: string;
  /** Under GRAPH, a label may be in any graph. */
  isInGraph: boolean;
  isPredicate: boolean;
}

export const DEFAULT_GRAPH: LabelScope = {
  prologue: "",
  dataset: "",
  isInGraph: false,
  isPredicate: false,
};

export const selectIn = (
  { prologue, dataset }: LabelScope,
  columns: string,
  where: string,
): string => `${prologue}SELECT ${columns}\n${dataset}WHERE {\n${where}\n}`;

/** One way from `ENTITY` to its `LABEL`. */
export interface LabelSource {
  /** The pattern, joined to the one `before` it. */
  after: (before: string) => string;
  /** Where an index spares the engine the many other languages: a FILTER for each wanted one. */
  filters?: string[];
}

function allSources({ isInGraph, isPredicate }: LabelScope): LabelSource[] {
  const triples = LABEL_PROPERTIES.map((property) => `${ENTITY} ${property} ${LABEL}`);
  if (isPredicate) triples.push(`${wikibaseOwner(ENTITY)} ${LABEL_PROPERTIES[0]} ${LABEL}`);
  return triples.flatMap((triple): LabelSource[] => [
    { after: (before) => `${before} ${triple}` },
    ...(isInGraph ? [{ after: (before: string) => `{ ${inAnyGraph(triple, before)} }` }] : []),
  ]);
}

/** The sources that the data has; all, if that cannot be found out. */
export async function sourcesInUse(
  series: LookupSeries,
  scope: LabelScope,
): Promise<LabelSource[]> {
  const sources = allSources(scope);
  if (series.refuses("counts")) return sources;
  const size = dialectOf(series.backend.engine).indexesLanguages ? LANGUAGE_SAMPLE : 1;
  const samples = sources.map(
    ({ after }, index) =>
      `SELECT (${index} AS ?qls_source) ${LABEL} WHERE { ${after("")} } LIMIT ${size}`,
  );
  const columns = `DISTINCT ?qls_source (LANG(${LABEL}) AS ?qls_language)`;
  const rows = await series.select(selectIn(scope, columns, union(samples)));
  if (!rows || mayBeCut(rows)) return sources;
  return sources.flatMap((source, index) => {
    const seen = rows
      .filter((row) => cell(row, "qls_source") === String(index))
      .map((row) => cell(row, "qls_language"));
    if (seen.length < MANY_LANGUAGES) return seen.length > 0 ? source : [];
    const wanted = languagesFor(series.language).filter((tag) => tag || seen.includes(tag));
    return { ...source, filters: wanted.map((tag) => `FILTER (LANG(${LABEL}) = "${tag}")`) };
  });
}

/** The labels of these writable IRIs. One whose lookup failed is missing. */
export async function labelsOf(
  series: LookupSeries,
  scope: LabelScope,
  iris: readonly string[],
): Promise<Map<string, Labels>> {
  const { language, memory } = series;
  const place = JSON.stringify([language, scope]);
  const found = new Map<string, Labels>();
  const keep = (iri: string, labels: Labels): void => {
    found.set(iri, labels);
    memory.labels.set(place + iri, labels);
  };
  for (const iri of iris) {
    const known = memory.labels.get(place + iri);
    if (known) found.set(iri, known);
  }
  const missing = (): string[] => [...new Set(iris)].filter((iri) => !found.has(iri));
  const sources =
    missing().length > FEW_IRIS ? await sourcesInUse(series, scope) : allSources(scope);
  const inWanted = [`FILTER (${isInLanguage(LABEL, language)})`];

  const isPreferred = (row: Row): boolean => hasLanguage(row.qls_label, language);

  /** Asks for all that are missing. False if that failed. */
  async function ask(
    query: (values: string) => string,
    read: (rows: Row[]) => Labels,
  ): Promise<boolean> {
    let pending = missing();
    while (pending.length > 0 && sources.length > 0) {
      const batch = pending.splice(0, IRIS_AT_ONCE);
      const values = `VALUES ${ENTITY} { <${batch.join("> <")}> }`;
      const rows = await series.select(`${query(values)} LIMIT ${MOST_ROWS}`, MOST_ROWS);
      if (!rows) return false;
      const answers = batch
        .map((iri) => ({ iri, own: rows.filter((row) => cell(row, "qls_entity") === iri) }))
        .filter(({ own }) => own.length > 0);
      // A cut may have taken the best label and left the English one.
      const sure = mayBeCut(rows) ? answers.filter(({ own }) => own.some(isPreferred)) : [];
      for (const { iri, own } of sure.length > 0 ? sure : answers) keep(iri, read(own));
      // What an endpoint's row limit has left out is asked for again.
      const left = batch.filter((iri) => !found.has(iri));
      if (mayBeCut(rows) && left.length < batch.length) pending = [...left, ...pending];
    }
    return true;
  }

  const readAll = (rows: Row[]): Labels => ({
    texts: byLanguage(
      rows.map((row) => row.qls_label),
      language,
    ),
  });
  const wanted = (values: string): string => {
    const joins = sources.flatMap(({ after, filters = inWanted }) =>
      filters.map((filter) => `${after(values)} ${filter}`),
    );
    return selectIn(scope, `DISTINCT ${ENTITY} ${LABEL}`, union(joins));
  };
  const any = (values: string, columns = LABEL): string => {
    // No FILTER for literals: beside a GRAPH sub-select, that crashes the compiler of Virtuoso 7.2.
    const joins = sources.map(({ after }) => after(values));
    return selectIn(scope, `${ENTITY} ${columns}`, union(joins));
  };
  // One row each, however many languages there are.
  const sampled = (values: string): string =>
    `${any(values, `(SAMPLE(${LABEL}) AS ?qls_other) (COUNT(*) AS ?qls_count)`)} GROUP BY ${ENTITY}`;
  const readSampled = ([row = {}]: Row[]): Labels => ({
    texts: byLanguage([row.qls_other], language),
    foreign: Number(cell(row, "qls_count")),
  });
  const isAnswered =
    (await ask(wanted, readAll)) &&
    (await (series.refuses("counts") ? ask(any, readAll) : ask(sampled, readSampled)));
  if (isAnswered) for (const iri of missing()) keep(iri, { texts: [] });
  return found;
}
