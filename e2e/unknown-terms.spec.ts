import { EX, world } from "../worker/features/completion/testing/world.js";
import { skipWithout } from "./support/engine-process.js";
import { expect, test } from "./support/harness.js";
import { jena } from "./support/jena.js";
import { oxigraph } from "./support/oxigraph.js";
import { virtuoso } from "./support/virtuoso.js";

for (const engine of [oxigraph, virtuoso, jena]) {
  test.describe(engine.name, () => {
    skipWithout(test, engine);

    test("what the data lacks is marked, and fixed with a click", async ({ blank, openEditor }) => {
      test.setTimeout(240_000);
      const running = await engine.start();
      try {
        const backends = [await running.load(world)];
        // A whole batch, since an engine may refuse a long query.
        const others = Array.from({ length: 17 }, (_, n) => `ex:zz${n}`);
        const text = (typed) =>
          `${EX}ASK {\n?s a ex:City, ex:Persons ; ${typed}\n?s ${others.join("|")} ex:Country }`;
        const settings = { completion: { timeoutMs: 60_000 } };
        const editor = await openEditor(text("‸"), { backends, settings });
        await blank.keyboard.type("ex:contry ?c .");
        const marked = async () =>
          (await editor.diagnostics()).flatMap(({ code, text }) =>
            code === "unknown-term" ? text : [],
          );
        await expect.poll(marked).toEqual(["ex:Persons", "ex:contry", ...others]);

        await editor.hover("ex:Persons");
        await blank.getByRole("button", { name: "Change to ex:Person" }).click();
        await expect.poll(marked).toEqual(["ex:contry", ...others]);
        await editor.hover("ex:contry");
        await blank.getByRole("button", { name: "Change to ex:country" }).click();
        await editor.shows(text("ex:country ?c .").replace("Persons", "Person"));
      } finally {
        await running.close();
      }
    });
  });
}
