// The one path that every query result takes: header, rows within the window, then meta.
import { createShortener, type Shortener } from "../curie.js";
import { dialectOf, ofAnyEngine } from "../dialects/index.js";
import { readJsonRows } from "../json-rows.js";
import type { ResultChunk, ResultMeta, Results, Row } from "../protocol.js";
import { type Head, TRIPLE_COLUMNS } from "./decoder.js";
import { connectionError } from "./errors.js";
import { exchange, type Reply } from "./exchange.js";
import { LimitExceeded, MAX_COLLECTED_BYTES } from "./limits.js";
import type { Network } from "./network.js";
import { type EndpointOperation, givesTriples } from "./operation.js";
import { readParts } from "./parts.js";
import { rowLimitOf } from "./request.js";

/** Takes a chunk. Reading waits for it, and it must give up once `signal` aborts. */
export type Deliver = (chunk: ResultChunk, signal: AbortSignal) => Promise<void> | void;

/** How long a full window waits to learn whether anything was left out. */
const LOOK_AHEAD_MS = 500;

/** For a cut that leaves no trace in the body. */
function cutByEndpoint(
  { backend, form }: EndpointOperation,
  { headers }: Response,
  rows: number,
): string | undefined {
  if (ofAnyEngine("timeoutHeader").some(([name, value]) => headers.get(name) === value)) {
    return "The endpoint ran out of time and returned an incomplete result: rows may be missing, and counts may be too low.";
  }
  const cap = ofAnyEngine("rowCapHeader")
    .map((name) => headers.get(name))
    .find(Boolean);
  if (cap) return `The endpoint returns at most ${cap} rows.`;
  // Caps are mostly powers of ten, so 10,001 triples are hardly ever the whole answer.
  const isSuspect = form === "construct" && /^10+1$/.test(String(rows));
  return isSuspect && dialectOf(backend.engine).capsGraphsSilently
    ? `The endpoint probably stopped at its limit of ${rows - 1} rows.`
    : undefined;
}

class ResultReader {
  private readonly offset: number;
  private readonly windowEnd: number;
  /** The endpoint was asked for the window alone, and ends its reply with the total. */
  private readonly awaitsTotal: boolean;
  private seen = 0;
  private skippedBytes = 0;
  private reported: Partial<ResultMeta> = {};
  private boolean: boolean | undefined;
  private shorten: Shortener | undefined;
  private oddValueNote: string | undefined;
  /**
   * Batches that wait for a head that follows the rows, as rdflib writes it, or as a named graph
   * brings it. Null once it came.
   */
  private early: Row[][] | null = [];

  constructor(
    private readonly operation: EndpointOperation,
    private readonly reply: Reply,
    private readonly deliver: Deliver,
    private readonly isCollected: boolean,
  ) {
    this.offset = operation.window?.offset ?? 0;
    this.windowEnd = this.offset + (operation.window?.size ?? Infinity);
    this.awaitsTotal = rowLimitOf(operation) !== undefined;
  }

  async read(startedAt: number): Promise<boolean | null> {
    const reachedEnd = await this.readWindow();
    const message =
      cutByEndpoint(this.operation, this.reply.response, this.seen) ?? this.oddValueNote;
    if (this.boolean !== undefined) {
      if (this.boolean || !message) return this.boolean;
      throw connectionError(this.operation, `The answer "false" cannot be trusted. ${message}`);
    }
    await this.sendHead();
    const total = this.reported["result-size-total"];
    const meta: ResultMeta = {
      "query-time-ms": this.reported["query-time-ms"] ?? Math.round(performance.now() - startedAt),
      "result-size-total": total ?? Math.min(this.seen, this.windowEnd),
    };
    const hasMore = Math.max(total ?? 0, this.seen) > Math.min(this.seen, this.windowEnd);
    if (hasMore || !reachedEnd || message) meta.truncated = true;
    if (message) meta.message = message;
    await this.send({ meta });
    return null;
  }

  /** Whether all that is wanted has been delivered, so that the rest of the body can be dropped. */
  private get isSatisfied(): boolean {
    // An older QLever ignores the row limit.
    return !this.early && this.seen >= this.windowEnd + (this.awaitsTotal ? 1 : 0);
  }

  /** Returns whether the body was read to its end. */
  private async readWindow(): Promise<boolean> {
    try {
      for await (const part of readParts(this.operation, this.reply)) {
        if ("rows" in part) await this.takeRows(part.rows, part.odd);
        else if ("json" in part) await this.takeJson(part.json, part.count);
        else if ("head" in part) await this.sendHead(part.head);
        else if ("meta" in part) this.reported = part.meta;
        else this.boolean = part.boolean;
        if (!this.isSatisfied) continue;
        if (this.seen > this.windowEnd && !this.awaitsTotal) return false;
        this.reply.body.giveUpAfter(LOOK_AHEAD_MS);
      }
      return true;
    } catch (error) {
      this.reply.signal.throwIfAborted();
      if (this.isSatisfied) return false;
      if (this.early?.length && !(error instanceof LimitExceeded)) await this.sendHead();
      throw error;
    }
  }

  private takeJson(json: string, count: number): Promise<void> {
    const { backend, prefixMap: prefixes = backend.prefixMap } = this.operation;
    if (this.early || this.seen < this.offset || this.seen + count > this.windowEnd) {
      return this.takeRows(readJsonRows(json, (this.shorten ??= createShortener(prefixes))));
    }
    this.seen += count;
    return this.operation.deliverJson!(json, prefixes, this.reply.signal);
  }

  private async takeRows(rows: Row[], odd?: Map<number, string>): Promise<void> {
    const from = Math.max(this.offset - this.seen, 0);
    const wanted = rows.slice(from, Math.max(this.windowEnd - this.seen, 0));
    if (from >= rows.length && this.seen < this.offset)
      this.skippedBytes = this.reply.body.bytesRead;
    if (wanted.length > 0 && (this.isCollected || this.early)) this.checkHeldBytes();
    for (const [index, name] of odd ?? []) {
      if (index < from || index >= from + wanted.length) continue;
      this.oddValueNote ??= `Values that are no RDF terms were left out, first that of ?${name} in row ${this.seen + index + 1}.`;
    }
    this.seen += rows.length;
    if (wanted.length > 0 && this.early) this.early.push(wanted);
    else if (wanted.length > 0) await this.send({ bindings: wanted });
    // A graph that is named behind the window adds no column to it.
    if (
      this.early &&
      this.seen >= this.windowEnd &&
      rows[0]?.subject &&
      givesTriples(this.operation)
    ) {
      await this.sendHead({ vars: TRIPLE_COLUMNS });
    }
  }

  private checkHeldBytes(): void {
    if (this.reply.body.bytesRead - this.skippedBytes <= MAX_COLLECTED_BYTES) return;
    const advice = this.early
      ? ", and its columns are not yet known. Ask for fewer rows"
      : ". Stream it with `lazy: true`, or set maxResultSize";
    throw new LimitExceeded("the result", MAX_COLLECTED_BYTES, advice);
  }

  /** Sends the header, once, and the rows that waited for it. Without a head, they supply one. */
  private async sendHead(head?: Head): Promise<void> {
    const { early } = this;
    if (!early) return;
    this.early = null;
    head ??= { vars: [...new Set(early.flat().flatMap((row) => Object.keys(row)))] };
    await this.send({ header: { head } });
    for (const bindings of early) await this.send({ bindings });
  }

  private async send(chunk: ResultChunk): Promise<void> {
    this.reply.signal.throwIfAborted();
    await this.deliver(chunk, this.reply.signal);
  }
}

function runQuery(
  operation: EndpointOperation,
  network: Network,
  deliver: Deliver,
  isCollected: boolean,
): Promise<boolean | null> {
  const startedAt = performance.now();
  return exchange(operation, network, (reply) =>
    new ResultReader(operation, reply, deliver, isCollected).read(startedAt),
  );
}

const askResults = (boolean: boolean): Results => ({ head: {}, boolean, prefixes: {} });

/** Delivers the result in chunks and gives null. An ASK has no chunks, and gives its result. */
export async function streamQuery(
  operation: EndpointOperation,
  network: Network,
  deliver: Deliver,
): Promise<Results | null> {
  const answer = await runQuery(operation, network, deliver, false);
  return answer === null ? null : askResults(answer);
}

/** The whole result at once. It has `meta` if it was cut. */
export async function collectQuery(
  operation: EndpointOperation,
  network: Network,
): Promise<Results> {
  const bindings: Row[] = [];
  const results: Results = { head: {}, results: { bindings }, prefixes: {} };
  const collect: Deliver = (chunk) => {
    if ("bindings" in chunk) bindings.push(...chunk.bindings);
    else if ("header" in chunk) results.head = chunk.header.head;
    else if (chunk.meta.truncated) results.meta = chunk.meta;
  };
  const answer = await runQuery(operation, network, collect, true);
  return answer === null ? results : askResults(answer);
}
