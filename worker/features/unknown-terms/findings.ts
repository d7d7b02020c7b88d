import { prefixesOf } from "../../analysis/prefixes.js";
import { predeclaredPrefixes } from "../../dialects/index.js";
import { replaceToken } from "../../edits/text-edits.js";
import { createQueryShortener } from "../../edits/shorten.js";
import type { Backend } from "../../protocol.js";
import { type Finding, type Fix, fixable } from "../diagnostics/rule.js";
import type { Use } from "./uses.js";

/** Marks one of the `lacking` uses. A fix corrects all that have the same mistake. */
export function findingOf(
  { name, iri, isClass }: Use,
  lacking: readonly Use[],
  nearest: readonly string[],
  backend: Backend,
): Finding {
  const { document } = name.model;
  const spell = (meant: string, offset = name.from): string => {
    const prefixes = { ...predeclaredPrefixes(backend), ...prefixesOf(document).at(offset) };
    return createQueryShortener(prefixes, backend.engine)(meant)?.curie ?? `<${meant}>`;
  };
  const advice = nearest[0] ? `. Did you mean ${spell(nearest[0])}?` : "";
  const message = `The data of ${backend.name} has no ${isClass ? "class" : "predicate"} ${name.text}${advice}`;
  return fixable("unknown-term", name, message, () =>
    nearest.map((meant): Fix => [
      `Change to ${spell(meant)}`,
      ...lacking
        .filter((use) => use.iri === iri)
        .map((use) => replaceToken(document, use.name, spell(meant, use.name.from))),
    ]),
  );
}
