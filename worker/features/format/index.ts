import * as T from "../../../grammar/parser.terms.js";
import { partsOf } from "../../analysis/model/index.js";
import { subjectGroupsIn } from "../../analysis/same-subject.js";
import { contract } from "../../edits/contraction.js";
import type { Style } from "../../edits/style.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { applyEdits, byPosition, type Edit, firstIndex, type Span } from "../../syntax/span.js";
import { templateOf } from "../../syntax/template/index.js";
import { composeEdits } from "./compose.js";
import { type FormatTree, readFormatTree } from "./format-tree.js";
import { print } from "./printer.js";
import { layOut } from "./rules/index.js";
import { formattable } from "./template.js";

/** The lines of each syntax error, from the token before it: that is often where the mistake is. */
function brokenLines({ faults, lines }: SparqlDocument, { tokens }: FormatTree): Span[] {
  return faults.map(({ kind, from, damageTo }) => {
    let before = firstIndex(tokens, (token) => token.from >= from) - 1;
    while (tokens[before]?.term === T.Comment) before--;
    const start = kind === "unexpected" ? (tokens[before]?.from ?? from) : from;
    return { from: lines.start(lines.lineAt(start)), to: lines.end(lines.lineAt(damageTo)) };
  });
}

function linesOutside({ text, lines }: SparqlDocument, { from, to }: Span): Span[] {
  const first = lines.lineAt(from);
  // A selection of whole lines ends at the start of the next one.
  const last = lines.lineAt(Math.max(from, to - 1));
  const spans: Span[] = [];
  if (first > 0) spans.push({ from: 0, to: lines.end(first - 1) });
  if (to < text.length && last + 1 < lines.count) {
    spans.push({ from: lines.start(last + 1), to: text.length });
  }
  return spans;
}

function layoutEdits(written: SparqlDocument, style: Style, untouched: Span[] = []): Edit[] {
  const template = templateOf(written);
  const document = template ? formattable(template) : written;
  if (!document) return [];
  const tree = readFormatTree(document, style);
  const kept = [...untouched, ...brokenLines(document, tree)].sort(byPosition);
  return print(layOut(tree, style), tree, style, kept);
}

/** In text order. Templates and data are left alone, and so is a group with a syntax error in it. */
const contractionEdits = (document: SparqlDocument, style: Style): Edit[] =>
  partsOf(document, T.GroupGraphPattern)
    .flatMap((block) => (document.isBroken(block) ? [] : subjectGroupsIn(document, block)))
    .flatMap((group) => contract(document, group, style, { forFormatter: true }))
    .sort(byPosition);

/** The smallest edits that format a document, in text order. It must not be past a limit. */
export function formattingEdits(document: SparqlDocument, style: Style): Edit[] {
  const joins =
    style.contractTriples && !templateOf(document) ? contractionEdits(document, style) : [];
  const joined = joins.length > 0 ? document.edit(joins) : null;
  if (!joined || joined.refusal) return layoutEdits(document, style);
  return composeEdits(joins, joined.text, layoutEdits(joined, style));
}

/** Formats the lines that `span` touches. It joins no triples, which could move other lines. */
export function rangeFormattingEdits(document: SparqlDocument, span: Span, style: Style): Edit[] {
  return layoutEdits(document, style, linesOutside(document, span));
}

export const formattedText = (document: SparqlDocument, style: Style): string =>
  applyEdits(document.text, formattingEdits(document, style));
