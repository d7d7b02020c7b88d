import { h } from "../../workbench/dom.js";

/**
 * Takes the files that are dropped anywhere on the page, before the editor would paste them or
 * the browser would leave for them. Dragged text is left alone. Returns the hint to show.
 */
export function takeDrops(
  hint: string,
  take: (files: File[], folders: string[]) => unknown,
): HTMLElement {
  const overlay = h("div", { class: "drop-hint", hidden: true }, h("p", {}, hint));
  // An image of the page counts as a file while it is dragged.
  let isFromPage = false;
  addEventListener("dragstart", () => (isFromPage = true), true);
  addEventListener("dragend", () => (isFromPage = false), true);

  function onDrag(event: DragEvent): void {
    const { type, dataTransfer, relatedTarget } = event;
    if (!dataTransfer?.types.includes("Files")) return;
    event.preventDefault();
    event.stopPropagation();
    dataTransfer.dropEffect = isFromPage ? "none" : "copy";
    overlay.hidden = isFromPage || type === "drop" || (type === "dragleave" && !relatedTarget);
    if (type !== "drop" || isFromPage) return;
    const files: File[] = [];
    const folders: string[] = [];
    for (const item of dataTransfer.items) {
      const file = item.getAsFile();
      if (file && item.webkitGetAsEntry()?.isDirectory) folders.push(file.name);
      else if (file) files.push(file);
    }
    take(files, folders);
  }

  for (const type of ["dragenter", "dragover", "dragleave", "drop"] as const) {
    addEventListener(type, onDrag, true);
  }
  // Neither comes during a drag, and not every drag that is given up tells of its end.
  for (const type of ["pointermove", "keydown"]) {
    addEventListener(type, () => (overlay.hidden ||= true), true);
  }
  return overlay;
}
