import type { ResultEvent, ResultMeta, Row, SparqlClient } from "../../client/index.js";
import type { StreamOptions, Trace, UpdateOutcome } from "../../client/index.js";
import type { TracedRequest, TracedResponse } from "../../client/index.js";
import { inQueryOrder } from "../results/column-order.js";
import { Observable } from "./observable.js";

/** What an operation gives: CONSTRUCT and DESCRIBE a graph, SELECT and ASK solutions. */
export type Form = "solutions" | "graph" | "update";

/** What went over the wire, as far as it came. The request holds its secrets. */
export interface Exchange {
  request?: TracedRequest;
  response?: TracedResponse;
  /** The start of the reply's body. */
  text?: string;
  isCut?: boolean;
}

/** One execution, and all that has arrived of it. */
export class Run {
  state: "running" | "done" | "stopped" | "failed" = "running";
  vars: string[] | undefined;
  readonly rows: Row[] = [];
  meta: ResultMeta | undefined;
  answer: boolean | undefined;
  outcomes: UpdateOutcome[] | undefined;
  error: unknown;
  exchange: Exchange = {};
  /** Only for a result from before the page was loaded: when it came, and how long it took. */
  earlier: { time: number; elapsedMs: number } | undefined;
  private readonly started = performance.now();
  private ended: number | undefined;
  private readonly stopping = new AbortController();

  constructor(
    readonly query: string,
    readonly form: Form,
    readonly options: StreamOptions,
  ) {}

  get elapsedMs(): number {
    return this.earlier?.elapsedMs ?? (this.ended ?? performance.now()) - this.started;
  }

  get isComplete(): boolean {
    return this.state === "done" && !this.meta?.truncated;
  }

  get hasNamedGraphs(): boolean {
    return this.form === "graph" && this.vars?.includes("graph") === true;
  }

  /** What one of its rows is called. */
  get unit(): "row" | "triple" | "quad" {
    if (this.form !== "graph") return "row";
    return this.hasNamedGraphs ? "quad" : "triple";
  }

  stop(): void {
    this.stopping.abort();
  }

  async execute(client: SparqlClient, onProgress: () => void): Promise<void> {
    const { signal } = this.stopping;
    const onTrace = (trace: Trace): void => this.note(trace);
    const options = { ...this.options, signal, onTrace, allPrefixes: true };
    try {
      for await (const event of client.execute(this.query, options)) {
        this.take(event);
        onProgress();
      }
      this.state = "done";
    } catch (error) {
      this.state = signal.aborted ? "stopped" : "failed";
      this.error = error;
    }
    this.ended = performance.now();
    onProgress();
  }

  private note(trace: Trace): void {
    const { text = "" } = this.exchange;
    Object.assign(this.exchange, trace, "text" in trace && { text: text + trace.text });
  }

  private take(event: ResultEvent): void {
    if (event.type === "header") this.vars = inQueryOrder(event.vars, this.query);
    else if (event.type === "rows") this.rows.push(...event.rows);
    else if (event.type === "end") this.meta = event.meta;
    else if (event.type === "boolean") this.answer = event.value;
    else this.outcomes = event.outcomes;
  }
}

/** The latest run of each tab. It goes on while another tab is shown. */
export class Runs extends Observable {
  private readonly byTab = new Map<string, Run>();

  constructor(private readonly client: SparqlClient) {
    super();
  }

  of(tab: string): Run | undefined {
    return this.byTab.get(tab);
  }

  holds(run: Run): boolean {
    return [...this.byTab.values()].includes(run);
  }

  /** Gives a tab that has not run yet the result that it had earlier. */
  restore(tab: string, run: Run): void {
    if (this.byTab.has(tab)) return;
    this.byTab.set(tab, run);
    this.changed();
  }

  async start(tab: string, run: Run): Promise<void> {
    this.of(tab)?.stop();
    this.byTab.set(tab, run);
    this.changed();
    await run.execute(this.client, () => this.changed());
  }

  keepOnly(tabs: string[]): void {
    for (const [tab, run] of this.byTab) {
      if (tabs.includes(tab)) continue;
      run.stop();
      this.byTab.delete(tab);
      this.changed();
    }
  }
}
