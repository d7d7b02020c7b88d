import { afterAll } from "vitest";
import { startEndpoint } from "../../../../demo/endpoint/index.js";
import { JSON_TYPE, oxigraph, scripted } from "../../../endpoint/testing/servers.js";
import { editor } from "./editor.js";
import { prefixMap, world } from "./world.js";

let shared;
afterAll(async () => (await shared)?.close());

/**
 * An editor whose backend is Oxigraph behind a gate that records each query. `intercept(query,
 * response, parameters)` returns true to keep a query from Oxigraph. Without `turtle`, tests share the engine.
 */
export async function gated({
  turtle = undefined,
  intercept = () => false,
  backend = {},
  completion = {},
  network = undefined,
} = {}) {
  const engine = await (turtle ? oxigraph(turtle) : (shared ??= startEndpoint({ turtle: world })));
  const gate = await scripted(async (response, { parameters }) => {
    if (intercept(parameters.get("query") ?? "", response, parameters)) return;
    const init = { method: "POST", body: parameters, headers: { accept: JSON_TYPE } };
    const reply = await fetch(engine.url, init).catch(() => null);
    const body = await reply?.text().catch(() => "");
    response.writeHead(reply?.status ?? 502, { "content-type": JSON_TYPE }).end(body);
  });
  const config = { name: "world", url: gate.url, prefixMap, ...backend };
  const all = () => gate.requests.map(({ parameters }) => parameters.get("query") ?? "");
  return {
    ...(await editor({ backends: [config], settings: { completion }, network })),
    config,
    open: gate.open,
    requests: gate.requests,
    /** All queries so far but those for VoID. */
    queries: () => all().filter((query) => !query.includes("void:")),
    /** Those among them that ask for a list of candidates, and not about labels. */
    lists: () => all().filter((query) => !/void:|qls_label/.test(query)),
    voidQueries: () => all().filter((query) => query.includes("void:")),
  };
}
