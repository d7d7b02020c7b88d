// Names for a new object variable, derived from the predicate.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../grammar/parser.terms.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { variableName } from "../../edits/fresh-names.js";
import { childrenOf, isIri } from "../../syntax/nodes.js";
import type { Cursor } from "./cursor.js";
import type { Surroundings } from "./suggestion.js";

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
