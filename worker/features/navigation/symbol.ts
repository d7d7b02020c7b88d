// What rename, references, highlights and go to definition have in common.
import * as T from "../../../grammar/parser.terms.js";
import { partsOf, type Variable } from "../../analysis/model/index.js";
import { occurrencesOf, variableAt } from "../../analysis/occurrences.js";
import { isRepeat, type PrefixDeclaration, prefixesOf } from "../../analysis/prefixes.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { byPosition, type Span, touches } from "../../syntax/span.js";

export type NamedThing = {
  name: string;
  /** The occurrence at the cursor. */
  here: Span;
  /** In text order. For a prefix, each is the `ex:` of a name. */
  occurrences: Span[];
  definitions: Span[];
} & ({ kind: "variable"; occurrences: Variable[] } | { kind: "prefix" | "subquery" });

function namedVariableAt(document: SparqlDocument, offset: number): NamedThing | null {
  const here = variableAt(document, offset);
  if (!here) return null;
  const occurrences = occurrencesOf(document).of(here);
  const first = occurrences.find(({ binds }) => binds);
  return {
    kind: "variable",
    name: here.name,
    here,
    occurrences,
    definitions: first ? [first] : [],
  };
}

/** A declaration with its repeats. One that gives the prefix a new meaning in an update is apart. */
function withRepeats(
  document: SparqlDocument,
  declaration: PrefixDeclaration,
): PrefixDeclaration[] {
  let first = declaration;
  while (first.earlier && isRepeat(first)) first = first.earlier;
  const family = new Set([first]);
  for (const other of prefixesOf(document).declarations) {
    if (other.earlier && family.has(other.earlier) && isRepeat(other)) family.add(other);
  }
  return [...family];
}

function prefixAt(document: SparqlDocument, offset: number): NamedThing | null {
  const token = partsOf(document, T.PNAME_LN, T.PNAME_NS).findLast((name) => touches(name, offset));
  if (!token) return null;
  const { name } = token;
  const prefixes = prefixesOf(document);
  const declaration =
    prefixes.declarations.find(({ label }) => label === token) ??
    prefixes.declarationAt(name, token.from);
  const family = declaration ? withRepeats(document, declaration) : [];
  const uses = declaration
    ? prefixes.usesOf(family)
    : prefixes.undeclared.filter((use) => use.name === name);
  // A name that error recovery passed over is still meant.
  const skipped = partsOf(document, T.Skipped).filter(
    (part) =>
      part.name.startsWith(`${name}:`) &&
      family.some((found) => found === prefixes.declarationAt(name, part.from)),
  );
  const labelOf = ({ from }: Span): Span => ({ from, to: from + name.length + 1 });
  const definitions = family.map(({ label }) => label);
  const occurrences = [...definitions, ...uses, ...skipped].map(labelOf).sort(byPosition);
  return { kind: "prefix", name, here: labelOf(token), occurrences, definitions };
}

function subqueryAt(document: SparqlDocument, offset: number): NamedThing | null {
  const names = partsOf(document, T.SubqueryName);
  const here = names.find((name) => touches(name, offset));
  if (!here) return null;
  const isSame = ({ term, name }: (typeof names)[number]): boolean =>
    term === T.SubqueryName && name === here.name;
  const definitions = partsOf(document, T.NamedSubquery).flatMap(({ children }) =>
    children.filter(isSame),
  );
  return {
    kind: "subquery",
    name: here.name.slice(1),
    here,
    occurrences: names.filter(isSame),
    definitions,
  };
}

/** The variable, prefix or named subquery that the cursor touches. */
export const namedThingAt = (document: SparqlDocument, offset: number): NamedThing | null =>
  namedVariableAt(document, offset) ?? prefixAt(document, offset) ?? subqueryAt(document, offset);
