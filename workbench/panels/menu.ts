import { button, fill, h } from "../dom.js";
import type { App } from "../state/app.js";
import type { Editor } from "./editor.js";
import { withDialogs } from "./lazy.js";

type Opener = "openExamples" | "openShare" | "openSettings" | "openHelp";

/** The top line: what the page puts into the slot `title`, and the dialogs that are switched on. */
export function mountMenu(root: HTMLElement, app: App, editor: Editor): void {
  const menu = h("div", { id: "menu" });
  const quiet = { class: "quiet", "aria-haspopup": "dialog" };
  const item = (label: string, opener: Opener): HTMLElement =>
    button(label, () => withDialogs(app, (dialogs) => dialogs[opener](app, editor)), quiet);
  app.host.follow(["examples", "share", "tools"], () => {
    const { examples, share, tools } = app.host.value;
    fill(
      menu,
      examples && item("Examples", "openExamples"),
      share && item("Share", "openShare"),
      tools && item("Settings", "openSettings"),
      tools && item("Help", "openHelp"),
    );
  });
  fill(root, h("slot", { name: "title" }), menu);
}
