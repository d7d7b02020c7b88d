// No query can name a blank node, so what it holds is reached from the IRI that it hangs on.
import type { Term } from "../../client/index.js";
import { type Side, tripleOf } from "./links.js";
import { type Source, textOf } from "./source.js";
import { type Part, Patterns, union } from "../lookup/sparql.js";

const DEPTH = 3;
const MOST_ROWS = 1000;

export interface Blank {
  pairs: { predicate: string; value: Term; inner?: Blank }[];
}

/** The first `count` blank values of a predicate. `isCut` if they may have more triples. */
export async function describeBlanks(
  source: Source,
  side: Side,
  predicate: string,
  count: number,
): Promise<{ blanks: Blank[]; isCut: boolean }> {
  const patterns = new Patterns(side.layout);
  const link = patterns.match(tripleOf(side, { iri: predicate }, "?root"));
  const roots = `{ SELECT DISTINCT ?root WHERE { ${link} FILTER (isBLANK(?root)) } LIMIT ${count} }`;
  // One answer, since labels hold for no more. Each level is a branch with variables of its own.
  const columns = ["?root"];
  const levels = Array.from({ length: DEPTH }, (_, level) => {
    const node = (at: number): Part => (at === 0 ? "?root" : `?node${level}_${at}`);
    let path = roots;
    for (let at = 0; at < level; at++) {
      const step = patterns.match([node(at), `?step${level}_${at}`, node(at + 1)], path);
      path = `${step} FILTER (isBLANK(?node${level}_${at + 1}))`;
    }
    if (level > 0) columns.push(`?node${level}_${level}`);
    return patterns.match([node(level), "?p", "?o"], path);
  });
  const query = `SELECT DISTINCT ${columns.join(" ")} ?p ?o WHERE { ${union(levels)} }`;
  const { rows, isCut } = await source.select(query, MOST_ROWS);

  const pairs = new Map<string, Map<string, Blank["pairs"][number]>>();
  for (const row of rows) {
    const owner = textOf(columns.map((name) => row[name.slice(1)]).findLast(Boolean));
    if (!row.o) continue;
    const pair = { predicate: textOf(row.p), value: row.o };
    pairs.set(
      owner,
      (pairs.get(owner) ?? new Map<string, typeof pair>()).set(JSON.stringify(pair), pair),
    );
  }
  // Each once: blank nodes may form cycles.
  const build = (label: string, seen: Set<string>): Blank | undefined => {
    const own = pairs.get(label);
    if (!own || seen.has(label)) return undefined;
    seen.add(label);
    return {
      pairs: [...own.values()]
        .sort((a, b) => a.predicate.localeCompare(b.predicate))
        .map((pair) => ({
          ...pair,
          inner: pair.value.type === "bnode" ? build(pair.value.value, seen) : undefined,
        })),
    };
  };
  const labels = [...new Set(rows.map(({ root }) => textOf(root)))];
  const blanks = labels.flatMap((label) => build(label, new Set()) ?? []);
  return { blanks, isCut: isCut || rows.length >= MOST_ROWS };
}
