// The queries that the server sends of its own accord, with the care that public endpoints need.
import { EndpointError } from "./errors.js";
import type { Network } from "./network.js";
import { pauseOf } from "./pauses.js";
import { cutAnswers, type SelectOptions, selectRows } from "./select.js";
import type { Backend, Row } from "../protocol.js";

const MOST_ANSWERS = 100;
const MOST_LABELS = 12_000;
/** In characters. */
const LARGEST_KEPT_ANSWER = 300_000;
const LONGEST_LABEL = 200;
const ANSWER_LIFE_MS = 10 * 60_000;

/** The stock CodeMirror client gives up on any request after 3 s, and then shows nothing at all. */
export const PATIENCE_MS = 2500;

/** The entries that were last used, each for ten minutes. */
class Recent<Value> {
  private readonly entries = new Map<string, { value: Value; expiresAt: number }>();

  constructor(private readonly most: number) {}

  get(key: string): Value | undefined {
    const entry = this.entries.get(key);
    if (!entry || entry.expiresAt < Date.now()) return undefined;
    this.set(key, entry.value, entry.expiresAt);
    return entry.value;
  }

  set(key: string, value: Value, expiresAt = Date.now() + ANSWER_LIFE_MS): void {
    const { entries } = this;
    entries.delete(key);
    entries.set(key, { value, expiresAt });
    if (entries.size > this.most) entries.delete(entries.keys().next().value ?? "");
  }
}

/** What not every endpoint can run: GRAPH, a counted sample, a ranked search, an index of predicates. */
export type QueryShape = "graphs" | "counts" | "search" | "index";

export interface Labels {
  /** The one to show comes first. */
  texts: string[];
  /** If none is in a wanted language: how many there are. `texts` then has one of them. */
  foreign?: number;
}

/** What is known of one backend's data. It is dropped whole when that may have changed. */
export class Memory {
  readonly answers = new Recent<Row[]>(MOST_ANSWERS);
  readonly labels = new Recent<Labels>(MOST_LABELS);
  private readonly shown = new Recent<string>(MOST_LABELS);
  /** For an IRI that the data lacks, the nearest that it has; false for one that it has. */
  readonly terms = new Recent<string[] | false>(MOST_LABELS);
  lacksTerms = false;
  /** After a failure, no terms are asked for until then. */
  termsRetryAt = 0;

  constructor(
    /** Until when a shape counts as refused; 0 for one that was seen to work. */
    readonly refusedUntil = new Map<QueryShape, number>(),
    /** An update was sent to the backend. */
    readonly isUpdated = false,
  ) {}

  keepAnswer(query: string, rows: Row[]): void {
    if (query.length + JSON.stringify(rows).length <= LARGEST_KEPT_ANSWER)
      this.answers.set(query, rows);
  }

  /** Only a lack is forgotten with time: someone else may have loaded the data meanwhile. */
  keepTerm(iri: string, nearest: string[] | undefined): void {
    this.lacksTerms ||= !!nearest;
    this.terms.set(iri, nearest ?? false, nearest ? undefined : Infinity);
  }

  labelOf(iri: string): string | undefined {
    return this.shown.get(iri);
  }

  keepLabel(iri: string, label: string): void {
    if (label.length <= LONGEST_LABEL) this.shown.set(iri, label, Infinity);
  }
}

export class Lookups {
  private readonly memories = new WeakMap<Backend, Memory>();

  constructor(
    private readonly network: Network,
    private readonly log: (message: string) => void,
  ) {}

  memoryOf(backend: Backend): Memory {
    const memory = this.memories.get(backend) ?? new Memory();
    this.memories.set(backend, memory);
    return memory;
  }

  forget(backend: Backend): void {
    this.memories.set(backend, new Memory(this.memoryOf(backend).refusedUntil, true));
  }

  /** Null if the query failed or was aborted, or if the endpoint has asked to be left alone. */
  async select(
    backend: Backend,
    query: string,
    options: SelectOptions,
    onFailure?: (error: EndpointError) => void,
  ): Promise<Row[] | null> {
    // Taken before the request, so that an answer from before an update is dropped with the rest.
    const memory = this.memoryOf(backend);
    const known = memory.answers.get(query);
    if (known) return known;
    if (pauseOf(backend, this.network)) return null;
    try {
      const rows = await selectRows(backend, query, options, this.network);
      memory.keepAnswer(query, rows);
      return rows;
    } catch (error) {
      if (!(error instanceof EndpointError)) throw error;
      onFailure?.(error);
      if (error.data.type !== "Canceled") this.log(`A lookup failed. ${error.message}\n${query}`);
      return null;
    }
  }
}

/** The lexical form of a column. */
export function cell(row: Row, column: string): string | undefined {
  const term = row[column];
  return term && term.type !== "triple" ? term.value : undefined;
}

/** Endpoints that cut an answer without saying so do it at round numbers. */
export const mayBeCut = (rows: readonly Row[]): boolean =>
  cutAnswers.has(rows) || (rows.length > 0 && rows.length % 100 === 0);

/** Resolves after this time, or as soon as the signal aborts. */
export function pause(milliseconds: number, signal: AbortSignal): Promise<void> {
  return new Promise((resolve) => {
    const end = (): void => {
      clearTimeout(timer);
      signal.removeEventListener("abort", end);
      resolve();
    };
    const timer = setTimeout(end, signal.aborted ? 0 : milliseconds);
    signal.addEventListener("abort", end);
  });
}
