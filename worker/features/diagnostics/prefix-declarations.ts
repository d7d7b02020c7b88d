// PREFIX a: <urn:a:> PREFIX b: <urn:b:> ASK { ?s a:p ?o }
// PREFIX a: <urn:a:> ASK { ?s a:p ?o }
import * as T from "../../../grammar/parser.terms.js";
import { partsOf } from "../../analysis/model/index.js";
import { isRepeat, type PrefixDeclaration, prefixesOf } from "../../analysis/prefixes.js";
import { type Finding, finding, lineNumber, type Rule } from "./rule.js";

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
        // Each operation of an update may have a prologue of its own.
        if (earlier.prologue !== declaration.prologue) return [];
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
