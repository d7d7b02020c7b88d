import * as T from "../../../grammar/parser.terms.js";
import { partsOf } from "../../analysis/model/index.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { engineThatReserves } from "../../dialects/index.js";
import { replacing, spaceBefore } from "../../edits/text-edits.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit } from "../../syntax/span.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { refuse, renameVariable, whyNameIsFixed } from "./rename-variable.js";
import type { NamedThing } from "./symbol.js";

/** An undeclared prefix has its meaning from the endpoint, which a new name would lose. */
export const canRename = ({ kind, definitions }: NamedThing): boolean =>
  kind !== "prefix" || definitions.length > 0;

/** Why no new name will do for something that `canRename` in principle; null if one will. */
export function whyNotRenamed(document: SparqlDocument, thing: NamedThing): string | null {
  const first = thing.kind === "variable" ? thing.occurrences[0] : undefined;
  return first ? whyNameIsFixed(document, first) : null;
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
  const engine = name !== oldName && engineThatReserves(name);
  if (engine) throw refuse(`${engine} reserves the prefix ${name}:`);
  return occurrences.map((span) => replacing(span, `${spaceBefore(document, span.from)}${name}:`));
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
  return occurrences.map((span) => replacing(span, insert));
}

/** Throws `InvalidInput` if the name is illegal, or if the query would mean something else. */
export function rename(document: SparqlDocument, thing: NamedThing, newName: string): Edit[] {
  const name = newName.trim();
  if (thing.kind === "variable") return renameVariable(document, thing.occurrences, name);
  return (thing.kind === "prefix" ? renamePrefix : renameSubquery)(document, thing, name);
}
