import * as T from "../../grammar/parser.terms.js";
import { partsOf } from "../../worker/analysis/outline.js";
import { columnOf, selectItems } from "../../worker/analysis/select.js";
import { codeActions } from "../../worker/features/actions/index.js";
import { findAll } from "../../worker/features/diagnostics/index.js";
import type { Finding } from "../../worker/features/diagnostics/rule.js";
import { mentionsIn } from "../../worker/features/navigation/annotations.js";
import { canRename, rename } from "../../worker/features/navigation/rename.js";
import { type NamedThing, namedThingAt } from "../../worker/features/navigation/symbol.js";
import { commentsIn } from "../../worker/edits/text-edits.js";
import { wellKnownPrefixes } from "../../worker/edits/well-known-prefixes.js";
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

/** The comments, less the names in them that are to follow a rename. */
function commentsOf(document: SparqlDocument): string {
  const blanks = mentionsIn(document).map(({ from, to }) => ({ from, to, insert: "" }));
  const blanked = document.edit(blanks);
  return commentsIn(blanked, { from: 0, to: blanked.text.length })
    .map((comment) => blanked.slice(comment).trimEnd())
    .sort()
    .join("\n");
}

function repeatedColumns(document: SparqlDocument): number {
  return partsOf(document, T.SelectQuery, T.SubSelect).reduce((count, select) => {
    const names = selectItems(select).flatMap((item) => columnOf(item)?.name ?? []);
    return count + names.length - new Set(names).size;
  }, 0);
}

/** An action that breaks the text is withheld, so only a missing fix would show it. */
const ALWAYS_FIXABLE = ["same-subject", "uncompacted-uri", "unused-prefix-declaration"];

function missingFix(document: SparqlDocument, findings: Finding[]): string | null {
  const unfixed = ALWAYS_FIXABLE.find((code) => {
    const selection = findings.find((found) => found.code === code);
    const request = selection && { selection, backend, settings, only: ["quickfix"] };
    const fixes = request && codeActions(document, request);
    return fixes?.every(({ diagnostics }) => diagnostics?.[0]?.code !== code);
  });
  return unfixed ? `no fix for ${unfixed}` : null;
}

function damageBy(document: SparqlDocument, edits: Edit[]): string | null {
  const sorted = edits.toSorted(byPosition);
  if (sorted.some((edit, index) => edit.from < (sorted[index - 1]?.to ?? 0)))
    return "overlapping edits";
  const edited = new SparqlDocument(applyEdits(document.text, edits));
  if (edited.faults.length > 0) return "the result does not parse";
  if (repeatedColumns(edited) > repeatedColumns(document)) return "a column is repeated";
  return commentsOf(edited) === commentsOf(document) ? null : "comments changed";
}

/** None if an engine finds the variable by its name: nothing else is a reason to refuse here. */
function renameEdits(document: SparqlDocument, thing: NamedThing): Edit[] {
  try {
    return rename(document, thing, "renamedHere");
  } catch (error) {
    if (/label service|text search/.test(String(error))) return [];
    throw error;
  }
}

/** Applies the actions and renames offered across a text: each must leave it whole. */
export function checkEdits(text: string): string | null {
  const document = new SparqlDocument(text, "corpus");
  const offers = new Map<string, [title: string, edits: Edit[]]>();
  const offer = (title: string, edits: Edit[]): void =>
    void offers.set(JSON.stringify(edits), [title, edits]);
  const findings = findAll(document, { backend, severities: {} });
  const kinds = [T.Var, T.IRIREF, T.PNAME_LN, T.Star, T.SelectClause];
  const places: Span[] = [
    ...kinds.flatMap((term) => spread(partsOf(document, term))),
    ...spread(findings),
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
    if (thing && canRename(thing)) offer("rename", renameEdits(document, thing));
  }
  for (const [title, edits] of offers.values()) {
    const damage = damageBy(document, edits);
    if (damage) return `${title}: ${damage}`;
  }
  return missingFix(document, findings);
}
