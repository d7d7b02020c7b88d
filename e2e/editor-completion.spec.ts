// How the editor shows and applies suggestions and documentation.
import { expect, test } from "./support/harness.js";

const EX = "PREFIX ex: <http://example.org/>";
const prefixMap = { ex: "http://example.org/", who: "http://example.org/people/" };
const turtle = `${EX}
  PREFIX who: <http://example.org/people/>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
  ex:film ex:stars who:p1, who:p2, who:p3 ; ex:motto "costs $1 #{a} \${b} \\\\}" .
  who:p1 rdfs:label "Meryl Streep"@en .
  who:p2 rdfs:label "Meryl Davis"@en .
  who:p3 rdfs:label "<img src=x onerror='document.title=1'>"@en .`;
const backendsAt = (url) => [{ name: "data", url, prefixMap }];

test("a search term with a space finds a label, and brings its PREFIX line", async ({
  blank,
  openEditor,
  oxigraph,
}) => {
  const backends = backendsAt((await oxigraph(turtle)).url);
  const editor = await openEditor(`${EX}\nASK {\n  ?f ex:stars ‸\n}`, { backends });
  await blank.keyboard.type("Meryl Str");
  await expect(editor.options.filter({ hasText: "Meryl" })).toHaveText([/who:p1.*Meryl Streep/]);
  await editor.accept("who:p1");
  await editor.shows(
    `${EX}\nPREFIX who: <${prefixMap.who}>\nASK {\n  ?f ex:stars who:p1 .\n  ‸\n}`,
  );
  await expect(editor.options.first()).toBeVisible();

  await blank.keyboard.press("ControlOrMeta+z");
  await editor.shows(`${EX}\nASK {\n  ?f ex:stars Meryl Str‸\n}`);
});

test("local and endpoint items make one list, in the server's order", async ({
  blank,
  openEditor,
  oxigraph,
}) => {
  const backends = backendsAt((await oxigraph(turtle)).url);
  const editor = await openEditor(`${EX}\nASK { ?x ?y ?z . ex:film ‸}`, { backends });
  const { items } = await blank.evaluate(() =>
    client.request("textDocument/completion", {
      textDocument: { uri: sparqlLs.documentUri(view) },
      position: { line: 1, character: 25 },
    }),
  );
  const labels = items.sort((a, b) => (a.sortText < b.sortText ? -1 : 1)).map((item) => item.label);
  expect(labels).toEqual(expect.arrayContaining(["?y", "ex:stars"]));
  await blank.keyboard.press("Control+Space");
  await expect(editor.options.locator(".cm-completionLabel")).toHaveText(labels);
});

test("a PREFIX line is added once, automatically or by the suggestion", async ({
  blank,
  openEditor,
  oxigraph,
}) => {
  const backends = backendsAt((await oxigraph(turtle)).url);
  const editor = await openEditor("ASK { ?f ‸ ?o }", { backends });
  await blank.keyboard.type("ex:st");
  await editor.accept("ex:stars");
  await expect.poll(editor.text).toContain("ex:stars");
  expect((await editor.text()).match(/PREFIX/g)).toHaveLength(1);
});

test("a literal that looks like snippet syntax goes in as it is", async ({
  blank,
  openEditor,
  oxigraph,
}) => {
  const backends = backendsAt((await oxigraph(turtle)).url);
  const editor = await openEditor(`${EX}\nASK {\n  ?f ex:motto ‸\n}`, { backends });
  await blank.keyboard.press("Control+Space");
  const literal = '"costs $1 #{a} ${b} \\\\}"';
  await editor.accept(literal);
  await editor.shows(`${EX}\nASK {\n  ?f ex:motto ${literal} .\n  ‸\n}`);
});

test("local suggestions do not wait, and a superseded request is dropped", async ({
  blank,
  openEditor,
  scripted,
}) => {
  const searches = new Set();
  const url = await scripted(async (request, response) => {
    const sent = request.url + (await request.toArray()).join("");
    // The VoID description is loaded for later requests too, so it goes on.
    if (!sent.includes("qls_entity") || sent.includes("void")) return;
    searches.add(response);
    response.on("close", () => searches.delete(response));
  });
  const settings = { completion: { timeoutMs: 600_000 } };
  const text = "PREFIX needles: <urn:needles:> ASK { ?s ‸ }";
  const editor = await openEditor(text, { backends: backendsAt(url), settings });
  await blank.keyboard.type("needle");
  await expect.poll(() => searches.size).toBeGreaterThan(0);
  await expect(editor.options.first()).toContainText("needles:");

  await blank.keyboard.press("Home");
  await expect.poll(() => searches.size).toBe(0);
});

test("a snippet is indented like its line, and Tab visits its fields", async ({
  blank,
  openEditor,
}) => {
  const editor = await openEditor("ASK {\n  ?s ?p ?o .\n  ‸\n}", {
    options: { jumpWithTab: true },
  });
  await blank.keyboard.type("OPTI");
  await editor.accept("OPTIONAL");
  await editor.shows("ASK {\n  ?s ?p ?o .\n  OPTIONAL {\n    ‸\n  }\n}");
  await blank.keyboard.type("BIN");
  await editor.accept("BIND");
  await blank.keyboard.type("1");
  await blank.keyboard.press("Tab");
  await blank.keyboard.type("one");
  expect(await editor.text()).toMatch(/BIND ?\(1 AS \?one\)/);
});

test("Tab accepts after a word, and Enter is a new line after a space", async ({
  blank,
  openEditor,
}) => {
  const editor = await openEditor("ASK { ?person ?p ?o FILTER(‸) }");
  await blank.keyboard.type("?per");
  await expect(editor.options.first()).toContainText("?person");
  await blank.keyboard.press("Tab");
  await editor.shows("ASK { ?person ?p ?o FILTER(?person‸) }");

  await blank.keyboard.type(" = ");
  await expect(editor.options.first()).toBeVisible();
  await expect.poll(() => blank.evaluate(() => cm.completionStatus(view.state))).toBe("active");
  await expect(blank.getByRole("option", { selected: true })).toHaveCount(0);
  await blank.keyboard.press("Enter");
  await expect.poll(editor.text).toMatch(/= \n *\)/);
});

test("a function has documentation in the list, and then a signature", async ({
  blank,
  openEditor,
}) => {
  const editor = await openEditor("ASK { ?s ?p ?o FILTER(‸) }");
  await blank.keyboard.type("STRSTA");
  await expect(blank.locator(".cm-completionInfo code").first()).toContainText("STRSTARTS");
  await editor.accept("STRSTARTS");
  await expect(blank.locator(".cm-lsp-signature")).toContainText("STRSTARTS(");
});

test("a label with markup stays text in the list and in a hover", async ({
  blank,
  openEditor,
  oxigraph,
}) => {
  const backends = backendsAt((await oxigraph(turtle)).url);
  const editor = await openEditor(`${EX}\nASK {\n  ?f ex:stars ‸\n}`, { backends });
  await blank.keyboard.press("Control+Space");
  await expect(editor.options.filter({ hasText: "who:p3" })).toContainText("<img src=x");
  await editor.accept("who:p3");
  await editor.hover("who:p3");
  await expect(blank.locator(".cm-lsp-hover-tooltip")).toContainText("<img src=x");
  await expect(blank.locator(".cm-tooltip img")).toHaveCount(0);
});

test("markup that got past the server's escaping is sanitised", async ({ blank }) => {
  await blank.evaluate(() => {
    const value = `**safe** <img src=x onerror="document.title=1"> <form><input></form>
      <b style="position:fixed" onclick="1">bold</b>
      [script](javascript:alert(1)) [page](http://localhost/about)`.replaceAll("\n", " ");
    // The real server never sends this, so it is swapped in on the way.
    function worker() {
      const real = sparqlLs.startBundledWorker();
      real.addEventListener("message", ({ data }) => {
        if (data.result?.contents) data.result.contents = { kind: "markdown", value };
      });
      return real;
    }
    const extensions = sparqlLs.sparqlEditor(sparqlLs.createClient({ worker }));
    new cm.EditorView({ doc: "ASK {}", extensions, parent: document.body });
  });
  await blank.getByText("ASK").hover();
  const tooltip = blank.locator(".cm-lsp-hover-tooltip");
  await expect(tooltip.locator("strong")).toHaveText("safe");
  await expect(tooltip.locator("img, form, input, [style], [onclick]")).toHaveCount(0);
  await expect(tooltip.getByRole("link")).toHaveText(["page"]);
  await expect(tooltip.getByRole("link")).toHaveAttribute("target", "_blank");
});

test("typing on before Ctrl+Space is answered leaves Enter a new line", async ({
  blank,
  openEditor,
}) => {
  const editor = await openEditor("ASK {\n  ?s ?p 1 ‸\n}");
  await blank.evaluate(() => {
    cm.startCompletion(view);
    view.dispatch(view.state.replaceSelection(";"), { userEvent: "input.type" });
  });
  await expect.poll(() => blank.evaluate(() => cm.completionStatus(view.state))).toBeNull();
  await blank.keyboard.press("Enter");
  await editor.shows("ASK {\n  ?s ?p 1 ;\n     ‸\n}");
});

test("what is typed while the worker loads still gets its suggestions", async ({ blank }) => {
  await blank.evaluate(() => {
    window.early = [];
    window.post = Worker.prototype.postMessage;
    Worker.prototype.postMessage = function (message) {
      early.push(() => post.call(this, message));
    };
    const extensions = [cm.basicSetup, sparqlLs.sparqlEditor(sparqlLs.createClient())];
    new cm.EditorView({ parent: document.body, extensions }).focus();
  });
  await blank.keyboard.type("ASK { ?s ");
  // Long enough for the editor to ask.
  await blank.waitForTimeout(200);
  await blank.evaluate(() => {
    Worker.prototype.postMessage = post;
    for (const send of early) send();
  });
  await expect(blank.getByRole("option", { name: "?s" })).toBeVisible();
});
