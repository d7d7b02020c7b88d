// Completion in a page that has its own sources, keys or configuration.
import { settle } from "../bench/conformance/typist.js";
import { expect, test as base } from "./support/harness.js";

const START = "ASK { ?person ?p ?o FILTER (";

const test = base.extend({
  /** Types into an editor with the extensions that `make` returns in the page. */
  typeIn: async ({ blank, openEditor }, use) => {
    await use(async (make, text) => {
      const editor = await openEditor("");
      await blank.evaluate(`{
        window.ownSource = cm.completeFromList(["zebra", "zero"]);
        const extensions = [cm.basicSetup, (${make})()];
        const [doc, selection] = ["${START}", { anchor: ${START.length} }];
        view.setState(cm.EditorState.create({ doc, selection, extensions }));
      }`);
      await blank.keyboard.type(text);
      await settle(blank);
      return editor;
    });
  },
});

const hintOf = (editor) =>
  editor.options.first().evaluate((row) => getComputedStyle(row, "::after").content);

for (const [how, make] of Object.entries({
  "as language data": () => [
    sparqlLs.sparqlEditor(client),
    cm.EditorState.languageData.of(() => [{ autocomplete: ownSource }]),
  ],
  "as an override": () =>
    sparqlLs.sparqlEditor(client, { autocompletion: { override: [ownSource] } }),
})) {
  test(`a source of the page ${how} is selected as usual`, async ({ blank, typeIn }) => {
    const editor = await typeIn(make, "ze");
    const selected = blank.getByRole("option", { selected: true });
    await expect(selected).toHaveText("zebra");
    await blank.keyboard.type("r");
    await expect(selected).toHaveText("zero");
    // For such rows, CodeMirror's `interactionDelay` holds.
    await blank.waitForTimeout(100);
    await blank.keyboard.press("Enter");
    await editor.shows(`${START}zero`);
  });
}

test("selectOnOpen can be given beside the extension", async ({ blank, typeIn }) => {
  const selected = blank.getByRole("option", { selected: true });
  const on = () => [sparqlLs.sparqlEditor(client), cm.autocompletion({ selectOnOpen: true })];
  await typeIn(on, "STRLE");
  await expect(selected).toHaveCount(1);
  await typeIn(on, "?per");
  await expect(selected).toHaveCount(0);

  const off = () => [sparqlLs.sparqlEditor(client), cm.autocompletion({ selectOnOpen: false })];
  const editor = await typeIn(off, "STRLE");
  await expect(editor.options).toHaveCount(1);
  await expect(selected).toHaveCount(0);
});

test("interactionDelay can be given beside it, and keys still do what is shown", async ({
  blank,
  typeIn,
}) => {
  const slow = () => [sparqlLs.sparqlEditor(client), cm.autocompletion({ interactionDelay: 1e6 })];
  const editor = await typeIn(slow, "?per");
  await expect(editor.options).toHaveCount(1);
  await blank.keyboard.press("ArrowDown");
  await blank.keyboard.press("Enter");
  await editor.shows(`${START}?person`);
});

test("jumpWithTab accepts without the default keys", async ({ blank, typeIn }) => {
  const editor = await typeIn(
    () =>
      sparqlLs.sparqlEditor(client, {
        jumpWithTab: true,
        autocompletion: { defaultKeymap: false },
      }),
    "?per",
  );
  await blank.keyboard.press("Tab");
  await editor.shows(`${START}?person`);
});

for (const [where, make] of Object.entries({
  "in the options": () =>
    sparqlLs.sparqlEditor(client, { autocompletion: { defaultKeymap: false } }),
  "beside them": () => [sparqlLs.sparqlEditor(client), cm.autocompletion({ defaultKeymap: false })],
})) {
  test(`defaultKeymap: false ${where} leaves the keys to the page`, async ({ blank, typeIn }) => {
    const editor = await typeIn(make, "?per");
    expect(await hintOf(editor)).not.toMatch(/Tab|Enter/);
    // CodeMirror's own command declines during its `interactionDelay`.
    await expect.poll(() => blank.evaluate(() => cm.acceptCompletion(view))).toBe(true);
    await editor.shows(`${START}?person`);

    await typeIn(make, "?per");
    await blank.keyboard.press("Tab");
    expect(await editor.text()).toBe(`${START}?per`);
  });
}

test("with the default keys, a row names the key that takes it", async ({ typeIn }) => {
  const make = () => sparqlLs.sparqlEditor(client);
  expect(await hintOf(await typeIn(make, "?per"))).toContain("Tab");
  expect(await hintOf(await typeIn(make, "STRLE"))).toContain("Enter");
});

test("Backspace opens no list where typing opens none", async ({ blank, typeIn }) => {
  await typeIn(
    () => [sparqlLs.sparqlEditor(client), cm.autocompletion({ activateOnTyping: false })],
    "?pers",
  );
  await blank.keyboard.press("Backspace");
  expect(await blank.evaluate(() => cm.completionStatus(view.state))).toBeNull();
});

test("an effect of the page is not taken for Ctrl+Space", async ({ blank, typeIn }) => {
  const editor = await typeIn(() => sparqlLs.sparqlEditor(client), "?pe");
  await blank.evaluate(() => view.dispatch({ effects: cm.StateEffect.define().of(true) }));
  await blank.keyboard.type("r");
  await settle(blank);
  await expect(editor.options).toHaveCount(1);
  await expect(blank.getByRole("option", { selected: true })).toHaveCount(0);
});
