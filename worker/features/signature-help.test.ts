import { expect, test } from "vitest";
import { builtIns } from "../../grammar/built-ins.js";
import { editor } from "./completion/testing/editor.js";
import { parametersOf } from "./documentation/index.js";

/** The signature, with the active parameter in brackets. */
async function shown(expression) {
  const help = await (await editor()).signature(`SELECT (${expression}`);
  if (!help) return null;
  const [{ label, parameters }] = help.signatures;
  const [from, to] = parameters[help.activeParameter].label;
  return `${label.slice(0, from)}[${label.slice(from, to)}]${label.slice(to)}`;
}

test.each([
  ["substr(‸", "SUBSTR([string], start, length?)"],
  ["SUBSTR(?a, ‸) AS ?b) {}", "SUBSTR(string, [start], length?)"],
  ["SUBSTR('a, b‸', 1) AS ?b) {}", "SUBSTR([string], start, length?)"],
  ["SUBSTR(CONCAT(?a, ?b), 1, ‸", "SUBSTR(string, start, [length?])"],
  ["SUBSTR(STR(?a‸), 1) AS ?b) {}", "STR([term])"],
  ["IF(?a IN (1, 2‸), 1, 2) AS ?b) {}", "IF([condition], then, else)"],
  ["CONCAT(1, 2, 3, ‸", "CONCAT(string, […])"],
  ["GROUP_CONCAT(?a; ‸", "GROUP_CONCAT(string; [separator?])"],
  ["STR‸(?a) AS ?b) {}", null],
  ["STR(?a)‸ AS ?b) {}", null],
  ["IF(EXISTS { ‸ }, 1, 2) AS ?b) {}", null],
])("%s", async (expression, expected) => {
  expect(await shown(expression)).toBe(expected);
});

test("each signature has as many parameters as the grammar allows arguments", () => {
  for (const { name, leastArguments, mostArguments } of builtIns.values()) {
    const parameters = parametersOf(name);
    if (mostArguments === Infinity) expect(parameters.at(-1), name).toBe("…");
    else {
      expect(parameters, name).toHaveLength(mostArguments);
      expect(
        parameters.filter((p) => !p.endsWith("?")),
        name,
      ).toHaveLength(leastArguments);
    }
  }
});
