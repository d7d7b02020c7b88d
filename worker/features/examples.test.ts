// Each action and rule opens with a text before and after. This holds them to it.
// A third line may name the engine that it takes.
import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readSettings } from "../settings.js";
import { applyEdits } from "../syntax/span.js";
import { backendWith, marked } from "../testing/documents.js";
import { diagnose, findAll } from "./diagnostics/index.js";

const options = { backend: undefined, severities: {} };

function examplesIn(folder, type) {
  const directory = new URL(`${folder}/`, import.meta.url);
  return readdirSync(directory).flatMap((file) => {
    const source = file.endsWith(".ts") ? readFileSync(new URL(file, directory), "utf8") : "";
    const [before, after] = source.split("\n", 2).map((line) => /^\/\/ (.*)/.exec(line)?.[1]);
    const engine = /^\/\/ With (\w+)\./.exec(source.split("\n", 3)[2] ?? "")?.[1];
    return Array.from(
      source.matchAll(RegExp(`^export const (\\w+): ${type} `, "gm")),
      ([, name]) => {
        const load = async () => (await import(new URL(file, directory).href))[name];
        return { name, before, after, engine, load };
      },
    );
  });
}

const actions = examplesIn("actions", "ActionSource");
const rules = examplesIn("diagnostics", "Rule");

test("the examples are found", () => {
  expect(Math.min(actions.length, rules.length)).toBeGreaterThan(15);
});

test.each(actions)(
  "$name turns its first line into its second",
  async ({ before, after, load }) => {
    const { document, selection } = marked(before);
    const findings = (...codes) => findAll(document, options).filter((f) => codes.includes(f.code));
    const offers = (await load())({ document, selection, settings: readSettings(), findings });
    const results = offers.map(({ edits }) => applyEdits(document.text, edits));
    expect(results.map((text) => text.replace(/\s+/g, " ").trim())).toContain(after);
  },
);

test.each(rules)(
  "$name objects to its first line alone",
  async ({ before, after, engine, load }) => {
    const rule = await load();
    const backend = engine && backendWith({ engine });
    expect(rule(marked(before).document, backend)).not.toEqual([]);
    const mended = marked(after).document;
    expect([rule(mended, backend), mended.faults]).toEqual([[], []]);
  },
);

test.each(rules)("a trial sees every Error of $name", ({ before, engine }) => {
  const backend = engine && backendWith({ engine });
  const errors = (skipsAdvice) =>
    diagnose(marked(before).document, { backend, severities: {}, skipsAdvice }).filter(
      ({ severity }) => severity === 1,
    );
  expect(errors(true)).toEqual(errors(false));
});
