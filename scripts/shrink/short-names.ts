/** By how often minified code has them. */
export const LOWER = "etrnisoalcudhfpmgvybwxkjqz";
export const UPPER = LOWER.toUpperCase();
const KEYWORDS = ["do", "if", "in"];

/**
 * The most used items get a letter. The others get two in the order of the list, so that
 * neighbours share the first.
 */
export function shortNames<Item>(
  items: readonly Item[],
  usesOf: (item: Item) => number,
  letters: string,
  taken: ReadonlySet<string> = new Set(),
): Map<Item, string> {
  const isFree = (name: string): boolean => !taken.has(name) && !KEYWORDS.includes(name);
  const singles = [...(letters || LOWER + UPPER)].filter(isFree);
  const pairs = [LOWER, UPPER, "0123456789"]
    .flatMap((seconds) => [...LOWER, ...UPPER].flatMap((a) => [...seconds].map((b) => a + b)))
    .filter(isFree);
  if (items.length > singles.length + pairs.length) throw new Error("Two letters are not enough");
  const mostUsed = items.toSorted((a, b) => usesOf(b) - usesOf(a)).slice(0, singles.length);
  return new Map(items.map((item) => [item, singles[mostUsed.indexOf(item)] ?? pairs.shift()!]));
}
