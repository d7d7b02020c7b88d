// ASK { ?s shop:price ?o }
// PREFIX shop: <urn:shop:> ASK { ?s shop:price ?o }
import * as T from "../../../grammar/parser.terms.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { engineThatReserves, implicitPrefixes } from "../../dialects/index.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { finding, type Rule } from "./rule.js";

/** The names on PREFIX lines that have a syntax error, and the `http` of an IRI without brackets. */
function prefixesAtFaults(document: SparqlDocument): Set<string> {
  const { text, tree } = document;
  const names = document.faults.flatMap((fault): Span[] => {
    const previous = tokenBefore(tree, fault.from);
    if (fault.term === T.PREFIX) return [nextToken(text, fault.to)];
    if (previous?.type.id === T.PREFIX) return [fault];
    return previous?.to === fault.from && text.startsWith("//", fault.from) ? [previous] : [];
  });
  return new Set(names.map((name) => document.slice(name).replace(/:$/, "")));
}

export const undeclaredPrefix: Rule = (document, backend) => {
  const implicit = implicitPrefixes(backend);
  const { undeclared } = prefixesOf(document);
  const excused = undeclared.length > 0 ? prefixesAtFaults(document) : undefined;
  return undeclared
    .filter(({ name }) => implicit[name] === undefined && !excused?.has(name))
    .map((used) => {
      const owner = engineThatReserves(used.name);
      const message = `The prefix ${used.name}: is not declared${owner ? `. Only ${owner} has it built in` : ""}`;
      return finding("undeclared-prefix", used, message, used.name);
    });
};
