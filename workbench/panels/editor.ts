import { isolateHistory } from "@codemirror/commands";
import { ensureSyntaxTree } from "@codemirror/language";
import { Compartment, EditorState, type Extension, Prec, Transaction } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import { sparqlEditor } from "../../client/codemirror/index.js";
import { type App, themeOf } from "../state/app.js";
import type { Tab } from "../state/formats.js";
import type { Form } from "../state/runs.js";
import { changeBetween } from "./difference.js";
import { editorSetup } from "./editor-setup.js";
import { editorTheme } from "./editor-theme.js";
import { lineWrapping } from "./line-wrapping.js";

const SAVE_DELAY_MS = 300;
const PARSE_BUDGET_MS = 500;
const FORMS: Record<string, Form> = {
  SelectQuery: "solutions",
  AskQuery: "solutions",
  ConstructQuery: "graph",
  DescribeQuery: "graph",
  Update: "update",
};

const isUsersEdit = (transaction: Transaction): boolean =>
  transaction.docChanged &&
  !transaction.annotation(Transaction.remote) &&
  !transaction.isUserEvent("input.automatic");

/** One CodeMirror view that shows the active tab. Each tab keeps its cursor and undo history. */
export class Editor {
  readonly view: EditorView;
  private readonly parked = new Map<string, EditorState>();
  private readonly listeners: ((update?: ViewUpdate) => void)[] = [];
  private readonly darkness = new Compartment();
  private readonly wrapping = new Compartment();
  private readonly systemDark = matchMedia("(prefers-color-scheme: dark)");
  /** The tab in the view, as it was last stored. */
  private shown: Tab;
  /** Whether the user has changed the text since it came from the storage. */
  private isOwnText = false;
  private saveTimer: number | undefined;

  constructor(
    parent: HTMLElement,
    readonly app: App,
  ) {
    this.shown = app.tabs.active;
    this.view = new EditorView({ parent, state: this.createState(this.shown) });
    app.tabs.collect = () => this.save();
    app.tabs.onFork(({ original, copy }) => {
      if (this.shown.id === original.id) this.shown = copy;
    });
    app.tabs.watch(() => this.show(app.tabs.active));
    app.preferences.watch(() => this.applyPreferences());
    app.host.watch(() => this.applyPreferences());
    this.systemDark.addEventListener("change", () => this.applyPreferences(), {
      signal: app.signal,
    });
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

  /** Sets the active tab's text. */
  replace(query: string): void {
    if (query === this.text) return;
    this.app.tabs.edit(this.shown.id, { query });
    // Automatic PREFIX lines can be in the view alone, and then the tab has not changed.
    this.adopt(this.app.tabs.active);
  }

  /** Puts what was typed into its tab now, without the usual delay. */
  private save(): void {
    if (this.saveTimer === undefined) return;
    clearTimeout(this.saveTimer);
    this.saveTimer = undefined;
    this.shown = { ...this.shown, query: this.text };
    this.app.tabs.edit(this.shown.id, { query: this.shown.query });
  }

  private show(tab: Tab): void {
    if (tab.id !== this.shown.id) this.switchTo(tab);
    else if (tab.query !== this.shown.query) this.adopt(tab);
  }

  /** Shows what another window, or the page, has made of this tab. The cursor stays, and Undo goes back. */
  private adopt(tab: Tab): void {
    this.shown = tab;
    this.isOwnText = false;
    const text = this.view.state.toText(tab.query).toString();
    if (text === this.text) return;
    this.view.dispatch({
      changes: changeBetween(this.text, text),
      annotations: [Transaction.remote.of(true), isolateHistory.of("full")],
    });
  }

  private switchTo(tab: Tab): void {
    const { all, closed } = this.app.tabs;
    this.parked.set(this.shown.id, this.view.state);
    for (const id of this.parked.keys()) {
      if (![...all, ...closed].some((kept) => kept.id === id)) this.parked.delete(id);
    }
    this.view.setState(this.parked.get(tab.id) ?? this.createState(tab));
    this.adopt(tab);
    this.applyPreferences();
    this.view.dispatch({ scrollIntoView: true });
    for (const listener of this.listeners) listener();
  }

  private applyPreferences(): void {
    const { wrapLines } = this.app.preferences.value;
    const theme = themeOf(this.app);
    const { state } = this.view;
    const dark = theme === "system" ? this.systemDark.matches : theme === "dark";
    if (dark !== state.facet(EditorView.darkTheme)) {
      this.view.dispatch({ effects: this.darkness.reconfigure(EditorView.darkTheme.of(dark)) });
    }
    if (wrapLines !== (this.wrapping.get(state) === lineWrapping)) {
      const wrapping = wrapLines ? lineWrapping : [];
      this.view.dispatch({ effects: this.wrapping.reconfigure(wrapping) });
    }
  }

  private onUpdate(update: ViewUpdate): void {
    const { docChanged, selectionSet, transactions } = update;
    this.isOwnText ||= transactions.some(isUsersEdit);
    // A window in which nobody writes must not save over the one in which somebody does.
    if (docChanged && this.isOwnText) {
      this.saveTimer ??= window.setTimeout(() => this.save(), SAVE_DELAY_MS);
    }
    if (docChanged || selectionSet) for (const listener of this.listeners) listener(update);
  }

  private createState({ query }: Tab): EditorState {
    const { client, preferences } = this.app;
    const extensions: Extension = [
      // The page runs the query on this key, where CodeMirror would add a line.
      Prec.highest(keymap.of([{ key: "Mod-Enter", run: () => true, shift: () => true }])),
      editorSetup,
      sparqlEditor(client, { jumpWithTab: () => preferences.value.jumpWithTab }),
      editorTheme,
      this.darkness.of([]),
      this.wrapping.of([]),
      placeholder("Type a query or an update. Ctrl+Space suggests what fits."),
      EditorView.contentAttributes.of({ "aria-label": "SPARQL query", tabindex: "0" }),
      EditorView.updateListener.of((update) => this.onUpdate(update)),
    ];
    return EditorState.create({ doc: query, extensions });
  }
}
