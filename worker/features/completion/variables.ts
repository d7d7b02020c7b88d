import { CompletionItemKind } from "../../lsp.js";
import * as T from "../../../grammar/parser.terms.js";
import { selectable } from "../../analysis/bindings.js";
import { variablesIn } from "../../analysis/occurrences.js";
import { groupKeys, isGrouped, selectItems } from "../../analysis/select.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { continuationOf, sameSubject } from "./continuation.js";
import type { Cursor } from "./cursor.js";
import { freshNames } from "./fresh-names.js";
import { type Scope, scopeAt } from "./scope.js";
import { fits, Rank, type Suggestion, type Surroundings } from "./suggestion.js";

const AGGREGATES = ["COUNT", "SUM", "MIN", "MAX", "AVG", "SAMPLE", "GROUP_CONCAT"];

/** Each variable gives several ready-made expressions, so only this many variables get them. */
const MOST_WRAPPED = 30;

const snippet = (label: string, filterText: string, topic: string): Suggestion => ({
  label,
  filterText,
  topic,
  kind: CompletionItemKind.Snippet,
  rank: Rank.function,
});

/** `(COUNT(?x) AS ?count_x)` and its like. */
function aggregateColumns({ probe, typed }: Cursor, { operation }: Scope): Suggestion[] {
  const isFirst = selectItems(operation).length === 1;
  if (!isFirst && !isGrouped(operation) && typed.text === "") return [];
  const taken = new Set(variablesIn(operation).map(({ name }) => name));
  const column = (aggregate: string, argument: string, stem: string): Suggestion => {
    let alias = stem;
    for (let n = 2; taken.has(alias); n++) alias = `${stem}_${n}`;
    const call = `${aggregate}(${argument})`;
    return snippet(`(${call} AS ?${alias})`, call, aggregate);
  };
  const keys = new Set(groupKeys(operation, probe.text).map(({ name }) => name));
  const names = [...selectable(probe, operation).keys()]
    .filter((name) => !keys.has(name))
    .slice(0, MOST_WRAPPED);
  return [
    column("COUNT", "*", "count"),
    ...AGGREGATES.flatMap((aggregate) =>
      names.map((name) => column(aggregate, `?${name}`, `${aggregate.toLowerCase()}_${name}`)),
    ),
  ];
}

function orderings({ variables }: Scope): Suggestion[] {
  return variables.slice(0, MOST_WRAPPED).flatMap(({ name }) =>
    ["DESC", "ASC"].map((direction) => {
      const label = `${direction}(?${name})`;
      return { ...snippet(label, label, direction), rank: Rank.keyword };
    }),
  );
}

function plainVariables(cursor: Cursor, scope: Scope, surroundings: Surroundings): Suggestion[] {
  const { typed, slot, probe } = cursor;
  const { variableCompletionLimit: limit, sameSubjectSemicolon } = surroundings.settings.completion;
  const sigil = typed.text.startsWith("$") ? "$" : "?";
  const continuation = continuationOf(cursor, surroundings.settings);
  // As a predicate or a class, a variable is the exception.
  const isRare = slot === "predicate" || tokenBefore(probe.tree, typed.from)?.type.id === T.RdfType;
  const suggest = (name: string, rank: Suggestion["rank"]): Suggestion => ({
    label: sigil + name,
    text: sigil + name + continuation,
    filterText: typed.kind === "variable" ? undefined : name,
    kind: CompletionItemKind.Variable,
    rank: isRare ? Rank.unlikely : rank,
    reopens: continuation !== "",
  });

  const distance = ({ from }: { from: number }): number => Math.abs(from - typed.from);
  const isInTriple = slot === "subject" || slot === "predicate" || slot === "object";
  const names = (
    isInTriple ? scope.variables.toSorted((a, b) => distance(a) - distance(b)) : scope.variables
  ).map(({ name }) => name);
  const previous =
    slot === "subject" && sameSubjectSemicolon && sameSubject(cursor, surroundings.settings);
  let known = names.map((name) => suggest(name, Rank.variable));
  if (previous) {
    const same = { ...suggest(previous.name, Rank.likeliest), text: "", edits: previous.edits };
    known = [
      { ...same, detail: "continue with ;" },
      ...known.filter(({ label }) => label !== same.label),
    ];
  }
  // What was typed in full comes before its longer namesakes, so that Enter keeps it.
  const exact = known.findIndex(({ label }) => label === typed.text);
  if (exact > 0) known.unshift({ ...known.splice(exact, 1)[0]!, rank: Rank.likeliest });
  if (limit !== null) known = known.filter((item) => fits(item, typed.text)).slice(0, limit);

  let fresh = slot === "object" ? freshNames(cursor, surroundings) : [];
  if (slot === "subject" && names.length === 0 && typed.text === "") fresh = ["s"];
  const offered = new Set(known.map(({ label }) => label));
  const created = fresh
    .map((name) => ({ ...suggest(name, Rank.likeliest), detail: "new variable" }))
    .filter(({ label }) => !offered.has(label));
  return exact === -1 ? [...created, ...known] : [...known, ...created];
}

export function variableSuggestions(cursor: Cursor, surroundings: Surroundings): Suggestion[] {
  const { typed, slot } = cursor;
  const scope = typed.state.accepts(T.Var) && scopeAt(cursor);
  if (!scope) return [];
  const variables = plainVariables(cursor, scope, surroundings);
  if (typed.kind === "variable") return variables;
  if (slot === "projection") return [...variables, ...aggregateColumns(cursor, scope)];
  return slot === "orderKey" ? [...variables, ...orderings(scope)] : variables;
}
