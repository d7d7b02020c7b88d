import { ensureSyntaxTree } from "@codemirror/language";
import { Compartment, EditorState, type Extension, Prec } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { basicSetup } from "codemirror";
import { sparqlEditor } from "../../client/codemirror/index.js";
import type { App } from "../state/app.js";
import type { Tab } from "../state/formats.js";
import type { Form } from "../state/runs.js";
import { editorTheme } from "./editor-theme.js";

const SAVE_DELAY_MS = 300;
const PARSE_BUDGET_MS = 500;
const FORMS: Record<string, Form> = {
  SelectQuery: "solutions",
  AskQuery: "solutions",
  ConstructQuery: "graph",
  DescribeQuery: "graph",
  Update: "update",
};

/** One CodeMirror view that shows the active tab. Each tab keeps its cursor and undo history. */
export class Editor {
  readonly view: EditorView;
  private readonly parked = new Map<string, EditorState>();
  private readonly listeners: ((update?: ViewUpdate) => void)[] = [];
  private readonly darkness = new Compartment();
  private readonly systemDark = matchMedia("(prefers-color-scheme: dark)");
  /** The tab in the view, as it was last stored. */
  private shown: Tab;
  private saveTimer: number | undefined;

  constructor(
    parent: HTMLElement,
    private readonly app: App,
  ) {
    this.shown = app.tabs.active;
    this.view = new EditorView({ parent, state: this.createState(this.shown) });
    app.tabs.watch(() => this.show(app.tabs.active));
    app.preferences.watch(() => this.applyTheme());
    this.systemDark.addEventListener("change", () => this.applyTheme());
    addEventListener("pagehide", () => this.save());
    document.addEventListener("visibilitychange", () => this.save());
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get form(): Form {
    const { state } = this.view;
    const cursor = ensureSyntaxTree(state, state.doc.length, PARSE_BUDGET_MS)?.cursor();
    while (cursor?.next()) {
      const form = FORMS[cursor.name];
      if (form) return form;
    }
    return "solutions";
  }

  /** Calls `listener` when the text or the cursor changes, and with no update for another tab. */
  onChange(listener: (update?: ViewUpdate) => void): void {
    this.listeners.push(listener);
  }

  /** Puts what was typed into its tab now, without the usual delay. */
  save(): void {
    if (this.saveTimer === undefined) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    this.shown = { ...this.shown, query: this.text };
    this.app.tabs.edit(this.shown.id, { query: this.shown.query });
  }

  private show(tab: Tab): void {
    if (tab.id !== this.shown.id) {
      // Saving changes the tabs, which leads here again.
      if (this.saveTimer !== undefined) return this.save();
      this.switchTo(tab);
    } else if (tab.query !== this.shown.query && this.saveTimer === undefined) {
      // Another window has edited this tab.
      this.shown = tab;
      this.view.dispatch({
        changes: { from: 0, to: this.view.state.doc.length, insert: tab.query },
      });
      clearTimeout(this.saveTimer);
      this.saveTimer = undefined;
    }
  }

  private switchTo(tab: Tab): void {
    this.parked.set(this.shown.id, this.view.state);
    for (const id of this.parked.keys()) {
      if (!this.app.tabs.all.some((open) => open.id === id)) this.parked.delete(id);
    }
    const parked = this.parked.get(tab.id);
    this.shown = tab;
    this.view.setState(parked?.doc.toString() === tab.query ? parked : this.createState(tab));
    this.view.dispatch({ scrollIntoView: true });
    this.applyTheme();
    for (const listener of this.listeners) listener();
  }

  private applyTheme(): void {
    const { theme } = this.app.preferences.value;
    const dark = theme === "system" ? this.systemDark.matches : theme === "dark";
    if (dark === this.view.state.facet(EditorView.darkTheme)) return;
    this.view.dispatch({ effects: this.darkness.reconfigure(EditorView.darkTheme.of(dark)) });
  }

  private onUpdate(update: ViewUpdate): void {
    const { docChanged, selectionSet } = update;
    if (docChanged) this.saveTimer ??= window.setTimeout(() => this.save(), SAVE_DELAY_MS);
    if (docChanged || selectionSet) for (const listener of this.listeners) listener(update);
  }

  private createState({ query }: Tab): EditorState {
    const { client, preferences } = this.app;
    const extensions: Extension = [
      // The page runs the query on this key, where CodeMirror would add a line.
      Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => true, shift: () => true }])),
      basicSetup,
      sparqlEditor(client, { jumpWithTab: () => preferences.value.jumpWithTab }),
      editorTheme,
      this.darkness.of([]),
      placeholder("Type a query or an update. Ctrl+Space suggests what fits."),
      EditorView.contentAttributes.of({ "aria-label": "SPARQL query", tabindex: "0" }),
      EditorView.updateListener.of((update) => this.onUpdate(update)),
    ];
    return EditorState.create({ doc: query, extensions });
  }
}
