import { spawn, spawnSync } from "node:child_process";
import { mkdirSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { createInterface } from "node:readline";
import { fileURLToPath } from "node:url";
import { build, preview } from "vite";
import { expect, Playground, test } from "./support/playground.js";

const ROOT = fileURLToPath(new URL("..", import.meta.url));

/** The arguments with which `npm start -- name` runs Node, in a folder that holds this file. */
function startWith(name: string, content: string) {
  const path = test.info().outputPath(name);
  mkdirSync(dirname(path), { recursive: true });
  writeFileSync(path, content);
  const args = ["--import", "tsx", "demo/server/main.ts", "--port", "0", name];
  return { args, options: { cwd: ROOT, env: { ...process.env, INIT_CWD: dirname(path) } } };
}

test("serves the user's own file, with its prefixes", async ({ page }) => {
  const { args, options } = startWith(
    "my data.ttl",
    '\uFEFF@prefix my: <urn:my:> .\r\nmy:a my:b "Å" .',
  );
  const server = spawn(process.execPath, args, options);
  try {
    const playground = new Playground(page);
    for await (const line of createInterface(server.stdout)) {
      if (!line.startsWith("Playground: ")) continue;
      await playground.open(line.split(" ")[1]);
      break;
    }
    await playground.run();
    await expect(playground.cells).toHaveText(["my:a", "my:b", "Å"]);
    await playground.button("Examples").click();
    await expect(playground.dialog.getByRole("heading", { level: 3 })).toHaveText([
      "For any endpoint",
    ]);
  } finally {
    server.kill();
  }
});

test("a bad file ends the command with its line and cause", () => {
  const { args, options } = startWith("bad.ttl", "<urn:a> <urn:b> 1 .\n\n<urn:a> nope:b 2 .\n");
  const { status, stderr } = spawnSync(process.execPath, args, { ...options, encoding: "utf8" });
  expect(stderr).toMatch(/bad\.ttl: .*line 3.*prefix nope: has not been declared/);
  expect(status).toBe(1);
});

test("the static build works from a sub-path, against a remote endpoint", async ({
  page,
  oxigraph,
}) => {
  const { url } = await oxigraph('<urn:a> <urn:b> "remote" .');
  const root = test.info().outputPath("site");
  const outDir = join(root, "tools/sparql");
  await build({
    configFile: join(ROOT, "demo/vite.config.ts"),
    logLevel: "error",
    build: { outDir },
  });
  const files = await preview({
    configFile: false,
    appType: "mpa",
    build: { outDir: root },
    preview: { host: "127.0.0.1", port: 0 },
  });
  try {
    const address = `${files.resolvedUrls!.local[0]}tools/sparql/`;
    const failures: string[] = [];
    page.on("response", (response) => response.status() >= 400 && failures.push(response.url()));
    const playground = new Playground(page);
    await playground.open(address);
    await playground.start();
    await playground.button("Add an endpoint").click();
    await playground.saveEndpoint({ URL: url });
    await playground.run();
    await expect(playground.cells.last()).toHaveText("remote");
    expect(await playground.shareLink()).toContain(`${address}#v=1&`);
    expect(failures).toEqual([]);

    const site = { version: 1, endpoints: [{ name: "Ours", url }] };
    writeFileSync(join(outDir, "site.json"), JSON.stringify(site));
    await page.reload();
    await playground.picker.selectOption("Ours");
    await playground.run();
    await expect(playground.summary).toHaveText("1 row");
  } finally {
    await files.close();
  }
});
