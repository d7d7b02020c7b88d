// The same mistakes on other engines than Oxigraph, through the real worker in Chromium.
import { compared, mistakes, shop, unmarked } from "../worker/features/explain/testing/shop.js";
import { skipWithout } from "./support/engine-process.js";
import { expect, test } from "./support/harness.js";
import { jena } from "./support/jena.js";
import { virtuoso } from "./support/virtuoso.js";

for (const engine of [virtuoso, jena]) {
  test.describe(engine.name, () => {
    skipWithout(test, engine);

    test("each mistake gets its cause and its fix", async ({ blank }) => {
      test.setTimeout(300_000);
      const { load, close } = await engine.start();
      try {
        const queries = mistakes.map(([marked]) => unmarked(marked));
        const explanations = await blank.evaluate(
          async ([backend, queries]) => {
            const client = sparqlLs.createClient({ backends: [backend] });
            const explanations = [];
            for (const query of queries)
              explanations.push(await client.explain(query, { backend: backend.name }));
            return explanations;
          },
          [await load(shop), queries],
        );
        mistakes.forEach((mistake, index) => {
          const [actual, expected] = compared(mistake, explanations[index]);
          expect.soft(actual, mistake[0]).toEqual(expected);
        });
      } finally {
        await close();
      }
    });
  });
}
