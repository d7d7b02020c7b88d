// Joins the browser's stores to the workbench: as endpoints, and with the page's own controls.
import { button, h, saveFile } from "../../workbench/dom.js";
import type { SparqlWorkbench } from "../../workbench/index.js";
import { messageOf } from "../../workbench/text.js";
import { startLanguageWorker } from "../browser/bridge.js";
import type { BrowserStore, StoreEndpoint } from "../browser/browser-store.js";
import { FileStore } from "../browser/file-store.js";
import { SampleStore } from "../browser/sample-store.js";
import { sampleExamples } from "../examples/index.js";
import type { Site } from "../site.js";
import { followBrowserStore, followEmbeddedStore } from "./activity.js";
import { type DataActions, openDataDialog } from "./dialog.js";
import { takeDrops } from "./drop.js";
import { FileOpener, FILES_TOPIC, mayUndoUpdates } from "./open-files.js";
import { rememberedNames, rememberNames } from "./remembered.js";
import { listOf } from "./words.js";

/** A query that is about to end anyway is cheaper than a reload. */
const STOP_DELAY_MS = 300;

function warnOf(workbench: SparqlWorkbench): (error: unknown) => void {
  return (error) => workbench.notify({ message: messageOf(error), tone: "warning" });
}

function download(workbench: SparqlWorkbench, { runner, path }: BrowserStore): void {
  runner.dump().then(({ body }) => saveFile(`${path}.nq`, new Blob([body])), warnOf(workbench));
}

function followRuns(workbench: SparqlWorkbench, store: BrowserStore): void {
  let withdraw: (() => void) | undefined;
  store.runner.watch(({ isUpdated }) => {
    if (isUpdated) {
      withdraw ??= workbench.notify({
        message: `Updates to "${store.endpoint.name}" last until you reload or close the page.`,
        action: { label: "Download the data", perform: () => download(workbench, store) },
        stays: true,
      });
    } else {
      withdraw?.();
      withdraw = undefined;
    }
  });
  workbench.addEventListener("result", ({ detail: { state, endpoint } }) => {
    if (state !== "stopped" || endpoint !== store.url) return;
    setTimeout(() => store.runner.hurry(), STOP_DELAY_MS);
  });
}

/** A tab on the files' endpoint says what it lacks, as it does after a reload. */
function askForFiles(workbench: SparqlWorkbench, store: FileStore, choose: () => void): void {
  let withdraw: (() => void) | undefined;
  const check = (): void => {
    if (workbench.endpoint !== store.url || !store.isEmpty) {
      withdraw?.();
      withdraw = undefined;
      return;
    }
    if (withdraw) return;
    const names = rememberedNames() ?? [];
    const message =
      names.length > 0
        ? `Files last only until the page is reloaded or closed. Drop ${listOf(names)} here again.`
        : "Drop RDF files on this page to query them. They stay in this browser.";
    const action = { label: "Choose files", perform: choose };
    withdraw = workbench.notify({ message, action, topic: FILES_TOPIC, stays: true });
  };
  workbench.addEventListener("change", check);
  store.watch(check);
  store.runner.watch(check);
}

/** Lists the endpoints, and keeps that of the files up to date. */
function listEndpoints(
  workbench: SparqlWorkbench,
  site: Site,
  sample: SampleStore | undefined,
  files: FileStore | undefined,
): void {
  // Beside a site's own endpoints, an empty one is clutter for whoever never opens a file.
  let listsFiles = site.endpoints.length === 0 || rememberedNames() !== undefined;
  const list = (): void => {
    const stores = [sample, listsFiles ? files : undefined];
    workbench.endpoints = [...site.endpoints, ...stores.flatMap((store) => store?.endpoint ?? [])];
  };
  list();
  let listed = files?.files;
  files?.watch(() => {
    if (files.work || files.files === listed) return;
    listed = files.files;
    listsFiles = true;
    rememberNames(listed.map(({ saved }) => saved.name));
    list();
  });
}

function mountDataButton(
  root: HTMLElement,
  workbench: SparqlWorkbench,
  opener: FileOpener,
  store: FileStore,
  sample: SampleStore | undefined,
): void {
  // No `accept`: phones grey out the extensions that they do not know, which are all of ours.
  const input = h("input", { type: "file", multiple: true, hidden: true });
  input.addEventListener("change", (event) => {
    // It would pass for the workbench's own `change`.
    event.stopPropagation();
    void opener.open([...(input.files ?? [])]);
    input.value = "";
  });
  const actions: DataActions = {
    choose: () => input.click(),
    download: () => download(workbench, store),
    remove(file) {
      const { name } = file.saved;
      if (!mayUndoUpdates(store, `Removing ${name}`)) return;
      const tell = (): void => {
        if (store.isEmpty && workbench.endpoint === store.url) return;
        if (store.files.some(({ saved }) => saved === file.saved)) return;
        workbench.notify({ message: `Removed ${name}.`, topic: FILES_TOPIC });
      };
      store.remove(file).then(tell, warnOf(workbench));
    },
    showSample:
      sample &&
      (() => {
        workbench.open({ ...sampleExamples[0], endpoint: sample.url });
        void workbench.run();
      }),
  };
  const open = (): void => openDataDialog(root, store, actions);
  root.append(button("Data", open, { class: "quiet", "aria-haspopup": "dialog" }), input);
  askForFiles(workbench, store, () => actions.choose());
}

/** Call before the workbench joins the page. Returns the browser's sample, if any. */
export function mountData(workbench: SparqlWorkbench, site: Site): StoreEndpoint | undefined {
  const sample = site.browserStore === true ? new SampleStore() : undefined;
  const files = site.browserStore ? new FileStore() : undefined;
  const stores = [sample, files].flatMap((store) => store ?? []);
  // Even with no store: a link may name one's address, which is never to reach the network.
  workbench.clientOptions = { worker: () => startLanguageWorker(stores) };
  listEndpoints(workbench, site, sample, files);

  // In a slot, these have the workbench's colours.
  const cards = h("div", { class: "activities" });
  const root = h("div", { slot: "title", class: "data" }, cards);
  workbench.append(root);
  if (site.storeStatus) followEmbeddedStore(cards, site.storeStatus);
  for (const store of stores) {
    followBrowserStore(cards, store);
    followRuns(workbench, store);
  }
  const opener = new FileOpener(workbench, files);
  const hint = files ? "Drop RDF files or queries to open them" : "Drop queries to open them";
  root.append(takeDrops(hint, (dropped, folders) => opener.open(dropped, folders)));
  if (files) mountDataButton(root, workbench, opener, files, sample);
  return sample?.endpoint;
}
