import * as T from "../../../grammar/parser.terms.js";
import { eachPart, nodeOf, type Part, partsOf } from "../../analysis/outline.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { childrenOf } from "../../syntax/nodes.js";
import { type Finding, finding, type Rule } from "./rule.js";

const blankNodes = [T.BLANK_NODE_LABEL, T.ANON, T.BlankNodePropertyList, T.Collection];

/** Whether a part is a reification that leaves its reifier to a fresh blank node. */
function hasUnnamedReifier(document: SparqlDocument, part: Part): boolean {
  switch (part.term) {
    case T.Reifier:
      return childrenOf(nodeOf(document, part)).length === 1;
    case T.ReifiedTriple:
      return !nodeOf(document, part).getChild(T.Reifier);
    case T.AnnotationBlock: {
      let before = nodeOf(document, part).prevSibling;
      while (before?.type.isSkipped) before = before.prevSibling;
      return before?.type.id !== T.Reifier;
    }
    default:
      return false;
  }
}

export const updateRestrictions: Rule = (document) => {
  const findings: Finding[] = [];
  for (const data of partsOf(document, T.InsertData, T.DeleteData)) {
    const [verb, instead] =
      data.term === T.InsertData
        ? ["INSERT", "INSERT { … } WHERE { … }"]
        : ["DELETE", "DELETE WHERE"];
    const message = `${verb} DATA takes no variables. Use ${instead} to match a pattern`;
    eachPart(data, (part) => {
      if (part.term === T.Var) findings.push(finding("variable-in-data", part, message));
    });
  }
  for (const deletion of partsOf(document, T.DeleteData, T.DeleteWhere, T.DeleteClause)) {
    eachPart(deletion, (part) => {
      // The brackets of a FILTER, which has no place here, read as a list.
      if (part.term === T.Collection && document.isBroken(deletion)) return;
      if (blankNodes.includes(part.term)) {
        const message = "DELETE cannot name a blank node. Match it with a variable instead";
        findings.push(finding("blank-node-in-delete", part, message));
      } else if (hasUnnamedReifier(document, part)) {
        const message =
          "An unnamed reifier is a blank node, which DELETE cannot name. Name it with ~";
        findings.push(finding("blank-node-in-delete", part, message));
      }
    });
  }
  return findings;
};
