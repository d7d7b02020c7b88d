import { button, fill, h } from "../dom.js";
import type { App } from "../state/app.js";
import type { Editor } from "./editor.js";
import { openExamples } from "./examples.js";
import { openHelp } from "./help.js";
import { openSettings } from "./settings.js";
import { openShare } from "./share.js";

/** The top line: what the page puts into the slot `title`, and the dialogs that are switched on. */
export function mountMenu(root: HTMLElement, app: App, editor: Editor): void {
  const menu = h("div", { id: "menu" });
  const quiet = { class: "quiet", "aria-haspopup": "dialog" };
  app.host.follow(["examples", "share", "tools"], () => {
    const { examples, share, tools } = app.host.value;
    fill(
      menu,
      examples && button("Examples", () => openExamples(app, editor), quiet),
      share && button("Share", () => openShare(app, editor), quiet),
      tools && button("Settings", () => openSettings(app), quiet),
      tools && button("Help", () => openHelp(app), quiet),
    );
  });
  fill(root, h("slot", { name: "title" }), menu);
}
