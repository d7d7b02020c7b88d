// Joins statements that share a subject with `;`. Comments move with their triples.
import * as T from "../../grammar/parser.terms.js";
import type { Part } from "../analysis/model/index.js";
import type { SubjectGroup } from "../analysis/same-subject.js";
import type { FormatSettings } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";
import { childrenOf, tokenAfter, tokenBefore } from "../syntax/nodes.js";
import type { Edit, Span } from "../syntax/span.js";
import { alignmentUnder } from "./alignment.js";
import { commentAfter, commentsAbove } from "./attached-comments.js";
import { commentsIn, endOfCode, fileIndentUnit, removeSpan, startsLine } from "./text-edits.js";

/** A statement taken apart. The span reaches from the comments above it to the one after its dot. */
interface StatementLayout extends Span {
  /** Without a final `;`. */
  properties: Span;
  commentsBefore: Span[];
  commentsAfter: Span[];
  /** It ends in `;`. */
  isOpen: boolean;
  hasDot: boolean;
}

function takeApart(document: SparqlDocument, triples: Part): StatementLayout {
  const list = triples.syntax.getChild(T.PropertyListNotEmpty);
  const lastObjects = list && childrenOf(list).findLast(({ type }) => type.id === T.ObjectList);
  const properties = { from: list?.from ?? triples.to, to: lastObjects?.to ?? triples.to };
  const next = tokenAfter(document.tree, triples.to);
  const dot = next?.type.id === T.Dot ? next : null;
  const codeEnd = (dot ?? triples).to;
  const from = commentsAbove(document, triples.from)[0]?.from ?? triples.from;
  const to = commentAfter(document, codeEnd)?.to ?? codeEnd;
  return {
    from,
    to,
    properties,
    commentsBefore: commentsIn(document, { from, to: properties.from }),
    commentsAfter: commentsIn(document, { from: properties.to, to }),
    isOpen: properties.to < triples.to,
    hasDot: dot !== null,
  };
}

function continuationIndent(
  document: SparqlDocument,
  statements: readonly StatementLayout[],
  format: FormatSettings,
): string {
  const { from } = statements[0]!.properties;
  const indent = document.lines.indentAt(from);
  if (startsLine(document, from)) return indent;
  const unit = fileIndentUnit(document, { format });
  const moved = statements
    .slice(1)
    .map(({ properties }) => `${document.slice(properties).split(/[\r\n]/, 1)[0]} ;`);
  return alignmentUnder(document, from, { ...format, unit }, moved) ?? indent + unit;
}

const codeEndBefore = ({ tree }: SparqlDocument, { from }: Span): number =>
  tokenBefore(tree, from)?.to ?? 0;

/** Takes the blank lines above along, and leaves what follows on a line of its own. */
function removeWithGap(document: SparqlDocument, statement: StatementLayout): Edit {
  const { lines } = document;
  const before = codeEndBefore(document, statement);
  const from = endOfCode(document, before) ?? before;
  const end = endOfCode(document, statement.to);
  const gap = lines.lineAt(from) < lines.lineAt(statement.to) ? lines.lineEnd : " ";
  return { from, to: end ?? statement.to, insert: end === null ? gap : "" };
}

function followsBlankLine(document: SparqlDocument, offset: number): boolean {
  const { lines, text } = document;
  const above = lines.lineAt(offset) - 1;
  const isBlank = above >= 0 && text.slice(lines.start(above), lines.end(above)).trim() === "";
  return isBlank && startsLine(document, offset);
}

/**
 * `forFormatter` leaves the signs that the formatter goes by, and never changes itself: blank
 * lines, the final `;` and `.`, and what shares a line with the end of a statement.
 */
export function contract(
  document: SparqlDocument,
  group: SubjectGroup,
  format: FormatSettings,
  { forFormatter = false } = {},
): Edit[] {
  const { lineEnd } = document.lines;
  const statements = group.map((triples) => takeApart(document, triples));
  const [first, last] = [statements[0]!, statements.at(-1)!];
  const firstMoved = statements.findIndex(
    (statement, i) =>
      i > 0 && !(forFormatter && codeEndBefore(document, statement) <= statements[i - 1]!.to),
  );
  const moved = firstMoved < 0 ? [] : statements.slice(firstMoved);
  // The joined statement takes the place of those from `first` to `tail`.
  const tail = statements.at(-1 - moved.length)!;

  const lineBreak = lineEnd + continuationIndent(document, statements, format);
  const breakBefore = ({ from }: Span): string =>
    (forFormatter && followsBlankLine(document, from) ? lineEnd : "") + lineBreak;
  const isOneLine = ![group[0], ...statements.slice(1)].some(({ from }) =>
    startsLine(document, from),
  );
  const end =
    (forFormatter && last.isOpen ? " ;" : "") +
    (tail.hasDot || (forFormatter && last.hasDot) ? " ." : "");
  let insert = "";
  let endsInComment = false;
  statements.forEach(({ commentsBefore, properties, commentsAfter }, index) => {
    if (index > 0) {
      for (const comment of commentsBefore)
        insert += breakBefore(comment) + document.slice(comment);
      const staysOnLine = isOneLine && !endsInComment && commentsBefore.length === 0;
      insert += (staysOnLine ? " " : breakBefore(group[index]!)) + document.slice(properties);
    }
    insert += index < statements.length - 1 ? " ;" : end;
    endsInComment = commentsAfter.length > 0;
    commentsAfter.forEach((comment, i) => {
      const hasOwnLine = i > 0 || startsLine(document, comment.from);
      insert += (hasOwnLine ? breakBefore(comment) : " ") + document.slice(comment);
    });
  });
  const endsLine = endsInComment || (forFormatter && endOfCode(document, last.to) !== null);
  const tailLineEnd = endOfCode(document, tail.to);
  if (endsLine && tailLineEnd === null) insert += lineEnd;
  const remove = forFormatter ? removeWithGap : removeSpan;
  return [
    { from: first.properties.to, to: (forFormatter && tailLineEnd) || tail.to, insert },
    ...moved.map((statement) => remove(document, statement)),
  ];
}
