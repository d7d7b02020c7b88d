import { button, field, fill, h, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import type { Tab } from "../state/formats.js";
import { blankTab } from "../state/tabs.js";
import { closedTabsButton } from "./closed-tabs.js";
import type { Editor } from "./editor.js";
import { notify } from "./notices.js";

export function mountTabBar(root: HTMLElement, panel: HTMLElement, app: App, editor: Editor): void {
  const { tabs, endpoints } = app;
  const list = h("div", { role: "tablist", "aria-label": "Queries" });
  const activeElement = (): HTMLElement | null => list.querySelector("[aria-selected=true]");

  function add(): void {
    tabs.open(blankTab((endpoints.find(tabs.active.endpoint) ?? endpoints.all[0])?.id ?? ""));
    editor.view.focus();
  }

  function close(id: string): void {
    tabs.close(id);
    const tab = tabs.closed.find((closed) => closed.id === id);
    if (!tab) return;
    const perform = (): void => tabs.reopen(id);
    notify({
      message: `Closed "${tab.title}". It is kept under Closed tabs.`,
      topic: "tab",
      action: { label: "Undo", perform },
    });
  }

  function rename({ id, title }: Tab): void {
    const input = h("input", { value: title, required: true, maxlength: 80 });
    const actions = h("div", { class: "actions" }, h("button", { class: "primary" }, "Rename"));
    const form = h("form", { method: "dialog" }, field("Name", input), actions);
    form.addEventListener("submit", () => tabs.edit(id, { title: input.value.trim() || title }));
    openDialog("Rename tab", form).addEventListener("close", () => activeElement()?.focus());
    input.select();
  }

  function renderTab(tab: Tab, isUnsaved: boolean): HTMLElement {
    const selected = tab.id === tabs.active.id;
    // A tab may hold no second control, so the keyboard closes it with Delete instead.
    const cross = h("span", { class: "close", title: "Close (Delete)", "aria-hidden": true }, "×");
    const attributes = {
      role: "tab",
      id: `tab-${tab.id}`,
      tabindex: selected ? 0 : -1,
      "aria-selected": selected,
      "aria-controls": panel.id,
      "aria-keyshortcuts": "F2 Delete",
    };
    const label = h("span", { title: "Double-click or F2 to rename" }, tab.title);
    const element = h("div", attributes, label, isUnsaved && h("small", {}, "not saved"), cross);
    element.addEventListener("click", ({ target, detail }) => {
      if (target === cross) close(tab.id);
      else if (detail === 2) rename(tab);
      else tabs.activate(tab.id);
    });
    return element;
  }

  list.addEventListener("keydown", (event) => {
    const at = tabs.all.indexOf(tabs.active);
    const moves: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: (at + 1) % tabs.all.length,
      Home: 0,
      End: -1,
    };
    const next = tabs.all.at(moves[event.key] ?? Infinity);
    if (next) tabs.activate(next.id);
    else if (event.key === "Delete") close(tabs.active.id);
    else if (event.key === "F2") rename(tabs.active);
    else return;
    event.preventDefault();
  });

  let rendered = "";
  tabs.watch(() => {
    const unsaved = tabs.unsaved.map(({ id }) => id);
    const titles = tabs.all.map(({ id, title }) => [id, title]);
    const outline = JSON.stringify([tabs.active.id, titles, unsaved]);
    if (outline === rendered) return;
    rendered = outline;
    const hadFocus = list.contains(document.activeElement);
    fill(list, ...tabs.all.map((tab) => renderTab(tab, unsaved.includes(tab.id))));
    panel.setAttribute("aria-labelledby", `tab-${tabs.active.id}`);
    document.title = `${tabs.active.title} · sparql-ls playground`;
    if (hadFocus) activeElement()?.focus();
    requestAnimationFrame(() => activeElement()?.scrollIntoView({ block: "nearest" }));
  });
  const plus = button("+", add, { class: "quiet icon", "aria-label": "New tab" });
  fill(root, list, plus, closedTabsButton(app, editor));
}
