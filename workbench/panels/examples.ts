import { h, openDialog } from "../dom.js";
import { type Example, generalExamples } from "../examples/index.js";
import { publishedExamples } from "../explore/index.js";
import type { App } from "../state/app.js";
import { endpointCalled } from "../state/provided.js";
import { clipped, messageOf } from "../text.js";
import type { Editor } from "./editor.js";

export function openExamples(app: App, editor: Editor): void {
  const { host, tabs, endpoints } = app;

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

  const pages = host.value.gallery.map(({ title, endpoint, examples }) => {
    const id = endpoint ? endpointCalled(endpoints.all, endpoint)?.id : tabs.active.endpoint;
    return section(title, examples, id ?? "");
  });
  const dialog = openDialog(
    app,
    "Examples",
    ...pages,
    section("For any endpoint", generalExamples, tabs.active.endpoint),
  );
  dialog.classList.add("wide");

  const current = endpoints.find(tabs.active.endpoint);
  if (!current) return;
  const closing = new AbortController();
  dialog.addEventListener("close", () => closing.abort());
  // They come last, so that no card moves away under the pointer.
  const append = (element: HTMLElement): void =>
    dialog.querySelector(".dialog-body")?.append(element);
  publishedExamples(app, current.name, closing.signal).then(
    (examples) =>
      examples.length > 0 && append(section(`Published by ${current.name}`, examples, current.id)),
    (error) =>
      append(
        h(
          "p",
          { class: "muted" },
          `${current.name} could not be asked for its own examples: ${clipped(messageOf(error), 200)}`,
        ),
      ),
  );
}
