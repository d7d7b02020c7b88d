import { type Tree, TreeFragment } from "@lezer/common";
import type { Range } from "vscode-languageserver";
import { Lines } from "./lines.js";
import { tokenBefore } from "./nodes.js";
import { type Parse, parse, reusableParts, SHORTEST_FRAGMENT } from "./parse.js";
import type { ParserState } from "./parser-state.js";
import type { SyntaxFault } from "./recovery.js";
import { applyEdits, byPosition, type Edit, firstIndex, type Span } from "./span.js";

export interface ContentChange {
  /** Absent when `text` replaces the whole document. */
  range?: Range | null;
  text: string;
}

/** One version of a text. It never changes, and parses when first asked for its tree. */
export class SparqlDocument {
  /** For `perVersion`. Weak maps would burden the collector with each keystroke. */
  readonly derived: { value: unknown }[] = [];
  private parsed: Parse | null = null;
  private lineIndex: Lines | null = null;
  /** The last answer of `stateAt`. Later versions keep it while they only differ behind it. */
  private lastState: { offset: number; state: ParserState | null } | null = null;

  constructor(
    readonly text: string,
    readonly uri = "",
    readonly version = 0,
    private fragments: readonly TreeFragment[] = [],
  ) {}

  private get parse(): Parse {
    if (!this.parsed) {
      this.parsed = parse(this.text, this.fragments);
      this.fragments = [];
    }
    return this.parsed;
  }

  /**
   * Always has the shape that the grammar describes. A token that the text lacks is there with no
   * length (`Missing` for a term), and a token that does not fit is a `Skipped` node.
   */
  get tree(): Tree {
    return this.parse.tree;
  }

  /** In text order. */
  get faults(): readonly SyntaxFault[] {
    return this.parse.faults;
  }

  get refusal(): string | null {
    return this.parse.refusal;
  }

  get parseTimeMs(): number {
    return this.parse.timeMs;
  }

  get lines(): Lines {
    return (this.lineIndex ??= new Lines(this.text));
  }

  slice({ from, to }: Span): string {
    return this.text.slice(from, to);
  }

  /** Whether a syntax error lies within the span or at either end of it. */
  isBroken({ from, to }: Span): boolean {
    const fault = this.faults[firstIndex(this.faults, ({ damageTo }) => damageTo >= from)];
    return fault !== undefined && fault.from <= to;
  }

  /** What the grammar allows after the text up to `offset`, which should not split a token. */
  stateAt(offset: number): ParserState | null {
    if (this.lastState?.offset === offset) return this.lastState.state;
    // The last token is read anew: within a reused node, what could continue it would be lost.
    const from = tokenBefore(this.tree, offset)?.from ?? 0;
    const cut = { from, to: this.text.length, insert: this.text.slice(from, offset) };
    this.lastState = { offset, state: this.edit([cut]).parse.endState };
    return this.lastState.state;
  }

  /** The document after edits that do not overlap. It reuses this one's tree. */
  edit(edits: readonly Edit[], version = this.version): SparqlDocument {
    let shift = 0;
    const changes = edits.toSorted(byPosition).map(({ from, to, insert }) => {
      const fromB = from + shift;
      shift += insert.length - (to - from);
      return { fromA: from, toA: to, fromB, toB: fromB + insert.length };
    });
    const reusable = this.parsed ? reusableParts(this.parsed) : this.fragments;
    const fragments = TreeFragment.applyChanges(reusable, changes, SHORTEST_FRAGMENT);
    const edited = new SparqlDocument(applyEdits(this.text, edits), this.uri, version, fragments);
    if ((changes[0]?.fromA ?? Infinity) > (this.lastState?.offset ?? 0))
      edited.lastState = this.lastState;
    return edited;
  }
}

/** The one edit between two texts, so that a client that sends whole texts still gets reuse. */
export function difference(before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let from = 0;
  while (from < shorter && before.charCodeAt(from) === after.charCodeAt(from)) from++;
  let [to, end] = [before.length, after.length];
  while (to > from && end > from && before.charCodeAt(to - 1) === after.charCodeAt(end - 1)) {
    to--;
    end--;
  }
  return { from, to, insert: after.slice(from, end) };
}

/** Applies LSP changes, each of which refers to the text that the one before it left. */
export function applyChanges(
  start: SparqlDocument,
  changes: readonly ContentChange[],
  version: number,
): SparqlDocument {
  let document = start;
  // Changes that run backwards through the text, as editors send them, are applied in one pass.
  let batch: Edit[] = [];
  const flush = (): void => {
    document = document.edit(batch, version);
    batch = [];
  };
  for (const { range, text } of changes) {
    const last = batch.at(-1);
    if (last && (!range || document.lines.span(range).to >= last.from)) flush();
    batch.push(
      range ? { ...document.lines.span(range), insert: text } : difference(document.text, text),
    );
  }
  flush();
  return document;
}
