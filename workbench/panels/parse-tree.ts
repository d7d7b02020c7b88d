import { Transaction } from "@codemirror/state";
import { offsetsOf, parseTree } from "../../client/codemirror/index.js";
import type { ParseTreeElement } from "../../client/index.js";
import { field, fill, h, reveal, setAttributes } from "../dom.js";
import type { App } from "../state/app.js";
import { addStyles } from "../styles/add.js";
import { clipped, counted, messageOf } from "../text.js";
import type { Editor } from "./editor.js";
import styles from "./parse-tree.css?inline";

const DELAY_MS = 120;
/** A tree crosses from the worker whole, on every edit. Past this size, typing would feel it. */
const MAX_CHARACTERS = 100_000;
const LINES_AROUND_SELECTION = 150;
const FROM_TREE = "select.parse-tree";

interface Line {
  element: ParseTreeElement;
  parent: Line | undefined;
  level: number;
}

const childrenOf = (element: ParseTreeElement): ParseTreeElement[] =>
  element.type === "node" ? element.children : [];

/** The tree as a list of lines, opened along the way to the cursor. */
class ParseTreePanel {
  readonly list = h("div", { role: "tree", tabindex: 0, "aria-label": "Syntax nodes" });
  readonly summary = h("span");
  readonly trivia = h("input", { type: "checkbox" });
  private root: ParseTreeElement | undefined;
  private open = new Set<ParseTreeElement>();
  private selected: ParseTreeElement | undefined;
  private lines: Line[] = [];
  private timer: number | undefined;
  private requests = 0;

  constructor(private readonly editor: Editor) {
    this.trivia.addEventListener("change", () => this.reload());
    this.list.addEventListener("keydown", (event) => this.onKey(event));
  }

  reload(): void {
    const request = ++this.requests;
    // Its ranges belong to the earlier text.
    this.root = undefined;
    clearTimeout(this.timer);
    this.timer = window.setTimeout(() => void this.load(request), DELAY_MS);
  }

  cancel(): void {
    clearTimeout(this.timer);
  }

  followCursor(): void {
    if (!this.root) return;
    const { doc, selection } = this.editor.view.state;
    const { head } = selection.main;
    this.open = new Set();
    for (let next: ParseTreeElement | undefined = this.root; next;) {
      this.open.add((this.selected = next));
      // Between two nodes, the cursor counts to the earlier one.
      const children = childrenOf(next);
      next = children.findLast(({ range }) => offsetsOf(doc, range).from <= head) ?? children[0];
    }
    this.render();
  }

  private async load(request: number): Promise<void> {
    const { view } = this.editor;
    try {
      if (view.state.doc.length > MAX_CHARACTERS) {
        throw new Error(`No tree is shown past ${counted(MAX_CHARACTERS, "character")}.`);
      }
      const { tree, timeMs } = await parseTree(view, { skipTrivia: !this.trivia.checked });
      if (request !== this.requests) return;
      this.root = tree;
      this.summary.textContent = `Parsed in ${timeMs.toFixed(1)} ms`;
      this.list.hidden = false;
      this.followCursor();
    } catch (error) {
      if (request !== this.requests) return;
      this.summary.textContent = messageOf(error);
      this.list.hidden = true;
    }
  }

  private addLines(element: ParseTreeElement, parent?: Line): void {
    const line = { element, parent, level: (parent?.level ?? 0) + 1 };
    this.lines.push(line);
    if (this.open.has(element)) for (const child of childrenOf(element)) this.addLines(child, line);
  }

  private render(): void {
    if (!this.root) return;
    this.lines = [];
    this.addLines(this.root);
    const at = this.lines.findIndex(({ element }) => element === this.selected);
    const first = Math.max(0, at - LINES_AROUND_SELECTION);
    const shown = this.lines.slice(first, at + LINES_AROUND_SELECTION);
    const items = shown.map((line, index) => this.renderLine(line, first + index));
    fill(this.list, ...items);
    setAttributes(this.list, { "aria-activedescendant": `node-${at}` });
    reveal(items[at - first], this.list);
  }

  private renderLine({ element, level }: Line, index: number): HTMLElement {
    const { doc } = this.editor.view.state;
    const { from, to } = offsetsOf(doc, element.range);
    const expanded = childrenOf(element).length > 0 ? this.open.has(element) : undefined;
    const text = !expanded && clipped(doc.sliceString(from, Math.min(to, from + 61)), 60);
    const attributes = {
      role: "treeitem",
      id: `node-${index}`,
      class: element.kind === "Error" ? "problem" : undefined,
      "aria-level": level,
      "aria-expanded": expanded,
      "aria-selected": element === this.selected,
    };
    const item = h("div", attributes, element.kind, " ", text && h("small", {}, text));
    item.style.setProperty("--level", String(level));
    item.addEventListener("click", () => {
      if (!this.open.delete(element)) this.open.add(element);
      this.choose(element);
    });
    return item;
  }

  private choose(element: ParseTreeElement | undefined): void {
    if (!element || !this.root) return;
    const { view } = this.editor;
    const { from, to } = offsetsOf(view.state.doc, element.range);
    view.dispatch({
      selection: { anchor: from, head: to },
      scrollIntoView: true,
      annotations: Transaction.userEvent.of(FROM_TREE),
    });
    this.selected = element;
    this.render();
  }

  private onKey(event: KeyboardEvent): void {
    const at = this.lines.findIndex(({ element }) => element === this.selected);
    const line = this.lines[at];
    if (!line || event.ctrlKey || event.metaKey) return;
    const { element, parent } = line;
    const isOpen = this.open.has(element) && childrenOf(element).length > 0;
    const moves: Record<string, () => ParseTreeElement | undefined> = {
      ArrowUp: () => this.lines[at - 1]?.element,
      ArrowDown: () => this.lines[at + 1]?.element,
      Home: () => this.lines[0]?.element,
      End: () => this.lines.at(-1)?.element,
      ArrowRight: () => (isOpen ? childrenOf(element)[0] : (this.open.add(element), element)),
      ArrowLeft: () => (isOpen ? (this.open.delete(element), element) : parent?.element),
      Enter: () => (this.editor.view.focus(), element),
    };
    const move = moves[event.key];
    if (!move) return;
    event.preventDefault();
    this.choose(move());
  }
}

export function mountParseTree(
  root: HTMLElement,
  { preferences, signal }: App,
  editor: Editor,
): void {
  addStyles(root, styles);
  const panel = new ParseTreePanel(editor);
  const options = field("Whitespace and comments", panel.trivia);
  fill(root, h("div", { class: "panel-head" }, panel.summary, options), panel.list);
  signal.addEventListener("abort", () => panel.cancel());
  preferences.watch(() => {
    const { showParseTree } = preferences.value;
    if (showParseTree && root.hidden) panel.reload();
    root.hidden = !showParseTree;
  });
  editor.onChange((update) => {
    if (root.hidden) return;
    if (!update || update.docChanged) panel.reload();
    else if (!update.transactions.some((one) => one.isUserEvent(FROM_TREE))) panel.followCursor();
  });
}
