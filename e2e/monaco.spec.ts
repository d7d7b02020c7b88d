// Subject completion through the drop-in, in the editor that qlue-ui uses.
import { fileURLToPath } from "node:url";
import { expect, test } from "./support/harness.js";
import { buildAndServe } from "./support/site.js";

const PREFIX = "PREFIX ex: <http://example.org/>";
const turtle = `${PREFIX} ex:q1 <http://www.w3.org/2000/01/rdf-schema#label> "Germany"@en .`;

let site;
test.beforeAll(async () => {
  test.setTimeout(300_000);
  site = await buildAndServe(fileURLToPath(new URL("support/monaco", import.meta.url)));
});
test.afterAll(() => site.close());

/** Puts the cursor at a subject's place. */
async function start(page, url) {
  await page.goto(site.url);
  await page.evaluate(
    async ({ url, text }) => {
      const completion = { timeoutMs: 60_000 };
      await request("initialize", { capabilities: {}, initializationOptions: { completion } });
      await notify("qlueLs/addBackend", { name: "data", url });
      await notify("textDocument/didOpen", { textDocument: { uri: "file:///query.rq", text } });
      view.setValue(text);
      view.setPosition({ lineNumber: 3, column: 1 });
      view.focus();
    },
    { url, text: `${PREFIX}\nSELECT * {\n\n}` },
  );
  const rows = page.locator(".suggest-widget.visible:not(.message) .monaco-list-row");
  return {
    rows,
    body: () => page.evaluate(() => view.getValue().split("\n").slice(2, -1).join("\n")),
    /** Each key waits for its answer, so that Monaco sees every list on the way. */
    async type(word) {
      for (const key of word) {
        await page.keyboard.type(key);
        await expect
          .poll(() => page.evaluate(() => window.answered === view.getValue()), `asked at ${key}`)
          .toBe(true);
      }
    },
  };
}

test("a subject is found past the letters for which there is nothing", async ({
  page,
  oxigraph,
}) => {
  const { rows, body, type } = await start(page, (await oxigraph(turtle)).url);
  // As qlue-ui does after each pick. A list that was asked for stays open when it is empty.
  await page.keyboard.press("Control+Space");
  await expect(rows.first()).toBeVisible();
  await type("Ge");
  await expect(rows).toHaveCount(0);
  await type("rman");
  await expect(rows).toHaveText([/ex:q1/]);
  await page.keyboard.press("Enter");
  await expect.poll(body).toBe("ex:q1 ");
  await expect(rows.filter({ hasText: "label" }).first()).toBeVisible();
});

test("the hidden item does not take Enter", async ({ page, oxigraph }) => {
  const { body, type } = await start(page, (await oxigraph(turtle)).url);
  await type("Zz");
  await page.keyboard.press("Enter");
  await expect.poll(body).toBe("Zz\n");
});
