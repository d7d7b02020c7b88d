// DELETE DATA { ?s <p> 1 }
// DELETE WHERE { ?s <p> 1 }
import * as T from "../../../grammar/parser.terms.js";
import { type Part, partsOf } from "../../analysis/model/index.js";
import { quotedInData } from "../../dialects/extensions.js";
import { allowedBy, hasSyntax } from "../../dialects/index.js";
import { type Finding, finding, type Rule } from "./rule.js";

const BLANK_NODES = [T.BLANK_NODE_LABEL, T.ANON, T.BlankNodePropertyList, T.Collection];

const isUnnamedTriple = (part: Part): boolean =>
  part.term === T.ReifiedTriple && !part.child(T.Reifier);

/** The reifications in a part that leave their reifier to a fresh blank node. */
const withUnnamedReifier = (part: Part): Part[] => [
  ...part.find(T.Reifier).filter(({ members }) => members.length === 0),
  ...part.find(T.ReifiedTriple, (outer) => !isUnnamedTriple(outer)).filter(isUnnamedTriple),
  ...part.find(T.AnnotationBlock).filter(({ previous }) => previous?.term !== T.Reifier),
];

export const updateRestrictions: Rule = (document, backend) => {
  const findings: Finding[] = [];
  for (const data of partsOf(document, T.InsertData, T.DeleteData)) {
    const [verb, instead] =
      data.term === T.InsertData
        ? ["INSERT", "INSERT { … } WHERE { … }"]
        : ["DELETE", "DELETE WHERE"];
    const message = `${verb} DATA takes no variables. Use ${instead} to match a pattern`;
    for (const part of data.find(T.Var)) findings.push(finding("variable-in-data", part, message));
  }
  for (const deletion of partsOf(document, T.DeleteData, T.DeleteWhere, T.DeleteClause)) {
    for (const part of BLANK_NODES.flatMap((term) => deletion.find(term))) {
      // The brackets of a FILTER, which has no place here, read as a list.
      if (part.term === T.Collection && document.isBroken(deletion)) continue;
      const message = "DELETE cannot name a blank node. Match it with a variable instead";
      findings.push(finding("blank-node-in-delete", part, message));
    }
    if (hasSyntax(backend?.engine, quotedInData)) continue;
    for (const part of withUnnamedReifier(deletion)) {
      const message = `An unnamed reifier is a blank node, which DELETE cannot name${allowedBy(quotedInData)}. Name it with ~`;
      findings.push(finding("blank-node-in-delete", part, message));
    }
  }
  return findings;
};
