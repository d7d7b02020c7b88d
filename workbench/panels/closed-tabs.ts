import { button, fill, h, hasFocus, openDialog } from "../dom.js";
import type { App } from "../state/app.js";
import type { ClosedTab } from "../state/formats.js";
import { isEqual } from "../state/merge.js";
import { clipped, counted } from "../text.js";
import type { Editor } from "./editor.js";

const PREVIEW_LENGTH = 160;
const TIME = new Intl.DateTimeFormat(undefined, { dateStyle: "medium", timeStyle: "short" });

/** Most queries start alike, so the PREFIX lines are left out. */
function previewOf(query: string): string {
  const body = query.replace(/^[ \t]*(PREFIX|BASE)\b[^<\n]*<[^>\n]*>/gim, "").trim() || query;
  return clipped(body.slice(0, 20 * PREVIEW_LENGTH).replace(/\s+/g, " "), PREVIEW_LENGTH);
}

function openClosedTabs(app: App, editor: Editor): void {
  const { tabs } = app;
  const list = h("ul", { class: "closed-tabs" });
  const report = h("p", { role: "status" });
  const actions = h("div", { class: "actions" });
  /** Notices lie behind the dialog, so it has an Undo of its own. */
  const deletions: { message: string; undo: () => void }[] = [];
  let listed = tabs.closed;

  function reopen({ id }: ClosedTab): void {
    dialog.close();
    tabs.reopen(id);
    editor.view.focus();
  }

  function discard(closed: ClosedTab[], what: string, position = 0): void {
    deletions.push({ message: `Deleted ${what}.`, undo: tabs.discard(closed) });
    render(position);
  }

  function undo(): void {
    deletions.pop()?.undo();
    render(0);
  }

  function renderTab(tab: ClosedTab, position: number): HTMLElement {
    const { title, query, closing } = tab;
    const heading = h(
      "span",
      {},
      h("strong", {}, title),
      " ",
      h("small", {}, TIME.format(closing.time)),
    );
    return h(
      "li",
      {},
      h("div", {}, heading, h("code", {}, previewOf(query))),
      h(
        "span",
        { class: "group" },
        button("Reopen", () => reopen(tab), { "aria-label": `Reopen ${title}` }),
        button("Delete", () => discard([tab], `"${title}"`, position), {
          "aria-label": `Delete ${title}`,
        }),
      ),
    );
  }

  /** The focus goes to the row at `position`, since the button that had it is gone. */
  function render(position: number): void {
    const { closed } = tabs;
    listed = closed;
    fill(list, ...closed.map(renderTab));
    const none =
      closed.length === 0 ? "A tab that you close is kept here, unless it is empty." : "";
    report.textContent = deletions.at(-1)?.message ?? none;
    fill(
      actions,
      deletions.length > 0 && button("Undo delete", undo),
      closed.length > 1 &&
        button("Delete all", () => discard(closed, counted(closed.length, "tab"))),
    );
    (list.children[position] ?? list.lastElementChild ?? actions).querySelector("button")?.focus();
  }

  render(0);
  const dialog = openDialog(app, "Closed tabs", list, report, actions);
  // The focus goes to a Reopen button, so that no key deletes a tab that has only just moved there.
  const unwatch = tabs.watch(() => {
    if (isEqual(listed, tabs.closed)) return;
    const position = [...list.children].findIndex(hasFocus);
    render(Math.max(position, 0));
  });
  dialog.addEventListener("close", unwatch);
}

export function closedTabsButton(app: App, editor: Editor): HTMLElement {
  const attributes = { class: "quiet closed", title: "Closed tabs", "aria-haspopup": "dialog" };
  const element = button("Closed tabs", () => openClosedTabs(app, editor), attributes);
  const count = h("span", { class: "count", "aria-hidden": true });
  element.append(count);
  app.tabs.watch(() => (count.textContent = String(app.tabs.closed.length || "")));
  return element;
}
