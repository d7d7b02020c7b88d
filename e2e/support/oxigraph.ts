import { startEndpoint } from "../../demo/endpoint/index.js";

/** The fixture `oxigraph(turtle)`: starts one that any page may use and change, until the test ends. */
// eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
export async function oxigraphFixture({}, use) {
  const started = [];
  await use(async (turtle) => {
    const endpoint = await startEndpoint({ turtle, origins: ["*"] });
    started.push(endpoint);
    return endpoint;
  });
  await Promise.all(started.map((endpoint) => endpoint.close()));
}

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
