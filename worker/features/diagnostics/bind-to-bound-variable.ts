// ASK { ?s ?p ?o BIND (STR(?o) AS ?o) }
// ASK { ?s ?p ?o BIND (STR(?o) AS ?text) }
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import { type Group, rootOf, type Variable } from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { finding, lineNumber, type Rule } from "./rule.js";

const rebindings = keptSearch([T.GroupGraphPattern], (group) => {
  const bound = group.child(T.Bind) && bindingsOf(group);
  const found: [Group, Variable][] = [];
  for (const bind of group.children) {
    if (!bound || !bind.is(T.Bind)) continue;
    const isBound = bindingsOf(bind).names.some((name) => bound.has(name, bind.from));
    if (isBound && bind.target && !bind.quotedPattern) found.push([group, bind.target]);
  }
  return found;
});

export const bindToBoundVariable: Rule = (document) =>
  rebindings(rootOf(document)).map(([group, target]) => {
    const first = bindingsOf(group).first(target.name) ?? target;
    const message = `?${target.name} is already bound on line ${lineNumber(document, first.from)}. BIND needs a new variable`;
    return finding("bind-to-bound-variable", target, message);
  });
