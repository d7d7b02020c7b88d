/** Insertions, deletions, substitutions and swaps of neighbours that turn `a` into `b`. */
export function editDistance(a: string, b: string): number {
  let twoBack: number[] = [];
  let previous = Array.from({ length: b.length + 1 }, (_, j) => j);
  for (let i = 1; i <= a.length; i++) {
    const row = [i];
    for (let j = 1; j <= b.length; j++) {
      const isSwap = a[i - 1] === b[j - 2] && a[i - 2] === b[j - 1];
      row[j] = Math.min(
        (previous[j] ?? 0) + 1,
        (row[j - 1] ?? 0) + 1,
        (previous[j - 1] ?? 0) + (a[i - 1] === b[j - 1] ? 0 : 1),
        isSwap ? (twoBack[j - 2] ?? Infinity) + 1 : Infinity,
      );
    }
    [twoBack, previous] = [previous, row];
  }
  return previous[b.length] ?? 0;
}

const LONGEST_COMPARED = 64;

/** The candidate that `word` most likely misspells, whatever the case; undefined if none is near. */
export function closestSpelling(word: string, candidates: Iterable<string>): string | undefined {
  if (word.length > LONGEST_COMPARED) return undefined;
  const wanted = word.toUpperCase();
  let allowed = word.length < 3 ? 0 : word.length < 6 ? 1 : 2;
  let closest: string | undefined;
  for (const candidate of candidates) {
    if (Math.abs(candidate.length - word.length) > allowed) continue;
    const other = candidate.toUpperCase();
    // Slips at both ends of a word are rare, and this spares most comparisons.
    if (other[0] !== wanted[0] && other.at(-1) !== wanted.at(-1)) continue;
    const distance = editDistance(wanted, other);
    if (distance <= allowed) [closest, allowed] = [candidate, distance - 1];
  }
  return closest;
}
