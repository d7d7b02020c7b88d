import { formatDocument } from "../../client/codemirror/index.js";
import { button, fill, h, setAttributes } from "../dom.js";
import { type App, setPreferences } from "../state/app.js";
import type { EndpointStatus } from "../state/endpoints.js";
import { Run } from "../state/runs.js";
import type { Editor } from "./editor.js";
import { openEndpointForm } from "./endpoint-form.js";
import { openEndpoints, showStatus } from "./endpoints.js";
import { FORMAT_KEY, MOD } from "./help.js";
import { notify } from "./notices.js";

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
    if (current && !document.hidden && endpoints.statusOf(current) === due) {
      void endpoints.check(current);
    }
  };
  setInterval(checkIf("Online"), CHECK_INTERVAL_MS);
  setInterval(checkIf("Unreachable"), RETRY_INTERVAL_MS);

  const manage = button("Endpoints", () => openEndpoints(app), { "aria-haspopup": "dialog" });
  return h("div", { class: "group picker" }, picker, status, manage);
}

async function runActiveTab(app: App, editor: Editor): Promise<void> {
  const { endpoints, tabs, runs, preferences } = app;
  const endpoint = endpoints.find(tabs.active.endpoint);
  if (!endpoint) {
    const action = { label: "Add an endpoint", perform: () => openEndpointForm(app) };
    return notify({ message: "Choose an endpoint to run this on.", action });
  }
  const query = editor.text;
  const earlier = runs.of(tabs.active.id);
  // A second press must not send an update twice.
  const isRepeat = earlier?.query === query && earlier.options.backend === endpoint.name;
  if (isRepeat && earlier.state === "running") return;
  const run = new Run(query, editor.form, {
    backend: endpoint.name,
    accessToken: endpoints.tokenOf(endpoint),
    maxResultSize: preferences.value.maxRows,
    timeoutMs: preferences.value.timeoutSeconds * 1000 || undefined,
  });
  await runs.start(tabs.active.id, run);
  const expected = run.state === "failed" ? "Unreachable" : "Online";
  if (endpoints.statusOf(endpoint) !== expected) await endpoints.check(endpoint);
}

export function mountToolbar(root: HTMLElement, app: App, editor: Editor): void {
  const { tabs, runs, preferences } = app;
  const run = button("Run", () => runActiveTab(app, editor), {
    class: "primary",
    title: `${MOD}+Enter`,
  });
  const stop = button("Stop", () => runs.of(tabs.active.id)?.stop(), {
    title: `${MOD}+Shift+Enter`,
  });
  const format = button("Format", () => formatDocument(editor.view), { title: FORMAT_KEY });
  const tree = button("Parse tree", () =>
    setPreferences(app, { showParseTree: !preferences.value.showParseTree }),
  );

  const showRunning = (): void => {
    const running = runs.of(tabs.active.id)?.state === "running";
    if (!running && document.activeElement === stop) run.focus();
    stop.disabled = !running;
  };
  runs.watch(showRunning);
  tabs.watch(showRunning);
  preferences.watch(() => setAttributes(tree, { "aria-pressed": preferences.value.showParseTree }));

  addEventListener("keydown", (event) => {
    if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey) || event.repeat) return;
    if (document.querySelector("dialog[open]")) return;
    event.preventDefault();
    (event.shiftKey ? stop : run).click();
  });
  fill(root, h("div", { class: "group" }, run, stop, format, tree), endpointPicker(app));
}
