import { CompletionItemKind } from "vscode-languageserver-types";
import { standardAggregates } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { matchedBy } from "../../analysis/bindings.js";
import { nodeNamesIn } from "../../analysis/model/index.js";
import { freshName } from "../../edits/fresh-names.js";
import { tokenBefore } from "../../syntax/nodes.js";
import { type Candidates, candidatesAt } from "./candidates.js";
import { continuationOf, previousSubject } from "./continuation.js";
import type { Cursor } from "./cursor.js";
import { objectNames } from "./object-names.js";
import { matches, Rank, type Suggestion, type Surroundings } from "./suggestion.js";

/** Each variable gives several ready-made expressions, so only this many variables get them. */
const MOST_WRAPPED = 30;
/** With no limit set. The list is asked for again at each key, so typing reaches the others. */
const MOST_LISTED = 500;

const snippet = (label: string, filterText: string, topic: string): Suggestion => ({
  label,
  filterText,
  topic,
  kind: CompletionItemKind.Snippet,
  rank: Rank.function,
});

/** `(COUNT(?x) AS ?count_x)` and its like. */
function aggregateColumns({ typed }: Cursor, { operation }: Candidates): Suggestion[] {
  const isFirst = operation.items.length === 1;
  if (!isFirst && !operation.isGrouped && typed.text === "") return [];
  const taken = new Set(nodeNamesIn(operation));
  const column = (aggregate: string, argument: string, stem: string): Suggestion => {
    const alias = freshName(stem, (name) => taken.has(name), { separator: "_" });
    const call = `${aggregate}(${argument})`;
    return snippet(`(${call} AS ?${alias})`, call, aggregate);
  };
  const keys = new Set(operation.groupKeys.map(({ name }) => name));
  const names = matchedBy(operation)
    .names.filter((name) => !keys.has(name))
    .slice(0, MOST_WRAPPED);
  return [
    column("COUNT", "*", "count"),
    ...standardAggregates.flatMap((aggregate) =>
      names.map((name) => column(aggregate, `?${name}`, `${aggregate.toLowerCase()}_${name}`)),
    ),
  ];
}

function orderings({ variables }: Candidates): Suggestion[] {
  return variables.slice(0, MOST_WRAPPED).flatMap(({ name }) =>
    ["DESC", "ASC"].map((direction) => {
      const label = `${direction}(?${name})`;
      return { ...snippet(label, label, direction), rank: Rank.keyword };
    }),
  );
}

/** The names in scope in their order in the list, as many as the settings allow. */
function listedNames(
  { typed, slot }: Cursor,
  candidates: Candidates,
  limit: number | null,
  favourite = "",
): string[] {
  const most = limit ?? MOST_LISTED;
  const sigil = typed.kind === "variable" ? typed.text.charAt(0) : "";
  const stem = typed.text.slice(sigil.length);
  const distance = ({ from }: { from: number }): number => Math.abs(from - typed.from);
  const isCut = limit !== null || candidates.variables.length > most;
  const variables = candidates.variables.filter(
    ({ name }) => !isCut || matches(sigil + name, typed.text),
  );
  if (slot === "subject" || slot === "predicate" || slot === "object") {
    variables.sort((a, b) => distance(a) - distance(b));
  }
  const names = variables.map(({ name }) => name);
  return toFront(toFront(names, favourite), stem).slice(0, most);
}

const toFront = (names: string[], name: string): string[] =>
  names.includes(name) ? [name, ...names.filter((other) => other !== name)] : names;

function plainVariables(
  cursor: Cursor,
  candidates: Candidates,
  surroundings: Surroundings,
): Suggestion[] {
  const { typed, slot, probe } = cursor;
  const { settings } = surroundings;
  const { variableCompletionLimit, sameSubjectSemicolon } = settings.completion;
  const sigil = typed.text.startsWith("$") ? "$" : "?";
  const continuation = continuationOf(cursor, settings);
  const previous =
    slot === "subject" && sameSubjectSemicolon ? previousSubject(cursor, settings) : null;
  // As a predicate or a class, a variable is the exception.
  const isRare = slot === "predicate" || tokenBefore(probe.tree, typed.from)?.type.id === T.RdfType;

  const known = listedNames(cursor, candidates, variableCompletionLimit, previous?.name);
  const isKnown = new Set(known);
  let fresh = slot === "object" ? objectNames(cursor, surroundings) : [];
  if (typed.kind === "variable") fresh = fresh.filter((name) => matches(sigil + name, typed.text));
  if (slot === "subject" && candidates.variables.length === 0 && typed.text === "") fresh = ["s"];
  // What was typed in full comes before its longer namesakes, so that Enter keeps it.
  const names = toFront(
    [...new Set([...fresh, ...known])],
    typed.kind === "variable" ? typed.text.slice(1) : "",
  );

  return names.slice(0, variableCompletionLimit ?? undefined).map((name) => ({
    label: sigil + name,
    text: sigil + name + continuation,
    filterText: typed.kind === "variable" ? undefined : name,
    kind: CompletionItemKind.Variable,
    rank: isRare ? Rank.unlikely : Rank.variable,
    reopens: continuation !== "",
    detail: isKnown.has(name) ? undefined : "new variable",
    ...(name === previous?.name && { text: "", edits: previous.edits, detail: "continue with ;" }),
  }));
}

export function variableSuggestions(cursor: Cursor, surroundings: Surroundings): Suggestion[] {
  const { typed, slot } = cursor;
  const candidates = typed.state.accepts(T.Var) && candidatesAt(cursor);
  if (!candidates) return [];
  const variables = plainVariables(cursor, candidates, surroundings);
  if (typed.kind === "variable") return variables;
  if (slot === "projection") return [...variables, ...aggregateColumns(cursor, candidates)];
  return slot === "orderKey" ? [...variables, ...orderings(candidates)] : variables;
}
