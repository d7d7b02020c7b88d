import * as T from "../../../grammar/parser.terms.js";
import { partsOf } from "../../analysis/model/index.js";
import { isRepeat, type PrefixDeclaration, prefixesOf } from "../../analysis/prefixes.js";
import { implicitPrefixes } from "../../dialects/index.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { tokenBefore } from "../../syntax/nodes.js";
import type { Span } from "../../syntax/span.js";
import { nextToken } from "../../syntax/token-stream.js";
import { type Finding, finding, lineNumber, type Rule } from "./rule.js";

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
    .map((used) =>
      finding("undeclared-prefix", used, `The prefix ${used.name}: is not declared`, used.name),
    );
};

/** Unused and duplicate declarations. A prefix that is declared twice is unused at most once. */
export const prefixDeclarations: Rule = (document) => {
  // A name that recovery passed over still counts as a use.
  const skipped = new Set(
    partsOf(document, T.Skipped).map(({ name }) => name.slice(0, name.indexOf(":") + 1)),
  );
  const usedThroughRepeat = new Set<PrefixDeclaration | undefined>();
  return prefixesOf(document)
    .declarations.toReversed()
    .flatMap((declaration): Finding[] => {
      const { prefix, earlier, namespace } = declaration;
      const isUsed =
        declaration.isUsed || usedThroughRepeat.has(declaration) || skipped.has(`${prefix}:`);
      if (earlier && isRepeat(declaration)) {
        if (isUsed) usedThroughRepeat.add(earlier);
        const conflict =
          earlier.namespace === namespace ? "" : ", with another IRI. This declaration wins";
        const message = `The prefix ${prefix}: is already declared on line ${lineNumber(document, earlier.from)}${conflict}`;
        return [finding("duplicate-prefix-declaration", declaration, message, prefix)];
      }
      if (
        isUsed ||
        !namespace ||
        document.isBroken({ from: declaration.from, to: declaration.to - 1 })
      )
        return [];
      return [
        finding(
          "unused-prefix-declaration",
          declaration,
          `The prefix ${prefix}: is never used`,
          prefix,
        ),
      ];
    });
};
