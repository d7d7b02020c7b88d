// Whatever a release offered keeps working. Each release has a folder here, named by its version.
import { readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { expect } from "../support/harness.js";
import { checkout, run, test } from "../support/installed.js";
import { factsOf } from "./facts.js";

const here = fileURLToPath(new URL(".", import.meta.url));

for (const version of readdirSync(here).filter((name) => /^\d/.test(name))) {
  const read = (name) => readFileSync(join(here, version, name), "utf8");

  test(`the exports, methods, settings, codes and flags of ${version} remain`, async ({
    project,
  }) => {
    test.slow();
    const installed = join(project, "node_modules/sparql-ls");
    const today = new Set(await factsOf(installed, join(here, version, "project")));
    expect(JSON.parse(read("facts.json")).filter((fact) => !today.has(fact))).toEqual([]);
  });

  test(`a program written for ${version} compiles`, async ({ project, write }) => {
    await write({ "consumer.ts": read("consumer.ts") });
    const tsc = join(checkout, "node_modules/typescript/bin/tsc");
    const flags = ["--noEmit", "--strict", "--module", "nodenext", "--target", "es2022"];
    expect(await run(project, "node", tsc, ...flags, "consumer.ts")).toBe("");
  });
}
