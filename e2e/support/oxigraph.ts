import { startEndpoint } from "../../demo/endpoint/index.js";

function start() {
  const running = [];
  async function load(turtle) {
    running.push(await startEndpoint({ turtle, origins: ["*"] }));
    return { name: "oxigraph", url: running.at(-1).url, engine: "Oxigraph" };
  }
  return { load, close: () => Promise.all(running.map((endpoint) => endpoint.close())) };
}

/** `start()` gives `{ load, close }`, and `load(turtle)` a backend with just that data. */
export const oxigraph = { name: "Oxigraph", isInstalled: true, start };
