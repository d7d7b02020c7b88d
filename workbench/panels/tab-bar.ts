import { button, field, fill, h, hasFocus, openDialog, reveal, setAttributes } from "../dom.js";
import type { App } from "../state/app.js";
import type { Tab } from "../state/formats.js";
import { blankTab } from "../state/tabs.js";
import { closedTabsButton } from "./closed-tabs.js";
import type { Editor } from "./editor.js";
import { notify, withdraw } from "./notices.js";

export function mountTabBar(root: HTMLElement, panel: HTMLElement, app: App, editor: Editor): void {
  const { tabs, endpoints } = app;
  const list = h("div", { role: "tablist", "aria-label": "Queries" });
  const activeElement = (): HTMLElement | null => list.querySelector("[aria-selected=true]");
  /** The closed tab that a notice tells of. */
  let announced: string | undefined;

  function add(): void {
    tabs.open(blankTab((endpoints.find(tabs.active.endpoint) ?? endpoints.all[0])?.id ?? ""));
    editor.view.focus();
  }

  function close(id: string): void {
    tabs.close(id);
    const tab = tabs.closed.find((closed) => closed.id === id);
    if (!tab) return;
    announced = id;
    const perform = (): void => tabs.reopen(id);
    notify(app, {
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
    openDialog(app, "Rename tab", form).addEventListener("close", () => activeElement()?.focus());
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
    const mark = isUnsaved ? "not saved" : selected && tabs.isActiveClosed && "closed";
    const element = h("div", attributes, label, mark && h("small", {}, mark), cross);
    element.addEventListener("click", ({ target, detail }) => {
      if (target === cross) close(tab.id);
      else if (detail === 2) rename(tab);
      else tabs.activate(tab.id);
    });
    return element;
  }

  list.addEventListener("keydown", (event) => {
    const at = tabs.shown.indexOf(tabs.active);
    const moves: Record<string, number> = {
      ArrowLeft: at - 1,
      ArrowRight: (at + 1) % tabs.shown.length,
      Home: 0,
      End: -1,
    };
    const next = tabs.shown.at(moves[event.key] ?? Infinity);
    if (next) tabs.activate(next.id);
    else if (event.key === "Delete") close(tabs.active.id);
    else if (event.key === "F2") rename(tabs.active);
    else return;
    event.preventDefault();
  });

  let wasClosed = false;
  tabs.watch(() => {
    if (!tabs.closed.some(({ id }) => id === announced)) withdraw(app, "tab");
    if (tabs.isActiveClosed === wasClosed) return;
    wasClosed = tabs.isActiveClosed;
    if (!wasClosed) return withdraw(app, "closed elsewhere");
    notify(app, {
      message: `Another window has closed "${tabs.active.title}". Writing in it opens it again.`,
      topic: "closed elsewhere",
      action: { label: "Reopen", perform: () => tabs.reopen(tabs.active.id) },
    });
  });

  let rendered = "";
  tabs.watch(() => {
    const unsaved = tabs.unsaved.map(({ id }) => id);
    const titles = tabs.shown.map(({ id, title }) => [id, title]);
    const outline = JSON.stringify([tabs.active.id, titles, unsaved, tabs.isActiveClosed]);
    if (outline === rendered) return;
    rendered = outline;
    const hadFocus = hasFocus(list);
    fill(list, ...tabs.shown.map((tab) => renderTab(tab, unsaved.includes(tab.id))));
    if (hadFocus) activeElement()?.focus();
    requestAnimationFrame(() => reveal(activeElement(), list));
  });
  const linkPanel = (): void => {
    const isOn = app.host.value.tabs;
    root.hidden = !isOn;
    const link = { role: "tabpanel", "aria-labelledby": `tab-${tabs.active.id}` };
    setAttributes(panel, isOn ? link : { role: undefined, "aria-labelledby": undefined });
  };
  tabs.watch(linkPanel);
  app.host.watch(linkPanel);
  const plus = button("+", add, { class: "quiet icon", "aria-label": "New tab" });
  fill(root, list, plus, closedTabsButton(app, editor));
}
