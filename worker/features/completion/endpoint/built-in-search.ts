// Finds candidates with the built-in queries: a bounded list first, and then its labels.
import { dialectOf } from "../../../dialects/index.js";
import { quoted } from "../../../edits/terms.js";
import type { LookupSeries } from "../../../endpoint/lookup-series.js";
import { DEFAULT_GRAPH, sourcesInUse } from "../../../endpoint/label-lookup.js";
import { cell, mayBeCut } from "../../../endpoint/lookups.js";
import type { Row } from "../../../protocol.js";
import { BuiltInQueries, LABELLED_SAMPLE } from "./built-in-queries.js";
import { countOf, irisOf, labelsOfRows, readCandidates } from "./candidate-rows.js";
import type { CandidatePattern, Question } from "./question.js";
import { type Candidate, matching, type SearchTerm } from "./search-term.js";

/** Null if the endpoint has failed. */
type Found = Promise<Candidate[] | null>;

export class BuiltInSearch {
  private readonly queries: BuiltInQueries;

  constructor(
    private readonly series: LookupSeries,
    private readonly question: Question,
    private readonly pattern: CandidatePattern,
    private readonly search: SearchTerm,
    limit: number,
  ) {
    this.queries = new BuiltInQueries(question, pattern, series.language, limit);
  }

  async find(): Found {
    const { series, question, pattern, search } = this;
    const { hasPredicate, lacksGraphs } = dialectOf(series.backend.engine);
    if (lacksGraphs && (question.slot === "graph" || question.isInGraph)) return [];
    if (search.isLiteral) return this.literals();
    const served = await this.byService();
    if (served) return served;

    // The index knows nothing of graphs, nor of what was inserted after it was built.
    const isScoped = question.dataset || series.isScoped;
    const indexed = hasPredicate && pattern.owner && !isScoped && (await this.terms(hasPredicate));
    if (!indexed) return this.terms();
    if (indexed.length > 0 && !series.memory.isUpdated) return indexed;
    return matching([...indexed, ...((await this.terms()) ?? [])], search);
  }

  private list(
    namespace: string,
    series: LookupSeries,
    hasPredicate?: string,
  ): Promise<Row[] | null> {
    const { queries } = this;
    const plain = (): Promise<Row[] | null> => series.select(queries.plainList(namespace));
    const standard = (): Promise<Row[] | null> =>
      series.selectOr("counts", queries.list(namespace), plain);
    return hasPredicate
      ? series.selectOr("index", queries.indexList(namespace, hasPredicate), standard)
      : standard();
  }

  /** Whether a list holds all that any search term could find. */
  private isWhole(rows: readonly Row[]): boolean {
    const solutions = rows.reduce((sum, row) => sum + countOf(row), 0);
    // Predicates come from the same sample whatever the term.
    const sawAll = this.queries.scope.isPredicate || solutions < LABELLED_SAMPLE;
    return sawAll && !mayBeCut(rows) && rows.length < this.queries.most;
  }

  private async matches(rows: readonly Row[], series = this.series): Promise<Candidate[]> {
    const labels = await labelsOfRows(series, this.queries.scope, rows);
    return matching(readCandidates(rows, labels, series.language), this.search);
  }

  private async literals(): Found {
    const { series, queries } = this;
    const all = series.memory.answers.get(queries.literals(""));
    const plain = (): Promise<Row[] | null> => series.select(queries.plainList(""));
    const rows =
      all && this.isWhole(all)
        ? all
        : await series.selectOr("counts", queries.literals(this.search.words), plain);
    return rows && matching(readCandidates(rows, new Map(), series.language), this.search);
  }

  private async terms(hasPredicate?: string): Found {
    const { series, queries } = this;
    const { words, namespace } = this.search;
    // All the nodes of a graph are seldom a whole list, so that is not asked for on the off chance.
    const isEveryNode = this.pattern.isOpen && !queries.scope.isPredicate && words + namespace;
    const all = await this.list("", isEveryNode ? series.fromMemory() : series, hasPredicate);
    if (!all && !isEveryNode) return null;
    if (all && (!(words + namespace) || (await this.isSearchable(all)))) return this.matches(all);
    const rows = words
      ? await this.searched(hasPredicate)
      : await this.list(namespace, series, hasPredicate);
    const best = rows ?? all;
    return best && this.matches(best);
  }

  /** Whether the list, and each label that the words could match, is at hand. */
  private async isSearchable(rows: readonly Row[]): Promise<boolean> {
    if (!this.isWhole(rows)) return false;
    const labels = await labelsOfRows(this.series, this.queries.scope, rows);
    const isKnown = (iri: string): boolean =>
      labels.has(iri) && (labels.get(iri)?.foreign ?? 0) < 2;
    return !this.search.words || irisOf(rows).every(isKnown);
  }

  private async searched(hasPredicate?: string): Promise<Row[] | null> {
    const { series, queries, search } = this;
    const sources = await sourcesInUse(series, queries.scope);
    const index = series.refuses("index") ? undefined : hasPredicate;
    const hits = await series.selectOr("search", queries.search(search, sources, index), () =>
      this.list(search.namespace, series, index),
    );
    if (!hits) return null;
    const doubtful = irisOf(hits.filter((row) => cell(row, "qls_count") === "0"));
    const confirmed =
      (doubtful.length > 0 && (await series.select(queries.confirm(doubtful)))) || [];
    const counts = new Map(confirmed.map((row) => [cell(row, "qls_entity"), row]));
    return hits
      .map((row) => ({ ...row, ...counts.get(cell(row, "qls_entity")) }))
      .filter((row) => cell(row, "qls_count") !== "0")
      .slice(0, queries.most);
  }

  /** No sample of such an endpoint would have what is wanted. */
  private async byService(): Found {
    const { series, search } = this;
    const { words, namespace, isInIri } = search;
    const { isPredicate } = this.queries.scope;
    const service = dialectOf(series.backend.engine).entitySearch;
    if (!service || !words.trim() || isInIri) return null;
    const language = series.language.toLowerCase();
    const query = service.query(quoted(words), language, namespace, isPredicate);
    const hits = query && (await series.select(query));
    if (!hits) return null;
    const labels = await labelsOfRows(series, DEFAULT_GRAPH, hits);
    // The service also matches aliases, so its hits are neither filtered nor ranked anew.
    const served = irisOf(hits).map((iri): Candidate => ({
      term: { type: "uri", value: service.spell(iri, namespace, isPredicate), curie: null },
      labels: labels.get(iri)?.texts ?? [],
    }));
    // It knows nothing of the context. What the list for that had shown comes first.
    const remembered = series.fromMemory();
    return [
      ...(await this.matches((await this.list("", remembered)) ?? [], remembered)),
      ...served,
    ];
  }
}
