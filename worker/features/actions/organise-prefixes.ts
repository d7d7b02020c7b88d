// ‸PREFIX c: <urn:c:> PREFIX b: <urn:b:> PREFIX a: <urn:a:> ASK { a:s c:p ?o }
// PREFIX a: <urn:a:> PREFIX c: <urn:c:> ASK { a:s c:p ?o }
import * as T from "../../../grammar/parser.terms.js";
import { partsOf } from "../../analysis/model/index.js";
import { type PrefixDeclaration, prefixesOf } from "../../analysis/prefixes.js";
import { commentAfter, commentsAbove } from "../../edits/attached-comments.js";
import { commentsIn, endOfCode, removeCode, startsLine } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { operationForm } from "../../syntax/operation.js";
import type { Edit } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import type { ActionSource } from "./action.js";

/** Declarations with nothing between them. A BASE ends a run, since it gives those after it meaning. */
function runsOf(document: SparqlDocument): PrefixDeclaration[][] {
  const byStart = new Map(prefixesOf(document).declarations.map((found) => [found.from, found]));
  return partsOf(document, T.Prologue).flatMap(({ children }) => {
    const runs: PrefixDeclaration[][] = [[]];
    let previousEnd = children[0]?.from ?? 0;
    for (const { from, to } of children) {
      const declaration = byStart.get(from);
      if (!declaration || nextToken(document.text, previousEnd).from !== from) runs.push([]);
      if (declaration) runs.at(-1)?.push(declaration);
      previousEnd = to;
    }
    return runs;
  });
}

function organise(document: SparqlDocument, run: PrefixDeclaration[]): Edit[] {
  const [first] = run;
  const last = run.at(-1);
  if (!first || !last) return [];
  const texts = run
    .toSorted((a, b) => (a.prefix < b.prefix ? -1 : a.prefix > b.prefix ? 1 : 0))
    .flatMap((declaration) => {
      // What stands above the first declaration is about the whole text, and stays on top.
      const above = declaration === first ? [] : commentsAbove(document, declaration.from);
      const after = commentAfter(document, declaration.to);
      const own = declaration.isUsed
        ? [{ from: declaration.from, to: after?.to ?? declaration.to }]
        : commentsIn(document, { from: declaration.from, to: after?.to ?? declaration.to });
      return [...above, ...own].map((span) => document.slice(span));
    });
  const span = { from: first.from, to: commentAfter(document, last.to)?.to ?? last.to };
  if (texts.length === 0) return [removeCode(document, span)];
  const { lines } = document;
  const lineBreak =
    lines.lineEnd + (startsLine(document, first.from) ? lines.indentAt(first.from) : "");
  const isOrderly = run.every(
    ({ isUsed, prefix }, i) => isUsed && prefix >= (run[i - 1]?.prefix ?? ""),
  );
  const insert =
    texts.join(lineBreak) + (endOfCode(document, last.to) === null ? lines.lineEnd : "");
  return isOrderly ? [] : [{ ...span, insert }];
}

/** Sorts the PREFIX lines and drops those that give no name its meaning. */
export const organisePrefixes: ActionSource = ({ document }) => {
  if (document.faults.length > 0 || operationForm(document.text) === null) return [];
  const edits = runsOf(document).flatMap((run) => organise(document, run));
  return [{ title: "Organise prefixes", kind: "source.organizeImports", edits }];
};
