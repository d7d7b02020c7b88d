export type Child = Node | string | false | null | undefined;
type Attributes = Record<string, string | number | boolean | undefined>;

export function setAttributes(element: Element, attributes: Attributes): void {
  for (const [name, value] of Object.entries(attributes)) {
    // ARIA spells its booleans out. HTML's are present or absent.
    if (value === undefined) element.removeAttribute(name);
    else if (typeof value !== "boolean" || name.startsWith("aria-")) {
      element.setAttribute(name, String(value));
    } else element.toggleAttribute(name, value);
  }
}

export function fill(element: Element, ...children: Child[]): void {
  element.replaceChildren(...children.filter((child): child is Node | string => Boolean(child)));
}

/** Builds an element. A string always becomes text: nothing on this page is parsed as HTML. */
export function h<Tag extends keyof HTMLElementTagNameMap>(
  tag: Tag,
  attributes: Attributes = {},
  ...children: Child[]
): HTMLElementTagNameMap[Tag] {
  const element = document.createElement(tag);
  setAttributes(element, attributes);
  fill(element, ...children);
  return element;
}

/** Says which workbench is meant: its `App`, or any node that is in it. */
export type Place = Node | { root: HTMLElement };

/** Null for a node that has left its workbench. */
export function frameOf(place: Place): HTMLElement | null {
  const tree = (place instanceof Node ? place : place.root).getRootNode();
  return tree instanceof ShadowRoot ? tree.getElementById("frame") : null;
}

/** What has the focus in the tree that `node` is in. */
export function focusedIn(node: Node): Element | null {
  return (node.getRootNode() as Partial<ShadowRoot>).activeElement ?? null;
}

/** Whether the focus is on `element` or inside it. */
export function hasFocus(element: Element): boolean {
  return element.contains(focusedIn(element));
}

/** Like `scrollIntoView`, which would scroll the page around the workbench too. */
export function reveal(item: Element | null | undefined, scroller: Element): void {
  if (!item) return;
  const [inner, outer] = [item.getBoundingClientRect(), scroller.getBoundingClientRect()];
  const distance = (start: number, end: number): number => Math.min(start, Math.max(end, 0));
  scroller.scrollBy(
    distance(inner.left - outer.left, inner.right - outer.right),
    distance(inner.top - outer.top, inner.bottom - outer.bottom),
  );
}

export function button(
  label: string,
  action: () => unknown,
  attributes: Attributes = {},
): HTMLButtonElement {
  const element = h("button", { type: "button", ...attributes }, label);
  element.addEventListener("click", () => action());
  return element;
}

/** A drop-down of `options`, from value to label. */
export function select(options: Record<string, string>, value: string): HTMLSelectElement {
  const choices = Object.entries(options).map(([key, label]) =>
    h("option", { value: key, selected: key === value }, label),
  );
  return h("select", {}, ...choices);
}

let fieldCount = 0;

/** A form control with its label, and a hint below it. */
export function field(label: string, control: HTMLElement, hint?: string): HTMLElement {
  const id = `field-${++fieldCount}`;
  setAttributes(control, { id, "aria-describedby": hint && `${id}-hint` });
  const note = hint && h("small", { id: `${id}-hint` }, hint);
  return h("div", { class: "field" }, h("label", { for: id }, label), control, note);
}

/** Opens a modal dialog, which leaves the page when it closes. */
export function openDialog(place: Place, title: string, ...content: Child[]): HTMLDialogElement {
  const close = button("×", () => dialog.close(), { class: "quiet icon", "aria-label": "Close" });
  const body = h("div", { class: "dialog-body" }, ...content);
  const heading = h("div", { class: "dialog-head" }, h("h2", {}, title), close);
  const dialog = h("dialog", { "aria-label": title }, heading, body);
  dialog.addEventListener("close", () => dialog.remove());
  frameOf(place)?.append(dialog);
  if (dialog.isConnected) dialog.showModal();
  body.querySelector<HTMLElement>("input:enabled, select:enabled, textarea, button")?.focus();
  return dialog;
}

/** A button that copies `text`, and says whether the browser let it. */
export function copyButton(label: string, text: string): HTMLButtonElement {
  const copy = async (): Promise<void> => {
    try {
      await navigator.clipboard.writeText(text);
      element.textContent = "Copied";
    } catch {
      element.textContent = "Not allowed: select the text and copy it";
    }
  };
  const element = button(label, copy, { class: "primary", "aria-live": "polite" });
  return element;
}

export function saveFile(name: string, content: Blob): void {
  const href = URL.createObjectURL(content);
  h("a", { href, download: name }).click();
  // The browser reads the blob after this task.
  setTimeout(() => URL.revokeObjectURL(href), 60_000);
}
