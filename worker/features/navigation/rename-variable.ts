import * as T from "../../../grammar/parser.terms.js";
import { type Derivation, derivationsOf } from "../../analysis/derived-variables.js";
import { rootOf, type Variable } from "../../analysis/model/index.js";
import { occurrencesOf } from "../../analysis/occurrences.js";
import { replacing } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { byPosition, type Edit } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { InvalidInput } from "../../validation.js";
import { mentionsIn, parameterName, viewThatReads } from "./annotations.js";

/** The new name of each variable, by its first occurrence. */
type NewNames = Map<Variable, string>;

export const refuse = (reason: string): InvalidInput => new InvalidInput("newName", reason);

const sourcesOf = ({ pieces }: Derivation): string =>
  pieces.flatMap((piece) => (typeof piece === "string" ? [] : [`?${piece.name}`])).join(" and ");

/** Why a variable has to keep its name, if an engine or a view finds it by that. */
export function whyNameIsFixed(document: SparqlDocument, first: Variable): string | null {
  const found = derivationsOf(document).find(({ variable }) => variable === first);
  const view =
    occurrencesOf(document).named(first.name, rootOf(document)).includes(first) &&
    viewThatReads(document, first.name);
  if (view) return `The ${view} view of #defaultView finds the column ?${first.name} by its name`;
  if (!found) return null;
  return `?${first.name} gets its value from ${found.filler} because it is named after ${sourcesOf(found)}. Rename that, and it follows`;
}

/** `?cityLabel` has to follow `?city`. */
function withDerived(document: SparqlDocument, first: Variable, name: string): NewNames {
  const names: NewNames = new Map([[first, name]]);
  for (const { variable, pieces } of derivationsOf(document)) {
    const derived = pieces
      .map((piece) => (typeof piece === "string" ? piece : (names.get(piece) ?? piece.name)))
      .join("");
    if (derived !== variable.name) names.set(variable, derived);
  }
  return names;
}

/** The derivations, by a key that names do not enter: a rename keeps the order of occurrences. */
function derivationsByPlace(document: SparqlDocument): Map<string, Derivation> {
  const places = new Map(occurrencesOf(document).all.map((found, index) => [found, index]));
  const keyOf = ({ variable, pieces }: Derivation): string =>
    JSON.stringify(
      [variable, ...pieces].map((piece) => (typeof piece === "string" ? piece : places.get(piece))),
    );
  return new Map(derivationsOf(document).map((found) => [keyOf(found), found]));
}

/** Refuses edits after which an engine would fill other variables, or from other sources. */
function checkDerivations(document: SparqlDocument, edits: Edit[], unbound: string | null): void {
  const before = derivationsByPlace(document);
  const after = derivationsByPlace(document.edit(edits));
  for (const [key, found] of after) {
    if (before.has(key) || found.variable.name === unbound) continue;
    throw refuse(
      `${found.filler} would then fill ?${found.variable.name} from ${sourcesOf(found)}`,
    );
  }
  for (const [key, { filler, variable }] of before) {
    if (!after.has(key)) throw refuse(`${filler} would no longer fill ?${variable.name}`);
  }
}

function commentEdits(document: SparqlDocument, names: NewNames): Edit[] {
  const variables = occurrencesOf(document);
  const byOldName = new Map([...names].map(([{ name }, newName]) => [name, newName]));
  return mentionsIn(document).flatMap(({ from, to, name, kind }): Edit[] => {
    if (kind === "parameter") {
      const renamed = [...byOldName].find(([oldName]) => parameterName(oldName) === name)?.[1];
      const insert = renamed && parameterName(renamed);
      if (renamed && !insert)
        throw refuse(`a #+ comment lists the parameter ${name}, so the name has to start with _`);
      return insert ? [{ from, to, insert }] : [];
    }
    const [outermost] = variables.named(name, rootOf(document));
    const insert =
      outermost || kind === "column" ? outermost && names.get(outermost) : byOldName.get(name);
    return insert ? [{ from, to, insert }] : [];
  });
}

export function renameVariable(
  document: SparqlDocument,
  occurrences: Variable[],
  newName: string,
): Edit[] {
  const [first] = occurrences;
  if (!first) return [];
  const name = newName.replace(/^[?$]/, "");
  if (soleTerm(`?${name}`) !== T.Var)
    throw refuse(`"${newName}" is not a variable name: use letters, digits and _`);
  const whyFixed = name === first.name ? null : whyNameIsFixed(document, first);
  if (whyFixed) throw refuse(whyFixed);
  const usesDollar =
    newName.startsWith("$") ||
    (name === newName && occurrences.every(({ from }) => document.text[from] === "$"));

  const variables = occurrencesOf(document);
  const names = withDerived(document, first, name);
  const edits = [...names].flatMap(([variable, wanted]) => {
    if (wanted !== variable.name && variables.meets(variable, wanted))
      throw refuse(`?${wanted} is already used in this query`);
    const insert = (usesDollar ? "$" : "?") + wanted;
    return variables.of(variable).map((span) => replacing(span, insert));
  });
  // A variable without values loses nothing: `?ctyLabel` may be corrected to `?cityLabel`.
  checkDerivations(document, edits, occurrences.some(({ binds }) => binds) ? null : name);
  return [...edits, ...commentEdits(document, names)].sort(byPosition);
}
