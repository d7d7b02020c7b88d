// Names for a new object variable, derived from the predicate.
import * as T from "../../../grammar/parser.terms.js";
import { type Part, Term } from "../../analysis/model/index.js";
import { variableName } from "../../edits/fresh-names.js";
import { isIri } from "../../syntax/nodes.js";
import type { Cursor } from "./cursor.js";
import type { Surroundings } from "./suggestion.js";

/** The last IRI or `a` of a path. */
function lastStep(part: Part): Term | undefined {
  if (part.is(T.IRIREF, T.PNAME_LN, T.PNAME_NS, T.RdfType)) return part;
  return part.term === T.Path ? part.members.map(lastStep).findLast(Boolean) : undefined;
}

export function objectNames({ part }: Cursor, surroundings: Surroundings): string[] {
  const { settings, backend, labelOf } = surroundings;
  const labelAt = (term: Term): string | undefined => labelOf(term.iri(backend?.prefixMap) ?? "");
  const list = part.parent?.term === T.ObjectList ? part.parent : undefined;
  const step = list?.previous && lastStep(list.previous);
  if (!step) return [];

  const localName =
    step.text
      .replace(/>$/, "")
      .split(/[/#:<]/)
      .at(-1) ?? "";
  const source = step.term === T.RdfType ? "type" : (labelAt(step) ?? localName);
  const name = variableName(source, settings) || variableName(localName, settings);
  if (!name) return [];

  const subject = list.parent?.is(T.TriplesSameSubject) ? list.parent.members[0] : undefined;
  const owner = subject?.is(T.Var)
    ? subject.name
    : subject instanceof Term &&
      isIri(subject.term) &&
      variableName(labelAt(subject) ?? "", settings);
  return owner ? [name, `${owner}_${name}`] : [name];
}
