// Small results outlast a reload. They lie in the session's storage, whose room is not the tabs'.
import * as v from "valibot";
import type { Term } from "../../client/index.js";
import type { App } from "../state/app.js";
import { Run, type Runs } from "../state/runs.js";
import type { Items } from "../state/storage.js";

const VERSION = 1;
const MAX_ROWS = 1000;
/** In characters of JSON. */
const MAX_RESULT_SIZE = 500_000;
const MAX_TOTAL_SIZE = 1_000_000;

const text = v.optional(v.string());
const part = v.lazy(() => term);
const term: v.GenericSchema<Term> = v.variant("type", [
  v.object({ type: v.literal("uri"), value: v.string(), curie: v.nullable(v.string()) }),
  v.object({ type: v.literal("bnode"), value: v.string() }),
  v.object({
    type: v.literal("literal"),
    value: v.string(),
    "xml:lang": text,
    "its:dir": text,
    datatype: text,
  }),
  v.object({
    type: v.literal("triple"),
    value: v.object({ subject: part, predicate: part, object: part }),
  }),
]);

const resultFormat = v.object({
  tab: v.string(),
  /** When it came, in milliseconds since 1970. */
  time: v.pipe(v.number(), v.minValue(0), v.maxValue(8.64e15)),
  elapsedMs: v.number(),
  query: v.string(),
  form: v.picklist(["solutions", "graph"]),
  backend: text,
  maxResultSize: v.optional(v.number()),
  answer: v.optional(v.boolean()),
  vars: v.optional(v.array(v.string())),
  /** As pairs, since a variable may be called `constructor`. */
  rows: v.array(v.array(v.tuple([v.string(), term]))),
  meta: v.optional(
    v.object({
      "query-time-ms": v.number(),
      "result-size-total": v.number(),
      truncated: v.optional(v.literal(true)),
      message: text,
    }),
  ),
});
type KeptResult = v.InferOutput<typeof resultFormat>;

const envelope = v.pipe(
  v.string(),
  v.parseJson(),
  v.object({ version: v.number(), results: v.fallback(v.array(v.unknown()), []) }),
);

function toRun({ query, form, backend, maxResultSize, time, elapsedMs, ...kept }: KeptResult): Run {
  const run = new Run(query, form, { backend, maxResultSize });
  run.rows.push(...kept.rows.map((pairs) => Object.fromEntries(pairs)));
  const { vars, meta, answer } = kept;
  return Object.assign(run, { state: "done", vars, meta, answer, earlier: { time, elapsedMs } });
}

/** Undefined for a run that is not kept. Its token and its request never are. */
function toJson(tab: string, run: Run): string | undefined {
  const { state, query, form, options, elapsedMs, answer, vars, meta } = run;
  if (state !== "done" || form === "update" || run.outcomes || run.rows.length > MAX_ROWS) return;
  const rows = run.rows.map((row) => Object.entries(row));
  // A few rows can hold more than a string can.
  const lengths = rows
    .flat()
    .map(([, { value }]) => (typeof value === "string" ? value.length : 0));
  if (lengths.reduce((sum, length) => sum + length, query.length) > MAX_RESULT_SIZE) return;
  const json = JSON.stringify({
    ...{ tab, time: run.earlier?.time ?? Date.now(), elapsedMs, query, form },
    ...{ backend: options.backend ?? undefined, maxResultSize: options.maxResultSize ?? undefined },
    ...{ answer, vars, rows, meta },
  } satisfies KeptResult);
  return json.length <= MAX_RESULT_SIZE ? json : undefined;
}

/** Losing a result costs only another run, so nothing here ever troubles the user. */
export class KeptResults {
  /** By tab, oldest first. */
  private readonly ended = new Map<string, { run: Run; json: string | undefined }>();
  private isWritable = true;

  /** `storage` is a function, since a browser that blocks storage throws on the mere look at it. */
  constructor(
    private readonly runs: Runs,
    private readonly storage: () => Items,
    private readonly key: string,
  ) {}

  restore(tabs: string[]): void {
    for (const kept of this.read()) {
      const run = toRun(kept);
      this.ended.set(kept.tab, { run, json: toJson(kept.tab, run) });
      if (tabs.includes(kept.tab)) this.runs.restore(kept.tab, run);
    }
  }

  /** Stores the tabs' results as they are now. It is cheap if none has ended or been dropped. */
  save(tabs: string[]): void {
    // A tab that merely has no run keeps its result: all runs are dropped when the element leaves.
    const dropped = [...this.ended].filter(
      ([tab, { run }]) => !tabs.includes(tab) || (this.runs.of(tab) ?? run) !== run,
    );
    for (const [tab] of dropped) this.ended.delete(tab);
    const { size } = this.ended;
    for (const tab of tabs) {
      const run = this.runs.of(tab);
      if (!run || run.state === "running" || this.ended.has(tab)) continue;
      this.ended.set(tab, { run, json: toJson(tab, run) });
    }
    if (this.isWritable && (dropped.length > 0 || this.ended.size > size)) this.write();
  }

  private read(): KeptResult[] {
    try {
      const { version, results } = v.parse(envelope, this.storage().getItem(this.key));
      this.isWritable = version <= VERSION;
      if (version !== VERSION) return [];
      return results.filter((result) => v.is(resultFormat, result));
    } catch {
      return [];
    }
  }

  private write(): void {
    const results = [...this.ended.values()].flatMap(({ json }) => json ?? []);
    for (; ; results.shift()) {
      try {
        if (results.length === 0) return this.storage().removeItem(this.key);
        const value = `{"version":${VERSION},"results":[${results.join()}]}`;
        if (value.length <= MAX_TOTAL_SIZE) return this.storage().setItem(this.key, value);
      } catch {
        if (results.length === 0) return;
      }
    }
  }
}

export function keepResults({ storage, tabs, runs }: App): void {
  if (!storage) return;
  const kept = new KeptResults(runs, () => sessionStorage, storage.key("results"));
  const ids = (): string[] => tabs.shown.map(({ id }) => id);
  kept.restore(ids());
  for (const state of [tabs, runs]) state.watch(() => kept.save(ids()));
}
