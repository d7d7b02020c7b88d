// Turns a layout into edits. It goes through the source's token list by itself, and can change only
// the whitespace between two tokens and the case of a keyword, so no rule can lose or move anything.
import { readToken } from "../../../grammar/lexer.js";
import * as T from "../../../grammar/parser.terms.js";
import { StringSource } from "../../../grammar/source.js";
import { isPushedPast } from "../../edits/alignment.js";
import { type Style, WIDEST_ALIGNMENT } from "../../edits/style.js";
import { displayWidth, lastLineStart } from "../../edits/width.js";
import type { Edit, Span } from "../../syntax/span.js";
import { END_OF_TEXT, type FormatToken, type FormatTree, isAside } from "./format-tree.js";
import {
  type Gap,
  type LayoutGroup,
  isList,
  type Layout,
  line,
  type Nest,
  space,
} from "./layout.js";

type Mode = LayoutGroup["mode"];

interface Frame {
  parts: readonly Layout[];
  next: number;
  indent: string;
  mode: Mode;
}

/** A `hang` that is being printed aligned, on trial. */
interface Trial {
  nest: Nest;
  frame: Frame;
  /** The columns that its lines would gain one level in. */
  gain: number;
  hasLines: boolean;
  isTooWide: boolean;
}

const isBreak = (gap: Gap | null): boolean => gap !== null && gap.kind !== "spaces";

/** Whether two tokens would read as others with nothing between them, as `-` and `1` would. */
function wouldFuse(left: FormatToken, right: FormatToken): boolean {
  const joined = readToken(new StringSource(left.text + right.text));
  return joined !== null && joined.length > left.text.length;
}

/** Replaces only the part that differs, and never half of a CRLF. */
function smallestEdit(offset: number, before: string, after: string): Edit {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  if (before[head - 1] === "\r") head--;
  let tail = 0;
  while (head + tail < shorter && before.at(-1 - tail) === after.at(-1 - tail)) tail++;
  if (tail > 0 && before.at(-1 - tail) === "\r" && before.at(-tail) === "\n") tail--;
  const insert = after.slice(head, after.length - tail);
  return { from: offset + head, to: offset + before.length - tail, insert };
}

class Printer {
  readonly edits: Edit[] = [];
  /** Each `hang` that should not have been aligned. */
  readonly tooWide = new Set<Nest>();
  private trial: Trial | null = null;
  /** The index of the next token, and whether the whitespace before it is written. */
  private next = 0;
  private isGapWritten = false;
  /** What the layout has asked for since the last token. */
  private gap: Gap | null = null;

  /** The blanks that start this line, those that should, and the columns written after them. */
  private lineIndent = "";
  private margin = "";
  private column = 0;

  private nextKept = 0;
  private isPreviousKept: boolean;

  constructor(
    private readonly tree: FormatTree,
    private readonly style: Style,
    private readonly kept: readonly Span[],
    private readonly hanging?: ReadonlySet<Nest>,
  ) {
    this.isPreviousKept = kept[0]?.from === 0;
  }

  /** Keeps a stack of its own: at the nesting limit, a worker's call stack would not do. */
  print(root: Layout): void {
    const frames: Frame[] = [{ parts: [root], next: 0, indent: "", mode: "broken" }];
    for (let frame = frames[0]; frame; frame = frames.at(-1)) {
      const layout = frame.parts[frame.next++];
      if (!layout) frames.pop();
      if (!layout && frame === this.trial?.frame) this.endTrial(this.trial);
      const inner = layout && this.enter(layout, frame);
      if (inner) frames.push(inner);
    }
  }

  /** Prints what has no content, and gives the frame for what has. */
  private enter(layout: Layout, { indent, mode }: Frame): Frame | void {
    if (isList(layout)) return { parts: layout, next: 0, indent, mode };
    switch (layout.kind) {
      case "token":
        this.reachCode(indent, mode);
        return this.writeToken();
      case "comments":
        return this.writeComments(indent);
      case "group":
        this.reachCode(indent, mode);
        return {
          parts: [layout.content],
          next: 0,
          indent,
          mode: mode === "flat" ? mode : layout.mode,
        };
      case "hang":
        return this.enterHang(layout, indent, mode);
      case "indent":
      case "align":
      case "anchor":
        return {
          parts: [layout.content],
          next: 0,
          indent: this.indentWithin(layout, indent, mode),
          mode,
        };
      default:
        this.gap = layout.kind === "line" && mode === "flat" ? space : layout;
    }
  }

  /** Writes everything up to the next token that is no comment. */
  reachCode(indent: string, mode: Mode): void {
    if (this.isGapWritten) return;
    this.writeComments(indent);
    this.writeGap(indent, mode);
  }

  private get token(): FormatToken {
    return this.tree.tokens[this.next] as FormatToken;
  }

  private enterHang(nest: Nest, outer: string, mode: Mode): Frame {
    const below = outer + this.style.unit;
    if (this.hanging?.has(nest))
      return { parts: [line, nest.content], next: 0, indent: below, mode };
    const frame = {
      parts: [nest.content],
      next: 0,
      indent: this.indentWithin(nest, outer, mode),
      mode,
    };
    const gain = this.end - below.length;
    if (mode !== "flat")
      this.trial = { nest, frame, gain, hasLines: this.token.startsLine, isTooWide: false };
    return frame;
  }

  private get end(): number {
    return this.lineIndent.length + this.column;
  }

  private noteEnd(trial: Trial, end: number): void {
    trial.isTooWide ||= isPushedPast(end, trial.gain, this.style.lineLength);
  }

  /** A triple that its author wrote on one line has nothing aligned, and stays on it. */
  private endTrial(trial: Trial): void {
    if (this.token.term === T.Dot) this.noteEnd(trial, this.end + " .".length);
    if (trial.isTooWide && trial.hasLines) this.tooWide.add(trial.nest);
    this.trial = null;
  }

  private indentWithin({ kind }: Nest, indent: string, mode: Mode): string {
    if (kind === "indent") return indent + this.style.unit;
    this.reachCode(indent, mode);
    if (kind === "anchor") return this.margin.length < indent.length ? this.margin : indent;
    if (this.column > WIDEST_ALIGNMENT) return indent + this.style.unit;
    return this.lineIndent + " ".repeat(this.column);
  }

  private writeComments(indent: string): void {
    while (isAside(this.token.term)) {
      this.writeGap(indent, "asWritten");
      this.writeToken();
    }
  }

  private isKept({ from, to }: FormatToken): boolean {
    while ((this.kept[this.nextKept]?.to ?? Infinity) < from) this.nextKept++;
    return (this.kept[this.nextKept]?.from ?? Infinity) <= to;
  }

  private chooseGap(written: string, indent: string, mode: Mode): string {
    const { token, gap } = this;
    const { tokens, lineEnd } = this.tree;
    const previous = tokens[this.next - 1];
    if (this.isKept(token)) return written;
    if (this.isPreviousKept && token.startsLine) {
      return written.slice(0, lastLineStart(written)) + indent;
    }
    if (!previous) return "";
    if (token.term === END_OF_TEXT) return this.isPreviousKept ? written : lineEnd;
    if (token.term === T.Comment && !token.startsLine) return " ";

    if (isBreak(gap) || token.followsComment || (mode === "asWritten" && token.startsLine)) {
      const isBlank = token.followsBlankLine || gap?.kind === "blankLine";
      return (isBlank ? lineEnd + lineEnd : lineEnd) + indent;
    }
    if (gap?.kind === "spaces") return " ".repeat(gap.count);
    return written !== "" && wouldFuse(previous, token) ? " " : "";
  }

  private writeGap(indent: string, mode: Mode): void {
    const { text, tokens, start } = this.tree;
    const from = tokens[this.next - 1]?.to ?? start;
    const written = text.slice(from, this.token.from);
    const chosen = this.chooseGap(written, indent, mode);
    if (chosen !== written) this.edits.push(smallestEdit(from, written, chosen));

    const lineStart = lastLineStart(chosen);
    if (lineStart > 0) {
      this.lineIndent = chosen.slice(lineStart);
      this.margin = indent;
      this.column = 0;
      this.gap = null;
      if (this.trial) this.trial.hasLines = true;
    } else {
      this.column += chosen.length;
      // A kept line may hold what should have been several.
      if (isBreak(this.gap) && this.token.term !== T.Comment) this.margin = indent;
    }
    this.isGapWritten = true;
  }

  private writeToken(): void {
    const { token } = this;
    const { from, to, text, width } = token;
    this.isPreviousKept = this.isKept(token);
    if (!this.isPreviousKept && !this.tree.text.startsWith(text, from)) {
      this.edits.push({ from, to, insert: text });
    }
    if (width === Infinity) {
      if (this.trial)
        this.noteEnd(this.trial, this.end + displayWidth(text.split(/[\r\n]/, 1)[0]!));
      this.lineIndent = "";
      this.column = displayWidth(text.slice(lastLineStart(text)));
    } else {
      this.column += width;
      if (this.trial && token.term !== T.Comment) this.noteEnd(this.trial, this.end);
    }
    if (token.term !== T.Comment) this.gap = null;
    this.isGapWritten = false;
    this.next++;
  }
}

/** The edits, in text order. Tokens that touch one of the sorted `kept` spans stay as they are. */
export function print(
  layout: Layout,
  tree: FormatTree,
  style: Style,
  kept: readonly Span[],
): Edit[] {
  const run = (hanging?: ReadonlySet<Nest>): Printer => {
    const printer = new Printer(tree, style, kept, hanging);
    printer.print(layout);
    printer.reachCode("", "broken");
    return printer;
  };
  const { edits, tooWide } = run();
  return tooWide.size > 0 ? run(tooWide).edits : edits;
}
