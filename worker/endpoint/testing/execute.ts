import { connect } from "../../testing/connect.js";
import { scripted } from "./servers.js";

export const SELECT = "SELECT ?n { ?s ?p ?n }";
export const CONSTRUCT = "CONSTRUCT WHERE { ?s ?p ?o }";
export const UPDATE = "INSERT DATA { <urn:s> <urn:p> 1 }";

/** The real server with one backend, named "test". */
export async function connectTo(backend, network = undefined) {
  const backends = [{ name: "test", ...backend }];
  const server = await connect({ initializationOptions: { backends }, network });
  const chunksOf = (id) => server.received("qlueLs/partialResult").filter((c) => c.queryId === id);
  const rowsOf = (id) => chunksOf(id).flatMap((chunk) => chunk.bindings ?? []);
  let count = 0;

  /** Executes, lazily unless told otherwise, and never rejects. */
  async function run(params = {}, ...token) {
    const { queryId = `q${count++}` } = params;
    const outcome = await server
      .request(
        "qlueLs/executeOperation",
        { query: SELECT, lazy: true, ...params, queryId },
        ...token,
      )
      .then(
        (response) => ({ response, result: response.queryResult?.result }),
        (error) => ({ error }),
      );
    const chunks = chunksOf(queryId);
    return {
      ...outcome,
      chunks,
      kinds: chunks.map((chunk) => Object.keys(chunk)[0]),
      vars: chunks[0]?.header?.head.vars,
      rows: rowsOf(queryId),
      meta: chunks.at(-1)?.meta,
    };
  }
  return { ...server, run, chunksOf, rowsOf };
}

/** The real server in front of a scripted endpoint. */
export async function connectToScript(script, backend = {}, network = undefined) {
  const endpoint = await scripted(script);
  return { ...(await connectTo({ url: endpoint.url, ...backend }, network)), endpoint };
}
