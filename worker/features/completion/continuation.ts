// What an accepted term brings with it, so that the next one can be typed at once.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import type { Settings } from "../../protocol.js";
import { childrenOf, enclosing, tokenBefore } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import { alignmentUnder } from "../../edits/alignment.js";
import { fileIndentUnit, replacing, startsLine } from "../../edits/text-edits.js";
import type { Cursor } from "./cursor.js";

const objectContinuations = [T.Dot, T.Semicolon, T.Comma, T.Tilde, T.LAnnotation, T.OPTION];

/** The indentation for a statement that follows this one. */
function statementIndent(cursor: Cursor, statement: SyntaxNode, settings: Settings): string {
  const { document } = cursor;
  const indent = document.lines.indentAt(statement.from);
  const blockStart = statement.parent?.parent?.from ?? 0;
  const sharesBraceLine =
    document.lines.lineAt(blockStart) === document.lines.lineAt(statement.from);
  return sharesBraceLine ? indent + fileIndentUnit(cursor.probe, settings) : indent;
}

/** The text to put behind a term. Where there is one, the list should open again. */
export function continuationOf(cursor: Cursor, settings: Settings): string {
  const { slot, node, next, document } = cursor;
  if (slot === "subject" || slot === "predicate") return cursor.needsMore ? " " : "";
  const statement = node.parent?.parent?.parent;
  const endsStatement =
    slot === "object" &&
    node.parent?.type.id === T.ObjectList &&
    statement?.type.id === T.TriplesSameSubject &&
    !objectContinuations.includes(next.term);
  if (!endsStatement || !settings.completion.objectCompletionSuffix) return "";
  return ` .${document.lines.lineEnd}${statementIndent(cursor, statement, settings)}`;
}

/** After `?s ex:p ?o .`: the name of that subject, and edits that go on with `;` instead. */
export function previousSubject(
  cursor: Cursor,
  settings: Settings,
): { name: string; edits: Edit[] } | null {
  const { document, probe, typed, node } = cursor;
  const { lines, text } = document;
  const dot = tokenBefore(probe.tree, typed.from);
  const isAfterTriple = dot?.type.id === T.Dot && dot.parent?.type.id === T.TriplesBlock;
  if (!isAfterTriple || node.parent?.type.id !== T.TriplesSameSubject) return null;
  const last = tokenBefore(probe.tree, dot.from);
  const previous = enclosing(last, T.TriplesSameSubject);
  const [subject, properties] = previous ? childrenOf(previous) : [];
  if (!last || !previous || subject?.type.id !== T.Var || !properties) return null;
  if (probe.isBroken(previous)) return null;

  const unit = fileIndentUnit(probe, settings);
  const indent =
    alignmentUnder(document, properties.from, { ...settings.format, unit }) ??
    lines.indentAt(subject.from) + unit;
  const mark = last.type.id === T.Semicolon ? "" : ";";
  const lineStart = lines.start(lines.lineAt(typed.from));
  // A comment may stand between the dot and the cursor's line.
  const edits = startsLine(document, typed.from)
    ? [replacing(dot, mark), { from: lineStart, to: typed.from, insert: indent }]
    : [{ from: dot.from, to: typed.from, insert: mark + lines.lineEnd + indent }];
  return { name: text.slice(subject.from + 1, subject.to), edits };
}
