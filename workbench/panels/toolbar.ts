import { formatDocument } from "../../client/codemirror/index.js";
import { button, fill, h, hasFocus, setAttributes } from "../dom.js";
import { openOverview } from "../explore/index.js";
import { type App, setPreferences } from "../state/app.js";
import type { EndpointStatus } from "../state/endpoints.js";
import type { Editor } from "./editor.js";
import { openEndpoints, showStatus } from "./endpoints.js";
import { FORMAT_KEY, MOD } from "./help.js";

const CHECK_INTERVAL_MS = 60_000;
const RETRY_INTERVAL_MS = 15_000;

function endpointPicker(app: App): HTMLElement {
  const { endpoints, tabs } = app;
  const picker = h("select", { "aria-label": "Endpoint" });
  const status = h("span", { role: "status", "aria-label": "Endpoint status" });
  picker.addEventListener("change", () => tabs.edit(tabs.active.id, { endpoint: picker.value }));

  let rendered = "";
  const render = (): void => {
    const current = endpoints.find(tabs.active.endpoint);
    showStatus(status, current && endpoints.statusOf(current));
    picker.title = current?.url ?? "";
    // Replacing the options would close the list under the user's hand.
    const outline = JSON.stringify([current?.id, endpoints.all.map(({ id, name }) => [id, name])]);
    if (outline === rendered) return;
    rendered = outline;
    fill(
      picker,
      !current && h("option", { value: "" }, "No endpoint"),
      ...endpoints.all.map(({ id, name }) => h("option", { value: id }, name)),
    );
    picker.value = current?.id ?? "";
  };
  tabs.watch(render);
  endpoints.watch(render);

  const checkIf = (due: EndpointStatus) => (): void => {
    const current = endpoints.find(tabs.active.endpoint);
    if (
      current &&
      app.host.value.picker &&
      !document.hidden &&
      endpoints.statusOf(current) === due
    ) {
      void endpoints.check(current);
    }
  };
  const timers = [
    setInterval(checkIf("Online"), CHECK_INTERVAL_MS),
    setInterval(checkIf("Unreachable"), RETRY_INTERVAL_MS),
  ];
  app.signal.addEventListener("abort", () => timers.forEach(clearInterval));

  const manage = button("Endpoints", () => openEndpoints(app), { "aria-haspopup": "dialog" });
  return h("div", { class: "group picker" }, picker, status, manage);
}

export function mountToolbar(root: HTMLElement, app: App, editor: Editor): void {
  const { tabs, runs, preferences } = app;
  const run = button("Run", () => app.run(), {
    class: "primary",
    title: `${MOD}+Enter`,
  });
  const stop = button("Stop", () => runs.of(tabs.active.id)?.stop(), {
    title: `${MOD}+Shift+Enter`,
  });
  const format = button("Format", () => formatDocument(editor.view), { title: FORMAT_KEY });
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
  fill(root, h("div", { class: "group" }, run, stop, format, overview, tree), picker);
}
