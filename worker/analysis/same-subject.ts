import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { type Part, partsOf } from "./outline.js";

export type SubjectGroup = [Part, ...Part[]];

const blocks = [
  ...[T.GroupGraphPattern, T.ConstructTemplate, T.QuadsNotTriples, T.InsertClause, T.DeleteClause],
  ...[T.InsertData, T.DeleteData, T.DeleteWhere],
];

/** Patterns that a triple can be moved across without changing the result: joins commute. */
const commuting = new Set([
  ...[T.InlineData, T.GroupOrUnionGraphPattern, T.GraphGraphPattern, T.QuadsNotTriples],
]);

/** `[]`, `(…)` and `<< … >>` make a new node each time they are written. */
const isFresh = (subject: string): boolean =>
  "[(".includes(subject.charAt(0)) || subject.startsWith("<<");

/** Statements of one block that share their subject and can be joined with `;`. */
export const sameSubjectGroups = perVersion((document: SparqlDocument): SubjectGroup[] => {
  const groups: SubjectGroup[] = [];
  const bySubject = new Map<string, SubjectGroup>();
  // A blank node label must stay within its basic graph pattern.
  const hasLabels = partsOf(document, T.BLANK_NODE_LABEL).length > 0;
  for (const { children } of partsOf(document, ...blocks)) {
    // Blazegraph's `hint:Prior` refers to whatever stands before it.
    if (children.length < 2 || children.some(({ name }) => name === "hint:Prior")) continue;
    bySubject.clear();
    for (const part of children) {
      if (part.term !== T.TriplesSameSubject) {
        if (part.term !== T.Filter && (hasLabels || !commuting.has(part.term))) bySubject.clear();
      } else if (!isFresh(part.name) && !document.isBroken(part)) {
        const group = bySubject.get(part.name);
        if (!group) bySubject.set(part.name, [part]);
        else if (group.push(part) === 2) groups.push(group);
      }
    }
  }
  return groups;
});
