import * as T from "../../../grammar/parser.terms.js";
import { labelSuffixes } from "../../analysis/engine-variables.js";
import { type Occurrence, variablesOf } from "../../analysis/occurrences.js";
import { partsOf } from "../../analysis/outline.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { byPosition, type Edit } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { InvalidInput } from "../../validation.js";
import { spaceBefore } from "../text-edits.js";
import type { NamedThing } from "./symbol.js";

const refuse = (reason: string): InvalidInput => new InvalidInput("newName", reason);

/** An undeclared prefix has its meaning from the endpoint, which a new name would lose. */
export const canRename = ({ kind, definitions }: NamedThing): boolean =>
  kind !== "prefix" || definitions.length > 0;

function renameVariable(
  document: SparqlDocument,
  occurrences: Occurrence[],
  oldName: string,
  newName: string,
): Edit[] {
  const name = newName.replace(/^[?$]/, "");
  if (soleTerm(`?${name}`) !== T.Var)
    throw refuse(`"${newName}" is not a variable name: use letters, digits and _`);
  const usesDollar =
    newName.startsWith("$") ||
    (name === newName && occurrences.every(({ from }) => document.text[from] === "$"));
  const variables = variablesOf(document);
  const scopes = occurrences.slice(0, 1).flatMap((first) => variables.scopesOf(first));
  const allNamed = (wanted: string): Occurrence[] =>
    [...new Set(scopes.map((scope) => variables.named(wanted, scope)))].flat();

  // Wikidata's label service finds ?cityLabel by its name, so that has to follow ?city.
  return ["", ...labelSuffixes(document)].flatMap((suffix) => {
    const renamed = suffix ? allNamed(oldName + suffix) : occurrences;
    if (renamed.length === 0 || (suffix && renamed.some(({ binds }) => binds))) return [];
    if (name !== oldName && allNamed(name + suffix).length > 0)
      throw refuse(`?${name}${suffix} is already used in this query`);
    return renamed.map(({ from, to }) => ({
      from,
      to,
      insert: (usesDollar ? "$" : "?") + name + suffix,
    }));
  });
}

function renamePrefix(
  document: SparqlDocument,
  { name: oldName, occurrences }: NamedThing,
  newName: string,
): Edit[] {
  const name = newName.replace(/:$/, "");
  if (soleTerm(`${name}:`) !== T.PNAME_NS)
    throw refuse(
      `"${newName}" is not a prefix: start with a letter, then use letters, digits, _ and -`,
    );
  if (name !== oldName && prefixesOf(document).isTaken(name))
    throw refuse(`the prefix ${name}: is already used`);
  return occurrences.map(({ from, to }) => ({
    from,
    to,
    insert: `${spaceBefore(document, from)}${name}:`,
  }));
}

function renameSubquery(
  document: SparqlDocument,
  { name: oldName, occurrences }: NamedThing,
  newName: string,
): Edit[] {
  const insert = `%${newName.replace(/^%/, "")}`;
  if (soleTerm(insert) !== T.SubqueryName)
    throw refuse(`"${newName}" is not a name for a subquery`);
  const isTaken =
    insert !== `%${oldName}` &&
    partsOf(document, T.SubqueryName).some(({ name }) => name === insert);
  if (isTaken) throw refuse(`${insert} is already used`);
  return occurrences.map(({ from, to }) => ({ from, to, insert }));
}

/** Throws `InvalidInput` if the name is illegal, or taken so that two things would merge. */
export function rename(document: SparqlDocument, thing: NamedThing, newName: string): Edit[] {
  const name = newName.trim();
  if (thing.kind === "variable")
    return renameVariable(document, thing.occurrences, thing.name, name).sort(byPosition);
  return (thing.kind === "prefix" ? renamePrefix : renameSubquery)(document, thing, name);
}
