// Finds the triples that can be joined with `;` without changing what the query means.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import {
  fixedSpans,
  hasFixedOrder,
  hasMagicPredicate,
  isPositionalHint,
  isVolatile,
} from "./join-order.js";
import { nodeNamesIn, type Part, rootOf } from "./model/index.js";
import { contextFrom } from "./model/kept.js";
import { keptSpans, type NamedSpan } from "./model/kept-search.js";
import { prologueContext } from "./prefixes.js";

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

/** Stands for all blank node labels, none of which may leave its basic graph pattern. */
const ANY_LABEL = "_:";

/** `[]`, `(…)` and `<< … >>` make a new node each time they are written. */
const isFresh = (subject: string): boolean =>
  "[(".includes(subject.charAt(0)) || subject.startsWith("<<");

const namesIn = (part: Part): readonly string[] =>
  part.holds(T.BLANK_NODE_LABEL) ? [...nodeNamesIn(part), ANY_LABEL] : nodeNamesIn(part);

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
  const isPattern = block.term === T.GroupGraphPattern;
  const isFixed = hasFixedOrder(document, block);
  const groups: SubjectGroup[] = [];
  const latest = new Map<string, SubjectGroup>();
  const bound = new Set<string>();
  // For a name, the offset of the last pattern that a triple with this name must stay behind.
  const barriers = new Map<string, number>();
  // The offset of the last pattern that every triple must stay behind.
  let wall = -1;
  // The first of the statements with one subject that follow each other up to here.
  let runStart: Part | undefined;

  for (const part of block.children) {
    const isMagic = isPattern && part.term !== T.Filter && hasMagicPredicate(document, part);
    if (isFixed || isMagic) wall = part.from;
    if (part.term !== T.TriplesSameSubject) {
      runStart = undefined;
      if (part.term === T.Filter) continue;
      barriers.set(ANY_LABEL, part.from);
      // `BIND (UUID() AS ?id)` makes a value for each solution so far, and a triple multiplies those.
      if (isVolatile(part)) wall = part.from;
      if (!orderSensitive.has(part.term)) continue;
      for (const name of namesIn(part)) if (!bound.has(name)) barriers.set(name, part.from);
      continue;
    }
    if (runStart?.name !== part.name) runStart = part;
    const runFrom = runStart.from;
    const names = namesIn(part);
    for (const name of names) bound.add(name);
    if (isFresh(part.name) || document.isBroken(part)) continue;
    const group = latest.get(part.name);
    const canReach = ([{ from }]: SubjectGroup): boolean =>
      from >= runFrom ||
      (wall <= from && names.every((name) => (barriers.get(name) ?? -1) <= from));
    if (!group || !canReach(group)) latest.set(part.name, [part]);
    else if (group.push(part) === 2) groups.push(group);
  }
  return groups;
}

const groupsWithin = keptSpans(
  [T.GroupGraphPattern, ...templates],
  (block) => subjectGroupsIn(block.model.document, block),
  contextFrom((document) =>
    fixedSpans(document).length > 0 ? null : `${prologueContext(document)}`,
  ),
);

/** The statements of each group, named by their subject. */
export const sameSubjectSpans = perVersion((document): NamedSpan[][] =>
  groupsWithin(rootOf(document)),
);

export const sameSubjectGroups = (document: SparqlDocument): SubjectGroup[] =>
  sameSubjectSpans(document).map(
    (group) =>
      group.map(({ from }) =>
        rootOf(document).at<number>(from, T.TriplesSameSubject),
      ) as SubjectGroup,
  );
