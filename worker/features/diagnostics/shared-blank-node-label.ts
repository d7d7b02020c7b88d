// ASK { _:b <p> 1 OPTIONAL { _:b <q> 2 } }
// ASK { ?b <p> 1 OPTIONAL { ?b <q> 2 } }
import * as T from "../../../grammar/parser.terms.js";
import { type Part, partsOf } from "../../analysis/model/index.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { byPosition } from "../../syntax/span.js";
import { type Finding, finding, lineNumber, type Rule } from "./rule.js";

/** Each label in a pattern, with the first statement of its basic graph pattern. */
function labelsInPatterns(document: SparqlDocument): Map<Part, Part> {
  const owners = new Map<Part, Part>();
  const labels = partsOf(document, T.BLANK_NODE_LABEL);
  for (const group of new Set(labels.map((label) => label.closest(T.GroupGraphPattern)))) {
    let start: Part | undefined;
    for (const part of group?.members ?? []) {
      if (part.term === T.TriplesSameSubject) addLabels(part, (start ??= part), owners);
      // A FILTER does not end a basic graph pattern.
      else if (part.term !== T.Filter) start = undefined;
    }
  }
  return owners;
}

function addLabels(parent: Part, owner: Part, owners: Map<Part, Part>): void {
  for (const label of parent.find(T.BLANK_NODE_LABEL)) owners.set(label, owner);
}

function findShared(document: SparqlDocument, owners: Map<Part, Part>, places: string): Finding[] {
  const firstUses = new Map<string, Part>();
  return [...owners.keys()].sort(byPosition).flatMap((label): Finding[] => {
    const first = firstUses.get(label.name) ?? label;
    firstUses.set(label.name, first);
    if (owners.get(first) === owners.get(label)) return [];
    const message = `${label.name} is already used on line ${lineNumber(document, first.from)}, and a blank node label cannot span two ${places}`;
    return [finding("shared-blank-node-label", label, message)];
  });
}

export const sharedBlankNodeLabel: Rule = (document) => {
  if (partsOf(document, T.BLANK_NODE_LABEL).length < 2) return [];
  // Templates are free: each of their labels makes a new node for each solution.
  const inData = new Map<Part, Part>();
  for (const data of partsOf(document, T.InsertData)) addLabels(data, data, inData);
  return [
    ...findShared(document, labelsInPatterns(document), "basic graph patterns. Use a variable"),
    ...findShared(document, inData, "operations"),
  ];
};
