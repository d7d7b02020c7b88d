// The layout description. It holds no text but the source's own tokens: all that it can say is
// what whitespace goes between them. Where it says nothing, none does.
import type { FormatToken } from "./format-tree.js";

export type Layout = FormatToken | Gap | Nest | LayoutGroup | typeof comments | readonly Layout[];

export type Gap =
  | { readonly kind: "spaces"; readonly count: number }
  | { readonly kind: "line" | "hardLine" | "blankLine" };

export interface Nest {
  readonly kind: "indent" | "align" | "hang" | "anchor";
  readonly content: Layout;
}

export interface LayoutGroup {
  readonly kind: "group";
  readonly content: Layout;
  /** `flat`: one line. `broken`: each `line` breaks. `asWritten`: so do the source's line breaks. */
  readonly mode: "flat" | "broken" | "asWritten";
  readonly first: FormatToken | null;
  /** On one line. Infinite if it cannot be put on one, as with a comment inside. */
  readonly width: number;
}

export const isList = (layout: Layout): layout is readonly Layout[] => Array.isArray(layout);

export const nothing: Layout = [];
export const spaces = (count: number): Gap => ({ kind: "spaces", count });
export const space = spaces(1);
/** A line break, or a space in a flat group. */
export const line: Gap = { kind: "line" };
/** A line break even in a flat group. */
export const hardLine: Gap = { kind: "hardLine" };
export const blankLine: Gap = { kind: "blankLine" };
/** Puts the comments before the next token here: those before a `}` belong inside the block. */
export const comments = { kind: "comments" } as const;

/** Lines within start one level further in. */
export const indent = (content: Layout): Nest => ({ kind: "indent", content });
/** Lines within start under the first token. */
export const align = (content: Layout): Nest => ({ kind: "align", content });
/** As `align`, unless that pushes a line too far: then all of it goes below, one level in. */
export const hang = (content: Layout): Nest => ({ kind: "hang", content });
/** Lines within start no further in than the line of the first token: for brackets. */
export const anchor = (content: Layout): Nest => ({ kind: "anchor", content });

class Measure {
  width = 0;
  first: FormatToken | null = null;
  holdsBrokenGroup = false;
  /** Outside inner groups, which decide about their own. */
  hasSourceBreak = false;
  private followsLine = false;

  constructor(
    content: Layout,
    private readonly keepsSourceBreaks = false,
  ) {
    this.add(content);
  }

  exceeds(limit: number): boolean {
    return this.width > limit || this.width === Infinity;
  }

  toGroup(content: Layout, mode: LayoutGroup["mode"]): LayoutGroup {
    return { kind: "group", content, mode, first: this.first, width: this.width };
  }

  private add(layout: Layout): void {
    if (isList(layout)) {
      for (const part of layout) this.add(part);
    } else if (layout.kind === "token") {
      this.addText(layout, layout.width);
    } else if (layout.kind === "group") {
      this.holdsBrokenGroup ||= layout.mode !== "flat";
      if (layout.first) this.addText(layout.first, layout.width);
    } else if ("content" in layout) {
      this.add(layout.content);
    } else if (layout.kind !== "comments") {
      this.width += layout.kind === "spaces" ? layout.count : 1;
      this.followsLine = layout.kind !== "spaces";
    }
  }

  private addText(first: FormatToken, width: number): void {
    this.width += width;
    if (this.first) {
      const keepsBlankLine = first.followsBlankLine && (this.followsLine || this.keepsSourceBreaks);
      if (first.followsComment || keepsBlankLine) this.width = Infinity;
      this.hasSourceBreak ||= first.startsLine;
    }
    this.first ??= first;
    this.followsLine = false;
  }
}

export const widthOf = (content: Layout): number => new Measure(content).width;

/** A limit that nothing fits in. */
export const NEVER = -1;

/** One line if it fits in `limit` columns and every group within is one line. */
export function group(content: Layout, limit: number): LayoutGroup {
  const measure = new Measure(content);
  const breaks = measure.exceeds(limit) || measure.holdsBrokenGroup;
  return measure.toGroup(content, breaks ? "broken" : "flat");
}

/** One line if it fits in `limit` columns, whatever the groups within would do by themselves. */
export function compactGroup(content: Layout, limit: number): LayoutGroup {
  const measure = new Measure(content);
  return measure.toGroup(content, measure.exceeds(limit) ? "broken" : "flat");
}

/** One line if it fits in `limit` columns. Otherwise it breaks where its author broke it. */
export function joinedIfShort(content: Layout, limit: number): LayoutGroup {
  const measure = new Measure(content, true);
  const breaks = measure.holdsBrokenGroup || (measure.hasSourceBreak && measure.exceeds(limit));
  return measure.toGroup(content, breaks ? "asWritten" : "flat");
}
