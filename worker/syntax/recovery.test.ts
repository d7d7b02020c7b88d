import { readFileSync } from "node:fs";
import { fileTests, testTree } from "@lezer/generator/test";
import { expect, test } from "vitest";
import { SparqlDocument } from "./document.js";

const file = readFileSync(new URL("fixtures/recovery.txt", import.meta.url), "utf8");

test.each(fileTests(file, "recovery.txt"))("$name", ({ text, expected }) => {
  const { tree, faults } = new SparqlDocument(text);
  testTree(tree, expected, () => false);
  expect(String(tree)).not.toContain("⚠");
  expect(faults).toHaveLength(1);
});
