import type { Position, Range, TextEdit } from "vscode-languageserver";
import { type Edit, firstIndex, type Span } from "./span.js";

function findLineStarts(text: string): number[] {
  const starts = [0];
  if (text.includes("\r")) {
    for (const match of text.matchAll(/\r\n?|\n/g)) starts.push(match.index + match[0].length);
  } else {
    for (let at = text.indexOf("\n"); at !== -1; at = text.indexOf("\n", at + 1))
      starts.push(at + 1);
  }
  return starts;
}

/** Converts between offsets and LSP positions. LF, CRLF and CR each end a line. */
export class Lines {
  private readonly starts: number[];

  constructor(private readonly text: string) {
    this.starts = findLineStarts(text);
  }

  get count(): number {
    return this.starts.length;
  }

  /** The text's own line end, for new lines. */
  get lineEnd(): string {
    return this.count > 1 ? this.text.slice(this.end(0), this.start(1)) : "\n";
  }

  /** Counted from 0. */
  lineAt(offset: number): number {
    return Math.max(0, firstIndex(this.starts, (start) => start > offset) - 1);
  }

  start(line: number): number {
    return this.starts[line] ?? this.text.length;
  }

  /** The offset before the line's break. */
  end(line: number): number {
    const next = this.starts[line + 1];
    if (next === undefined) return this.text.length;
    return this.text.startsWith("\r\n", next - 2) ? next - 2 : next - 1;
  }

  /** The blanks that start the line of `offset`. */
  indentAt(offset: number): string {
    const start = this.start(this.lineAt(offset)) || Number(this.text.startsWith("\uFEFF"));
    let end = start;
    while (this.text[end] === " " || this.text[end] === "\t") end++;
    return this.text.slice(start, end);
  }

  /** A position past the end of its line, or of the text, means that end. */
  offset({ line, character }: Position): number {
    return Math.min(this.start(line) + character, this.end(line));
  }

  span({ start, end }: Range): Span {
    const [a, b] = [this.offset(start), this.offset(end)];
    return { from: Math.min(a, b), to: Math.max(a, b) };
  }

  position(offset: number): Position {
    const line = this.lineAt(offset);
    return { line, character: Math.min(offset, this.end(line)) - this.start(line) };
  }

  range({ from, to }: Span): Range {
    return { start: this.position(from), end: this.position(to) };
  }

  textEdit(edit: Edit): TextEdit {
    return { range: this.range(edit), newText: edit.insert };
  }

  edit({ range, newText }: TextEdit): Edit {
    return { ...this.span(range), insert: newText };
  }
}
