// ASK { ?s <name> ?name FILTER (LANG(STR(?name)) = "en") }
// ASK { ?s <name> ?name FILTER (LANG(?name) = "en") }
import * as T from "../../../grammar/parser.terms.js";
import { Expression } from "../../analysis/model/index.js";
import { builtInName } from "../../analysis/types/expressions.js";
import { changeTo } from "./fixes.js";
import { partRule } from "./part-rule.js";
import { fixable, type Rule } from "./rule.js";

export const lostLanguage: Rule = partRule([T.BuiltInCall], (call) => {
  const name = builtInName(call);
  if (name !== "LANG" && name !== "DATATYPE") return [];
  const [inner] = call.operands;
  const value = inner instanceof Expression && builtInName(inner) === "STR" && inner.operands[0];
  if (!value) return [];
  const [lost, result] = name === "LANG" ? ["language tag", '""'] : ["datatype", "xsd:string"];
  const message = `STR drops the ${lost}, so this is always ${result}`;
  return [fixable("lost-language", call, message, () => changeTo(call, `${name}(${value.text})`))];
});
