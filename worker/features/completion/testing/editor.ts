import { applyEdits } from "../../../syntax/span.js";
import { Lines } from "../../../syntax/lines.js";
import { connect } from "../../../testing/connect.js";

const completionItem = { snippetSupport: true, labelDetailsSupport: true };

/** Fields take their defaults, and the cursor goes to the first of them. */
function expand(snippet) {
  const first = /\$\{?1/.test(snippet) ? "1" : "0";
  const text = snippet.replace(/\$(?:(\d)|\{(\d):([^}]*)\})/g, (_, bare, index, fallback = "") =>
    (bare ?? index) === first ? `${fallback}‸` : fallback,
  );
  return text.includes("‸") ? text : `${text}‸`;
}

/** The real server, asked about texts in which ‸ marks the cursor. */
export async function editor({
  backends = [],
  settings = {},
  network = undefined,
  capabilities = { textDocument: { completion: { completionItem } } },
} = {}) {
  // No time limit unless a test sets one, so that a busy machine fails nothing.
  const completion = { timeoutMs: 0, ...settings.completion };
  const server = await connect({
    network,
    capabilities,
    initializationOptions: { ...settings, completion, backends },
  });

  async function ask(method, marked, more = {}, ...token) {
    const text = marked.replace("‸", "");
    const textDocument = await server.open(text);
    const position = new Lines(text).position(marked.indexOf("‸"));
    return server.request(method, { textDocument, position, ...more }, ...token);
  }

  async function items(marked, sources = undefined, ...token) {
    const list = await ask("textDocument/completion", marked, { sources }, ...token);
    return list.items.toSorted((a, b) => (a.sortText < b.sortText ? -1 : 1));
  }

  const labels = async (marked, sources) =>
    (await items(marked, sources)).map(({ label }) => label);

  return {
    ...server,
    items,
    labels,
    remote: (marked) => labels(marked, "endpoint"),
    variables: async (marked) => (await labels(marked, "local")).filter((l) => /^[?$]/.test(l)),
    hover: async (marked) => (await ask("textDocument/hover", marked))?.contents.value,
    signature: (marked) => ask("textDocument/signatureHelp", marked),
    /** The text after accepting the item with this label. */
    async accept(marked, label, sources = "local") {
      const offered = await items(marked, sources);
      const item = offered.find((candidate) => candidate.label === label);
      if (!item) throw new Error(`${label} is not among ${offered.map((o) => o.label).join(" ")}`);
      const text = marked.replace("‸", "");
      const { range, newText } = item.textEdit;
      const main = {
        range,
        newText: item.insertTextFormat === 2 ? expand(newText) : `${newText}‸`,
      };
      const edits = [...(item.additionalTextEdits ?? []), main];
      const lines = new Lines(text);
      return applyEdits(
        text,
        edits.map((edit) => lines.edit(edit)),
      );
    },
  };
}
