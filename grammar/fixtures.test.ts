import { readdirSync, readFileSync } from "node:fs";
import { fileTests } from "@lezer/generator/test";
import { describe, expect, test } from "vitest";
import { parser } from "./parser.js";

const folder = new URL("fixtures/", import.meta.url);
/** By default, Lezer passes over error nodes that a fixture does not name. */
const ignoresNothing = () => false;
const files = readdirSync(folder).map((file) => ({
  file,
  cases: fileTests(readFileSync(new URL(file, folder), "utf8"), file, ignoresNothing),
}));

describe.each(files)("$file", ({ file, cases }) => {
  // Strict, or an error could hide in a `(...)`.
  const configured = parser.configure({ strict: file !== "broken.txt" });
  for (const { name, run } of cases) test(name, () => run(configured));
});

test("every node type is in a fixture, and every rule with its children", () => {
  const trees = files.flatMap(({ cases }) => cases.map(({ expected }) => expected)).join(" ");
  const spelledOut = new Set(trees.match(/\w+\b(?!\(\.\.\.)/g));
  const names = parser.nodeSet.types.filter((type) => !type.isAnonymous && !type.isError);
  // Only the worker's recovery makes these two: see worker/syntax/fixtures/recovery.txt.
  expect(names.map(({ name }) => name).filter((name) => !spelledOut.has(name))).toEqual([
    "Missing",
    "Skipped",
  ]);
});
