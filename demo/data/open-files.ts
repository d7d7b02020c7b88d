// What happens to the files that the user drops or chooses.
import { generalExamples } from "../../workbench/examples/index.js";
import type { SparqlWorkbench } from "../../workbench/index.js";
import { type FileStore, problemWith } from "../browser/file-store.js";
import { decode } from "../endpoint/rdf-text.js";
import { listOf, summaryOf } from "./words.js";

const QUERY_FILE = /\.(rq|ru|sparql)(\.txt)?$/i;
/** The language server's limit on a document. */
const MAX_QUERY_MIB = 8;
const MAX_PROBLEMS = 10;

export const FILES_TOPIC = "files";
const PROBLEMS_TOPIC = "file-problems";

async function readQuery(file: File): Promise<{ title: string; query: string }> {
  if (file.size > MAX_QUERY_MIB * 2 ** 20) {
    throw new Error(`a query may be at most ${MAX_QUERY_MIB} MiB`);
  }
  const text = decode(new Uint8Array(await file.arrayBuffer()));
  return {
    title: file.name.replace(QUERY_FILE, "") || "Query",
    query: text.replace(/\r\n?/g, "\n"),
  };
}

/** Whether the user lets a change go on that loads the files afresh. */
export function mayUndoUpdates(store: FileStore, change: string): boolean {
  return (
    !store.runner.status.isUpdated ||
    confirm(`${change} loads your files afresh, which undoes your updates. Go on?`)
  );
}

export class FileOpener {
  private withdrawProblems = (): void => {};

  /** Without a store, only queries are opened. */
  constructor(
    private readonly workbench: SparqlWorkbench,
    private readonly store: FileStore | undefined,
  ) {}

  async open(files: File[], folders: string[] = []): Promise<void> {
    const { workbench, store } = this;
    this.withdrawProblems();
    const problems = folders.map((name) => `${name}: this is a folder; drop the files in it`);
    const queries = files.filter(({ name }) => QUERY_FILE.test(name));
    const data = files.filter((file) => !queries.includes(file));
    if (!store) problems.push(...data.map(({ name }) => `${name}: this site takes no data files`));
    const hasLoaded = store && (await this.load(store, data, problems, queries.length === 0));
    for (const file of queries) {
      try {
        workbench.open({ ...(await readQuery(file)), endpoint: hasLoaded ? store.url : undefined });
      } catch (error) {
        problems.push(problemWith(file, error));
      }
    }
    if (problems.length === 0) return;
    const more = problems.length - MAX_PROBLEMS;
    const lines = problems.slice(0, MAX_PROBLEMS).map((line) => line.replace(/\.?$/, "."));
    const message = `Nothing was loaded from ${lines.join(" Nor from ")}`;
    this.withdrawProblems = workbench.notify({
      message: more > 0 ? `${message} Nor from ${more} more.` : message,
      topic: PROBLEMS_TOPIC,
      tone: "warning",
    });
  }

  private async load(
    store: FileStore,
    files: File[],
    problems: string[],
    wantsFirstLook: boolean,
  ): Promise<boolean> {
    const { workbench } = this;
    const again = files.map(({ name }) => name).filter((name) => store.has(name));
    if (again.length > 0 && !mayUndoUpdates(store, `Replacing ${listOf(again)}`)) {
      files = files.filter(({ name }) => !again.includes(name));
    }
    if (files.length === 0) return false;
    const textBefore = workbench.query;
    const outcome = await store.open(files);
    problems.push(...outcome.problems);
    if (outcome.skipped.length > 0) problems.push(`${listOf(outcome.skipped)}: you cancelled`);
    if (outcome.loaded.length === 0) return false;

    const look = (): void => {
      workbench.open({
        ...generalExamples[0],
        title: outcome.loaded[0]?.name,
        endpoint: store.url,
      });
      void workbench.run();
    };
    const hasTriples = outcome.loaded.some(({ triples }) => triples > 0);
    const shows = wantsFirstLook && hasTriples && workbench.endpoint !== store.url;
    // Who has gone on typing must not find the next keys in another tab.
    const offers = shows && workbench.query !== textBefore;
    if (shows && !offers) look();
    const action = offers ? { label: "Show the data", perform: look } : undefined;
    workbench.notify({ message: summaryOf(outcome), topic: FILES_TOPIC, action });
    return true;
  }
}
