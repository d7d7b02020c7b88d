import { button, byId, fill } from "./dom.js";
import { Editor } from "./panels/editor.js";
import { openExamples } from "./panels/examples.js";
import { openHelp } from "./panels/help.js";
import { showWarning, withdraw } from "./panels/notices.js";
import { mountParseTree } from "./panels/parse-tree.js";
import { mountResults } from "./panels/results.js";
import { openSettings } from "./panels/settings.js";
import { followLinks, openShare } from "./panels/share.js";
import { mountSplitter } from "./panels/splitter.js";
import { mountTabBar } from "./panels/tab-bar.js";
import { mountToolbar } from "./panels/toolbar.js";
import { guardUnsaved } from "./panels/unsaved.js";
import { createApp } from "./state/app.js";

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
