// Names for a new object variable, derived from the predicate.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import type { Settings } from "../../protocol.js";
import { replacementPattern } from "../../settings.js";
import { childrenOf, isIri } from "../../syntax/nodes.js";
import type { Cursor } from "./cursor.js";
import type { Surroundings } from "./suggestion.js";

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

function variableName(source: string, { replacements }: Settings): string {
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

/** The last IRI or `a` of a path. */
function lastStep(node: SyntaxNode): SyntaxNode | undefined {
  const { id } = node.type;
  if (isIri(id) || id === T.RdfType) return node;
  return id === T.Path ? childrenOf(node).map(lastStep).findLast(Boolean) : undefined;
}

export function objectNames({ probe, node }: Cursor, surroundings: Surroundings): string[] {
  const { settings, backend, labelOf } = surroundings;
  const labelAt = (token: SyntaxNode): string | undefined =>
    labelOf(prefixesOf(probe).expand(token, backend?.prefixMap) ?? "");
  const list = node.parent?.type.id === T.ObjectList ? node.parent : null;
  let verb = list?.prevSibling;
  while (verb?.type.isSkipped) verb = verb.prevSibling;
  const step = verb && lastStep(verb);
  if (!step) return [];

  const localName =
    probe
      .slice(step)
      .replace(/>$/, "")
      .split(/[/#:<]/)
      .at(-1) ?? "";
  const source = step.type.id === T.RdfType ? "type" : (labelAt(step) ?? localName);
  const name = variableName(source, settings) || variableName(localName, settings);
  if (!name) return [];

  const subject = list?.parent?.parent?.firstChild;
  const term = subject?.type.id ?? T.Missing;
  const owner =
    subject &&
    (term === T.Var
      ? probe.slice(subject).slice(1)
      : isIri(term) && variableName(labelAt(subject) ?? "", settings));
  return owner ? [name, `${owner}_${name}`] : [name];
}
