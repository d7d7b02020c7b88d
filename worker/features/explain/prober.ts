// Sends the small queries of one explanation, within its limits on requests and time.
import { EndpointError } from "../../endpoint/errors.js";
import type { Network } from "../../endpoint/network.js";
import { cutAnswers, selectRows } from "../../endpoint/select.js";
import type { Backend, Row } from "../../protocol.js";

const MOST_REQUESTS = 60;
const DEFAULT_TIMEOUT_MS = 30_000;
/** One slow probe must leave time for the others. */
const SHARE_OF_TIME = 1 / 3;

export interface ExplainRequest {
  backend: Backend;
  accessToken?: string;
  timeoutMs?: number;
  signal?: AbortSignal;
}

export class Prober {
  requestsLeft = MOST_REQUESTS;
  /** Whether every probe was answered. */
  isComplete = true;
  private readonly timeoutMs: number;
  private readonly deadline: number;
  private readonly answers = new Map<string, Promise<Row[] | null>>();
  /** A probe waits for the one that was queued two before it. */
  private readonly lanes: Promise<unknown>[] = [Promise.resolve(), Promise.resolve()];

  constructor(
    readonly request: ExplainRequest,
    private readonly network: Network,
  ) {
    this.timeoutMs = request.timeoutMs || DEFAULT_TIMEOUT_MS;
    this.deadline = performance.now() + this.timeoutMs;
  }

  /** Null if it was not found out. Throws on a cancel, and if the very first probe is refused. */
  select(query: string): Promise<Row[] | null> {
    let answer = this.answers.get(query);
    if (!answer) {
      answer = this.lanes.shift()!.then(() => this.send(query));
      this.lanes.push(answer.catch(() => null));
      this.answers.set(query, answer);
    }
    return answer;
  }

  /** As `select`, for an answer that would mislead if the endpoint has cut it. */
  async selectWhole(query: string): Promise<Row[] | null> {
    const rows = await this.select(query);
    if (!rows || !cutAnswers.has(rows)) return rows;
    this.isComplete = false;
    return null;
  }

  private async send(query: string): Promise<Row[] | null> {
    const { backend, accessToken, signal } = this.request;
    const timeLeft = Math.min(this.deadline - performance.now(), this.timeoutMs * SHARE_OF_TIME);
    if (this.requestsLeft > 0 && timeLeft > 0) {
      const isFirst = this.requestsLeft-- === MOST_REQUESTS;
      try {
        const options = { accessToken, signal, timeoutMs: Math.ceil(timeLeft) };
        return await selectRows(backend, query, options, this.network);
      } catch (error) {
        if (!(error instanceof EndpointError) || signal?.aborted) throw error;
        // A position in a probe means nothing in the user's text.
        delete error.data.range;
        const isOverwhelmed = error.timedOut || (error.status ?? 0) >= 500;
        if (isFirst && !isOverwhelmed) throw error;
      }
    }
    this.isComplete = false;
    return null;
  }
}
