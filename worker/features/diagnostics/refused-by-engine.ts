// SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s HAVING (?n > 1)
// SELECT (COUNT(*) AS ?n) { ?s ?p ?o } GROUP BY ?s HAVING (COUNT(*) > 1)
// With Virtuoso. This is about text that is no Error, but that the backend's engine cannot run.
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf } from "../../analysis/bindings.js";
import {
  type Operation,
  outsideExists,
  type Part,
  rootOf,
  SELECTS,
  type Variable,
} from "../../analysis/model/index.js";
import { keptSearch } from "../../analysis/model/kept.js";
import type { EngineRestriction } from "../../dialects/dialect.js";
import { dialectOf } from "../../dialects/index.js";
import { finding, type Rule } from "./rule.js";

type PartSearch = (root: Part) => Part[][];

const anyOf = (...terms: number[]): PartSearch => keptSearch(terms, (part) => [[part]]);

const inSelects = (search: (select: Operation) => Variable[]): PartSearch =>
  keptSearch(SELECTS, (select) => search(select).map((variable) => [variable]));

const isMatched = ({ where }: Operation, { name }: Part): boolean =>
  !!where && bindingsOf(where).has(name);

/** The aliases of a SELECT, less those that GROUP BY has too: `invalid-projection-var` has these. */
function aliasesOf({ columns, groupKeys }: Operation): Variable[] {
  const keys = new Set(groupKeys.map(({ name }) => name));
  return columns.filter(({ isTarget, name }) => isTarget && !keys.has(name));
}

/** For each refusal, where it applies, and the rest of a sentence that starts with the engine. */
const refusals: Record<EngineRestriction, [PartSearch, (variable: string) => string]> = {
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
  aliasInHaving: [
    inSelects((select) => {
      const having = select.child(T.HavingClause);
      if (!having) return [];
      const aliases = new Set(aliasesOf(select).map(({ name }) => name));
      return having
        .find(T.Var, outsideExists)
        .filter((read) => aliases.has(read.name) && !isMatched(select, read));
    }),
    (variable) => `does not let HAVING see the alias ${variable}. Repeat its expression here`,
  ],
  aliasOfHiddenVariable: [
    inSelects((select) =>
      select.isGrouped ? aliasesOf(select).filter((alias) => isMatched(select, alias)) : [],
    ),
    (variable) =>
      `refuses an alias that WHERE uses, even in a grouped query. Give ${variable} another name`,
  ],
  repeatedColumn: [
    inSelects(({ columns }) => {
      const seen = new Set<string>();
      return columns.filter(({ name, isTarget }) => seen.size === seen.add(name).size && !isTarget);
    }),
    (variable) => `refuses to select ${variable} twice`,
  ],
};

export const refusedByEngine: Rule = (document, backend) =>
  (dialectOf(backend?.engine).refuses ?? []).flatMap((refusal) => {
    const [search, objection] = refusals[refusal];
    return search(rootOf(document))
      .flat()
      .map((part) =>
        finding("refused-by-engine", part, `${backend?.engine} ${objection(`?${part.name}`)}`),
      );
  });
