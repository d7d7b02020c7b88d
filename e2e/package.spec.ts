import { spawn } from "node:child_process";
import { existsSync } from "node:fs";
import { readdir, readFile } from "node:fs/promises";
import { dirname, join } from "node:path";
import { gzipSync } from "node:zlib";
import { expect } from "./support/harness.js";
import { checkout, run, snippetOf, test } from "./support/installed.js";
import { serveFolder } from "./support/site.js";

const turtle = Array.from({ length: 20 }, (_, n) => `<urn:n:${n}> <urn:value> ${n} .`).join("\n");

async function expectDiagnosticAndCompletion(page) {
  await page.locator(".cm-content").fill("SELECT * { ?subject ?p ?o } LIMIT many");
  await expect(page.locator(".cm-lintRange-error")).toHaveText("many");
  await page.locator(".cm-content").fill("SELECT * { ?subject ?p ?o } ORDER BY ");
  await page.keyboard.type("?su");
  await expect(page.getByRole("option").first()).toContainText("?subject");
}

async function expectEmbedToWork(page, url, endpoint) {
  const rows = [];
  page.on("console", async (message) => {
    if (message.type() === "log") rows.push(await message.args()[0].jsonValue());
  });
  await page.context().route(
    ({ origin, pathname }) => origin === new URL(url).origin && pathname === "/sparql",
    (route) => route.fulfill({ status: 307, headers: { location: endpoint.url } }),
  );
  await page.goto(url);
  await expect.poll(() => rows.filter((row) => row.p?.value === "urn:value")).toHaveLength(10);
  await expectDiagnosticAndCompletion(page);
}

test("the README's snippet works in a build", async ({ page, publish, oxigraph }) => {
  const url = await publish({ "main.js": await snippetOf("README.md", "Embed") });
  await expectEmbedToWork(page, url, await oxigraph(turtle));
});

test("the README's snippet works in Vite's dev server", async ({
  page,
  project,
  write,
  oxigraph,
}) => {
  await write({ "main.js": await snippetOf("README.md", "Embed") });
  const command = ["node_modules/vite/bin/vite.js", "--host", "127.0.0.1", "--port", "0"];
  const vite = spawn("node", command, { cwd: project, env: { ...process.env, NO_COLOR: "1" } });
  try {
    let output = "";
    vite.stdout.on("data", (text) => (output += text));
    const address = /http:\/\/127\.0\.0\.1:\d+\//;
    await expect.poll(() => output).toMatch(address);
    await expectEmbedToWork(page, address.exec(output)[0], await oxigraph(turtle));
  } finally {
    vite.kill();
  }
});

test("the stock LSP client alone drives the worker, as the manual shows", async ({
  page,
  publish,
}) => {
  const main = await snippetOf("docs/embedding.md", "The stock CodeMirror LSP client");
  await page.goto(await publish({ "main.js": main }));
  await expectDiagnosticAndCompletion(page);
});

test("the manual's alias serves both of qlue-ui's imports", async ({ page, publish }) => {
  const fileOf = (name) => readFile(join(checkout, "e2e/support/qlue-ui", name), "utf8");
  const imports = `import init from "qlue-ls?init";
    import { init_language_server, listen } from "qlue-ls";`;
  const url = await publish({
    "vite.config.js": await snippetOf("docs/embedding.md", "Replacing Qlue-ls"),
    "main.js": await fileOf("main.ts"),
    "worker.ts": (await fileOf("worker.ts")).replace(/^import .*/m, imports),
  });
  await page.goto(url);
  const { result } = await page.evaluate(() => request("initialize", { capabilities: {} }));
  expect(result.serverInfo.name).toBe("sparql-ls");
});

test("a plain page under a strict CSP starts the worker by URL", async ({
  page,
  project,
  write,
}) => {
  await write({
    "main.js": `
      import { createClient } from "/node_modules/sparql-ls/dist/index.js";
      const worker = new Worker("/node_modules/sparql-ls/dist/worker.js", { type: "module" });
      worker.postMessage({ jsonrpc: "2.0", id: 1, method: "initialize", params: { capabilities: {} } });
      worker.onmessage = ({ data }) => data.id && (document.title = data.result.serverInfo.name);
      const client = createClient();
      document.body.append(await client.identifyOperationType(client.openDocument("ASK {}").uri));`,
  });
  const policy = "default-src 'none'; script-src 'self'";
  const site = await serveFolder(project, { "content-security-policy": policy });
  try {
    await page.goto(site.url);
    await expect(page).toHaveTitle("sparql-ls");
    await expect(page.locator("body")).toHaveText("Query");
  } finally {
    site.close();
  }
});

test("the package holds a small worker and nothing of the playground", async ({ project }) => {
  const installed = join(project, "node_modules/sparql-ls");
  const worker = await readFile(join(installed, "dist/worker.js"));
  expect(gzipSync(worker).length).toBeLessThan(200_000);
  expect((await readdir(installed)).sort()).toEqual([
    "LICENSE",
    "README.md",
    "dist",
    "docs",
    "package.json",
  ]);
  expect(existsSync(join(project, "node_modules/oxigraph"))).toBe(false);
});

test("the package holds every file that its manual links to", async ({ project }) => {
  const installed = join(project, "node_modules/sparql-ls");
  const docs = (await readdir(join(installed, "docs"))).filter((name) => name.endsWith(".md"));
  const linked = [];
  for (const page of ["README.md", ...docs.map((name) => `docs/${name}`)]) {
    const text = await readFile(join(installed, page), "utf8");
    const prose = text.replace(/(`+).*?\1/gs, "");
    for (const [, path] of prose.matchAll(/\]\((?!\w+:)([^)#]+)/g))
      linked.push(join(dirname(page), path));
  }
  expect(linked).toContain("docs/playground.png");
  expect(linked.filter((path) => !existsSync(join(installed, path)))).toEqual([]);
});

test("every entry point loads in Node, and the command runs", async ({ project, write }) => {
  await write({
    "main.js": `
      import "sparql-ls";
      import "sparql-ls/codemirror";
      import "sparql-ls/standalone";
      import "sparql-ls/workbench";
      import { check, format } from "sparql-ls/core";
      import { parser } from "sparql-ls/grammar";
      import { format_raw } from "sparql-ls/qlue-ls";
      const results = [format("ask{}"), format_raw("ask{}"), check("ASK {")[0].code];
      console.log(JSON.stringify([...results, parser.parse("ASK {}").length]));`,
    "query.rq": "ask{}",
  });
  const formatted = await run(project, "npx", "--offline", "sparql-ls", "format", "query.rq");
  expect(formatted.trim()).toBe("ASK {}");
  const results = JSON.parse(await run(project, "node", "main.js"));
  expect(results).toEqual([formatted, formatted, "syntax-error", 6]);
});

test("the type declarations are complete", async ({ project, write }) => {
  await write({
    "typed.ts": `
      import { createClient, ExecutionError, type Row } from "sparql-ls";
      import { sparqlEditor } from "sparql-ls/codemirror";
      import { check, format } from "sparql-ls/core";
      import { sparql } from "sparql-ls/grammar";
      import init, { format_raw } from "sparql-ls/qlue-ls";
      import type { WorkbenchResult } from "sparql-ls/workbench";
      import "sparql-ls/standalone";
      const workbench = document.createElement("sparql-workbench");
      workbench.endpoints = [{ url: "/sparql", engine: "Jena" }];
      workbench.settings = { maxRows: 10, format: { tabSize: 4 } };
      workbench.addEventListener("change", ({ detail }) => detail.query.length);
      workbench.addEventListener("click", ({ clientX }) => clientX);
      export const result: Promise<WorkbenchResult | undefined> = workbench.run();
      // @ts-expect-error: a query is text
      workbench.query = 7;
      const client = createClient();
      const rows: AsyncIterable<Row> = client.rows(format(format_raw("")));
      export const used = [rows, sparqlEditor(client), sparql(), check(""), init, ExecutionError];
      // @ts-expect-error: a backend needs a URL
      client.addBackend({ name: "data" });`,
  });
  const tsc = join(checkout, "node_modules/typescript/bin/tsc");
  const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
  expect(await run(project, "node", tsc, ...flags, "typed.ts")).toBe("");
});
