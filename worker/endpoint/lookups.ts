// The queries that the server sends of its own accord, with the care that public endpoints need.
import { EndpointError } from "./errors.js";
import type { Network } from "./network.js";
import { pauseOf } from "./pauses.js";
import { type SelectOptions, selectRows } from "./select.js";
import type { Backend, Row } from "../protocol.js";

const MOST_ANSWERS = 100;
const MOST_LABELS = 5000;
/** In characters. */
const LARGEST_KEPT_ANSWER = 300_000;
const LONGEST_LABEL = 200;
const ANSWER_LIFE_MS = 10 * 60_000;

/** The stock CodeMirror client gives up on any request after 3 s, and then shows nothing at all. */
export const PATIENCE_MS = 2500;

/** Puts an entry last, and drops the first when there are too many. */
function keep<Value>(map: Map<string, Value>, key: string, value: Value, most: number): void {
  map.delete(key);
  map.set(key, value);
  if (map.size > most) map.delete(map.keys().next().value ?? "");
}

/** What is known of one backend's data. It is dropped whole when that may have changed. */
export class Memory {
  private readonly answers = new Map<string, { rows: Row[]; expiresAt: number }>();
  private readonly labels = new Map<string, string>();

  answerTo(query: string): Row[] | undefined {
    const answer = this.answers.get(query);
    if (!answer || answer.expiresAt < Date.now()) return undefined;
    keep(this.answers, query, answer, MOST_ANSWERS);
    return answer.rows;
  }

  keepAnswer(query: string, rows: Row[]): void {
    if (query.length + JSON.stringify(rows).length > LARGEST_KEPT_ANSWER) return;
    keep(this.answers, query, { rows, expiresAt: Date.now() + ANSWER_LIFE_MS }, MOST_ANSWERS);
  }

  labelOf(iri: string): string | undefined {
    return this.labels.get(iri);
  }

  keepLabel(iri: string, label: string): void {
    if (label.length <= LONGEST_LABEL) keep(this.labels, iri, label, MOST_LABELS);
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
    this.memories.delete(backend);
  }

  /** Null if the query failed or was aborted, or if the endpoint has asked to be left alone. */
  async select(backend: Backend, query: string, options: SelectOptions): Promise<Row[] | null> {
    // Taken before the request, so that an answer from before an update is dropped with the rest.
    const memory = this.memoryOf(backend);
    const known = memory.answerTo(query);
    if (known) return known;
    if (pauseOf(backend, this.network)) return null;
    try {
      const rows = await selectRows(backend, query, options, this.network);
      memory.keepAnswer(query, rows);
      return rows;
    } catch (error) {
      if (!(error instanceof EndpointError)) throw error;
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

/** Endpoints cut answers without saying so, and do it at round numbers. */
export const mayBeCut = (rows: readonly Row[]): boolean =>
  rows.length > 0 && rows.length % 100 === 0;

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
