import { expect, test } from "./support/harness.js";

const query = (name) =>
  `#defaultView:Map{"layer":"?${name}Label"}\nSELECT ?${name}Label {\n  ?${name} ?p 1\n  SERVICE <http://wikiba.se/ontology#label> {}\n}`;

test("a label keeps its name, and follows its source", async ({ blank, openEditor }) => {
  const editor = await openEditor(query("ship").replace("Label {", "Label‸ {"));
  await blank.keyboard.press("F2");
  await expect(blank.locator(".cm-sparql-notice")).toContainText("named after ?ship");

  for (const key of ["ArrowDown", "Home", "ArrowRight", "F2"]) await blank.keyboard.press(key);
  await expect(blank.getByRole("textbox", { name: "New name" })).toBeFocused();
  await blank.keyboard.type("boat\n");
  await editor.shows(query("boat"));
});
