// The triples from or to one IRI, by predicate.
import type { Term } from "../../client/index.js";
import { LABELS } from "../lookup/labels.js";
import { byLanguage, isReadable, languageOf } from "../lookup/languages.js";
import { DESCRIPTIONS } from "./labels.js";
import { type Layout, type Source, textOf } from "./source.js";
import { match, type Part, RDF_TYPE, type Triple, union } from "../lookup/sparql.js";
import { tally } from "./tally.js";

/** Most things have fewer triples, and then one query tells all. */
const FIRST_ROWS = 200;
export const FIRST_VALUES = 5;
export const PAGE_SIZE = 25;
const PREDICATES_AT_ONCE = 15;

export const TYPES = [RDF_TYPE, "http://www.wikidata.org/prop/direct/P31"];
const LEADING = [...TYPES, ...LABELS, ...DESCRIPTIONS];

export interface Side {
  iri: string;
  direction: "outgoing" | "incoming";
  layout: Layout;
}

/** The values of one predicate. */
export interface Group {
  predicate: string;
  /** Those that have been fetched. */
  values: Term[];
  count: number;
  isLowerBound: boolean;
  /** Where its next page starts. */
  offset: number;
}

export interface Links {
  groups: Group[];
  /** There may be more predicates. */
  isPartial: boolean;
}

export const tripleOf = ({ iri, direction }: Side, predicate: Part, value: Part): Triple =>
  direction === "outgoing" ? [{ iri }, predicate, value] : [value, predicate, { iri }];

export const hasMore = ({ values, count, isLowerBound }: Group): boolean =>
  isLowerBound || values.length < count;

const anyLink = (side: Side): string => match(side.layout, tripleOf(side, "?kind", "?value"));

const valuesOf = (side: Side, { predicate }: Group): string =>
  match(side.layout, tripleOf(side, { iri: predicate }, "?value"));

function add(group: Group, values: Term[]): void {
  const seen = new Set(group.values.map((value) => JSON.stringify(value)));
  // A blank node's label holds for one answer only.
  const isNew = (value: Term): boolean =>
    value.type === "bnode" || !seen.has(JSON.stringify(value));
  group.values.push(...values.filter(isNew));
  group.count = Math.max(group.count, group.values.length);
}

/** What tells most comes first, then the rest by name. */
function inOrder(groups: Group[], source: Source): Group[] {
  const rank = ({ predicate }: Group): number =>
    LEADING.indexOf(predicate) + 1 || LEADING.length + 1;
  const name = ({ predicate }: Group): string => source.target.names.short(predicate);
  return groups.toSorted(
    (a, b) => rank(a) - rank(b) || name(a).localeCompare(name(b), "en", { numeric: true }),
  );
}

const emptyGroup = (predicate: string, isLowerBound: boolean): Group => ({
  predicate,
  values: [],
  count: 0,
  isLowerBound,
  offset: 0,
});

/** The first triples. If there are more, `countLinks` finds the other predicates. */
export async function findLinks(source: Source, side: Side): Promise<Links> {
  const { languages } = source.target;
  const select = (filter: string): string =>
    `SELECT DISTINCT ?kind ?value WHERE { ${anyLink(side)} ${filter} }`;
  const { rows, isCut } = await source.select(select(""), FIRST_ROWS);
  const isPartial = isCut || rows.length >= FIRST_ROWS;
  if (isPartial && side.direction === "outgoing") {
    // Of a label in 300 languages, the reader's may not be among the first.
    const readable = `FILTER (LANG(?value) != "" && (${isReadable("?value", languages)}))`;
    rows.push(...((await source.attempt(select(readable), FIRST_ROWS))?.rows ?? []));
  }
  const groups = new Map<string, Group>();
  for (const { kind, value } of rows) {
    const group = groups.get(textOf(kind)) ?? emptyGroup(textOf(kind), isPartial);
    groups.set(group.predicate, group);
    if (value) add(group, [value]);
  }
  for (const group of groups.values()) {
    if (group.values.some(languageOf)) group.values = byLanguage(group.values, languages);
  }
  return { groups: inOrder([...groups.values()], source), isPartial };
}

/** Gives the `known` groups their counts, and adds the predicates that those have crowded out. */
export async function countLinks(source: Source, side: Side, known: Group[]): Promise<Links> {
  const question = { where: anyLink(side), distinct: "?value" };
  const counts = await tally(source, question).catch(() => undefined);
  const groups = new Map(known.map((group) => [group.predicate, group]));
  for (const { iri, count, isLowerBound } of counts?.entries ?? []) {
    const group = groups.get(iri) ?? emptyGroup(iri, true);
    groups.set(iri, group);
    // Paging may have reached its end meanwhile.
    if (!group.isLowerBound) continue;
    Object.assign(group, { count: Math.max(count, group.count), isLowerBound });
  }
  return { groups: inOrder([...groups.values()], source), isPartial: counts?.isPartial ?? true };
}

/** Fetches the first values of each group, under a limit of its own. */
export async function loadFirstValues(source: Source, side: Side, groups: Group[]): Promise<void> {
  const lacking = groups.filter((group) => group.values.length < FIRST_VALUES && hasMore(group));
  while (lacking.length > 0) {
    const batch = lacking.splice(0, PREDICATES_AT_ONCE);
    const columns = batch.map((_, index) => `value${index}`);
    const parts = batch.map((group, index) => {
      const where = match(side.layout, tripleOf(side, { iri: group.predicate }, `?value${index}`));
      return `SELECT DISTINCT ?value${index} WHERE { ${where} } LIMIT ${FIRST_VALUES}`;
    });
    const query = `SELECT ?${columns.join(" ?")} WHERE { ${union(parts)} }`;
    // After a failure, each group still has its own button.
    const answer = await source.attempt(query, batch.length * FIRST_VALUES);
    if (!answer) return;
    batch.forEach((group, index) => {
      group.values = group.values.filter(({ type }) => type !== "bnode");
      add(
        group,
        answer.rows.flatMap((row) => row[`value${index}`] ?? []),
      );
    });
  }
}

/** Fetches until the group has `wanted` values, or all. Unsorted: there may be millions. */
export async function loadValues(
  source: Source,
  side: Side,
  group: Group,
  wanted: number,
): Promise<void> {
  if (group.values.length >= wanted || !hasMore(group)) return;
  const limit = wanted - group.offset;
  const query = `SELECT DISTINCT ?value WHERE { ${valuesOf(side, group)} }`;
  const { rows, isCut } = await source.select(query, limit, group.offset);
  // The first values came from other queries, so the pages bring them again.
  if (group.offset === 0) group.values = group.values.filter(({ type }) => type !== "bnode");
  add(
    group,
    rows.flatMap(({ value }) => value ?? []),
  );
  group.offset += rows.length;
  if (isCut) return loadValues(source, side, group, wanted);
  if (rows.length < limit)
    Object.assign(group, { count: group.values.length, isLowerBound: false });
}
