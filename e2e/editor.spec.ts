import { expect, test } from "./support/harness.js";

const EX = "PREFIX ex: <http://example.org/>";
const VOC = "PREFIX voc: <http://example.org/vocab#>";
const backends = [
  { name: "data", url: "/sparql", prefixMap: { voc: "http://example.org/vocab#" } },
];
const manualPrefixes = { prefixes: { addMissing: false } };

test.describe("diagnostics", () => {
  test("follow the text", async ({ blank, openEditor }) => {
    const editor = await openEditor('ASK { ?s ?p "😀" } LIMIT x‸');
    await expect.poll(editor.diagnostics).toMatchObject([{ code: "syntax-error", text: "x" }]);
    await blank.keyboard.press("Backspace");
    await blank.keyboard.type("1");
    await expect.poll(editor.diagnostics).toEqual([]);
  });

  test("offer their own quick fix", async ({ blank, openEditor }) => {
    const editor = await openEditor("ASK { ?s voc:p ?o }", { backends, settings: manualPrefixes });
    await expect.poll(editor.diagnostics).toHaveLength(1);
    await editor.hover("voc:p");
    await blank.getByRole("button", { name: 'Declare prefix "voc"' }).click();
    await editor.shows(`${VOC}\nASK { ?s voc:p ?o }`);
    await expect(blank.locator(".cm-content")).toBeFocused();
  });

  test("include an endpoint's error until the next edit", async ({ blank, openEditor }) => {
    const editor = await openEditor("ASK {\n  ?s ?p ?o }‸");
    await blank.evaluate(() => {
      const range = { start: { line: 1, character: 5 }, end: { line: 9, character: 99 } };
      sparqlLs.markError(view, { range, message: "<b>Not supported</b>" });
    });
    await editor.hover("?p");
    await expect(blank.locator(".cm-diagnosticText")).toHaveText("<b>Not supported</b>");
    expect(await editor.diagnostics()).toMatchObject([{ code: "endpoint", text: "?p ?o }" }]);
    await blank.keyboard.type(" ");
    await expect.poll(editor.diagnostics).toEqual([]);
  });
});

test.describe("the code action menu", () => {
  test("works by keyboard alone", async ({ blank, openEditor }) => {
    const editor = await openEditor("SELECT ?s { ?s ?p ?‸o }");
    const items = blank.getByRole("menuitem");
    await blank.keyboard.press("ControlOrMeta+.");
    await expect(items.first()).toBeFocused();
    await blank.keyboard.press("ArrowUp");
    await expect(items.last()).toBeFocused();
    await blank.keyboard.press("Escape");
    await expect(blank.locator(".cm-content")).toBeFocused();

    await blank.keyboard.press("Alt+Enter");
    await expect(items.first()).toBeFocused();
    const position = (await items.allTextContents()).indexOf("Add to result");
    for (let n = 0; n < position; n++) await blank.keyboard.press("ArrowDown");
    await blank.keyboard.press("Enter");
    await editor.shows("SELECT ?s ?o { ?s ?p ?‸o }");
    await blank.keyboard.press("ControlOrMeta+z");
    await editor.shows("SELECT ?s { ?s ?p ?‸o }");
  });

  test("puts a quick fix first", async ({ blank, openEditor }) => {
    const editor = await openEditor("ASK { ?s v‸oc:p ?o }", { backends, settings: manualPrefixes });
    await expect.poll(editor.diagnostics).toHaveLength(1);
    await blank.keyboard.press("ControlOrMeta+.");
    await blank.getByRole("menuitem").first().click();
    await editor.shows(`${VOC}\nASK { ?s v‸oc:p ?o }`);
  });

  test("says when there is nothing to do", async ({ blank, openEditor }) => {
    await openEditor("");
    await blank.keyboard.press("ControlOrMeta+.");
    await expect(blank.locator(".cm-sparql-notice")).toHaveText("No code actions here");
  });
});

test.describe("automatic prefixes", () => {
  test("are added once to a one-line query, and typing goes on", async ({ blank, openEditor }) => {
    const editor = await openEditor(`${EX} ASK { ?a ex:b ?c . ?c voc‸ }`, { backends });
    await blank.keyboard.type(":size 1");
    await expect.poll(editor.text).toContain(VOC);
    await editor.settled();
    await blank.keyboard.type("2");
    expect((await editor.text()).split(/\s+/).join(" ")).toBe(
      `${EX} ${VOC} ASK { ?a ex:b ?c . ?c voc:size 12 }`,
    );
  });

  test("can be undone and redone", async ({ blank, openEditor }) => {
    const editor = await openEditor("ask { ?s ‸ ?o }", { backends });
    await blank.keyboard.insertText("voc:p");
    await editor.shows(`${VOC}\nask { ?s voc:p‸ ?o }`);

    await blank.keyboard.press("ControlOrMeta+z");
    await expect.poll(editor.diagnostics).toMatchObject([{ code: "undeclared-prefix" }]);
    await editor.settled();
    await editor.shows("ask { ?s voc:p‸ ?o }");
    await blank.keyboard.press("ControlOrMeta+z");
    await editor.shows("ask { ?s ‸ ?o }");
    await blank.keyboard.press("ControlOrMeta+Shift+Z");
    await blank.keyboard.press("ControlOrMeta+Shift+Z");
    await editor.shows(`${VOC}\nask { ?s voc:p‸ ?o }`);
  });

  test("leave a cursor at the very start with its text", async ({ blank, openEditor }) => {
    const editor = await openEditor("‸xASK { ?s voc:p ?o }", { backends });
    await blank.keyboard.press("Delete");
    await editor.shows(`${VOC}\n‸ASK { ?s voc:p ?o }`);
  });

  test("are removed when unused, but not under the cursor", async ({ blank, openEditor }) => {
    const settings = { prefixes: { removeUnused: true } };
    const editor = await openEditor(`${EX}‸\nASK {}`, { settings });
    await expect.poll(editor.diagnostics).toHaveLength(1);
    await editor.settled();
    await editor.shows(`${EX}‸\nASK {}`);
    await blank.keyboard.press("ControlOrMeta+End");
    await blank.keyboard.type(" ");
    await editor.shows("ASK {} ‸");
  });
});

test.describe("navigation", () => {
  const query = "SELECT ?a { ?‸a ?p ?b { SELECT ?b { ?a ?q ?b } } }";

  test("rename explains a bad name, then renames within the scope", async ({
    blank,
    openEditor,
  }) => {
    const editor = await openEditor(query);
    await blank.keyboard.press("F2");
    const input = blank.getByRole("textbox", { name: "New name" });
    await expect(input).toBeFocused();
    await blank.keyboard.type("no good\n");
    await expect(blank.getByRole("alert")).toContainText("name");
    await input.fill("city");
    await blank.keyboard.press("Enter");
    await editor.shows("SELECT ?city { ?city ?p ?b { SELECT ?b { ?a ?q ?b } } }");
    await expect(blank.locator(".cm-content")).toBeFocused();
  });

  test("rename says when there is nothing to rename", async ({ blank, openEditor }) => {
    await openEditor("SEL‸ECT * {}");
    await blank.keyboard.press("F2");
    await expect(blank.locator(".cm-sparql-notice")).toContainText(/variable/i);
  });

  test("occurrences are marked while the cursor is on one", async ({ blank, openEditor }) => {
    await openEditor(query);
    await blank.keyboard.press("ArrowLeft");
    await expect(blank.locator(".cm-sparql-occurrence")).toHaveText(["?a", "?a"]);
    await blank.keyboard.press("Home");
    await expect(blank.locator(".cm-sparql-occurrence")).toHaveCount(0);
  });

  test("F12 goes to a prefix's declaration", async ({ blank, openEditor }) => {
    await openEditor(`# data\n${EX}\nASK { ?s e‸x:p ?o }`);
    await blank.keyboard.press("F12");
    await expect(blank.locator(".cm-activeLine")).toHaveText(EX);
  });
});

test.describe("layout", () => {
  test("format keeps the cursor on its token and is one undo step", async ({
    blank,
    openEditor,
  }) => {
    const editor = await openEditor("select * where{?s ?p ?ob‸ject}");
    await blank.keyboard.press(process.platform === "darwin" ? "Shift+Meta+F" : "Shift+Alt+F");
    await expect.poll(editor.text).toContain("SELECT * WHERE {\n  ?s ?p ?object\n}");
    await blank.keyboard.type("_");
    expect(await editor.text()).toContain("?ob_ject");
    await blank.keyboard.press("ControlOrMeta+z");
    await blank.keyboard.press("ControlOrMeta+z");
    await editor.shows("select * where{?s ?p ?object}");
  });

  for (const end of [";", "; "]) {
    test(`Enter after "${end}" lands under the first predicate`, async ({ blank, openEditor }) => {
      const editor = await openEditor(`${EX}\nASK {\n  ?person ex:home/ex:town ?t ‸\n}`);
      await blank.keyboard.type(end);
      if (end === "; ") await expect(editor.options.first()).toBeVisible();
      await blank.keyboard.press("Enter");
      await editor.shows(`${EX}\nASK {\n  ?person ex:home/ex:town ?t ${end}\n          ‸\n}`);
    });
  }

  test("one undo takes back Enter and its indentation", async ({ blank, openEditor }) => {
    const editor = await openEditor("ASK {\n  ?subject ?p ?o ;‸\n}");
    // The history joins changes by their time, which must not depend on the machine.
    await blank.clock.setFixedTime(Date.now());
    await blank.keyboard.press("Enter");
    await editor.shows("ASK {\n  ?subject ?p ?o ;\n           ‸\n}");
    await blank.keyboard.press("ControlOrMeta+z");
    await editor.shows("ASK {\n  ?subject ?p ?o ;‸\n}");
  });

  test("what is typed before the server answers stays behind the indent", async ({
    blank,
    openEditor,
  }) => {
    const settings = { autoLineBreak: true };
    const editor = await openEditor("ASK {\n  ?subject ?p ?o ‸\n}", { settings });
    await blank.evaluate(() => {
      for (const key of [";", "?", "q"]) {
        view.dispatch(view.state.replaceSelection(key), { userEvent: "input.type" });
      }
    });
    await editor.shows("ASK {\n  ?subject ?p ?o ;\n           ?q‸\n}");
  });

  test("Tab jumps if asked to, and Escape lets it leave", async ({ blank, openEditor }) => {
    const options = { jumpWithTab: true };
    const editor = await openEditor("‸SELECT ?s WHERE {}", { options });
    await blank.evaluate(() => document.body.append(document.createElement("button")));
    await blank.keyboard.press("Tab");
    await editor.shows("SELECT ?s ‸ WHERE {}");
    await blank.keyboard.press("Tab");
    await editor.shows("SELECT ?s  WHERE {\n  ‸\n}");
    await blank.keyboard.press("Shift+Tab");
    await expect(blank.locator(".cm-activeLine")).toContainText("SELECT");

    await blank.keyboard.press("Escape");
    await blank.keyboard.press("Tab");
    await expect(blank.locator("body > button")).toBeFocused();
  });

  test("Tab leaves the editor by default", async ({ blank, openEditor }) => {
    await openEditor("‸SELECT ?s WHERE {}");
    await blank.evaluate(() => document.body.append(document.createElement("button")));
    await blank.keyboard.press("Tab");
    await expect(blank.locator("body > button")).toBeFocused();
  });
});

test("a read-only editor is never changed", async ({ blank }) => {
  const doc = "ask{?s voc:p ?o}";
  await blank.evaluate(
    ({ backends, doc }) => {
      window.client = sparqlLs.createClient({ backends });
      const extensions = [cm.EditorState.readOnly.of(true), sparqlLs.sparqlEditor(client)];
      window.view = new cm.EditorView({ doc, extensions, parent: document.body });
      sparqlLs.formatDocument(view);
    },
    { backends, doc },
  );
  await expect(blank.locator(".cm-lintRange-error")).toBeVisible();
  await blank.evaluate(() => client.listBackends());
  await expect(blank.locator(".cm-content")).toHaveText(doc);
});

test("the worker has an edit as soon as it is made, also after a change of state", async ({
  blank,
  openEditor,
}) => {
  await openEditor("ASK {}");
  const kinds = await blank.evaluate(async () => {
    const first = view.state;
    view.setState(cm.EditorState.create({ extensions: sparqlLs.sparqlEditor(client) }));
    view.dispatch({ changes: { from: 0, insert: "CLEAR ALL" } });
    const second = await sparqlLs.parseTree(view);
    view.setState(first);
    return [second.tree.kind, (await sparqlLs.parseTree(view)).tree.kind];
  });
  expect(kinds).toEqual(["UpdateUnit", "QueryUnit"]);
});

test("Escape closes a signature, and the next comma opens it again", async ({
  blank,
  openEditor,
}) => {
  await openEditor("ASK { ?s ?p ?o FILTER(REGEX(?o‸)) }");
  const signature = blank.locator(".cm-lsp-signature");
  await blank.keyboard.press("ControlOrMeta+Shift+Space");
  await expect(signature).toContainText("REGEX(");
  await blank.keyboard.press("Escape");
  await expect(signature).toBeHidden();
  await blank.keyboard.type(",");
  await expect(signature).toContainText("REGEX(");
});
