import { builtIns } from "./built-ins.js";
import * as T from "./parser.terms.js";

/** Whether a term is a reserved word with a token of its own, such as SELECT or COUNT. */
export const isKeyword = (term: number): boolean => term >= T.ADD && term <= T.WITH;

/** Whether a term is spelled as a bare word. */
export const isWord = (term: number): boolean =>
  (term >= T.ADD && term <= T.OptionWord) || term === T.UnknownWord;

/** Upper-case spelling to term. */
export const keywords: ReadonlyMap<string, number> = new Map(
  Object.entries(T).filter(([, term]) => isKeyword(term)),
);

const words = new Map<string, number>([
  ...keywords,
  ...[...builtIns.keys()].map((name) => [name, T.BuiltInName] as const),
  ["TRUE", T.BooleanLiteral],
  ["FALSE", T.BooleanLiteral],
]);

export const LONGEST_WORD = Math.max(...[...words.keys()].map((word) => word.length));

/** The term of an ASCII word. Case matters for `a` alone. */
export function wordTerm(word: string): number | undefined {
  return word === "a" ? T.RdfType : words.get(word.toUpperCase());
}

/** Whether a term is a token. The generator numbers the listed tokens before all rules. */
export const isToken = (term: number): boolean => term >= T.ADD && term <= T.Skipped;
