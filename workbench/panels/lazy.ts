// Parts whose code is fetched when they are first shown.
import { fill, frameOf, h, type Place } from "../dom.js";
import type { Explainer } from "../explain/index.js";
import type { App } from "../state/app.js";
import { messageOf } from "../text.js";
import type { Editor } from "./editor.js";
import { holdKeys } from "./held-keys.js";
import { MOD } from "./keys.js";
import { showWarning } from "./notices.js";

/** Calls `use` unless the workbench has left the page by then, or says that `what` is missing. */
export function whenLoaded<Module>(
  place: Place,
  what: string,
  loading: Promise<Module>,
  use: (module: Module) => void,
): void {
  loading.then(
    (module) => frameOf(place) && use(module),
    (error) => showWarning(place, `${what} could not be loaded: ${messageOf(error)}`),
  );
}

/** For a part that takes the focus. What is typed meanwhile goes to it. */
export function openWhenLoaded<Module>(
  place: Place,
  what: string,
  loading: Promise<Module>,
  open: (module: Module) => void,
): void {
  const release = holdKeys(place);
  loading.catch(() => release());
  whenLoaded(place, what, loading, (module) => release(() => open(module)));
}

export function withDialogs(
  app: App,
  open: (dialogs: typeof import("./dialogs.js")) => void,
): void {
  openWhenLoaded(app, "The dialog", import("./dialogs.js"), open);
}

export function followLinks(app: App): void {
  const follow = (): void => {
    if (!app.host.value.share || !location.hash.includes("=")) return;
    whenLoaded(app, "The link", import("./open-link.js"), ({ openLink }) => openLink(app));
  };
  addEventListener("hashchange", follow, { signal: app.signal });
  app.host.follow(["share"], follow);
}

export function mountLazyResults(root: HTMLElement, app: App, editor: Editor): void {
  const hint = h("p", { class: "muted" }, "Press Run or ", h("kbd", {}, `${MOD}+Enter`), ".");
  root.dataset.state = "idle";
  fill(root, hint);
  let isAsked = false;
  app.runs.watch(() => {
    if (isAsked || !(app.runs.of(app.tabs.active.id) || hasKeptResults(app))) return;
    isAsked = true;
    fill(hint, "Loading…");
    const loading = import("./result-pane.js");
    loading.catch(() => fill(hint, "Reload the page to see results."));
    whenLoaded(app, "The result view", loading, ({ mountResultPane }) => {
      hint.remove();
      mountResultPane(root, app, editor);
    });
  });
}

function hasKeptResults({ storage }: App): boolean {
  try {
    return Boolean(storage && sessionStorage.getItem(storage.key("results")));
  } catch {
    // The tabs report a storage that is blocked.
    return false;
  }
}

/** Gives the function that explains the active tab. */
export function mountLazyExplainer(root: HTMLElement, app: App, editor: Editor): () => void {
  let explainer: Explainer | undefined;
  const load = (use?: (explainer: Explainer) => unknown): void =>
    whenLoaded(app, "The explanation", import("../explain/index.js"), ({ Explainer }) => {
      explainer ??= new Explainer(root, app, editor);
      use?.(explainer);
    });
  let isAsked = false;
  app.runs.watch(() => {
    const run = app.runs.of(app.tabs.active.id);
    if (isAsked || run?.state !== "done" || run.rows.length > 0) return;
    isAsked = true;
    load();
  });
  return () => load((loaded) => loaded.explain());
}

export function mountLazyParseTree(root: HTMLElement, app: App, editor: Editor): void {
  let isAsked = false;
  app.preferences.watch(() => {
    if (isAsked || !app.preferences.value.showParseTree) return;
    isAsked = true;
    whenLoaded(app, "The parse tree", import("./parse-tree.js"), ({ mountParseTree }) =>
      mountParseTree(root, app, editor),
    );
  });
}
