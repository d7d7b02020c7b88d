import * as T from "../../../grammar/parser.terms.js";
import { scopesOf } from "../../analysis/bindings.js";
import { childOf, partsOf, Target } from "../../analysis/outline.js";
import { type Finding, finding, lineNumber, type Rule } from "./rule.js";

export const bindToBoundVariable: Rule = (document) => {
  const findings: Finding[] = [];
  for (const group of partsOf(document, T.GroupGraphPattern)) {
    for (const bind of group.children) {
      const target = bind.term === T.Bind ? childOf(bind, Target) : undefined;
      const first = target && scopesOf(document).boundBy(group).get(target.name);
      if (!target || !first || first === target) continue;
      const message = `?${target.name} is already bound on line ${lineNumber(document, first.from)}. BIND needs a new variable`;
      findings.push(finding("bind-to-bound-variable", target, message));
    }
  }
  return findings;
};
