import type { WorkbenchResult } from "../options.js";
import type { App } from "../state/app.js";
import { Run } from "../state/runs.js";
import type { Editor } from "./editor.js";
import { withDialogs } from "./lazy.js";
import { notify, withdraw } from "./notices.js";

const TOPIC = "no endpoint";
const endings = new WeakMap<Run, Promise<WorkbenchResult>>();

function resultOf(run: Run, endpoint: string): WorkbenchResult {
  const { query, vars, rows, meta, answer, outcomes, elapsedMs, isComplete: complete } = run;
  const state = run.state === "running" ? "stopped" : run.state;
  const error = state === "failed" ? run.error : undefined;
  return { query, endpoint, state, complete, vars, rows, meta, answer, outcomes, error, elapsedMs };
}

function askForEndpoint(app: App): undefined {
  const action = {
    label: "Add an endpoint",
    perform: () => withDialogs(app, (dialogs) => dialogs.openEndpointForm(app)),
  };
  const notice = app.host.value.picker
    ? { message: "Choose an endpoint to run this on.", action }
    : { message: 'There is no endpoint to run this on: the page has not set "endpoint".' };
  notify(app, { ...notice, topic: TOPIC });
}

export async function runActiveTab(
  app: App,
  editor: Editor,
  onEnd: (result: WorkbenchResult) => void,
): Promise<WorkbenchResult | undefined> {
  const { endpoints, tabs, runs, preferences } = app;
  const endpoint = endpoints.find(tabs.active.endpoint);
  if (!endpoint) return askForEndpoint(app);
  withdraw(app, TOPIC);
  const query = editor.text;
  const earlier = runs.of(tabs.active.id);
  // A second press must not send an update twice.
  const isRepeat = earlier?.query === query && earlier.options.backend === endpoint.name;
  if (isRepeat && earlier.state === "running") return endings.get(earlier);
  const run = new Run(query, editor.form, {
    backend: endpoint.name,
    accessToken: endpoints.tokenOf(endpoint),
    maxResultSize: preferences.value.maxRows,
    timeoutMs: preferences.value.timeoutSeconds * 1000 || undefined,
  });
  const ending = runs.start(tabs.active.id, run).then(() => {
    const result = resultOf(run, endpoint.url);
    if (app.signal.aborted) return result;
    const expected = run.state === "failed" ? "Unreachable" : "Online";
    if (endpoints.statusOf(endpoint) !== expected) void endpoints.check(endpoint);
    onEnd(result);
    return result;
  });
  endings.set(run, ending);
  return ending;
}
