// The kinds of fix that several rules offer.
import type { Part } from "../../analysis/model/index.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { commonPrefixes } from "../../dialects/common.js";
import { predeclaredPrefixes } from "../../dialects/index.js";
import { declarePrefixes } from "../../edits/prefix-edits.js";
import { commentsIn, insertAt, replaceToken, spaceBefore } from "../../edits/text-edits.js";
import type { Backend } from "../../protocol.js";
import type { Edit } from "../../syntax/span.js";
import { type Fix, shortened } from "./rule.js";

/** None if a comment would be lost. */
export function changeTo(part: Part, text: string, ...more: Edit[]): Fix[] {
  const { document } = part.model;
  if (commentsIn(document, part).length > 0) return [];
  return [[`Change to ${shortened(text)}`, ...more, replaceToken(document, part, text)]];
}

/** Puts a part into a call of the function `name`. */
export function wrapIn(part: Part, name: string, ...more: Edit[]): Fix[] {
  const opening = insertAt(part.from, `${spaceBefore(part.model.document, part.from)}${name}(`);
  return [[`Change to ${name}(${shortened(part.text)})`, ...more, opening, insertAt(part.to, ")")]];
}

/** How to write a term of one of the commonest vocabularies at `place`, and the PREFIX line it needs. */
export function commonName(
  place: Part,
  customary: string,
  local: string,
  backend: Backend | undefined,
): [name: string, ...declaration: Edit[]] {
  const { document } = place.model;
  const prefixes = prefixesOf(document);
  const namespace = commonPrefixes[customary] ?? "";
  const known = { ...predeclaredPrefixes(backend), ...prefixes.at(place.from) };
  const prefix = [customary, ...Object.keys(known)].find((name) => known[name] === namespace);
  if (prefix !== undefined) return [`${prefix}:${local}`];
  if (prefixes.declarations.some((declared) => declared.prefix === customary))
    return [`<${namespace}${local}>`];
  return [`${customary}:${local}`, ...declarePrefixes(document, [[customary, namespace]])];
}

/** Replaces a part by a literal of an XSD datatype. `text` needs no escapes. */
export function changeToTyped(
  part: Part,
  text: string,
  datatype: string,
  backend: Backend | undefined,
): Fix[] {
  const [name, ...declaration] = commonName(part, "xsd", datatype, backend);
  return changeTo(part, `"${text}"^^${name}`, ...declaration);
}
