// What Enter, Tab, brackets and the rests of suggestions do, key by key.
import { settle } from "../bench/conformance/typist.js";
import { expect, test as base } from "./support/harness.js";

const EX = "PREFIX ex: <http://example.org/>\n";
const turtle = `${EX} PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  ex:de a ex:Country ; rdfs:label "Germany"@en, "Deutschland"@de ; ex:population 83 ;
    ex:partOf ex:Europe .
  ex:Europe rdfs:label "Old World"@en ; ex:code "lca", "strait" .`;
const KEYS = {
  "⏎": "Enter",
  "⇥": "Tab",
  "⌫": "Backspace",
  "↓": "ArrowDown",
  "⇤": "Shift+ArrowLeft",
  "⎵": "Control+Space",
  "↶": "ControlOrMeta+z",
  "↷": "ControlOrMeta+Shift+Z",
  "←": "ArrowLeft",
};

const test = base.extend({
  /** Presses keys in an editor that holds `start`. Before each of `KEYS` the suggestions are in. */
  press: async ({ blank, openEditor, oxigraph }, use) => {
    const backends = [{ name: "data", url: (await oxigraph(turtle)).url }];
    await use(async (start, keys, more = {}) => {
      const editor = await openEditor(EX + start, { backends, ...more });
      for (const [run] of keys.matchAll(/[ -~]+|./g)) {
        await (KEYS[run] ? blank.keyboard.press(KEYS[run]) : blank.keyboard.type(run));
        await settle(blank);
      }
      return editor;
    });
  },
});

const squeezed = (text) => text.replace(EX, "").replace(/\s+/g, " ").trim();

/** Each row is a start, keys, and the outcome: exact if it has a ‸, else apart from white space. */
function table(title, rows) {
  test(title, async ({ press }) => {
    for (const [index, [start, keys, outcome, more]] of rows.entries()) {
      const editor = await press(start, keys, { setupLast: index % 2 === 1, ...more });
      const found = outcome.includes("‸")
        ? (await editor.marked()).replace(EX, "")
        : squeezed(await editor.text());
      expect.soft(found, keys).toBe(outcome);
    }
  });
}

const BODY = "ASK {\n  ‸\n}";
const OBJECT = "ASK {\n  ?x a ‸\n}";

table("Enter is a new line after text that can stand", [
  ["SELECT * { ?s ?p ?o }‸", " ORDER BY ?s⏎LIMIT 5", "SELECT * { ?s ?p ?o } ORDER BY ?s\nLIMIT 5‸"],
  ["SELECT ?c { ?c ?p ?o }‸", " GROUP BY ?c⏎LIMIT 5", "SELECT ?c { ?c ?p ?o } GROUP BY ?c LIMIT 5"],
  ["‸", "SELECT DISTINCT⏎?s", "SELECT DISTINCT\n?s‸"],
  ["‸", "SELECT⏎?s WHERE⏎{} ", "SELECT ?s WHERE {}"],
  [BODY, "{} UNION⏎{}", "ASK { {} UNION {} }"],
  [BODY, "?x ex:population ?pop⏎", "ASK {\n  ?x ex:population ?pop\n  ‸\n}"],
  [OBJECT, "ex:Cou⏎", "ASK { ?x a ex:Cou }"],
  [OBJECT, "Cou⇥⏎", "ASK { ?x a ex:Country . }"],
  [BODY, "?x ⎵ex:population 1 ; ⏎", "ASK { ?x ex:population 1 ; }"],
]);

table("Enter takes what was chosen or asked for, and finishes what cannot stand", [
  [OBJECT, "ex:Cou↓⏎", "ASK { ?x a ex:Country . }"],
  [OBJECT, "ex:Cou⎵⏎", "ASK { ?x a ex:Country . }"],
  [OBJECT, "⎵ex:Cou⏎", "ASK { ?x a ex:Country . }"],
  [OBJECT, "Cou⏎", "ASK { ?x a ex:Country . }"],
  [BODY, "?x ex:partOf Old Wo⏎", "ASK { ?x ex:partOf ex:Europe . }"],
  [BODY, "opt⏎", "ASK {\n  OPTIONAL {\n    ‸\n  }\n}"],
]);

table("Tab takes the first suggestion", [
  [OBJECT, "ex:Cou⇥", "ASK {\n  ?x a ex:Country .\n  ‸\n}"],
  [OBJECT, "ex:Cou⇥", "ASK { ?x a ex:Country . }", { options: { jumpWithTab: true } }],
  ["‸", "sel⇥?c a Cou⇥⇥pop⇥⇥", "SELECT * WHERE { ?c a ex:Country ; ex:population ?population . }"],
  ["ASK { ?x ?p ?o ‸ }", "BIN⇥?x⇥y", "ASK { ?x ?p ?o BIND (?x AS ?y) }"],
]);

table("a typed closer steps over the automatic one", [
  ["ASK ‸", "{⏎?s ?p ?o .⏎}", "ASK {\n  ?s ?p ?o .\n}‸"],
  ["ASK ‸", "{⏎{⏎?s ?p [⏎?q 1 ]⏎}⏎}", "ASK {\n  {\n    ?s ?p [\n      ?q 1 ]\n  }\n}‸"],
  [BODY, "FILTER (STR(?a)⌫)", "ASK {\n  FILTER (STR(?a)‸)\n}"],
  [BODY, "}", "ASK { } }"],
  ["ASK ‸", "{⏎⌫⌫⌫", "ASK ‸"],
  [BODY, '?s ?p """⌫⌫⌫', "ASK {\n  ?s ?p ‸\n}"],
  [BODY, '?s ?p "a\\"⌫⌫', 'ASK {\n  ?s ?p "a‸"\n}'],
  [BODY, '?s ?p """a "b" c', 'ASK {\n  ?s ?p """a "b" c‸"""\n}'],
]);

table("nothing is closed in comments, strings and IRIs", [
  ["‸", "# sizes (big⏎ASK {}", "# sizes (big\nASK {}‸"],
  [BODY, "# \"a 'b [", "ASK {\n  # \"a 'b [‸\n}"],
  [BODY, "?s ?p \"a ( { ' ", 'ASK {\n  ?s ?p "a ( { \' ‸"\n}'],
  [BODY, "?s ?p <urn:a(", "ASK {\n  ?s ?p <urn:a(‸\n}"],
  ["ASK {\n  ?s ?p '''a‸", "⏎ }⏎", "ASK {\n  ?s ?p '''a\n }\n‸"],
  [BODY, '?s ?p """a {⏎ }⏎', 'ASK {\n  ?s ?p """a {\n }\n‸"""\n}'],
]);

table("the suffix of an object gives way", [
  [OBJECT, "Cou⇥ ;", "ASK {\n  ?x a ex:Country ;‸\n}"],
  [OBJECT, "Cou⇥;⏎", "ASK {\n  ?x a ex:Country ;\n     ‸\n}"],
  [OBJECT, "Cou⇥ .", "ASK {\n  ?x a ex:Country .‸\n}"],
  [OBJECT, "Cou⇥,", "ASK {\n  ?x a ex:Country,‸\n}"],
  [OBJECT, "Cou⇥l⌫;", "ASK {\n  ?x a ex:Country ;‸\n}"],
  [OBJECT, "Cou⇥⏎; a 1", "ASK { ?x a ex:Country ; a 1 }"],
  [OBJECT, "Cou⇥?y a 1 ;", "ASK { ?x a ex:Country . ?y a 1 ; }"],
  [BODY, "?x popu⇥ 1", "ASK {\n  ?x ex:population 1‸\n}"],
]);

table("the rest of a snippet gives way", [
  ["‸", "SEL⇥ ?s WHERE {⏎?s ?p ?o⏎}", "SELECT ?s WHERE {\n  ?s ?p ?o\n}‸"],
  ["‸", "SEL⇥* WHERE {}", "SELECT * WHERE {}‸"],
  ["‸", "CONS⇥?a ?b ?c } WHERE { ?a ?b ?c }", "CONSTRUCT { ?a ?b ?c } WHERE { ?a ?b ?c }"],
  [BODY, "OPT⇥ { ?s ?p ?o }", "ASK { OPTIONAL { ?s ?p ?o } }"],
  [BODY, "OPT⇥⏎{ ?s ?p ?o }", "ASK { OPTIONAL { ?s ?p ?o } }"],
  [BODY, "OPT⇥?s ?p ?o⏎} ?a ?b ?c", "ASK { OPTIONAL { ?s ?p ?o } ?a ?b ?c }"],
  [BODY, "FILT⇥ NOT EXISTS {}", "ASK { FILTER NOT EXISTS {} }"],
  [BODY, "FILT⇥STRLE⇥(?a) > 1)", "ASK {\n  FILTER (STRLEN(?a) > 1)‸\n}"],
  [BODY, 'BIN⇥"x" as ?y)', 'ASK {\n  BIND ("x" as ?y)‸\n}'],
  [BODY, "BIN⇥(2 AS ?y)", "ASK {\n  BIND (2 AS ?y)‸\n}"],
  [BODY, "VALU⇥x { 1 }", "ASK {\n  VALUES ?x { 1 }‸\n}"],
  ["‸", "AS⇥ WHERE {}", "ASK WHERE {}‸"],
  [BODY, "VALU⇥(?x) {}", "ASK {\n  VALUES (?x) {}‸\n}"],
  [BODY, "FILT⇥RAN⇥ < STRLE⇥ ex:a ))", "ASK { FILTER (RAND() < STRLEN( ex:a )) }"],
  [BODY, "OPT⇥ ex:a a 1 }", "ASK { OPTIONAL { ex:a a 1 } }"],
  ["‸", "BAS⇥urn:a>", "BASE <urn:a>‸"],
]);

table("the suffix also gives way to an annotation, and behind a comment", [
  [OBJECT, "Cou⇥ {| ex:p 1 |}", "ASK { ?x a ex:Country {| ex:p 1 |} }"],
  [OBJECT, "Cou⇥{ ?a ?b ?c }", "ASK { ?x a ex:Country . { ?a ?b ?c } }"],
  [OBJECT, "Cou⇥ # a; b", "ASK {\n  ?x a ex:Country . # a; b‸\n}"],
  [OBJECT, "Cou⇥ # a.⏎; a 1", "ASK { ?x a ex:Country # a. ; a 1 }"],
  [OBJECT, "Cou⇥# a⏎# b⏎.", "ASK { ?x a ex:Country # a # b . }"],
  [OBJECT, "Cou⇥# a⏎?y a 1 .", "ASK { ?x a ex:Country . # a ?y a 1 . }"],
]);

test("the suffix gives way to a dead key, and to text that comes in one piece", async ({
  blank,
  press,
}) => {
  const browser = await blank.context().newCDPSession(blank);
  const compose = async (text) => {
    await browser.send("Input.imeSetComposition", { text, selectionStart: 1, selectionEnd: 1 });
    await blank.keyboard.insertText(text);
  };
  const editor = await press(BODY, '?x ?p "strai⇥');
  await compose("^");
  await editor.shows(`${EX}ASK {\n  ?x ?p "strait"^‸\n}`);

  await press(BODY, '?x ?p "strai⇥');
  await blank.keyboard.insertText("^^");
  await editor.shows(`${EX}ASK {\n  ?x ?p "strait"^^‸\n}`);

  await press(OBJECT, "; a 1⇤⇤⇤⇤⇤");
  await blank.keyboard.press("ControlOrMeta+x");
  await press(OBJECT, "Cou⇥");
  await blank.keyboard.press("ControlOrMeta+v");
  await editor.shows(`${EX}ASK {\n  ?x a ex:Country ; a 1‸\n}`);
});

table("the end of an accepted string gives way", [
  [BODY, '?x ?p "Germ⇥" ;', 'ASK { ?x ?p "Germany"@en ; }'],
  [BODY, '?x ?p "Germ⇥"@de .', 'ASK { ?x ?p "Germany"@de . }'],
  [BODY, "?x ?p 'Germ⇥'^^ex:t", 'ASK { ?x ?p "Germany"^^ex:t }'],
  [BODY, '?x ?p ?l FILTER (?l = "strai⇥")', 'ASK { ?x ?p ?l FILTER (?l = "strait") }'],
  [BODY, '?x ?p ?l FILTER (?l = "Germ⇥"@en)', 'ASK { ?x ?p ?l FILTER (?l = "Germany"@en) }'],
  [BODY, '?x ?p ?l VALUES ?l { "strai⇥" "b" }', 'ASK { ?x ?p ?l VALUES ?l { "strait" "b" } }'],
]);

table("the brackets of a snippet stay around a longer expression", [
  [BODY, "FILT⇥ BOUND(?a) && ?b", "ASK {\n  FILTER (BOUND(?a) && ?b‸)\n}"],
  [BODY, "FILT⇥(?a>1) && (?b<2))", "ASK {\n  FILTER ((?a>1) && (?b<2))‸\n}"],
  [BODY, "FILT⇥(?a>1))", "ASK {\n  FILTER ((?a>1))‸\n}"],
  [BODY, 'FILT⇥ STRLEN(")") < 2', 'ASK { FILTER (STRLEN(")") < 2) }'],
  [BODY, "FILT⇥ ex:a NOT IN (1)", "ASK { FILTER (ex:a NOT IN (1)) }"],
  [BODY, "FILT⇥ NOT EXISTS {}⏎|| ?b", "ASK { FILTER (NOT EXISTS {} || ?b) }"],
  ["SELECT * {} ORDER BY ‸", "DES⇥(?a+1)*2", "SELECT * {} ORDER BY DESC((?a+1)*2‸)"],
  [BODY, "BIND⇥(?a+1)*2⇥y", "ASK { BIND ((?a+1)*2 AS ?y) }"],
  [BODY, "BIND⇥(?a+1)*2 AS ?y)", "ASK {\n  BIND ((?a+1)*2 AS ?y)‸\n}"],
  [BODY, "BIND⇥ ((?a+1)*2 AS ?y)", "ASK {\n  BIND ((?a+1)*2 AS ?y)‸\n}"],
  [BODY, "FILT⇥(?a>1) <a/b> ex:p/ex:q -1", "ASK { FILTER (?a>1) <a/b> ex:p/ex:q -1 }"],
]);

table("a suggestion does not repeat the later part of a snippet", [
  [BODY, "BIND⇥?a + 1 ⇥y", "ASK {\n  BIND (?a + 1 AS ?y‸)\n}"],
  [BODY, "BIND⇥?a A⏎y", "ASK {\n  BIND (?a AS ?y‸)\n}"],
  ["‸", "CONS⇥?a ?b ?c } WH⇥?a", "CONSTRUCT { ?a ?b ?c } WHERE { ?a }"],
]);

table("Enter keeps the last value of a snippet", [
  ["ASK {} ‸", "LIM⇥⏎", "ASK {} LIMIT 10\n‸"],
  ["ASK {} ‸", "LIM⇥⏎5", "ASK {} LIMIT\n5‸"],
  [BODY, "BIND⇥2⇥⏎", "ASK {\n  BIND (2 AS ?name)\n  ‸\n}"],
]);

table("Enter takes nothing that would replace text behind the cursor", [
  ['ASK { ?x ?p "Ger‸ and more" }', "m⏎", 'ASK { ?x ?p "Germ and more" }'],
  ['ASK { ?x ?p "Ger‸"@fr }', "m⏎", 'ASK { ?x ?p "Germ "@fr }'],
  ["ASK { ‸foo }", "OPT⏎", "ASK { OPT foo }"],
]);

test("nothing is selected in the list while text is", async ({ blank, press }) => {
  const editor = await press("ASK { ?x ?p G‸ }", '⇤"');
  await expect(editor.options.first()).toContainText("literal");
  await expect(blank.getByRole("option", { selected: true })).toHaveCount(0);
});

table("Backspace in a name keeps the list, or brings it back", [
  [OBJECT, "ex:Coux⌫⇥", "ASK { ?x a ex:Country . }"],
  [OBJECT, "ex:Cou⌫⌫⌫⇥", "ASK { ?x a ex:Country . }"],
  ["ASK { ?x a ex:Count‸ }", "⌫⇥", "ASK { ?x a ex:Country . }"],
  [BODY, "OPTx⌫⇥", "ASK { OPTIONAL { } }"],
]);

table("undo and redo bring back what gives way", [
  ["ASK ‸", "{⏎?s ?p ?o⏎}↶}", "ASK { ?s ?p ?o}"],
  [BODY, "OPT⇥↶↷←←←←}", "ASK { OPTIONAL { } }"],
  [OBJECT, "Cou⇥↶↷;", "ASK { ?x a ex:Country ; }"],
]);

const breaking = { settings: { autoLineBreak: true } };
table("an automatic line break gives way, and splits no name", [
  [BODY, "?s ?p 1 ;⏎?q", "ASK {\n  ?s ?p 1 ;\n     ?q‸\n}", breaking],
  [BODY, "?s ?p ex:v1.⌫.2", "ASK {\n  ?s ?p ex:v1.2‸\n}", breaking],
]);

table("literals and compared values are completed", [
  [BODY, '?x ?p "Germ⏎', 'ASK {\n  ?x ?p "Germany"@en .\n  ‸\n}'],
  [BODY, '?x ?p "Berlin"@d⇥', 'ASK { ?x ?p "Berlin"@de . }'],
  [BODY, "?x ex:partOf ?r FILTER (?r = ex:Eu⇥", "ASK { ?x ex:partOf ?r FILTER (?r = ex:Europe) }"],
  [BODY, "?x ex:code ?a FILTER (?a = lca⇥", "ASK { ?x ex:code ?a FILTER (?a = LCASE()) }"],
  [BODY, "?x ex:code ?a FILTER (?a = STR⇥", "ASK { ?x ex:code ?a FILTER (?a = STR()) }"],
]);

test("the selection shows what Enter will do, also while an answer is awaited", async ({
  blank,
  press,
}) => {
  const selected = blank.getByRole("option", { selected: true });
  const editor = await press(OBJECT, "ex:Cou");
  await expect(editor.options).toHaveText([/ex:Country.*class · 1/]);
  await expect(selected).toHaveCount(0);

  await press("SELECT * ‸", "WHER");
  await expect(selected).toHaveText("WHERE");
  const stillSelected = await blank.evaluate(() => {
    view.dispatch(view.state.replaceSelection("E"), { userEvent: "input.type" });
    return document.querySelectorAll("[role=option][aria-selected]").length;
  });
  expect(stillSelected).toBe(0);
});

test("a chosen row stays selected when the endpoint's rows join it", async ({
  blank,
  press,
  scripted,
}) => {
  let release;
  const released = new Promise((resolve) => (release = resolve));
  const url = await scripted(async (_request, response) => {
    await released;
    const bindings = [{ qls_entity: { type: "uri", value: "http://example.org/late" } }];
    response.setHeader("content-type", "application/sparql-results+json");
    response.end(JSON.stringify({ head: { vars: ["qls_entity"] }, results: { bindings } }));
  });
  const more = { backends: [{ name: "slow", url }], settings: { completion: { timeoutMs: 0 } } };
  const editor = await press("ASK { ?s ?p‸ }", "", more);
  await blank.keyboard.type(" ");
  await expect(editor.options.last()).toContainText("ex:");
  await blank.keyboard.press("ArrowUp");
  const selected = blank.getByRole("option", { selected: true });
  const chosen = await selected.textContent();
  release();
  await expect(editor.options.filter({ hasText: "ex:late" })).toHaveCount(1);
  await expect(selected).toHaveText(chosen);
});

test("classes, predicates and entities each have an icon", async ({ blank, press }) => {
  const icons = new Set();
  for (const keys of ["?x a ex:", "?x ex:part", "?x ex:partOf ex:"]) {
    const icon = (await press(BODY, keys)).options.first().locator(".cm-completionIcon");
    icons.add(await icon.evaluate((element) => getComputedStyle(element, ":after").content));
  }
  expect(icons.size).toBe(3);
  // An empty box reads as a glyph that the font lacks.
  expect([...icons].join()).not.toMatch(/[□▢]/);
  await expect(blank.getByRole("option").first()).toContainText("entity · 1");
});

test("Tab waits for suggestions that are on their way", async ({ blank, press }) => {
  const editor = await press(OBJECT, "ex:Co");
  await blank.evaluate(() => {
    view.dispatch(view.state.replaceSelection("u"), { userEvent: "input.type" });
    view.contentDOM.dispatchEvent(new KeyboardEvent("keydown", { key: "Tab" }));
  });
  await editor.shows(`${EX}ASK {\n  ?x a ex:Country .\n  ‸\n}`);
});

/** Types a last character and presses Tab, before any answer can come. */
const hurry = (page, text) =>
  page.evaluate((text) => {
    view.dispatch(view.state.replaceSelection(text), { userEvent: "input.type" });
    view.contentDOM.dispatchEvent(new KeyboardEvent("keydown", { key: "Tab" }));
  }, text);

test("a Tab that has waited does what a later one would", async ({ blank, press }) => {
  const editor = await press("ASK { ?x ‸ }", "");
  await hurry(blank, "<http://example.org/popu");
  await expect.poll(editor.text).toContain("ex:population");
  await press("ASK { ?x1y ?p ‸ }", "");
  await hurry(blank, "?x1");
  await expect.poll(editor.text).toContain("?p ?x1y");

  await press(BODY, "BIND⇥");
  await hurry(blank, "?new");
  await editor.shows(`${EX}ASK {\n  BIND (?new AS ?name‸)\n}`);

  await press("SELECT * {\n  ?s ?p ‸\n}", "", { options: { jumpWithTab: true } });
  await hurry(blank, "ex:none");
  await expect.poll(editor.marked).not.toContain("ex:none‸");

  await press(OBJECT, "");
  await hurry(blank, "ex:none");
  await expect(blank.locator(".cm-sparql-notice")).toHaveText("No suggestions");
});

test("a waiting Tab outlasts a late correction of the layout", async ({ blank, press }) => {
  const editor = await press("ASK {\n  ?subject a ex:Country ;‸\n}", "");
  await blank.evaluate(() => {
    view.dispatch(view.state.replaceSelection("\n"), { userEvent: "input" });
    view.dispatch(view.state.replaceSelection("ex:popu"), { userEvent: "input.type" });
    view.contentDOM.dispatchEvent(new KeyboardEvent("keydown", { key: "Tab" }));
  });
  await expect.poll(editor.text).toContain("ex:population");
});

test("a silent endpoint holds up no keyword and no field", async ({ blank, press, scripted }) => {
  const backends = [{ name: "silent", url: await scripted(() => {}) }];
  const editor = await press(BODY, "", { backends, settings: { completion: { timeoutMs: 0 } } });
  await hurry(blank, "BIND");
  await editor.shows(`${EX}ASK {\n  BIND (1‸ AS ?name)\n}`);

  await press("ASK { ?s ?p ?o ‸ }", "", { backends, settings: { completion: { timeoutMs: 0 } } });
  await hurry(blank, "BIND");
  await expect.poll(editor.text).toContain("?name");
  await hurry(blank, "?o = ex:a");
  await blank.keyboard.type("y");
  await editor.shows(`${EX}ASK { ?s ?p ?o BIND (?o = ex:a AS ?y‸) }`);
});

test("Escape and Tab leave the editor, and so do two Tabs while the endpoint is silent", async ({
  blank,
  press,
  scripted,
}) => {
  const next = blank.locator("body > button");
  const addNext = () =>
    blank.evaluate(() => document.body.append(document.createElement("button")));
  await press(OBJECT, "ex:Cou");
  await addNext();
  await blank.keyboard.press("Escape");
  await blank.keyboard.press("Tab");
  await expect(next).toBeFocused();

  const backends = [{ name: "silent", url: await scripted(() => {}) }];
  await press(OBJECT, "", { backends, settings: { completion: { timeoutMs: 0 } } });
  await addNext();
  await blank.evaluate(() => view.dispatch(view.state.replaceSelection("ex:Co")));
  await blank.keyboard.type("u");
  await blank.keyboard.press("Tab");
  await expect(blank.locator(".cm-content")).toBeFocused();
  await blank.keyboard.press("Tab");
  await expect(next.last()).toBeFocused();
});

test("a late answer about indentation stays out of a string", async ({ blank, press }) => {
  const editor = await press("ASK {\n  ?subject ?p ?o ;‸\n}", "");
  await blank.evaluate(() => {
    const quotes = view.state.selection.main.head - 1;
    view.dispatch(view.state.replaceSelection("\n"), { userEvent: "input" });
    view.dispatch({ changes: { from: quotes, insert: ', """' }, userEvent: "input.paste" });
  });
  await settle(blank);
  expect(await editor.text()).toContain('""";\n\n}');
});

for (const key of ["Control+Shift+F", "Control+Shift+f", "Shift+Alt+F"]) {
  test(`${key} formats`, async ({ blank, openEditor }) => {
    test.skip(process.platform === "darwin", "A Mac has Shift+Cmd+F");
    const editor = await openEditor("ask{}");
    await blank.keyboard.press(key);
    await editor.shows("ASK {}\n");
  });
}

test("on a Mac, Ctrl+Shift+F extends the selection", async ({ blank, openEditor }) => {
  await blank.addInitScript(() =>
    Object.defineProperty(navigator, "platform", { value: "MacIntel" }),
  );
  await blank.reload();
  const editor = await openEditor("ask{}");
  await blank.keyboard.press("Control+Shift+f");
  await editor.settled();
  expect(await editor.marked()).toBe("a‸sk{}");
  await blank.keyboard.press("Meta+Shift+f");
  await editor.shows("ASK {}\n");
});
