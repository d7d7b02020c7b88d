import { button, byId, fill } from "../workbench/dom.js";
import { Editor } from "../workbench/panels/editor.js";
import { openExamples } from "../workbench/panels/examples.js";
import { openHelp } from "../workbench/panels/help.js";
import { showWarning, withdraw } from "../workbench/panels/notices.js";
import { mountParseTree } from "../workbench/panels/parse-tree.js";
import { mountResults } from "../workbench/panels/results.js";
import { openSettings } from "../workbench/panels/settings.js";
import { followLinks, openShare } from "../workbench/panels/share.js";
import { mountSplitter } from "../workbench/panels/splitter.js";
import { mountTabBar } from "../workbench/panels/tab-bar.js";
import { mountToolbar } from "../workbench/panels/toolbar.js";
import { guardUnsaved } from "../workbench/panels/unsaved.js";
import { createApp } from "../workbench/state/app.js";

const app = await createApp({ warn: showWarning, withdraw });
guardUnsaved(app);
followLinks(app);

const editor = new Editor(byId("editor"), app);
mountTabBar(byId("tabs"), byId("workbench"), app, editor);
mountToolbar(byId("toolbar"), app, editor);
mountParseTree(byId("parse-tree"), app, editor);
mountSplitter(byId("splitter"), byId("workbench"), app);
mountResults(byId("results"), app, editor);

const quiet = { class: "quiet", "aria-haspopup": "dialog" };
fill(
  byId("menu"),
  button("Examples", () => openExamples(app, editor), quiet),
  button("Share", () => openShare(app, editor), quiet),
  button("Settings", () => openSettings(app), quiet),
  button("Help", () => openHelp(app), quiet),
);

app.preferences.watch(() => (document.documentElement.dataset.theme = app.preferences.value.theme));
// On a touch screen, focus would cover the page with a keyboard.
if (matchMedia("(pointer: fine)").matches) editor.view.focus();
