// What the editor relies on although CodeMirror does not promise it. An upgrade may break these.
import { expect, test } from "./support/harness.js";

test("the stock LSP features read a plugin's uri anew, and call request", async ({ blank }) => {
  await blank.evaluate(async () => {
    const client = sparqlLs.createClient();
    const extensions = sparqlLs.sparqlEditor(client);
    window.views = [0, 1].map((blankLines) => {
      const doc = `${"\n".repeat(blankLines)}PREFIX ex: <urn:ex:> ASK { ?s ?p ex:a }`;
      const selection = { anchor: doc.lastIndexOf("x:") };
      return new cm.EditorView({ doc, selection, extensions, parent: document.body });
    });
    await client.ready;
  });
  for (const index of [0, 1]) {
    await blank.evaluate((index) => views[index].focus(), index);
    await blank.keyboard.press("F12");
    const cursor = () => blank.evaluate((index) => views[index].state.selection.main.head, index);
    await expect.poll(cursor).toBe(index + "PREFIX ".length);
  }
});

test("a signature has a known class, and ends with its extension", async ({
  blank,
  openEditor,
}) => {
  await openEditor("ASK { FILTER STRLEN‸ }");
  await blank.keyboard.type("(");
  const signature = blank.locator(".cm-lsp-signature-tooltip");
  await expect(signature).toBeVisible();
  await blank.keyboard.press("Escape");
  await expect(signature).toHaveCount(0);
});

test("defaultKeymap puts completionKeymap itself among the keymaps", async ({ blank }) => {
  const found = await blank.evaluate(() =>
    [true, false].map((defaultKeymap) => {
      const extensions = [cm.basicSetup, cm.autocompletion({ defaultKeymap })];
      return cm.EditorState.create({ extensions }).facet(cm.keymap).includes(cm.completionKeymap);
    }),
  );
  expect(found).toEqual([true, false]);
});

test("an empty keystroke, or the effects of a start on any state, ask the sources", async ({
  blank,
}) => {
  const statuses = await blank.evaluate(() => {
    const create = () =>
      cm.EditorState.create({ extensions: cm.autocompletion({ override: [() => null] }) });
    let effects;
    cm.startCompletion({ state: create(), dispatch: (spec) => ({ effects } = spec) });
    return [{}, { userEvent: "input.type" }, { effects }].map((spec) =>
      cm.completionStatus(create().update(spec).state),
    );
  });
  expect(statuses).toEqual([null, "pending", "pending"]);
});

test("closeBrackets types the closer behind the cursor, in one transaction", async ({ blank }) => {
  const made = await blank.evaluate(() => {
    const transaction = cm.insertBracket(cm.EditorState.create({ extensions: cm.basicSetup }), "(");
    const { newDoc, newSelection } = transaction;
    return [newDoc.toString(), newSelection.main.head, transaction.isUserEvent("input.type")];
  });
  expect(made).toEqual(["()", 1, true]);
});
