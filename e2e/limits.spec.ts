// A worker's call stack is smaller than Node's, so the nesting limit is tested in the real one.
import { expect, test } from "./support/harness.js";

const methods = [
  ...["diagnostic", "codeAction", "references", "documentSymbol", "foldingRange", "selectionRange"],
  ...[
    "semanticTokens/full",
    "formatting",
    "onTypeFormatting",
    "completion",
    "hover",
    "signatureHelp",
  ],
]
  .map((name) => `textDocument/${name}`)
  .concat("qlueLs/jump", "qlueLs/parseTree");

const nest = (open, close, count, middle = "?a ?b ?c") =>
  open.repeat(count) + middle + close.repeat(count);

/** The distinct outcomes of calling every method at the deepest place of the text. */
function outcomes(blank, text) {
  return blank.evaluate(
    async ([text, methods]) => {
      const client = (window.shared ??= window.sparqlLs.createClient());
      const { uri } = client.openDocument(text);
      const position = { line: 0, character: text.indexOf("?a") + 1 };
      const range = { start: position, end: position };
      const options = { tabSize: 2, insertSpaces: true };
      const params = {
        textDocument: { uri },
        position,
        positions: [position],
        range,
        options,
        ch: ".",
      };
      const seen = new Set();
      for (const method of methods) {
        const answer = await client.request(method, params).catch((error) => error);
        const refusal = answer?.items?.find(({ code }) => code === "limit-exceeded");
        seen.add(answer instanceof Error ? answer.message : (refusal?.message ?? "answered"));
      }
      return [...seen];
    },
    [text, methods],
  );
}

test("every method works at the nesting limit", async ({ blank }) => {
  for (const text of [
    `ASK ${nest("{ OPTIONAL ", " }", 255, "{ ?a ?b ?c }")}`,
    `ASK { ${nest("FILTER NOT EXISTS { ", " }", 255)} }`,
    `ASK { ${nest("SELECT * { ", " }", 255)} }`,
    `SELECT ?z { ${nest("SELECT ?b (COUNT(*) AS ?n) { ", " } GROUP BY ?b", 253)} }`,
    `ASK ${nest("{ ?s ?p 1 . ?s ?q 2 SERVICE <urn:s> ", " }", 254, "{ ?a x:b ?c FILTER (?z) }")}`,
    `ASK { ?s ?p ${nest("[ ?p ", " ]", 255, "?a")} }`,
    `ASK { ?s ?p ${nest("[ ?p 1 ; ?q 1, 2, ", " ]", 255, "?a")} }`,
    `ASK ${nest("{ ?s ?p 1 {} UNION {} UNION ", " }", 255, "{ ?a ?b ?c }")}`,
    `ASK { ?a ?b 1 ${nest("OPTIONAL { BIND (1 AS ?n) ", " FILTER (STRLEN(?a) > ?n) }", 252, "?c a 1")} }`,
    `ASK { FILTER (${nest("IF(?x, 1, 2 + ", ")", 254, "?a")}) }`,
    `ASK { FILTER (${nest("(1 || 2 && 3 = 4 + 5 * -", ")", 110, "?a")}) }`,
  ]) {
    expect(await outcomes(blank, text), text.slice(0, 40)).toEqual(["answered"]);
  }
});

test("past a limit every method is refused by its name, and the worker goes on", async ({
  blank,
}) => {
  for (const [text, limit] of [
    [`ASK ${nest("{", "}", 257)}`, "256"],
    [`ASK ${nest("{", "", 100_000)}`, "256"],
    [`ASK { FILTER (${nest("(1 || 2 && 3 = 4 + 5 * -", ")", 210, "?a")}) }`, "256"],
    [`ASK { FILTER ${nest("(EXISTS { { SELECT (1 || 2 && 3 = 4 + 5 * -", "", 80, "?a")}`, "256"],
    [`ASK { ?a ?b "${"x".repeat(8 * 2 ** 20)}" }`, "8 MiB"],
  ]) {
    expect(await outcomes(blank, text), text.slice(0, 40)).toEqual([
      expect.stringContaining(limit),
    ]);
  }
  expect(await outcomes(blank, "ASK { ?a ?b ?c }")).toEqual(["answered"]);
});
