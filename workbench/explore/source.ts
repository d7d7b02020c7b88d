import type { Row, SparqlClient, Term } from "../../client/index.js";
import { readerLanguages } from "../lookup/languages.js";
import type { App } from "../state/app.js";
import { Names } from "../lookup/names.js";
import { match } from "../lookup/sparql.js";

const TIMEOUT_MS = 10_000;
const REQUESTS_AT_ONCE = 3;

export interface Answer {
  rows: Row[];
  /** The endpoint left rows out or stopped early, so a count may be too low. */
  isCut: boolean;
}

/** An endpoint, and what has been learned of it since a panel opened. */
export interface Target {
  client: Pick<SparqlClient, "execute">;
  backend: string;
  accessToken?: string;
  /** Best first. */
  languages: string[];
  names: Names;
  /** Empty for an IRI that has none. */
  labels: Map<string, string>;
  layout?: Layout;
}

/** Which graphs hold triples. */
export type Layout = "default" | "named" | "both";

export function targetOf(app: App, backend: string, query = ""): Target {
  const { client, endpoints } = app;
  const endpoint = endpoints.named(backend);
  return {
    client,
    backend,
    accessToken: endpoint && endpoints.tokenOf(endpoint),
    languages: readerLanguages(app),
    names: new Names(endpoint?.prefixMap, query),
    labels: new Map(),
  };
}

export const textOf = (term: Term | undefined): string =>
  typeof term?.value === "string" ? term.value : "";

/** The queries of one view: a few at a time, each with a time limit, all ended by `signal`. */
export class Source {
  private running = 0;
  private readonly waiting: (() => void)[] = [];

  constructor(
    readonly target: Target,
    readonly signal: AbortSignal,
  ) {}

  get isBusy(): boolean {
    return this.running > 0;
  }

  /** The limit holds here too, for an endpoint that ignores it. */
  async select(query: string, limit: number, offset = 0): Promise<Answer> {
    if (this.running < REQUESTS_AT_ONCE) this.running++;
    else await new Promise<void>((resolve) => this.waiting.push(resolve));
    try {
      return await this.send(`${query} LIMIT ${limit}${offset ? ` OFFSET ${offset}` : ""}`, limit);
    } finally {
      const next = this.waiting.shift();
      if (next) next();
      else this.running--;
    }
  }

  /** For what a view can do without. Only a cancel is thrown. */
  async attempt(query: string, limit: number): Promise<Answer | undefined> {
    try {
      return await this.select(query, limit);
    } catch {
      this.signal.throwIfAborted();
      return undefined;
    }
  }

  async layout(): Promise<Layout> {
    if (this.target.layout) return this.target.layout;
    const probe = (scope: Layout): string =>
      `SELECT ?s WHERE { ${match(scope, ["?s", "?p", "?o"])} }`;
    const plain = await this.select(probe("default"), 1);
    // A store without named graphs may refuse GRAPH.
    const named = await this.attempt(probe("named"), 1);
    const layout = !named?.rows.length ? "default" : plain.rows.length ? "both" : "named";
    return (this.target.layout = layout);
  }

  private async send(query: string, limit: number): Promise<Answer> {
    const { signal } = this;
    const { client, backend, accessToken, names } = this.target;
    signal.throwIfAborted();
    const answer: Answer = { rows: [], isCut: false };
    const bounds = { timeoutMs: TIMEOUT_MS, maxResultSize: limit + 1 };
    const options = { backend, accessToken, signal, allPrefixes: true, ...bounds };
    for await (const event of client.execute(query, options)) {
      if (event.type === "rows") answer.rows.push(...event.rows);
      if (event.type !== "end" || !event.meta.truncated) continue;
      // Virtuoso, when its time is up, sends what it has. No rows then do not mean no data.
      if (answer.rows.length === 0) throw new Error(event.meta.message ?? "The reply was cut off.");
      answer.isCut = true;
    }
    for (const row of answer.rows) for (const term of Object.values(row)) names.learn(term);
    return answer;
  }
}
