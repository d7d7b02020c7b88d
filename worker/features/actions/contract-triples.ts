import * as T from "../../../grammar/parser.terms.js";
import { nodeOf, type Part } from "../../analysis/outline.js";
import { sameSubjectGroups, type SubjectGroup } from "../../analysis/same-subject.js";
import type { Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf } from "../../syntax/nodes.js";
import { byPosition, type Edit, type Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { WIDEST_ALIGNMENT } from "../format/width.js";
import {
  commentsIn,
  endOfCode,
  fileIndentUnit,
  removeSpan,
  startsLine,
} from "../../edits/text-edits.js";
import { type Action, type ActionSource, quickFix } from "./action.js";
import { commentAfter, commentsAbove } from "./attached-comments.js";

/** A statement taken apart. The span reaches from the comments above it to the one after its dot. */
interface Statement extends Span {
  /** Without a final `;`. */
  properties: Span;
  commentsBefore: Span[];
  commentsAfter: Span[];
  hasDot: boolean;
}

function takeApart(document: SparqlDocument, triples: Part): Statement {
  const list = nodeOf(document, triples).getChild(T.PropertyListNotEmpty);
  const lastObjects = list && childrenOf(list).findLast(({ type }) => type.id === T.ObjectList);
  const properties = { from: list?.from ?? triples.to, to: lastObjects?.to ?? triples.to };
  const dot = nextToken(document.text, triples.to);
  const hasDot = dot.term === T.Dot;
  const codeEnd = hasDot ? dot.to : triples.to;
  const from = commentsAbove(document, triples.from)[0]?.from ?? triples.from;
  const to = commentAfter(document, codeEnd)?.to ?? codeEnd;
  const commentsBefore = commentsIn(document, { from, to: properties.from });
  return {
    from,
    to,
    properties,
    commentsBefore,
    commentsAfter: commentsIn(document, { from: properties.to, to }),
    hasDot,
  };
}

function continuationIndent(
  document: SparqlDocument,
  properties: Span,
  settings: Settings,
): string {
  const { lines } = document;
  const indent = lines.indentAt(properties.from);
  if (startsLine(document, properties.from)) return indent;
  const column = properties.from - lines.start(lines.lineAt(properties.from)) - indent.length;
  const isAligned = settings.format.alignPredicates && column <= WIDEST_ALIGNMENT;
  return indent + (isAligned ? " ".repeat(column) : fileIndentUnit(document, settings));
}

function contract(document: SparqlDocument, group: SubjectGroup, settings: Settings): Edit[] {
  const [first, ...others] = [
    takeApart(document, group[0]),
    ...group.slice(1).map((triples) => takeApart(document, triples)),
  ];
  const lineBreak =
    document.lines.lineEnd + continuationIndent(document, first.properties, settings);
  const isOneLine =
    !startsLine(document, group[0].from) && !others.some(({ from }) => startsLine(document, from));
  const statements = [first, ...others];
  let insert = "";
  let endsInComment = false;
  statements.forEach((statement, index) => {
    if (index > 0) {
      const pieces = [...statement.commentsBefore, statement.properties].map((span) =>
        document.slice(span),
      );
      insert +=
        (isOneLine && !endsInComment && pieces.length === 1 ? " " : lineBreak) +
        pieces.join(lineBreak);
    }
    const comments = statement.commentsAfter.map((span) => document.slice(span));
    insert += index < others.length ? " ;" : first.hasDot ? " ." : "";
    endsInComment = comments.length > 0;
    if (endsInComment) insert += ` ${comments.join(lineBreak)}`;
  });
  if (
    endsInComment &&
    endOfCode(document, first.to) === null &&
    first.commentsAfter.at(-1)?.to !== first.to
  )
    insert += document.lines.lineEnd;
  return [
    { from: first.properties.to, to: first.to, insert },
    ...others.map((statement) => removeSpan(document, statement)),
  ];
}

export const contractTriples: ActionSource = ({ document, settings, findings }) => {
  const groups = sameSubjectGroups(document);
  const offered = new Set<SubjectGroup>();
  const fixes = findings("same-subject").flatMap((found): Action[] => {
    const group = groups.find((triples) => triples.some(({ from }) => from === found.from));
    if (!group || offered.has(group)) return [];
    offered.add(group);
    return [
      quickFix(found, "contract triples with same subject", contract(document, group, settings)),
    ];
  });
  const edits = groups.flatMap((group) => contract(document, group, settings)).sort(byPosition);
  return [...fixes, { title: "Contract all triples with same subject", edits }];
};
