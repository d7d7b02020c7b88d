// A minifier names local variables by their order. This gives each the letter that stood in the
// same surroundings a little earlier, so that gzip finds longer repetitions.
import type { Scope } from "eslint-scope";
import { applyEdits } from "../../worker/syntax/span.js";
import { scopesOf } from "./scopes.js";
import { LOWER, shortNames, UPPER } from "./short-names.js";

/** How many characters before and after a name are compared. */
// prettier-ignore
const SURROUNDINGS = [
  [1, 2], [2, 1], [2, 2], [1, 4], [4, 1], [4, 4], [0, 6], [6, 0], [1, 8], [8, 1], [8, 8], [0, 12], [12, 0],
] as const;
const WINDOW = 32_000;
const LOCAL_NAMES = ["", "_", "$"].flatMap((mark) => [...LOWER].map((letter) => mark + letter));
const LETTERS_TRIED = 20;
/** For each place further down the alphabet: a rare letter takes more bits. */
const RARITY_COST = 0.025;

interface Variable {
  isTopLevel: boolean;
  length: number;
  places: number[];
  /** Those that it would hide, or be hidden by, under one name. */
  rivals: Set<Variable>;
  name?: string;
}

/** In the order of their first mention. */
function variablesOf(scopes: readonly Scope[]): Variable[] {
  // By its declaration, since the name of a class is a variable both outside it and inside.
  const byDeclaration = new Map<unknown, Variable>();
  const of = (found: Scope["variables"][number] | null): Variable | [] =>
    byDeclaration.get(found?.identifiers[0]) ?? [];
  for (const { scope, name, identifiers, references } of scopes.flatMap((one) => one.variables)) {
    if (!identifiers[0]) continue;
    const known = byDeclaration.get(identifiers[0]);
    const mentions = [...identifiers, ...references.map(({ identifier }) => identifier)];
    const places = new Set([...(known?.places ?? []), ...mentions.map(({ range }) => range![0])]);
    byDeclaration.set(identifiers[0], {
      isTopLevel: scope.type === "module",
      length: name.length,
      places: [...places].sort((a, b) => a - b),
      rivals: new Set(),
    });
  }
  for (const scope of scopes.filter(({ type }) => type !== "module")) {
    const own = scope.variables.flatMap(of);
    const passing = scope.through.flatMap(({ resolved }) => of(resolved));
    // A block may not repeat the name of the `catch` parameter, or of a `var` that it holds.
    const around =
      scope.type === "block" && scope.upper?.type === "catch"
        ? scope.upper.variables.flatMap(of)
        : [];
    const [from, to] = scope.block.range!;
    const hoisted = scope.variableScope.variables
      .flatMap(of)
      .filter(({ places }) => places.some((at) => from <= at && at < to));
    for (const one of own) {
      for (const other of [...own, ...passing, ...around, ...hoisted]) {
        one.rivals.add(other);
        other.rivals.add(one);
      }
    }
  }
  return [...byDeclaration.values()].sort((a, b) => a.places[0]! - b.places[0]!);
}

const renamed = (code: string, variables: Variable[], nameOf: (one: Variable) => string): string =>
  applyEdits(
    code,
    variables.flatMap((one) =>
      one.places.map((from) => ({ from, to: from + one.length, insert: nameOf(one) })),
    ),
  );

/** Which declaration each mention of a variable refers to. */
function bindingsOf(scopes: readonly Scope[]): string {
  const numbers = new Map(scopes.flatMap(({ variables }) => variables).map((one, at) => [one, at]));
  return scopes
    .flatMap(({ references }) => references)
    .map(({ resolved, identifier }) => (resolved ? numbers.get(resolved) : identifier.name))
    .join();
}

/** `code` has no shorthand properties. */
export function withRepetitiveVariables(code: string): string {
  const scopes = scopesOf(code);
  const variables = variablesOf(scopes);
  const topLevel = variables.filter(({ isTopLevel }) => isTopLevel);
  const locals = variables.filter(({ isTopLevel }) => !isTopLevel);
  for (const [one, name] of shortNames(topLevel, ({ places }) => places.length, UPPER))
    one.name = name;

  const blanked = renamed(code, locals, ({ length }) => "\0".repeat(length));
  /** For each piece of surroundings, where each name last stood in it. */
  const seen = new Map<string, Map<string, number>>();
  for (const local of locals) {
    const sightings = local.places.flatMap((at) =>
      SURROUNDINGS.map(([before, after]) => {
        const end = at + local.length;
        const key = `${blanked.slice(at - before, at)}\n${blanked.slice(end, end + after)}`;
        const names = seen.get(key) ?? new Map<string, number>();
        seen.set(key, names);
        return { at, names };
      }),
    );
    const scoreOf = (name: string): number =>
      sightings.reduce(
        (sum, { at, names }) => {
          const distance = Math.abs(at - (names.get(name) ?? Infinity));
          return distance < WINDOW ? sum + 1 - Math.log2(2 + distance) / 20 : sum;
        },
        -RARITY_COST * LOCAL_NAMES.indexOf(name) * local.places.length,
      );
    const taken = new Set([...local.rivals].map(({ name }) => name));
    const free = LOCAL_NAMES.filter((name) => !taken.has(name)).slice(0, LETTERS_TRIED);
    const scores = free.map(scoreOf);
    local.name = free[scores.indexOf(Math.max(...scores))]!;
    for (const { at, names } of sightings) names.set(local.name, at);
  }

  const result = renamed(code, variables, ({ name }) => name!);
  if (bindingsOf(scopesOf(result)) !== bindingsOf(scopes))
    throw new Error("A new name has changed what a variable refers to");
  return result;
}
