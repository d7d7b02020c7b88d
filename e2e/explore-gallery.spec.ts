import { expectAccessible, PREFIXES } from "./support/explore.js";
import { expect, test } from "./support/playground.js";

test("hundreds of published examples can be reached and filtered", async ({
  playground,
  page,
  oxigraph,
}) => {
  const examples = Array.from(
    { length: 300 },
    (_, n) =>
      `:e${n} a sh:SPARQLExecutable ; rdfs:label "Café ${n}" ; sh:ask "ASK { ?s ?p ?v${n}x }" .`,
  );
  await playground.addEndpoint({ URL: (await oxigraph(PREFIXES + examples.join("\n"))).url });
  await playground.button("Examples").click();
  await playground.button("300 from the endpoint").click();
  await expect(playground.button("Café 0")).toBeFocused();
  await expect(playground.button("Café 0")).toBeInViewport({ ratio: 1 });
  await expectAccessible(playground, "dialog");
  const filter = page.getByRole("searchbox", { name: "Filter examples" });
  await filter.fill("no such thing");
  await expect(playground.dialog.getByRole("status")).toHaveText("0 examples");
  await filter.fill("v217X cafe");
  await expect(playground.dialog.getByRole("listitem")).toHaveText(["Café 217"]);
  await expect(playground.dialog.getByRole("heading", { level: 3 })).toHaveText([/^Published/]);
  await filter.press("Enter");
  await expect.poll(() => playground.query()).toBe("ASK { ?s ?p ?v217x }");
});
