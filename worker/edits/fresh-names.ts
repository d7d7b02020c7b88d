// Names for new variables and prefixes.
import { nodeNamesIn, rootOf } from "../analysis/model/index.js";
import { skippedVariables } from "../analysis/occurrences.js";
import type { Settings } from "../protocol.js";
import { replacementPattern } from "../settings.js";
import type { SparqlDocument } from "../syntax/document.js";

interface Numbering {
  separator?: string;
  /** Kept from call to call, so that many names from one stem cost linear time. */
  lastNumbers?: Map<string, number>;
}

/** `wanted`, with a number from 2 up if that is taken. */
export function freshName(
  wanted: string,
  isTaken: (name: string) => boolean,
  { separator = "", lastNumbers }: Numbering = {},
): string {
  let [name, number] = [wanted, lastNumbers?.get(wanted) ?? 1];
  while (isTaken(name)) name = wanted + separator + ++number;
  lastNumbers?.set(wanted, number);
  return name;
}

/** A variable that occurs nowhere in the document, with its `?`. */
export function freshVariable(document: SparqlDocument, wanted: string): string {
  const used = new Set(nodeNamesIn(rootOf(document)));
  for (const { name } of skippedVariables(document)) used.add(name);
  return `?${freshName(wanted, (name) => used.has(name))}`;
}

const LONGEST_SOURCE = 80;

/** Expands `$1`, `${1}`, `$name`, `${name}` and `$$`, as Rust's regular expressions do. */
function expand(replacement: string, match: RegExpMatchArray): string {
  return replacement.replace(/\$(?:\$|\{(\w+)\}|(\w+))/g, (_, braced?: string, bare?: string) => {
    const group = braced ?? bare;
    return group === undefined ? "$" : (match[Number(group)] ?? match.groups?.[group] ?? "");
  });
}

function replaceAll(text: string, pattern: string, replacement: string): string {
  let [result, copied] = ["", 0];
  for (const match of text.matchAll(replacementPattern(pattern))) {
    result += text.slice(copied, match.index) + expand(replacement, match);
    copied = match.index + match[0].length;
  }
  return result + text.slice(copied);
}

/** From a label or a local name, by the rules of the settings. It may be empty. */
export function variableName(source: string, { replacements }: Settings): string {
  // Without their accents, letters survive the rules: `année` becomes `annee`.
  let name = source.normalize("NFD").replace(/\p{M}/gu, "");
  for (const { pattern, replacement } of replacements?.objectVariable ?? []) {
    name = replaceAll(name.slice(0, LONGEST_SOURCE), pattern, replacement);
  }
  return name
    .toLowerCase()
    .split(/[^a-z0-9_]+/)
    .filter(Boolean)
    .join("_");
}

/** The last word of the path, or else the name of the host. */
export function prefixName(namespace: string): string {
  const [, host = "", path = ""] = /^[^:]*:(?:\/\/([^/]*))?(.*)$/.exec(namespace) ?? [];
  const word =
    path.match(/[a-z][a-z0-9]+/gi)?.at(-1) ?? /^(?:www\.)?([a-z][a-z0-9]*)/i.exec(host)?.[1];
  return word?.toLowerCase().slice(0, 12) ?? "ns";
}
