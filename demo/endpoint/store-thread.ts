// Oxigraph's calls are synchronous and cannot be interrupted, so they get a thread of their own.
import { parentPort } from "node:worker_threads";
import { namedNode, Store } from "oxigraph";
import type { Answer, Failure, QueryTask, Source, Task } from "./messages.js";

const N_QUADS = "application/n-quads";
const store = new Store();
let triples = 0;

function answer(text: string, format: string): Answer {
  return { body: new TextEncoder().encode(text), format, triples };
}

function load(sources: Source[]): Answer {
  for (const { name, content, format, baseIri } of sources) {
    try {
      store.load(content, { format, no_transaction: true, ...(baseIri && { base_iri: baseIri }) });
    } catch (error) {
      throw new Error(`${name}: ${(error as Error).message}`, { cause: error });
    }
  }
  triples = store.size;
  return answer("", N_QUADS);
}

function query({ query, formats, defaultGraphs, namedGraphs }: QueryTask): Answer {
  const dataset = defaultGraphs.length + namedGraphs.length > 0 && {
    default_graph: defaultGraphs.map((iri) => namedNode(iri)),
    named_graphs: namedGraphs.map((iri) => namedNode(iri)),
  };
  for (const format of formats) {
    try {
      return answer(store.query(query, { ...dataset, results_format: format }) as string, format);
    } catch (error) {
      // Oxigraph tells a query's form only by refusing a format of the other family.
      if (!(error as Error).message.startsWith("Not supported")) throw error;
    }
  }
  throw new Error(`None of these formats suits the query: ${formats.join(", ")}`);
}

function update(text: string): Answer {
  store.update(text);
  triples = store.size;
  return answer(store.dump({ format: N_QUADS }), N_QUADS);
}

function perform(task: Task): Answer {
  if ("load" in task) return load(task.load);
  return "update" in task ? update(task.update) : query(task);
}

parentPort?.on("message", (task: Task) => {
  try {
    const result = perform(task);
    parentPort?.postMessage(result, [result.body.buffer]);
  } catch (thrown) {
    const error = thrown as Error;
    // Oxigraph's own refusals are plain errors; a trap or Node's string limit is not.
    const fatal = error.constructor !== Error || "code" in error;
    parentPort?.postMessage({ error: error.message, fatal } satisfies Failure);
  }
});
