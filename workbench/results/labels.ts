import { ExecutionError, type Row } from "../../client/index.js";
import { clipped } from "../text.js";
import { bestLabels, isAskable, labelQuery, type Search, SEARCHES } from "./label-queries.js";

/** Rows that only scroll by are not asked about. */
const SETTLE_MS = 150;
const IRIS_AT_ONCE = 60;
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
  private readonly refused = new Set<Search>();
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
    let left = iris;
    for (const search of SEARCHES) {
      if (left.length === 0 || this.refused.has(search)) continue;
      const rows = await select(labelQuery(left, search, languages), signal).catch((error) => {
        // A store of triples may refuse GRAPH.
        if (search !== "named graphs" || !isRefusal(error)) throw error;
        this.refused.add(search);
        return [];
      });
      signal.throwIfAborted();
      const found = bestLabels(rows, languages);
      for (const [iri, label] of found) this.keep(iri, clipped(label, MAX_LABEL_LENGTH));
      if (found.size > 0) onFound(new Set(found.keys()));
      left = left.filter((iri) => !found.has(iri));
    }
    for (const iri of left) this.keep(iri, "");
  }

  private keep(iri: string, label: string): void {
    this.known.set(iri, label);
    const [oldest = ""] = this.known.keys();
    if (this.known.size > MAX_KNOWN) this.known.delete(oldest);
  }
}
