// What the dialects accept does run, and what they warn of is refused, on the real engines.
import { dialectOf } from "../worker/dialects/index.js";
import { PROLOGUE, REFUSED, TOLERATED, VENDOR_FORMS } from "../worker/testing/vendor-forms.js";
import { execute } from "./support/execute.js";
import { jena } from "./support/jena.js";
import { expect, skipWithoutVirtuoso, test } from "./support/virtuoso.js";

const DATA = "<urn:x:a> <urn:x:p> 1, 2 .";

/** For each text, what the engine objects to; undefined if it runs. */
async function objections(page, backend, texts) {
  const found = {};
  for (const text of texts) {
    const { error } = await execute(page, backend, PROLOGUE + text);
    if (error) found[text] = JSON.stringify(error);
  }
  return found;
}

async function expectLeniencies(page, backend) {
  const working = [];
  for (const [leniency, text] of Object.entries(TOLERATED)) {
    const { rows } = await execute(page, backend, PROLOGUE + text);
    if (rows?.length > 0) working.push(leniency);
  }
  expect(working.sort()).toEqual(dialectOf(backend.engine).tolerates.toSorted());
}

test.describe("Virtuoso", () => {
  skipWithoutVirtuoso();
  // Without the URL's default graph, since these updates name their own.
  const unscoped = (backend) => ({ ...backend, url: backend.url.split("?")[0] });

  test("runs each form of its syntax", async ({ blank, virtuoso }) => {
    const backend = unscoped(await virtuoso(DATA));
    expect(await objections(blank, backend, VENDOR_FORMS.Virtuoso)).toEqual({});
  });

  test("lets pass what gets no warning", async ({ blank, virtuoso }) => {
    await expectLeniencies(blank, await virtuoso(DATA));
  });

  test("refuses each text that gets a warning", async ({ blank, virtuoso }) => {
    const texts = REFUSED.Virtuoso.map(([text]) => text);
    expect(await objections(blank, await virtuoso(DATA), texts)).toEqual(
      Object.fromEntries(texts.map((text) => [text, expect.stringContaining("SPARQL compiler")])),
    );
  });
});

test("Jena runs each form of its syntax, and lets pass what gets no warning", async ({ blank }) => {
  test.skip(!jena.isInstalled, `Jena is not installed (Debian: apt install ${jena.packages})`);
  test.slow();
  const { load, close } = await jena.start();
  try {
    expect(await objections(blank, await load(DATA), VENDOR_FORMS.Jena)).toEqual({});
    await expectLeniencies(blank, await load(DATA));
  } finally {
    await close();
  }
});
