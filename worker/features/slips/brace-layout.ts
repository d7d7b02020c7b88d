// How well the braces of a text agree with its line breaks and indentation.
import * as T from "../../../grammar/parser.terms.js";
import { END } from "../../syntax/parser-state.js";
import type { Site } from "./site.js";

/** A brace, or another token that starts a line. */
export interface Landmark {
  place: number;
  term: number;
  line: number;
  /** The width of its line's indentation. */
  indent: number;
  column: number;
  startsLine: boolean;
  endsLine: boolean;
}

const TAB_WIDTH = 4;
const widthOf = (blanks: string): number => blanks.replaceAll("\t", " ".repeat(TAB_WIDTH)).length;

/** From the first token that is known to the end of the text. */
export function landmarksOf(site: Site): Landmark[] {
  const { lines } = site.document;
  const landmarks: Landmark[] = [];
  let [line, lineEnd, indent, extra] = [-1, -1, 0, 0];
  for (let place = site.first; !site.is(place, END); place++) {
    const { term, from } = site.token(place);
    const startsLine = from > lineEnd;
    if (startsLine) {
      line = lines.lineAt(from);
      lineEnd = lines.end(line);
      const blanks = lines.indentAt(from);
      indent = widthOf(blanks);
      extra = indent - blanks.length;
    }
    if (!startsLine && term !== T.LCurly && term !== T.RCurly) continue;
    const endsLine = site.is(place + 1, END) || site.token(place + 1).from > lineEnd;
    const column = from - lines.start(line) + extra;
    landmarks.push({ place, term, line, indent, column, startsLine, endsLine });
  }
  return landmarks;
}

/** What each break of the usual layout counts. */
const MISFIT = {
  /** A line inside a block that is not indented past the line that opens it. */
  outdentedLine: 1.2,
  /** A `}` at the start of a line, under something else than its block's first line or brace. */
  misalignedCloser: 1.5,
  /** A `}` behind other text, though its `{` ends a line. */
  trailingCloser: 0.7,
  /** A block that starts with text behind its `{`, and does not end on that line. */
  runOn: 0.5,
  /** A line that is indented past the `}` before it, as if that had closed nothing. */
  indentedAfterCloser: 1,
  /** `MINUS { }` */
  empty: 3,
  /** `{ { … } }` */
  needless: 0.3,
};

export function closerMisfit(opener: Landmark, closer: Landmark): number {
  if (opener.line === closer.line) return 0;
  const runOn = opener.endsLine ? 0 : MISFIT.runOn;
  if (!closer.startsLine) return opener.endsLine ? MISFIT.trailingCloser : runOn;
  const isAligned = closer.indent === opener.indent || closer.indent === opener.column;
  return runOn + (isAligned ? 0 : MISFIT.misalignedCloser);
}

/** 0 for a text that is laid out as usual. */
export function misfitOf(landmarks: readonly Landmark[]): number {
  const open: Landmark[] = [];
  let total = 0;
  let closed: { opener: Landmark; closer: Landmark } | undefined;
  let previous: Landmark | undefined;
  for (const mark of landmarks) {
    const opener = open.at(-1);
    if (mark.term === T.RCurly && opener) {
      open.pop();
      total += closerMisfit(opener, mark);
      if (closed?.opener.place === opener.place + 1 && closed.closer.place + 1 >= mark.place)
        total += MISFIT.needless;
      if (mark.place - opener.place < 1) total += MISFIT.empty;
      closed = { opener, closer: mark };
    } else if (mark.startsLine) {
      if (opener && mark.indent <= opener.indent) total += MISFIT.outdentedLine;
      if (closed && closed.closer === previous && mark.indent > closed.opener.indent)
        total += MISFIT.indentedAfterCloser;
    }
    if (mark.term === T.LCurly) open.push(mark);
    previous = mark;
  }
  return total;
}
