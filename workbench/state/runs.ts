import type { ResultEvent, ResultMeta, Row, SparqlClient } from "../../client/index.js";
import type { StreamOptions, UpdateOutcome } from "../../client/index.js";
import { Observable } from "./observable.js";

/** What an operation gives: CONSTRUCT and DESCRIBE a graph, SELECT and ASK solutions. */
export type Form = "solutions" | "graph" | "update";

/** One execution, and all that has arrived of it. */
export class Run {
  state: "running" | "done" | "stopped" | "failed" = "running";
  vars: string[] | undefined;
  readonly rows: Row[] = [];
  meta: ResultMeta | undefined;
  answer: boolean | undefined;
  outcomes: UpdateOutcome[] | undefined;
  error: unknown;
  private readonly started = performance.now();
  private ended: number | undefined;
  private readonly stopping = new AbortController();

  constructor(
    readonly query: string,
    readonly form: Form,
    readonly options: StreamOptions,
  ) {}

  get elapsedMs(): number {
    return (this.ended ?? performance.now()) - this.started;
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
    try {
      for await (const event of client.execute(this.query, { ...this.options, signal })) {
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

  private take(event: ResultEvent): void {
    if (event.type === "header") this.vars = event.vars;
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
