// Explains empty queries on a real engine, and checks each claim by running the query itself there.
import { Parser, Store } from "n3";
import { startEndpoint } from "../../demo/endpoint/index.js";
import { EndpointError } from "../../worker/endpoint/errors.js";
import { collectQuery } from "../../worker/endpoint/query.js";
import { explain } from "../../worker/features/explain/index.js";
import type { Backend, Explanation, ExplanationFix } from "../../worker/protocol.js";
import { readSettings } from "../../worker/settings.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { operationForm } from "../../worker/syntax/operation.js";
import { applyEdits, type Edit, overlaps, type Span } from "../../worker/syntax/span.js";
import { backendWith, type Case, textOf } from "./cases.js";
import { type Material, MISTAKES } from "./mistakes.js";
import { drawing } from "./random.js";
import { tableLine } from "./table.js";

const CAP = 10_000;
const MOST_REQUESTS = 60;

export interface Engine {
  backend: Backend;
  close: () => Promise<void>;
}

export async function oxigraphWith(turtle: string): Promise<Engine> {
  const endpoint = await startEndpoint({ turtle });
  const backend = backendWith({ url: endpoint.url, engine: "Oxigraph" });
  return { backend, close: () => endpoint.close() };
}

export async function virtuosoWith(turtle: string): Promise<Engine> {
  // By a path that `tsc` does not follow, since the tests' support code has no types.
  const support = new URL("../../e2e/support/virtuoso.ts", import.meta.url).href;
  type Server = { load: (turtle: string) => Promise<object>; close: Engine["close"] };
  const { virtuoso } = (await import(support)) as { virtuoso: { start: () => Promise<Server> } };
  const { load, close } = await virtuoso.start();
  return { backend: backendWith(await load(turtle)), close };
}

interface Answer {
  /** Sorted, each as JSON. A true ASK has one. */
  rows: string[];
  isCut: boolean;
}

/** Null if the engine refuses the query, or takes long. */
async function run(backend: Backend, text: string): Promise<Answer | null> {
  try {
    const operation = { backend, text, form: operationForm(text), timeoutMs: 10_000 };
    const answer = await collectQuery(operation, { fetch });
    if ("boolean" in answer) return { rows: answer.boolean ? ["true"] : [], isCut: false };
    const rows = answer.results.bindings.map((row) =>
      JSON.stringify(
        Object.keys(row)
          .sort()
          .map((name) => [name, row[name]?.value]),
      ),
    );
    return { rows: rows.sort(), isCut: !!answer.meta?.truncated };
  } catch (error) {
    if (error instanceof EndpointError) return null;
    throw error;
  }
}

const applied = (document: SparqlDocument, { edits }: ExplanationFix): string =>
  applyEdits(
    document.text,
    edits.map((edit) => document.lines.edit(edit)),
  );

export interface Explained {
  id: string;
  explanation: Explanation;
  /** A wrong `rows`, a request too many, or one that is not a bounded SELECT. */
  untruth: string | null;
}

async function explained(
  backend: Backend,
  id: string,
  document: SparqlDocument,
): Promise<Explained> {
  const sent: string[] = [];
  const counting: typeof fetch = (url, init) => {
    const parameters = typeof init?.body === "string" ? init.body : new URL(url as string).search;
    sent.push(new URLSearchParams(parameters).get("query") ?? "");
    return fetch(url, init);
  };
  const host = { network: { fetch: counting }, settings: readSettings() };
  const explanation = await explain(document, { backend }, host);
  let untruth = sent.length > MOST_REQUESTS ? `${sent.length} requests` : null;
  if (sent.some((query) => operationForm(query) !== "select" || !/LIMIT \d+$/.test(query)))
    untruth = "a probe is no bounded SELECT";
  for (const fix of explanation.causes.flatMap(({ fixes }) => fixes)) {
    const answer = await run(backend, applied(document, fix));
    const rows = Math.min(answer?.rows.length ?? NaN, CAP);
    if (answer?.isCut ? fix.rows < rows : fix.rows !== rows)
      untruth = `"${fix.title}" claims ${fix.rows} rows and gives ${rows}`;
  }
  return { id, explanation, untruth };
}

export async function explainAll({ backend }: Engine, cases: Case[]): Promise<Explained[]> {
  const results: Explained[] = [];
  for (const found of cases)
    results.push(await explained(backend, found.id, new SparqlDocument(textOf(found))));
  return results;
}

export interface Seeded extends Explained {
  kind: string;
  text: string;
  isCovered: boolean;
  isRestored: boolean;
}

/** Where a span of the text lies after the edits. */
function moved({ from, to }: Span, edits: Edit[]): Span {
  const growth = (before: number): number =>
    edits.reduce(
      (sum, edit) => sum + (edit.to <= before ? edit.insert.length - (edit.to - edit.from) : 0),
      0,
    );
  return { from: from + growth(from), to: to + growth(to) };
}

/** Up to `perKind` mistakes of each kind, each of which makes a query with rows empty. */
export async function seedMistakes(
  { backend }: Engine,
  turtle: string,
  cases: Case[],
  perKind: number,
  seed: number,
): Promise<Seeded[]> {
  const random = drawing(seed);
  const store = new Store(new Parser().parse(turtle));
  const lookUp: Material["lookUp"] = (iri, predicate) => {
    const values = iri ? store.getObjects(iri, predicate, null) : [];
    return (values.find((value) => value.id.endsWith("@en")) ?? values[0])?.value;
  };
  const originals = new Map<Case, Answer | null>();
  const results: Seeded[] = [];
  for (const [kind, find] of Object.entries(MISTAKES)) {
    const sites = cases.flatMap((found) => {
      const material = { document: new SparqlDocument(textOf(found)), random, lookUp };
      return find(material).map((mistake) => ({ found, mistake, order: random(2 ** 30) }));
    });
    let left = perKind;
    for (const { found, mistake } of sites.sort((a, b) => a.order - b.order)) {
      if (left === 0) break;
      if (!originals.has(found)) originals.set(found, await run(backend, textOf(found)));
      const original = originals.get(found);
      const text = applyEdits(textOf(found), mistake.edits);
      const document = new SparqlDocument(text);
      if (!original?.rows.length || original.isCut || document.faults.length > 0) continue;
      if ((await run(backend, text))?.rows.length !== 0) continue;
      left--;
      const result = await explained(backend, `${found.id} (${kind})`, document);
      const [cause] = result.explanation.causes;
      const places = (mistake.shows ?? mistake.edits).map((span) => moved(span, mistake.edits));
      const isCovered = !!cause?.ranges.some((range) =>
        places.some(
          (place) => place.from < place.to && overlaps(place, document.lines.span(range)),
        ),
      );
      const fixed = cause?.fixes[0] && (await run(backend, applied(document, cause.fixes[0])));
      const isRestored = JSON.stringify(fixed?.rows) === JSON.stringify(original.rows);
      results.push({ ...result, kind, text, isCovered, isRestored });
    }
  }
  return results;
}

/** A table's lines. */
export function mistakesByKind(title: string, results: Seeded[]): string[] {
  const line = tableLine(40);
  const kinds = Object.keys(MISTAKES).map((kind) => {
    const own = results.filter((result) => result.kind === kind);
    const count = (key: "isCovered" | "isRestored"): number => own.filter((it) => it[key]).length;
    return line(kind, own.length, count("isCovered"), count("isRestored"));
  });
  return [line(title, "Seeded", "Covered", "Restored"), ...kinds];
}
