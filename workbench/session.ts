import { fill, h } from "./dom.js";
import { mountExplorer } from "./explore/index.js";
import type { WorkbenchContent, WorkbenchEvents } from "./options.js";
import { Editor } from "./panels/editor.js";
import {
  followLinks,
  mountLazyExplainer,
  mountLazyParseTree,
  mountLazyResults,
} from "./panels/lazy.js";
import { mountMenu } from "./panels/menu.js";
import { showWarning, withdraw } from "./panels/notices.js";
import { runActiveTab } from "./panels/running.js";
import { mountSplitter } from "./panels/splitter.js";
import { mountTabBar } from "./panels/tab-bar.js";
import { mountToolbar } from "./panels/toolbar.js";
import { guardUnsaved } from "./panels/unsaved.js";
import { type App, type AppOptions, createApp, defaultEndpoint, themeOf } from "./state/app.js";
import { isEqual } from "./state/merge.js";
import type { StorageAccess } from "./state/stored.js";

export interface SessionOptions
  extends
    Pick<AppOptions, "host" | "isStored" | "clientOptions" | "first">,
    Pick<StorageAccess, "storage" | "key"> {
  emit<Name extends keyof WorkbenchEvents>(
    name: Name,
    detail: WorkbenchEvents[Name]["detail"],
  ): void;
}

/** A page's shortcuts see only the element, not the field in it, and would take typed letters. */
function keepTypingInside(event: KeyboardEvent): void {
  const { target, key, ctrlKey, metaKey } = event;
  const isField = (target as Element).matches("input, textarea, select, [contenteditable]");
  if (isField && !ctrlKey && !metaKey && key !== "Escape" && key !== "Tab") event.stopPropagation();
}

const numbersInUse = new Set<number>();

/** A screen reader lists a page's regions by name, so those of a second workbench get a number. */
function landmarkSuffix(signal: AbortSignal): string {
  let number = 1;
  while (numbersInUse.has(number)) number++;
  numbersInUse.add(number);
  signal.addEventListener("abort", () => numbersInUse.delete(number));
  return number === 1 ? "" : ` ${number}`;
}

/** All that lives while the element is on a page. */
export class Session {
  readonly app: App;
  readonly editor: Editor;
  private readonly ending = new AbortController();

  constructor(shadow: ShadowRoot, options: SessionOptions) {
    const suffix = landmarkSuffix(this.ending.signal);
    const masthead = h("div", { class: "masthead" });
    const tabBar = h("div", { id: "tabs" });
    const toolbar = h("div", { id: "toolbar" });
    const source = h("div", { id: "editor" });
    const tree = h("section", {
      id: "parse-tree",
      "aria-label": `Parse tree${suffix}`,
      hidden: true,
    });
    const splitter = h("div", { id: "splitter" });
    const results = h("section", { id: "results", "aria-label": `Results${suffix}` });
    const output = h("div", { id: "output" }, results);
    const panel = h("div", { id: "workbench" });
    fill(panel, toolbar, h("div", { id: "source" }, source, tree), splitter, output);
    const notices = h("div", { id: "notices", "aria-live": "polite" });
    // Focusable, so that a click anywhere in it gives it the keys.
    const root = h("div", { id: "frame", tabindex: -1 }, masthead, notices, tabBar, panel);
    for (const type of ["keydown", "keypress", "keyup"] as const) {
      root.addEventListener(type, keepTypingInside);
    }
    shadow.replaceChildren(root);

    const app: App = (this.app = createApp({
      ...options,
      root,
      signal: this.ending.signal,
      run: () => runActiveTab(app, this.editor, (result) => options.emit("result", result)),
      access: {
        storage: options.storage,
        key: options.key,
        warn: (message, text) => showWarning(root, message, text),
        withdraw: (message) => withdraw(root, message),
      },
    }));
    if (app.storage) guardUnsaved(app);
    followLinks(app);

    const editor = (this.editor = new Editor(source, app));
    mountMenu(masthead, app, editor);
    mountTabBar(tabBar, panel, app, editor);
    mountToolbar(toolbar, app, editor, mountLazyExplainer(results, app, editor));
    mountLazyParseTree(tree, app, editor);
    mountSplitter(splitter, panel, app);
    mountLazyResults(results, app, editor);
    mountExplorer(output, app, editor);
    this.report(options);
  }

  get content(): WorkbenchContent {
    const { tabs, endpoints } = this.app;
    const endpoint = endpoints.find(tabs.active.endpoint)?.url ?? "";
    return { query: this.editor.text, endpoint, title: tabs.active.title };
  }

  pickDefaultEndpoint(): void {
    const { tabs } = this.app;
    tabs.edit(tabs.active.id, { endpoint: defaultEndpoint(this.app) });
  }

  end(): void {
    const { tabs, runs, client, root } = this.app;
    tabs.refresh();
    runs.keepOnly([]);
    this.ending.abort();
    this.editor.view.destroy();
    client.dispose();
    for (const dialog of root.querySelectorAll("dialog")) dialog.close();
    root.remove();
  }

  /** Events come after the change, since a listener may well set a property in turn. */
  private report(options: SessionOptions): void {
    const { app } = this;
    let content: WorkbenchContent | undefined;
    const reportContent = (): void =>
      queueMicrotask(() => {
        const current = this.content;
        if (app.signal.aborted || isEqual(current, content)) return;
        content = current;
        options.emit("change", { ...current });
      });
    this.editor.onChange((update) => (update?.docChanged ?? true) && reportContent());
    app.tabs.watch(reportContent);
    app.endpoints.watch(reportContent);

    const showTheme = (): void => {
      const theme = themeOf(app);
      if (app.root.dataset.theme === theme) return;
      app.root.dataset.theme = theme;
      queueMicrotask(() => options.emit("themechange", { theme }));
    };
    app.preferences.watch(showTheme);
    app.host.watch(showTheme);
  }
}
