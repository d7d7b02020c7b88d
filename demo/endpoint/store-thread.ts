// Oxigraph's calls are synchronous and cannot be interrupted, so they get a thread of their own.
import { parentPort } from "node:worker_threads";
import { namedNode, Store } from "oxigraph";
import type { Answer, FailedReply, QueryTask, RdfInput, Task } from "./messages.js";

const N_QUADS = "application/n-quads";
const store = new Store();
let triples = 0;

/** A trap, a stack overflow or Node's limit on strings, as opposed to a refusal by Oxigraph. */
function isFatal(error: Error): boolean {
  return (
    error instanceof WebAssembly.RuntimeError || error instanceof RangeError || "code" in error
  );
}

function answer(text: string, format: string): Answer {
  return { body: new TextEncoder().encode(text), format, triples };
}

/** Some errors, those in XML above all, name no line. Fed line by line, the parser stops at it. */
function failingLine(text: string, options: { format: string }): number {
  let count = 0;
  function* lines(): Generator<string> {
    for (const [line] of text.matchAll(/[^\r\n]*(?:\r\n?|\n)|[^\r\n]+/g)) {
      count++;
      yield line;
    }
  }
  try {
    new Store().load(lines(), options);
  } catch {
    // The same error again.
  }
  return count;
}

function load(sources: RdfInput[]): Answer {
  for (const { name, content, format, baseIri } of sources) {
    const options = { format, no_transaction: true, ...(baseIri && { base_iri: baseIri }) };
    try {
      store.load(content, options);
    } catch (error) {
      if (isFatal(error as Error)) throw error;
      const { message } = error as Error;
      const isPlaced = typeof content !== "string" || /\bline \d/.test(message);
      const place = isPlaced ? "" : `line ${failingLine(content, options)}: `;
      throw new Error(`${name}: ${place}${message}`, { cause: error });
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
    parentPort?.postMessage({ error: error.message, fatal: isFatal(error) } satisfies FailedReply);
  }
});
