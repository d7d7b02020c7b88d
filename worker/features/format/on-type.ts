// Formatting after Enter, `;` and `.`.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { alignmentUnder } from "../../edits/alignment.js";
import type { Style } from "../../edits/style.js";
import { blanksAfter } from "../../edits/text-edits.js";
import type { Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { eachToken, enclosing, tokenBefore } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import { intersects, templateOf } from "../../syntax/template/index.js";
import { nextToken } from "../../syntax/token-stream.js";

const closerOf = new Map([
  [T.LCurly, T.RCurly],
  [T.LParen, T.RParen],
  [T.LBracket, T.RBracket],
  [T.LAnnotation, T.RAnnotation],
]);

/** Tokens that can go on after a dot: `1.` may become `1.5`, and `ex:v1.` may become `ex:v1.2`. */
const DOTTED = [
  T.INTEGER,
  T.NumericLiteralPositive,
  T.NumericLiteralNegative,
  T.PNAME_LN,
  T.BLANK_NODE_LABEL,
];

interface Bracket {
  from: number;
  closer: number;
}

/** By the tokens alone: the tree of a half-typed query may close a bracket that the text does not. */
function openBrackets({ tree }: SparqlDocument, offset: number): Bracket[] {
  const open: Bracket[] = [];
  const visit = (term: number, from: number): void => {
    if (from >= offset) return;
    const closer = closerOf.get(term);
    if (closer) open.push({ from, closer });
    // A `}` also ends what was left open within its block.
    while (term === T.RCurly && (open.at(-1)?.closer ?? term) !== term) open.pop();
    if (term === open.at(-1)?.closer) open.pop();
  };
  eachToken(tree, visit, 0, offset);
  return open;
}

function indentWithin(document: SparqlDocument, open: Bracket[], unit: string): string {
  const innermost = open.at(-1);
  if (innermost && innermost.closer !== T.RCurly) {
    return document.lines.indentAt(innermost.from) + unit;
  }
  return unit.repeat(open.filter(({ closer }) => closer === T.RCurly).length);
}

/** The list of properties or objects that a `;` or `,` continues. */
function continuedList(token: SyntaxNode | null): SyntaxNode | null {
  const list = token?.parent;
  if (token?.type.id === T.Semicolon && list?.type.id === T.PropertyListNotEmpty) return list;
  return token?.type.id === T.Comma && list?.type.id === T.ObjectList ? list : null;
}

/** The indentation of a line that starts at `offset` and does not close a bracket. */
function indentAt(document: SparqlDocument, offset: number, style: Style): string {
  const { lines, text } = document;
  const { unit } = style;
  const list = continuedList(tokenBefore(document.tree, offset));
  const rest = text.slice(offset, lines.end(lines.lineAt(offset)));
  const aligned = list && alignmentUnder(document, list.from, style, [rest]);
  if (aligned !== null) return aligned;
  const open = openBrackets(document, offset);
  const continuesTriple = list !== null && open.at(-1)?.closer === T.RCurly;
  return indentWithin(document, open, unit) + (continuesTriple ? unit : "");
}

/** The indentation of the line at `offset` if it starts by closing a bracket. */
function closingIndent(document: SparqlDocument, offset: number, unit: string): string | null {
  // From the text: to the tree, a closer that recovery has passed over is just `Skipped`.
  const { term, from } = nextToken(document.text, offset);
  if (from !== offset || ![...closerOf.values()].includes(term)) return null;
  const open = openBrackets(document, offset);
  const closed = open.pop();
  if (closed?.closer !== term) return null;
  return term === T.RCurly
    ? indentWithin(document, open, unit)
    : document.lines.indentAt(closed.from);
}

/** Whether the line break before `lineStart` is in a string, or has just cut a short one in two. */
function breaksString({ tree, faults, lines, text }: SparqlDocument, lineStart: number): boolean {
  const lineBreak = lines.end(Math.max(0, lines.lineAt(lineStart) - 1));
  const node = tree.resolve(lineBreak, 1);
  const isSkippedString =
    node.type.id === T.Skipped && nextToken(text, node.from).term === T.String;
  if (node.type.id === T.String || isSkippedString) return true;
  return faults.some(({ kind, to }) => kind === "unclosed-string" && to === lineBreak);
}

function indentLine(
  document: SparqlDocument,
  offset: number,
  present: string,
  style: Style,
): Edit | null {
  const { lines } = document;
  const line = lines.lineAt(offset);
  const from = lines.start(line);
  if (line === 0 || breaksString(document, from)) return null;
  const to = from + present.length;
  const insert = closingIndent(document, to, style.unit) ?? indentAt(document, from, style);
  return { from, to, insert };
}

/** Whether the `;` or `.` just before `offset` ends triples that have no error. */
function endsTriples(document: SparqlDocument, offset: number): boolean {
  const mark = tokenBefore(document.tree, offset);
  if (mark?.to !== offset) return false;
  const last = tokenBefore(document.tree, mark.from);
  const isDot = mark.type.id === T.Dot && mark.parent?.type.id === T.TriplesBlock;
  if (!isDot && continuedList(mark)?.type.id !== T.PropertyListNotEmpty) return false;
  if (isDot && last?.to === mark.from && DOTTED.includes(last.type.id)) return false;
  const triples = enclosing(last, T.TriplesSameSubject);
  return triples !== null && !document.isBroken({ from: triples.from, to: mark.from });
}

/** `offset` is the cursor after `typed`; `unit` is one level of the editor's indentation. */
export function onTypeEdits(
  written: SparqlDocument,
  offset: number,
  typed: string,
  { format, autoLineBreak }: Settings,
  unit: string,
): Edit[] | null {
  const style = { ...format, unit };
  const template = templateOf(written);
  if (template && intersects(template.placeholders, { from: offset, to: offset })) return null;
  const document = template?.filled ?? written;
  // Blanks are counted in the text as written, since a placeholder may be masked with more of them.
  const { text, lines } = written;
  if (typed === "\n") {
    const edit = indentLine(document, offset, lines.indentAt(offset), style);
    return edit && (edit.insert === written.slice(edit) ? [] : [edit]);
  }
  if (!autoLineBreak || text[offset - 1] !== typed || !endsTriples(document, offset)) return null;
  const to = blanksAfter(text, offset);
  return [{ from: offset, to, insert: lines.lineEnd + indentAt(document, offset, style) }];
}
