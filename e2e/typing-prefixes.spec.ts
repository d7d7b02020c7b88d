// Automatic PREFIX lines follow the person's own editing, and never undo it.
import { settle } from "../bench/conformance/typist.js";
import { expect, test } from "./support/harness.js";
import { Playground } from "./support/playground.js";

const FOAF = "PREFIX foaf: <http://xmlns.com/foaf/0.1/>";
const VOC = "PREFIX voc: <urn:voc:>";
const ASK = "ASK { ?s voc:p ?o }";
const backends = [{ name: "data", url: "/sparql", prefixMap: { voc: "urn:voc:" } }];

async function pressSlowly(page, keys) {
  for (const key of keys) {
    await page.keyboard.press(key);
    await settle(page);
  }
}

test("a well-known prefix is declared with no backend", async ({ blank, openEditor }) => {
  const editor = await openEditor("ASK { ?s ‸ ?o }");
  await blank.keyboard.type("foaf:name");
  await editor.shows(`${FOAF}\nASK { ?s foaf:name‸ ?o }`);
});

for (const [what, start, keys, outcome] of [
  ["edited", "PREFIX voc‸: <urn:voc:>", ["Backspace", "x"], "PREFIX vox: <urn:voc:>"],
  ["commented out", `‸${VOC}`, ["ControlOrMeta+/", "End", "x"], `# ${VOC}x`],
  ["commented out by hand", `‸${VOC}`, ["#"], `#${VOC}`],
  ["deleted", `‸${VOC}`, ["Shift+End", "Delete", "Space"], " "],
  ["deleted key by key", `${VOC}‸`, Array(VOC.length).fill("Backspace"), ""],
]) {
  test(`no other line appears when one is ${what}`, async ({ blank, openEditor }) => {
    const editor = await openEditor(`${start}\n${ASK}`, { backends });
    await pressSlowly(blank, keys);
    expect(await editor.text()).toBe(`${outcome}\n${ASK}`);
  });
}

test("an automatic line gives way to the person's own", async ({ blank, openEditor }) => {
  const editor = await openEditor("ASK { ?s ‸ ?o }", { backends });
  await blank.keyboard.type("voc:p");
  await editor.shows(`${VOC}\n${ASK}`);
  await pressSlowly(blank, ["ControlOrMeta+Home", "Enter", "ArrowUp", ..."prefix voc: <urn:my:>"]);
  await editor.shows(`prefix voc: <urn:my:>‸\n${ASK}`);
});

for (const [what, keys] of [
  ["duplicated", ["Shift+Alt+ArrowDown"]],
  ["pasted", ["ControlOrMeta+c", "ArrowDown", "ControlOrMeta+v"]],
]) {
  test(`an automatic line can be ${what}`, async ({ blank, openEditor }) => {
    const editor = await openEditor("ASK { ?s ‸ ?o }", { backends });
    await blank.keyboard.type("voc:p");
    await editor.shows(`${VOC}\n${ASK}`);
    await pressSlowly(blank, ["ControlOrMeta+Home", ...keys, "ControlOrMeta+End", "Space"]);
    expect(await editor.text()).toBe(`${VOC}\n${VOC}\n${ASK} `);
  });
}

test("no other line appears when one is moved through the query", async ({ blank, openEditor }) => {
  const lines = ["ASK {", "?s voc:p ?o .", "?s voc:q ?o", "}"];
  const editor = await openEditor([VOC, ...lines].join("\n"), { backends });
  for (const place of [1, 2, 3, 4]) {
    await pressSlowly(blank, ["Alt+ArrowDown"]);
    expect(await editor.text()).toBe(lines.toSpliced(place, 0, VOC).join("\n"));
  }
});

test("text that the page puts in is left alone until the person edits", async ({
  blank,
  openEditor,
}) => {
  const editor = await openEditor(ASK, { backends });
  await settle(blank);
  await blank.evaluate(() => view.dispatch({ changes: { from: 3, insert: " WHERE" } }));
  await settle(blank);
  expect(await editor.text()).not.toContain("PREFIX");
  await blank.keyboard.press("End");
  await blank.keyboard.type(" ");
  await editor.shows(`${VOC}\nASK WHERE { ?s voc:p ?o } ‸`);
});

test("an idle second window leaves the text that it adopts as it is", async ({ page, context }) => {
  const [first, second] = [new Playground(page), new Playground(await context.newPage())];
  await first.open();
  await first.setQuery("ASK {}");
  await expect.poll(() => first.stored("tabs")).toContain("ASK {}");
  await second.open();

  const query = "ASK { ?s ex:capital ?o }";
  await first.setQuery(query);
  await expect.poll(() => first.query()).toContain("PREFIX ex:");
  await page.keyboard.press("ControlOrMeta+z");
  // The mark of the undeclared prefix arrives after the offer to declare it.
  await expect(second.page.locator(".cm-lintRange-error")).toHaveText("ex:capital");
  expect([await first.query(), await second.query()]).toEqual([query, query]);
  expect(await first.stored("tabs")).not.toContain("PREFIX ex:");
});
