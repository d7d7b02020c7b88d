import { spawnSync } from "node:child_process";
import { mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { createBuilder } from "vite";
import { beforeAll, onTestFinished } from "vitest";

const temporaryFolder = () => mkdtempSync(join(tmpdir(), "sparql-ls-"));
const remove = (folder) => rmSync(folder, { recursive: true, force: true });

/** Bundles the command as the package does, for this test file. Returns a maker of projects. */
export function useCommand() {
  let command;
  beforeAll(async () => {
    const outDir = temporaryFolder();
    const root = fileURLToPath(new URL("../..", import.meta.url));
    const builder = await createBuilder({ root, logLevel: "error", build: { outDir } });
    await builder.build(builder.environments.cli);
    writeFileSync(join(outDir, "package.json"), '{"type":"module"}');
    command = join(outDir, "cli.js");
    return () => remove(outDir);
  });

  /** A folder with these files in it, removed when the test ends. */
  return function project(files = {}) {
    const folder = temporaryFolder();
    onTestFinished(() => remove(folder));
    const path = (name) => join(folder, name);
    for (const [name, content] of Object.entries(files)) {
      mkdirSync(dirname(path(name)), { recursive: true });
      writeFileSync(path(name), content);
    }
    function run(args, { input = "", from = "." } = {}) {
      const words = args.split(" ").filter(Boolean);
      const ended = spawnSync(process.execPath, [command, ...words], { cwd: path(from), input });
      const { status, stdout, stderr } = ended;
      return { status, bytes: stdout, stdout: String(stdout), stderr: String(stderr) };
    }
    return { command, path, run, read: (name) => readFileSync(path(name)) };
  };
}
