// ASK { ?s ?p ?o FILTER (?o NOT LIKE "a%") }
// ASK { ?s ?p ?o FILTER (!(?o LIKE "a%")) }
// With Virtuoso. This is about text that is no Error, but that the backend's engine cannot run.
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import {
  type Operation,
  type Part,
  rootOf,
  SELECTS,
  type Variable,
} from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept-search.js";
import type { EngineRestriction } from "../../dialects/dialect.js";
import { dialectOf } from "../../dialects/index.js";
import { finding, type Rule } from "./rule.js";

type PartSearch = (root: Part) => Part[][];

const anyOf = (...terms: number[]): PartSearch => keptSearch(terms, (part) => [[part]]);

const inSelects = (search: (select: Operation) => Variable[]): PartSearch =>
  keptSearch(SELECTS, (select) => search(select).map((variable) => [variable]));

export const isMatched = ({ where }: Operation, { name }: Part): boolean =>
  !!where && bindingsOf(where).has(name);

/** The aliases of a SELECT, less those that GROUP BY has too: `invalid-projection-var` has these. */
export function aliasesOf({ columns, groupKeys }: Operation): Variable[] {
  const keys = new Set(groupKeys.map(({ name }) => name));
  return columns.filter(({ isTarget, name }) => isTarget && !keys.has(name));
}

/**
 * For each refusal, where it applies, and the rest of a sentence that starts with the engine.
 * What is a mistake on other engines too has a rule of its own.
 */
const refusals: Partial<Record<EngineRestriction, [PartSearch, (variable: string) => string]>> = {
  sparql12: [
    anyOf(T.VersionDecl, T.TripleTerm, T.Reifier),
    () => "does not read this syntax of SPARQL 1.2",
  ],
  reification: [
    anyOf(T.ReifiedTriple, T.AnnotationBlock),
    () => "reads neither SPARQL 1.2 nor RDF-star",
  ],
  notLike: [
    keptSearch([T.RelationalExpression], (test) =>
      test.child(T.LIKE) && test.child(T.NOT) ? [[test]] : [],
    ),
    () => "refuses NOT LIKE in some releases. Write !( … LIKE … )",
  ],
  aliasOfHiddenVariable: [
    inSelects((select) =>
      select.isGrouped ? aliasesOf(select).filter((alias) => isMatched(select, alias)) : [],
    ),
    (variable) =>
      `refuses an alias that WHERE uses, even in a grouped query. Give ${variable} another name`,
  ],
};

export const refusedByEngine: Rule = (document, backend) =>
  (dialectOf(backend?.engine).refuses ?? []).flatMap((refusal) => {
    const [search, objection] = refusals[refusal] ?? [];
    if (!search || !objection) return [];
    return search(rootOf(document))
      .flat()
      .map((part) =>
        finding("refused-by-engine", part, `${backend?.engine} ${objection(`?${part.name}`)}`),
      );
  });
