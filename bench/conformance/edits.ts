import * as T from "../../grammar/parser.terms.js";
import { partsOf } from "../../worker/analysis/outline.js";
import { codeActions } from "../../worker/features/actions/index.js";
import { findAll } from "../../worker/features/diagnostics/index.js";
import { canRename, rename } from "../../worker/features/navigation/rename.js";
import { namedThingAt } from "../../worker/features/navigation/symbol.js";
import { commentsIn } from "../../worker/features/text-edits.js";
import { wellKnownPrefixes } from "../../worker/features/well-known-prefixes.js";
import { readSettings } from "../../worker/settings.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { applyEdits, byPosition, type Edit, type Span } from "../../worker/syntax/span.js";
import { backendWith } from "./cases.js";

const backend = backendWith({ prefixMap: { ...wellKnownPrefixes } });
const settings = readSettings();

/** How many places of each kind are tried in one text. */
const PLACES = Number(process.env.CONFORMANCE_PLACES ?? 2);

function spread<Item>(items: readonly Item[]): Item[] {
  const step = Math.ceil(items.length / PLACES);
  return items.filter((_, index) => index % step === step - 1);
}

function commentsOf(document: SparqlDocument): string {
  const comments = commentsIn(document, { from: 0, to: document.text.length });
  return comments
    .map((comment) => document.slice(comment).trimEnd())
    .sort()
    .join("\n");
}

function damageBy(document: SparqlDocument, edits: Edit[]): string | null {
  const sorted = edits.toSorted(byPosition);
  if (sorted.some((edit, index) => edit.from < (sorted[index - 1]?.to ?? 0)))
    return "overlapping edits";
  const edited = new SparqlDocument(applyEdits(document.text, edits));
  if (edited.faults.length > 0) return "the result does not parse";
  return commentsOf(edited) === commentsOf(document) ? null : "comments changed";
}

/** Applies the actions and renames offered across a text: each must leave it whole. */
export function checkEdits(text: string): string | null {
  const document = new SparqlDocument(text, "corpus");
  const offers = new Map<string, [title: string, edits: Edit[]]>();
  const offer = (title: string, edits: Edit[]): void =>
    void offers.set(JSON.stringify(edits), [title, edits]);
  const kinds = [T.Var, T.IRIREF, T.PNAME_LN, T.Star, T.SelectClause];
  const places: Span[] = [
    ...kinds.flatMap((term) => spread(partsOf(document, term))),
    ...spread(findAll(document, { backend, severities: {} })),
  ];
  for (const { from } of places) {
    for (const { title, edit } of codeActions(document, {
      selection: { from, to: from },
      backend,
      settings,
    })) {
      offer(
        title,
        (edit?.changes?.corpus ?? []).map(({ range, newText }) => ({
          ...document.lines.span(range),
          insert: newText,
        })),
      );
    }
    const thing = namedThingAt(document, from);
    if (thing && canRename(thing)) offer("rename", rename(document, thing, "renamedHere"));
  }
  for (const [title, edits] of offers.values()) {
    const damage = damageBy(document, edits);
    if (damage) return `${title}: ${damage}`;
  }
  return null;
}
