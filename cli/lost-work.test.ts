import { spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { chmodSync, copyFileSync, existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { useCommand } from "./testing/command.js";

const project = useCommand();
const UNTIDY = "ask{?a ?b 1}\n";
const TIDY = "ASK {\n  ?a ?b 1\n}\n";

/** Runs `format -w .`, while someone else does `meddling` just as a.rq is about to be replaced. */
function formatDuring(meddling) {
  const made = project({
    "a.rq": UNTIDY,
    "b.rq": UNTIDY,
    ".meddle.cjs": `
      const fs = require("node:fs");
      const { fsyncSync } = fs;
      let isDone = false;
      fs.fsyncSync = (file) => {
        fsyncSync(file);
        if (!isDone) { ${meddling} }
        isDone = true;
      };`,
  });
  const args = ["--require", "./.meddle.cjs", made.command, "format", "-w", "."];
  const ended = spawnSync(process.execPath, args, { cwd: made.path("."), encoding: "utf8" });
  return { ...made, ...ended };
}

test.each([
  ["added to", `fs.appendFileSync("a.rq", "# mine")`, `${UNTIDY}# mine`],
  ["emptied", `fs.truncateSync("a.rq")`, ""],
  [
    "changed with its size and time kept",
    `const { atime, mtime } = fs.statSync("a.rq");
     fs.writeFileSync("a.rq", "ask{?a ?b 2}\\n");
     fs.utimesSync("a.rq", atime, mtime)`,
    "ask{?a ?b 2}\n",
  ],
  ["replaced", `fs.writeFileSync("new", "# mine"); fs.renameSync("new", "a.rq")`, "# mine"],
])("-w leaves a file that is %s while it runs", (_, meddling, expected) => {
  const { status, stdout, stderr, read, path } = formatDuring(meddling);
  expect([String(read("a.rq")), String(read("b.rq"))]).toEqual([expected, TIDY]);
  expect(stderr).toMatch(/a\.rq: it was changed by another program/);
  expect([status, stdout]).toEqual([2, "b.rq was reformatted\n"]);
  expect(readdirSync(path("."))).toEqual([".meddle.cjs", "a.rq", "b.rq"]);
});

test("-w does not bring back a file that is moved away while it runs", () => {
  const { status, path } = formatDuring(`fs.renameSync("a.rq", "moved.txt")`);
  expect([status, existsSync(path("a.rq"))]).toEqual([2, false]);
});

test("-w leaves a write-protected file, though its folder would let it be replaced", () => {
  const { command, path, read } = project({
    "locked.rq": UNTIDY,
    "open.rq": UNTIDY,
    // Root may write anything.
    "unprivileged.cjs": "if (process.getuid?.() === 0) process.setuid(65534);",
  });
  copyFileSync(command, path("cli.mjs"));
  const modes = { ".": 0o777, "cli.mjs": 0o444, "locked.rq": 0o444, "open.rq": 0o666 };
  for (const [name, mode] of Object.entries(modes)) chmodSync(path(name), mode);
  const args = ["--require", "./unprivileged.cjs", "cli.mjs", "format", "-w", "."];
  const { status, stderr } = spawnSync(process.execPath, args, {
    cwd: path("."),
    encoding: "utf8",
  });
  expect([String(read("locked.rq")), String(read("open.rq"))]).toEqual([UNTIDY, TIDY]);
  expect([status, stderr]).toEqual([2, expect.stringMatching(/locked\.rq: permission denied/)]);
});

test("-w does all its files when nobody reads its messages", async () => {
  const names = ["a.rq", "b.rq", "c.rq"];
  const { command, path, read } = project({
    ...Object.fromEntries(names.map((name) => [name, "ask{ ?a ?b }"])),
    "last.rq": UNTIDY,
  });
  const child = spawn(process.execPath, [command, "format", "-w", "."], { cwd: path(".") });
  child.stdout.destroy();
  child.stderr.destroy();
  const [status] = await once(child, "exit");
  expect([status, String(read("last.rq"))]).toEqual([0, TIDY]);
});
