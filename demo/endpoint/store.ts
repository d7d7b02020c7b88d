// The inside of a store's thread. Oxigraph's calls are synchronous and cannot be interrupted.
import { loadSource, type Oxigraph } from "./load.js";
import { type Answer, isFatal, type QueryTask } from "./messages.js";
import type { Progress, Task, ThreadMessage } from "./messages.js";

const N_QUADS = "application/n-quads";

function answer(text: string, format = N_QUADS): Answer {
  return { body: new TextEncoder().encode(text), format };
}

/** Makes a store, and returns what performs a task on it. Its caller sends one at a time. */
export function openStore(
  oxigraph: Oxigraph,
  post: (message: ThreadMessage, transfer: ArrayBuffer[]) => void,
): (task: Task) => Promise<void> {
  const { namedNode, Store } = oxigraph;
  const store = new Store();
  const report = (progress: Progress): void => post(progress, []);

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

  async function perform(task: Task): Promise<Answer> {
    if ("query" in task) return query(task);
    if ("update" in task) {
      store.update(task.update);
      return answer(store.dump({ format: N_QUADS }));
    }
    const [target, source] = "load" in task ? [store, task.load] : [new Store(), task.check];
    return { ...answer(""), loaded: await loadSource(oxigraph, target, source, report) };
  }

  return async (task) => {
    try {
      const result = await perform(task);
      post(result, [result.body.buffer]);
    } catch (thrown) {
      const error = thrown as Error;
      post({ error: error.message, fatal: isFatal(error) }, []);
    }
  };
}
