import * as T from "../../grammar/parser.terms.js";
import { partsOf } from "../../worker/analysis/model/index.js";
import { commentsIn } from "../../worker/edits/text-edits.js";
import { wellKnownPrefixes } from "../../worker/edits/well-known-prefixes.js";
import { tryActions } from "../../worker/features/actions/index.js";
import { findAll } from "../../worker/features/diagnostics/index.js";
import type { Finding } from "../../worker/features/diagnostics/rule.js";
import { mentionsIn } from "../../worker/features/navigation/annotations.js";
import { canRename, rename } from "../../worker/features/navigation/rename.js";
import { type NamedThing, namedThingAt } from "../../worker/features/navigation/symbol.js";
import { readSettings } from "../../worker/settings.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { applyEdits, byPosition, type Edit, type Span } from "../../worker/syntax/span.js";
import { backendWith } from "./cases.js";
import { tableLine } from "./table.js";

const backend = backendWith({ prefixMap: { ...wellKnownPrefixes } });
const settings = readSettings();

/** What valid queries invite. A title that is never offered has a source that is broken or gone. */
export const EXPECTED_TITLES = [
  ...["Add rdfs:label", "Add Lang-Filter", "Add Filter", "Add to result", "Expand SELECT *"],
  ...["Count", "Sum", "Min", "Max", "Avg", "Sample", "Group Concat"].map(
    (name) => `Aggregate ${name}`,
  ),
  ...["contract triples with same subject", "Contract all triples with same subject"],
  ...["Shorten URI", "Shorten all URIs", "Introduce prefixes for repeated namespaces"],
  ...["Organise prefixes", "remove prefix declaration", "Transform into Sub-Select", "rename"],
];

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
    const names = select.columns.map(({ name }) => name);
    return count + names.length - new Set(names).size;
  }, 0);
}

const ALWAYS_FIXABLE = ["same-subject", "uncompacted-uri", "unused-prefix-declaration"];

function missingFix(document: SparqlDocument, findings: Finding[]): string | null {
  const unfixed = ALWAYS_FIXABLE.find((code) => {
    const selection = findings.find((found) => found.code === code);
    const request = selection && { selection, backend, settings, only: ["quickfix"] };
    return (
      request && tryActions(document, request).offered.every(({ fixes }) => fixes?.code !== code)
    );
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

/** None if an engine or a result view finds the variable by its name: nothing else is a reason to refuse here. */
function renameEdits(document: SparqlDocument, thing: NamedThing): Edit[] {
  try {
    return rename(document, thing, "renamedHere");
  } catch (error) {
    if (/label service|text search|#defaultView/.test(String(error))) return [];
    throw error;
  }
}

export interface Offer {
  /** With … for the name of a variable or prefix. */
  title: string;
  /** Whether the server kept it from the user, because it adds an Error. */
  isWithheld: boolean;
  damage: string | null;
}

export interface EditsVerdict {
  offers: Offer[];
  failure: string | null;
}

const withoutNames = (title: string): string =>
  title.replace(/[?$][^\s)]+|"[^"]*"|\S*:(?!\w)/g, "…");

/** Applies the actions and renames found across a text: each must leave it whole. */
export function checkEdits(text: string): EditsVerdict {
  const document = new SparqlDocument(text);
  const offers = new Map<string, Offer>();
  const add = (title: string, edits: Edit[], isWithheld: boolean): void => {
    const key = title + JSON.stringify(edits);
    if (offers.has(key)) return;
    const damage = isWithheld ? "withheld, because it adds an Error" : damageBy(document, edits);
    offers.set(key, { title: withoutNames(title), isWithheld, damage });
  };
  const findings = findAll(document, { backend, severities: {} });
  const kinds = [T.Var, T.IRIREF, T.PNAME_LN, T.Star, T.SelectClause];
  const places: Span[] = [
    ...kinds.flatMap((term) => spread(partsOf(document, term))),
    ...spread(findings),
  ];
  for (const { from } of places) {
    const selection = { from, to: from };
    const { offered, withheld } = tryActions(document, { selection, backend, settings });
    for (const { title, edits } of offered) add(title, edits, false);
    for (const { title, edits } of withheld) add(title, edits, true);
    const thing = namedThingAt(document, from);
    const renaming = thing && canRename(thing) ? renameEdits(document, thing) : [];
    if (renaming.length > 0) add("rename", renaming, false);
  }
  const damaging = [...offers.values()].find(({ damage }) => damage);
  return {
    offers: [...offers.values()],
    failure: damaging ? `${damaging.title}: ${damaging.damage}` : missingFix(document, findings),
  };
}

/** A line for each title: how often it was offered, withheld, and offered though it does damage. */
export function offersByTitle(offers: Offer[]): string[] {
  const line = tableLine(44, 10);
  const titles = new Set([...EXPECTED_TITLES, ...offers.map(({ title }) => title)]);
  const rows = [...titles].map((title) => {
    const own = offers.filter((offer) => offer.title === title);
    const offered = own.filter(({ isWithheld }) => !isWithheld);
    const damaging = offered.filter(({ damage }) => damage);
    return line(title, offered.length, own.length - offered.length, damaging.length);
  });
  return [line("Action", "Offered", "Withheld", "Damaging"), ...rows];
}
