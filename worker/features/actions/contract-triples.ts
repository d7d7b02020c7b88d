// ASK { ‸?s <p> 1 . ?s <q> 2 . }
// ASK { ?s <p> 1 ; <q> 2 . }
import { sameSubjectGroups, type SubjectGroup } from "../../analysis/same-subject.js";
import { contract } from "../../edits/contraction.js";
import { byPosition } from "../../syntax/span.js";
import { type Action, type ActionSource, quickFix } from "./action.js";

export const contractTriples: ActionSource = ({ document, settings, findings }) => {
  const groups = sameSubjectGroups(document);
  const offered = new Set<SubjectGroup>();
  const fixes = findings("same-subject").flatMap((found): Action[] => {
    const group = groups.find((triples) => triples.some(({ from }) => from === found.from));
    if (!group || offered.has(group)) return [];
    offered.add(group);
    return [
      quickFix(
        found,
        "contract triples with same subject",
        contract(document, group, settings.format),
      ),
    ];
  });
  const edits = groups
    .flatMap((group) => contract(document, group, settings.format))
    .sort(byPosition);
  return [
    ...fixes,
    { title: "Contract all triples with same subject", kind: "refactor.rewrite", edits },
  ];
};
