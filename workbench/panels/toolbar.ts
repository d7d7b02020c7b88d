import { formatDocument } from "../../client/codemirror/index.js";
import { button, fill, h, hasFocus, setAttributes } from "../dom.js";
import { openOverview } from "../explore/index.js";
import { type App, setPreferences } from "../state/app.js";
import type { Editor } from "./editor.js";
import { FORMAT_KEY, MOD } from "./keys.js";
import { endpointPicker } from "./picker.js";

export function mountToolbar(
  root: HTMLElement,
  app: App,
  editor: Editor,
  onExplain: () => unknown,
): void {
  const { tabs, runs, preferences } = app;
  const run = button("Run", () => app.run(), {
    class: "primary",
    title: `${MOD}+Enter`,
  });
  const stop = button("Stop", () => runs.of(tabs.active.id)?.stop(), {
    title: `${MOD}+Shift+Enter`,
  });
  const format = button("Format", () => formatDocument(editor.view), { title: FORMAT_KEY });
  const explain = button("Explain", onExplain, {
    title: "How many rows each pattern leaves, and why none",
  });
  const overview = button("Overview", () => openOverview(app, editor), {
    "aria-haspopup": "dialog",
    title: "What the endpoint holds",
  });
  const tree = button("Parse tree", () =>
    setPreferences(app, { showParseTree: !preferences.value.showParseTree }),
  );

  const showRunning = (): void => {
    const running = runs.of(tabs.active.id)?.state === "running";
    if (!running && hasFocus(stop)) run.focus();
    stop.disabled = !running;
  };
  runs.watch(showRunning);
  tabs.watch(showRunning);
  preferences.watch(() => setAttributes(tree, { "aria-pressed": preferences.value.showParseTree }));

  app.root.addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.repeat) return;
    if (app.root.querySelector("dialog[open]")) return;
    event.preventDefault();
    (event.shiftKey ? stop : run).click();
  });
  const picker = endpointPicker(app);
  app.host.watch(() => {
    picker.hidden = !app.host.value.picker;
    tree.hidden = !app.host.value.tools;
  });
  fill(root, h("div", { class: "group" }, run, stop, format, explain, overview, tree), picker);
}
