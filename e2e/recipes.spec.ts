// Runs each recipe of docs/recipes.md as it is written there, against the packed tarball.
import { mkdir, mkdtemp, readFile, rm, symlink, writeFile } from "node:fs/promises";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { expect } from "./support/harness.js";
import { checkout, run, test as installed } from "./support/installed.js";
import { serveFolder } from "./support/site.js";

const turtle = Array.from({ length: 20 }, (_, n) => `<urn:n:${n}> <urn:value> ${n} .`).join("\n");
const CDN = "https://cdn.example/sparql-ls";
const ENDPOINT = "http://localhost:7878/query";
const CORS = { "access-control-allow-origin": "*" };

/** The code blocks in one language under a heading. */
async function blocksOf(heading, language) {
  const page = await readFile(join(checkout, "docs/recipes.md"), "utf8");
  const [section] = page.split(`\n## ${heading}\n`)[1].split("\n## ");
  const blocks = section.matchAll(new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "gs"));
  return [...blocks].map(([, code]) => code);
}

const test = installed.extend({
  /** A folder of its own within the installed project. */
  app: async ({ project, oxigraph }, use) => {
    const folder = await mkdtemp(join(project, "recipe-"));
    const endpoint = await oxigraph(turtle);
    const sites = [];
    const serve = async (root, headers) =>
      sites[sites.push(await serveFolder(root, headers)) - 1].url;
    await use({
      folder,
      endpoint: endpoint.url,
      /** The recipe's endpoint becomes the test's. */
      write: (name, text) => writeFile(join(folder, name), text.replaceAll(ENDPOINT, endpoint.url)),
      serve: (headers) => serve(folder, headers),
      cdn: (headers = CORS) => serve(join(project, "node_modules/sparql-ls"), headers),
      shell: (script) => run(folder, "sh", "-ec", script),
      /** Stands in for `npm install`. */
      async add(...names) {
        await writeFile(join(folder, "package.json"), '{"type":"module"}');
        await mkdir(join(folder, "node_modules/.bin"), { recursive: true });
        for (const name of names.map((name) => `node_modules/${name}`))
          await symlink(join(checkout, name), join(folder, name));
      },
    });
    for (const site of sites) site.close();
    await rm(folder, { recursive: true });
  },
});

test.describe("from a CDN", () => {
  async function writePage(app, cdn) {
    const [html] = await blocksOf("The client from a CDN", "html");
    await app.write("index.html", html.replace(CDN, cdn));
  }

  test("the page lists rows, served or opened as a file", async ({ page, app }) => {
    const cdn = await app.cdn();
    await writePage(app, cdn);
    const policy = `script-src 'unsafe-inline' ${cdn}; worker-src blob:`;
    const served = await app.serve({ "content-security-policy": policy });
    for (const url of [served, pathToFileURL(join(app.folder, "index.html")).href]) {
      await page.goto(url);
      await expect(page.getByRole("listitem")).toHaveText(Array(10).fill(/^urn:n:\d+$/));
      expect(await page.evaluate(() => String(Worker))).toContain("[native code]");
    }
  });

  test("a path names an endpoint on the page's origin", async ({ page, app }) => {
    await app.write("index.html", "<!doctype html>");
    const origin = await app.serve();
    await page.goto(origin);
    const message = await page.evaluate(
      async (cdn) => {
        const { createClient } = await import(`${cdn}/dist/index.js`);
        const backends = [{ name: "data", url: "/index.html" }];
        const client = createClient({ backends, worker: `${cdn}/dist/worker.js` });
        return client.executeOperation({ query: "ASK {}" }).catch((error) => error.message);
      },
      await app.cdn(),
    );
    expect(message).toContain("answered with an HTML page");
  });

  test("a worker that is forbidden or missing is named by its URL", async ({ page, app }) => {
    const cdn = await app.cdn();
    await app.write("index.html", "<!doctype html>");
    const failure = (worker) =>
      page.evaluate(
        async ([cdn, worker]) => {
          const { createClient } = await import(`${cdn}/dist/index.js`);
          return createClient({ worker }).ready.catch((error) => error.message);
        },
        [cdn, worker],
      );
    await page.goto(await app.serve({ "content-security-policy": "worker-src 'self'" }));
    expect(await failure()).toMatch(new RegExp(`${cdn}/dist/worker.js could not .*worker-src`));
    const origin = await app.serve();
    await page.goto(origin);
    const withoutCors = `${await app.cdn({})}/dist/worker.js`;
    expect(await failure(withoutCors)).toContain(`${withoutCors} could not be loaded`);
    expect(await failure("gone.js")).toContain(`${origin}/gone.js could not be loaded`);
  });
});
