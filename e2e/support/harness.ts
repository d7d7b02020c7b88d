import { request } from "node:http";
import { fileURLToPath } from "node:url";
import { test as base, expect } from "@playwright/test";
import { SAMPLE_PREFIXES } from "../../demo/endpoint/sample.js";
import { oxigraphFixture } from "./oxigraph.js";
import { buildAndServe, serve } from "./site.js";

export { expect };

function editorOn(page) {
  const text = () => page.evaluate(() => view.state.doc.toString());
  const marked = () =>
    page.evaluate(() => {
      const { head } = view.state.selection.main;
      return `${view.state.sliceDoc(0, head)}‸${view.state.sliceDoc(head)}`;
    });
  const diagnostics = () =>
    page.evaluate(() => {
      const found = [];
      cm.forEachDiagnostic(view.state, ({ source, severity, message }, from, to) =>
        found.push({ code: source, severity, message, text: view.state.sliceDoc(from, to) }),
      );
      return found;
    });
  const options = page.getByRole("option");

  return {
    text,
    marked,
    diagnostics,
    options,
    /** Waits for this text and, if it has a ‸, for the cursor to be there. */
    shows: (wanted) => expect.poll(wanted.includes("‸") ? marked : text).toBe(wanted),
    /** Waits until the worker has answered everything sent so far. */
    settled: () => page.evaluate(() => client.listBackends()),
    /** Clicks the suggestion with exactly this label. */
    async accept(label) {
      const option = options.filter({ has: page.getByText(label, { exact: true }) }).first();
      await page.locator(".cm-tooltip-autocomplete:not([class*=disabled])").locator(option).click();
    },
    /** Rests the pointer on the first occurrence of `needle`. */
    async hover(needle) {
      const { left, top, bottom } = await page.evaluate(
        (needle) => view.coordsAtPos(view.state.doc.toString().indexOf(needle) + 1),
        needle,
      );
      await page.mouse.move(left + 1, (top + bottom) / 2, { steps: 2 });
    },
  };
}

export const test = base.extend({
  blankSite: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const site = await buildAndServe(fileURLToPath(new URL("blank", import.meta.url)));
      await use(site);
      await site.close();
    },
    { scope: "worker", timeout: 120_000 },
  ],

  /** An empty page with `sparqlLs` and `cm` on `window`. An uncaught error fails the test. */
  blank: async ({ page, blankSite }, use) => {
    const errors = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => {
      if (message.text().includes("CodeMirror plugin crashed")) errors.push(message.text());
    });
    await page.goto(blankSite.url);
    await use(page);
    expect(errors).toEqual([]);
  },

  /** Opens a focused editor, with the cursor at ‸, as `window.view` on `window.client`. */
  openEditor: async ({ blank }, use) => {
    await use(async (marked, { backends, settings, options, dark = false, setupLast } = {}) => {
      await blank.evaluate(
        async ({ marked, backends, settings, options, dark, setupLast }) => {
          window.view?.destroy();
          window.client?.dispose();
          window.client = sparqlLs.createClient({ backends, settings });
          const both = [cm.basicSetup, sparqlLs.sparqlEditor(client, options)];
          window.view = new cm.EditorView({
            doc: marked.replace("‸", ""),
            selection: { anchor: Math.max(0, marked.indexOf("‸")) },
            parent: document.body,
            extensions: [setupLast ? both.reverse() : both, cm.EditorView.darkTheme.of(dark)],
          });
          document.documentElement.style.colorScheme = dark ? "dark" : "light";
          view.focus();
          await client.ready;
        },
        { marked, backends, settings, options, dark, setupLast },
      );
      return editorOn(blank);
    });
  },

  oxigraph: oxigraphFixture,

  /** The playground's embedded endpoint as a backend. It serves no other origin, so this relays. */
  sample: async ({ scripted, baseURL }, use) => {
    const url = await scripted((incoming, response) => {
      const { accept, "content-type": type = "" } = incoming.headers;
      const options = { method: incoming.method, headers: { accept, "content-type": type } };
      const relayed = request(new URL(incoming.url, baseURL), options, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      incoming.pipe(relayed).on("error", () => response.destroy());
      response.on("close", () => relayed.destroy());
    });
    await use({ name: "sample", url, prefixMap: SAMPLE_PREFIXES });
  },

  /** Serves a request handler with open CORS until the test ends, and gives its URL. */
  // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
  scripted: async ({}, use) => {
    const started = [];
    await use(async (handler) => {
      const site = await serve((request, response) => {
        response.setHeader("access-control-allow-origin", "*");
        response.setHeader("access-control-allow-headers", "*, authorization");
        if (request.method === "OPTIONS") response.end();
        else handler(request, response);
      });
      started.push(site);
      return `${site.url}/sparql`;
    });
    for (const site of started) site.close();
  },
});
