import { ExecutionError, type Row } from "../../client/index.js";
import { clipped } from "../text.js";
import { findLabels, IRIS_AT_ONCE, LABEL_ROWS, type Search } from "../lookup/labels.js";
import { isAskable } from "../lookup/sparql.js";

/** Rows that only scroll by are not asked about. */
const SETTLE_MS = 150;
const MAX_KNOWN = 20_000;
const MAX_LABEL_LENGTH = 300;

export interface LabelSource {
  languages: string[];
  select: (query: string, signal: AbortSignal) => Promise<Row[]>;
  /** The IRIs in view. */
  wanted: () => string[];
  onFound: (iris: Set<string>) => void;
  onFailure: (error: unknown) => void;
}

/** The endpoint will not take this query, and might take another. */
const isRefusal = (error: unknown): boolean =>
  error instanceof ExecutionError &&
  (error.data.type === "QLeverException" ||
    (error.data.type === "Http" && [400, 422, 500, 501].includes(error.data.status)));

/** The labels of the IRIs in view, asked for with one query at a time. A failure ends the asking. */
export class Labels {
  /** Empty for an IRI that has none. */
  private readonly known = new Map<string, string>();
  private refusesGraphs = false;
  private asking: { iris: string[]; cancel: AbortController } | undefined;
  private timer: ReturnType<typeof setTimeout> | undefined;
  private hasFailed = false;

  constructor(readonly source: LabelSource) {}

  of(iri: string): string | undefined {
    return this.known.get(iri) || undefined;
  }

  /** To be called when other rows have come into view. */
  follow(): void {
    clearTimeout(this.timer);
    this.timer = setTimeout(() => void this.fetchMissing(), SETTLE_MS);
  }

  /** Until `follow` is called again, which then also tries again what has failed. */
  pause(): void {
    clearTimeout(this.timer);
    this.asking?.cancel.abort();
    this.asking = undefined;
    this.hasFailed = false;
  }

  private async fetchMissing(): Promise<void> {
    const wanted = new Set(this.source.wanted());
    if (this.hasFailed || this.asking?.iris.some((iri) => wanted.has(iri))) return;
    this.pause();
    const missing = [...wanted].filter((iri) => !this.known.has(iri) && isAskable(iri));
    if (missing.length === 0) return;
    const iris = missing.slice(0, IRIS_AT_ONCE);
    const cancel = new AbortController();
    this.asking = { iris, cancel };
    try {
      await this.lookUp(iris, cancel.signal);
    } catch (error) {
      if (cancel.signal.aborted) return;
      this.hasFailed = true;
      this.source.onFailure(error);
    }
    if (cancel.signal.aborted) return;
    this.asking = undefined;
    await this.fetchMissing();
  }

  private async lookUp(iris: string[], signal: AbortSignal): Promise<void> {
    const { languages, select, onFound } = this.source;
    const rowsOf = async (query: string, { inGraphs }: Search): Promise<Row[]> => {
      if (inGraphs && this.refusesGraphs) return [];
      const rows = await select(`${query} LIMIT ${LABEL_ROWS}`, signal).catch((error) => {
        // A store of triples may refuse GRAPH.
        if (!inGraphs || !isRefusal(error)) throw error;
        this.refusesGraphs = true;
        return [];
      });
      signal.throwIfAborted();
      return rows;
    };
    for await (const found of findLabels(rowsOf, iris, languages)) {
      for (const [iri, { value }] of found) this.keep(iri, clipped(value, MAX_LABEL_LENGTH));
      onFound(new Set(found.keys()));
    }
    for (const iri of iris) if (!this.known.has(iri)) this.keep(iri, "");
  }

  private keep(iri: string, label: string): void {
    this.known.set(iri, label);
    const [oldest = ""] = this.known.keys();
    if (this.known.size > MAX_KNOWN) this.known.delete(oldest);
  }
}
