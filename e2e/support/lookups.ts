import { EX, prefixMap } from "../../worker/features/completion/testing/world.js";

/** Completion and hover through the real worker in `page`. A refused lookup shows in `failures`. */
export async function lookups(page, backend, completion = {}) {
  await page.evaluate(
    ({ backend, settings }) => {
      window.client?.dispose();
      window.client = sparqlLs.createClient({ backends: [backend], settings });
      window.failures = [];
      client.onNotification("window/logMessage", ({ message }) => failures.push(message));
    },
    {
      backend: { ...backend, prefixMap },
      settings: { completion: { timeoutMs: 60_000, ...completion } },
    },
  );

  const ask = (method, pattern) =>
    page.evaluate(
      async ({ method, prologue, line }) => {
        const { uri, close } = client.openDocument(prologue + line.replace("‸", ""));
        const position = { line: 1, character: line.indexOf("‸") };
        const params = { textDocument: { uri }, position, sources: "endpoint" };
        return client.request(method, params).finally(close);
      },
      { method, prologue: EX, line: `SELECT * { ${pattern} }` },
    );
  const items = async (pattern) => (await ask("textDocument/completion", pattern)).items;
  return {
    offered: async (pattern) =>
      (await items(pattern))
        .map(({ label }) => label)
        .sort()
        .join(" "),
    /** The label that is shown beside each suggestion. */
    labelled: async (pattern) =>
      Object.fromEntries(
        (await items(pattern)).map((item) => [item.label, item.labelDetails.detail]),
      ),
    hover: async (pattern) => (await ask("textDocument/hover", pattern)).contents.value,
    failures: () => page.evaluate(() => failures),
  };
}
