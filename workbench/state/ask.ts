import type { Row } from "../../client/index.js";
import type { App } from "./app.js";

const TIMEOUT_MS = 15_000;

/** The rows of a small query that the workbench sends by itself. `backend` is an endpoint's name. */
export async function ask(
  { client, endpoints }: Pick<App, "client" | "endpoints">,
  backend: string,
  query: string,
  signal: AbortSignal,
): Promise<Row[]> {
  const endpoint = endpoints.named(backend);
  const accessToken = endpoint && endpoints.tokenOf(endpoint);
  const options = { backend, accessToken, signal, timeoutMs: TIMEOUT_MS };
  const rows: Row[] = [];
  for await (const event of client.execute(query, options)) {
    if (event.type === "rows") rows.push(...event.rows);
  }
  return rows;
}
