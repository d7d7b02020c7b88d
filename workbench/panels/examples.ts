import { h, openDialog } from "../dom.js";
import { type Example, generalExamples, sampleExamples } from "../../demo/examples/index.js";
import type { App } from "../state/app.js";
import type { Editor } from "./editor.js";

export function openExamples({ site, tabs, endpoints }: App, editor: Editor): void {
  function section(heading: string, examples: Example[], endpoint: string): HTMLElement {
    const cards = examples.map(({ title, description, query }) => {
      const card = h("button", {}, h("strong", {}, title), " ", h("small", {}, description));
      card.addEventListener("click", () => {
        dialog.close();
        tabs.open({ title, query, endpoint });
        editor.view.focus();
      });
      return h("li", {}, card);
    });
    return h("section", {}, h("h3", {}, heading), h("ul", { class: "gallery" }, ...cards));
  }

  const sample = site.sample && endpoints.provided[0];
  const dialog = openDialog(
    "Examples",
    sample && section(sample.name, sampleExamples, sample.id),
    section("For any endpoint", generalExamples, tabs.active.endpoint),
  );
  dialog.classList.add("wide");
}
