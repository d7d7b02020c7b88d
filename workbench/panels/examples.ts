import { h, openDialog } from "../dom.js";
import { generalExamples } from "../examples/index.js";
import css from "../explore/gallery.css?inline";
import { Gallery } from "../explore/gallery.js";
import { publishedExamples } from "../explore/index.js";
import type { Example } from "../options.js";
import type { App } from "../state/app.js";
import { endpointCalled } from "../state/provided.js";
import { addStyles } from "../styles/add.js";
import { clipped, messageOf } from "../text.js";
import type { Editor } from "./editor.js";

export function openExamples(app: App, editor: Editor): void {
  const { host, tabs, endpoints } = app;

  const gallery = new Gallery();
  const openAt =
    (endpoint: string) =>
    ({ title, query }: Example): void => {
      dialog.close();
      tabs.open({ title, query, endpoint });
      editor.view.focus();
    };
  for (const { title, endpoint, examples } of host.value.gallery) {
    const id = endpoint ? endpointCalled(endpoints.all, endpoint)?.id : tabs.active.endpoint;
    gallery.add(title, examples, openAt(id ?? ""));
  }
  gallery.add("For any endpoint", generalExamples, openAt(tabs.active.endpoint));
  const dialog = openDialog(app, "Examples", gallery.element);
  addStyles(dialog, css);
  dialog.classList.add("wide");

  const current = endpoints.find(tabs.active.endpoint);
  if (!current) return;
  const closing = new AbortController();
  dialog.addEventListener("close", () => closing.abort());
  // They come last, so that no card moves away under the pointer.
  publishedExamples(app, current.name, closing.signal).then(
    (examples) => {
      if (examples.length === 0) return;
      const shortcut = `${examples.length.toLocaleString("en")} from the endpoint`;
      gallery.add(`Published by ${current.name}`, examples, openAt(current.id), shortcut);
    },
    (error) =>
      gallery.element.append(
        h(
          "p",
          { class: "muted" },
          `${current.name} could not be asked for its own examples: ${clipped(messageOf(error), 200)}`,
        ),
      ),
  );
}
