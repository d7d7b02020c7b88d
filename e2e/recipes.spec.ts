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

  test("of changes made while the worker loads, the faulty one is refused", async ({
    page,
    app,
  }) => {
    await app.write("index.html", "<!doctype html>");
    await page.goto(await app.serve());
    // So that the changes arrive before the server is there.
    await page.context().route("**/worker.js", async (route) => {
      await page.waitForTimeout(300);
      await route.continue();
    });
    const outcomes = await page.evaluate(
      async (cdn) => {
        const client = (await import(`${cdn}/dist/index.js`)).createClient();
        const changes = ["/a", "ftp://127.0.0.1/b", "/c"].map((url) =>
          client.addBackend({ name: url, url }),
        );
        return (await Promise.allSettled(changes)).map(({ status }) => status);
      },
      await app.cdn(),
    );
    expect(outcomes).toEqual(["fulfilled", "rejected", "fulfilled"]);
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

  test("the page's own worker starts under Trusted Types, whatever `origin` is", async ({
    page,
    app,
  }) => {
    const policy = "worker-src 'self'; require-trusted-types-for 'script'";
    await page.goto(`${await app.cdn({ "content-security-policy": policy })}/package.json`);
    const backends = await page.evaluate(async () => {
      window.origin = { x: 0, y: 0 };
      const { createClient } = await import("/dist/index.js");
      const trusted = trustedTypes.createPolicy("app", { createScriptURL: (url) => url });
      return createClient({ worker: trusted.createScriptURL("/dist/worker.js") }).listBackends();
    });
    expect(backends).toEqual([]);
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

test.describe("in Node", () => {
  const TEN_SUBJECTS = /^(urn:n:\d+\n){10}$/;

  test("the script prints rows and ends, bundled or not", async ({ app }) => {
    const [script] = await blocksOf("Node", "js");
    await app.write("main.mjs", script);
    expect(await app.shell("node main.mjs")).toMatch(TEN_SUBJECTS);
    expect(await app.shell("node --input-type=module < main.mjs")).toMatch(TEN_SUBJECTS);

    await app.add("esbuild", ".bin/esbuild");
    const bundle = "npx esbuild main.mjs worker=sparql-ls/worker --bundle --format=esm";
    const output = await app.shell(`${bundle} --platform=node --outdir=dist; node dist/main.js`);
    expect(output).toMatch(TEN_SUBJECTS);
  });

  test("the process waits for diagnostics, and for nothing that is not due", async ({ app }) => {
    await app.write(
      "main.mjs",
      `import { createClient } from "sparql-ls";
      createClient();
      const client = createClient();
      client.onNotification("textDocument/publishDiagnostics", ({ diagnostics }) =>
        console.log(diagnostics.find(({ severity }) => severity === 1).code));
      client.openDocument("ASK { ?s ?p ?o" + ", ?o".repeat(20_000));
      process.on("exit", () => console.log(typeof Worker));`,
    );
    expect(await app.shell("node main.mjs")).toBe("syntax-error\nundefined\n");
  });

  test("a thread that dies is replaced, and a missing file is named", async ({ app }) => {
    await app.write(
      "dies.mjs",
      `import "sparql-ls/worker";
      const answer = self.onmessage;
      self.onmessage = (event) => (event.data.method === "die" ? process.exit(3) : answer(event));`,
    );
    await app.write(
      "main.mjs",
      `import { createClient } from "sparql-ls";
      const backends = [{ name: "data", url: "${ENDPOINT}" }];
      const client = createClient({ worker: "dies.mjs", backends });
      await client.ready;
      const { reason } = await client.request("die").catch((error) => error);
      const { message } = await createClient({ worker: "gone.js" }).ready.catch((error) => error);
      console.log(JSON.stringify([reason, await client.pingBackend(), message]));`,
    );
    expect(JSON.parse(await app.shell("node main.mjs"))).toEqual([
      "crashed",
      true,
      expect.stringMatching(/gone.js could not be loaded.*recipe-\w+\/gone.js/),
    ]);
  });

  test("the types need no DOM", async ({ app }) => {
    const [script] = await blocksOf("Node", "js");
    await app.write("main.mts", `${script}// @ts-expect-error\ncreateClient({ worker: () => 1 });`);
    const tsc = join(checkout, "node_modules/typescript/bin/tsc");
    const types = ["--types", "node", "--typeRoots", join(checkout, "node_modules/@types")];
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--lib", "es2022", ...types];
    expect(await run(app.folder, "node", tsc, ...flags, "--ignoreConfig", "main.mts")).toBe("");
  });
});

for (const [index, format] of ["esm", "iife"].entries()) {
  test(`esbuild's ${format} bundle completes from the endpoint`, async ({ page, app }) => {
    const command = (await blocksOf("esbuild", "sh"))[index];
    expect(command).toContain(`--format=${format}`);
    await app.add("esbuild", ".bin/esbuild");
    await app.write("main.js", (await blocksOf("esbuild", "js"))[0]);
    await app.write("index.html", (await blocksOf("esbuild", "html"))[index]);
    expect(await app.shell(`${command.trim()} 2>&1`)).not.toMatch(/warning/i);
    const origin = await app.serve({ "content-security-policy": "script-src 'self'" });
    await page.goto(origin);
    await page.locator(".cm-content").pressSequentially("SELECT * { ?s ");
    await expect(page.getByRole("option", { name: "urn:value" })).toBeVisible();

    await rm(join(app.folder, "dist/worker.js"));
    const logged = page.waitForEvent("console", (line) => line.text().startsWith("sparql-ls:"));
    await page.reload();
    expect((await logged).text()).toContain(`${origin}/dist/worker.js could not be loaded`);
  });
}

test("Monaco completes, marks, fixes and formats", async ({ page, app }) => {
  test.setTimeout(300_000);
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await app.add("monaco-editor");
  const [script] = await blocksOf("Monaco", "js");
  await app.write("main.js", `${script}window.view = view;`);
  await app.write("index.html", '<!doctype html><script type="module" src="main.js"></script>');
  await app.shell("node ../node_modules/vite/bin/vite.js build --base ./ --logLevel error");
  await page.goto(`${await app.serve()}/dist/index.html`);
  await page.waitForFunction(() => window.view);
  const text = () => page.evaluate(() => view.getValue());
  const rows = page.locator(".suggest-widget.visible .monaco-list-row");

  await page.locator(".view-lines").click();
  await page.keyboard.type("select * { <urn:n:7> ");
  await rows.filter({ hasText: "urn:value" }).click();
  await rows.filter({ hasText: /^7/ }).click();
  await expect.poll(text).toMatch(/^select \* { <urn:n:7> <urn:value> 7 \.\s*}$/);

  await page.evaluate(() => view.setValue("ask{?s rdfs:label ?o}"));
  await expect(page.locator(".squiggly-error")).toHaveCount(1);
  await page.evaluate(() => view.setPosition({ lineNumber: 1, column: 9 }));
  await page.keyboard.press("Control+.");
  await expect(page.getByText('Declare prefix "rdfs"')).toBeVisible();
  await page.keyboard.press("Enter");
  await expect(page.locator(".squiggly-error")).toHaveCount(0);
  await page.evaluate(() => view.getAction("editor.action.formatDocument").run());
  await expect.poll(text).toMatch(/^PREFIX rdfs: <\S+>\nASK {\n +\?s rdfs:label \?o\n}\n?$/);
  expect(errors).toEqual([]);
});
