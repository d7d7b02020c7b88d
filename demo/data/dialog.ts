// The Data dialog: the open files, a button for more, and the sample.
import { button, fill, h } from "../../workbench/dom.js";
import type { FileStore, OpenFile } from "../browser/file-store.js";
import { SAMPLE_NAME } from "../endpoint/sample-names.js";
import { contentsOf, KEPT } from "./words.js";

export interface DataActions {
  choose(): void;
  remove(file: OpenFile): void;
  download(): void;
  /** Undefined if the site has no sample in the browser. */
  showSample: (() => void) | undefined;
}

export function sampleCredits(slot?: string): HTMLElement {
  const link = (href: string, text: string): HTMLElement =>
    h("a", { href, target: "_blank" }, text);
  return h(
    "p",
    { slot },
    "Sample data: countries from ",
    link("https://github.com/mledoze/countries", "world-countries"),
    " (ODbL 1.0), cities from ",
    link("https://www.geonames.org/", "GeoNames"),
    " (CC BY 4.0), converted to RDF.",
  );
}

export function openDataDialog(parent: Element, store: FileStore, actions: DataActions): void {
  // What a button starts is told of on the page behind.
  const closing = (action: () => void) => (): void => {
    dialog.close();
    action();
  };
  const entry = (file: OpenFile): HTMLElement => {
    const { name } = file.saved;
    const remove = closing(() => actions.remove(file));
    return h(
      "li",
      {},
      h("div", {}, h("strong", {}, name), h("small", {}, contentsOf(file.loaded))),
      button("Remove", remove, { "aria-label": `Remove ${name}` }),
    );
  };
  const close = button("×", () => dialog.close(), { class: "quiet", "aria-label": "Close" });
  const choose = closing(() => actions.choose());
  const download = closing(() => actions.download());
  const { showSample } = actions;
  const dialog = h("dialog", { "aria-label": "Data" });
  fill(
    dialog,
    h("div", { class: "head" }, h("h2", {}, "Data"), close),
    h("h3", {}, "Your files"),
    h(
      "p",
      {},
      "Drop RDF files anywhere on the page: Turtle, TriG, N-Triples, N-Quads, N3, RDF/XML or ",
      "JSON-LD, also gzipped. A .rq file opens in a tab.",
    ),
    store.files.length > 0 && h("ul", {}, ...store.files.map(entry)),
    h(
      "div",
      { class: "buttons" },
      button("Choose files", choose, { class: "primary", autofocus: true }),
      !store.isEmpty && button("Download as N-Quads", download),
    ),
    h("p", { class: "muted" }, `${KEPT} Nothing is uploaded, and updates never change a file.`),
    showSample && h("h3", {}, SAMPLE_NAME),
    showSample && sampleCredits(),
    showSample && h("div", { class: "buttons" }, button("Query the sample", closing(showSample))),
  );
  dialog.addEventListener("close", () => dialog.remove());
  // The workbench around it would take Ctrl+Enter for Run.
  dialog.addEventListener("keydown", (event) => event.stopPropagation());
  parent.append(dialog);
  dialog.showModal();
}
