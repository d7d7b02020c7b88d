// The lookups that together answer one request, and the plainer ones for endpoints that refuse them.
import { dialectOf } from "../dialects/index.js";
import type { Backend, Row } from "../protocol.js";
import type { EndpointError } from "./errors.js";
import type { Lookups, Memory, QueryShape } from "./lookups.js";
import type { SelectOptions } from "./select.js";

/** A 500 does not tell a refusal from a mishap, so none is held against an endpoint for ever. */
const REFUSAL_LIFE_MS = 60 * 60_000;

/** As opposed to a failure that passes. Engines report a lack of time or memory as a 500, too. */
const isRefusal = ({ status = 0, message }: EndpointError, { name }: Backend): boolean =>
  [400, 422, 500, 501].includes(status) &&
  !/time(d| |d )?out|memory|allocate/i.test(message.replace(name, ""));

export class LookupSeries {
  readonly memory: Memory;
  /** It may only use what is remembered, and that was not enough. */
  hasMissed = false;
  private readonly sent = new Map<string, Promise<Row[] | null>>();
  private readonly refused = new Set<string>();

  /** Without `options`, nothing is sent. */
  constructor(
    private readonly lookups: Lookups,
    readonly backend: Backend,
    readonly language: string,
    private readonly options?: SelectOptions,
  ) {
    this.memory = lookups.memoryOf(backend);
  }

  /** The backend's URL chooses its graphs, as FROM does. */
  get isScoped(): boolean {
    return /default-graph-uri=[^&#]/.test(this.backend.url);
  }

  refuses(shape: QueryShape): boolean {
    if (shape === "graphs" && dialectOf(this.backend.engine).lacksGraphs) return true;
    return Date.now() < (this.memory.refusedUntil.get(shape) ?? 0);
  }

  fromMemory(): LookupSeries {
    return new LookupSeries(this.lookups, this.backend, this.language);
  }

  /** Null if the query failed. */
  async select(query: string, maxRows = this.options?.maxRows): Promise<Row[] | null> {
    if (!this.options) {
      const known = this.memory.answers.get(query);
      this.hasMissed ||= !known;
      return known ?? null;
    }
    const answer =
      this.sent.get(query) ??
      this.lookups.select(this.backend, query, { ...this.options, maxRows }, (error) => {
        if (isRefusal(error, this.backend)) this.refused.add(query);
      });
    this.sent.set(query, answer);
    return answer;
  }

  /**
   * `plain` serves if the endpoint refuses `query`, which has this shape. The shape is to blame,
   * and is left out from then on, only if `plain` works and the shape never has.
   */
  async selectOr(
    shape: QueryShape,
    query: string,
    plain: () => Promise<Row[] | null>,
  ): Promise<Row[] | null> {
    const { refusedUntil } = this.memory;
    if (this.refuses(shape)) return plain();
    const rows = await this.select(query);
    if (rows) refusedUntil.set(shape, 0);
    if (!this.refused.has(query)) return rows;
    const plainRows = await plain();
    if (plainRows && refusedUntil.get(shape) !== 0)
      refusedUntil.set(shape, Date.now() + REFUSAL_LIFE_MS);
    return plainRows;
  }
}
