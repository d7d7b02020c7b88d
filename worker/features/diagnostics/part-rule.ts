// For a rule that judges each part of some kinds by what is within it.
import * as T from "../../../grammar/parser.terms.js";
import { labelSuffixes } from "../../analysis/engine-variables.js";
import { lexicalForm } from "../../analysis/literals.js";
import { type Part, partAt, type PartFor, rootOf } from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import { prefixesOf, prologueContext } from "../../analysis/prefixes.js";
import { unnamedEngines } from "../../dialects/common.js";
import type { Dialect, Leniency } from "../../dialects/dialect.js";
import { dialectOf } from "../../dialects/index.js";
import { type Backend, ENGINES } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { perVersion } from "../../syntax/fold.js";
import type { Finding, Rule } from "./rule.js";

/** Where no backend names its engine, the text may give it away. */
const likelyDialect = perVersion((document): Dialect => {
  const { declarations } = prefixesOf(document);
  const isLikely = ({ homeNamespaces, labelService }: Dialect): boolean =>
    (!!labelService && labelSuffixes(document).length > 0) ||
    declarations.some(({ namespace }) => homeNamespaces?.test(namespace));
  return ENGINES.map(dialectOf).find(isLikely) ?? unnamedEngines;
});

export interface Target {
  /** The first search, whose answer is kept: it must not look outside its part. */
  isSearch?: true;
  backend?: Backend | undefined;
  /** Whether the engine that runs the part may make this work. */
  tolerates: (leniency: Leniency) => boolean;
}

const STRICTEST: Target = { isSearch: true, tolerates: () => false };

const targetOf = (part: Part, backend: Backend | undefined): Target => ({
  backend,
  tolerates(leniency) {
    const engine = backend?.engine;
    const { tolerates } = engine ? dialectOf(engine) : likelyDialect(part.model.document);
    // Nobody knows which engine is behind a SERVICE.
    return !!tolerates?.includes(leniency) || !!part.closest(T.ServiceGraphPattern);
  },
});

const CLAUSES = [
  ...[T.TriplesSameSubject, T.Filter, T.Bind, T.InlineData, T.ValuesClause, T.Projection],
  ...[T.GroupClause, T.HavingClause, T.OrderClause],
];

const isBeingTyped = (document: SparqlDocument, found: Finding): boolean =>
  document.faults.length > 0 &&
  document.isBroken(partAt(document, found.from).closest(...CLAUSES) ?? found);

/** Which parts have findings is kept with their subtrees, so only those are checked again. */
export function partRule<Id extends number>(
  terms: readonly Id[],
  check: (part: PartFor<Id>, target: Target) => Finding[],
): Rule {
  const search = keptSearch(
    terms,
    (part): [PartFor<Id>][] => (check(part, STRICTEST).length > 0 ? [[part]] : []),
    prologueContext,
  );
  return (document, backend) =>
    search(rootOf(document))
      .flatMap(([part]) => check(part, targetOf(part, backend)))
      .filter((found) => !isBeingTyped(document, found));
}

/** The content of a string, unless a program may fill it in: `{{ day }}`, `${day}`, `$day`, `%s`. */
export function fixedText(part: Part | undefined): string | undefined {
  const text = lexicalForm(part);
  return text &&
    /\{[{%]|(?<!\\[pPx])\{ *[a-z_}]|\$[{a-z_]|%[sd(]|^[?<_@]{1,2}[a-z]\w+[>@]?$|^\[\w+\]$|^\{\d\}/i.test(
      text,
    )
    ? undefined
    : text;
}
