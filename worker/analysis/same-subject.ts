// Finds the triples that can be joined with `;` without changing what the query means.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { eachPart, isVariable, type Part, partsOf } from "./outline.js";

export type SubjectGroup = [Part, ...Part[]];

const templates = [
  ...[T.ConstructTemplate, T.QuadsNotTriples, T.InsertClause, T.DeleteClause],
  ...[T.InsertData, T.DeleteData, T.DeleteWhere],
];

/** These depend on which variables are bound before them. Other patterns are joined in any order. */
const orderSensitive = new Set([
  ...[T.OptionalGraphPattern, T.MinusGraphPattern, T.Bind, T.Let],
  ...[T.LateralGraphPattern, T.ServiceGraphPattern],
]);

/** Blazegraph applies this subject's hints to whatever stands before them. */
export const isPositionalHint = ({ name }: Part): boolean =>
  name === "hint:Prior" || name === "<http://www.bigdata.com/queryHints#Prior>";

/** Stands for all blank node labels, none of which may leave its basic graph pattern. */
const ANY_LABEL = "_:";

/** `[]`, `(…)` and `<< … >>` make a new node each time they are written. */
const isFresh = (subject: string): boolean =>
  "[(".includes(subject.charAt(0)) || subject.startsWith("<<");

function namesIn(parent: Part): string[] {
  const names: string[] = [];
  eachPart(parent, (part) => {
    if (isVariable(part)) names.push(part.name);
    else if (part.term === T.BLANK_NODE_LABEL) names.push(ANY_LABEL);
  });
  return names;
}

function repeatsSubject({ children }: Part): boolean {
  if (children.length < 2) return false;
  const subjects = new Set<string>();
  return children.some(
    ({ term, name }) => term === T.TriplesSameSubject && subjects.size === subjects.add(name).size,
  );
}

/** The sets of two or more statements of a block that can all stand where the first one does. */
export function subjectGroupsIn(document: SparqlDocument, block: Part): SubjectGroup[] {
  if (!repeatsSubject(block) || block.children.some(isPositionalHint)) return [];
  const groups: SubjectGroup[] = [];
  const latest = new Map<string, SubjectGroup>();
  const bound = new Set<string>();
  // For a name, the offset of the last pattern that a triple with this name must stay behind.
  const barriers = new Map<string, number>();

  for (const part of block.children) {
    if (part.term !== T.TriplesSameSubject) {
      if (part.term !== T.Filter) barriers.set(ANY_LABEL, part.from);
      if (!orderSensitive.has(part.term)) continue;
      for (const name of namesIn(part)) if (!bound.has(name)) barriers.set(name, part.from);
      continue;
    }
    const names = namesIn(part);
    for (const name of names) bound.add(name);
    if (isFresh(part.name) || document.isBroken(part)) continue;
    const group = latest.get(part.name);
    if (!group || names.some((name) => (barriers.get(name) ?? -1) > group[0].from))
      latest.set(part.name, [part]);
    else if (group.push(part) === 2) groups.push(group);
  }
  return groups;
}

export const sameSubjectGroups = perVersion((document): SubjectGroup[] =>
  partsOf(document, T.GroupGraphPattern, ...templates).flatMap((block) =>
    subjectGroupsIn(document, block),
  ),
);
