// Counts by kind, on data of any size: in full if the endpoint can, else from samples.
import type { Row } from "../../client/index.js";
import { type Source, textOf } from "./source.js";
import { isWritable } from "../lookup/sparql.js";

const MOST_KINDS = 500;
const SAMPLE_SIZE = 10_000;
const MORE_SAMPLES = 3;

export interface Entry {
  iri: string;
  count: number;
  /** There are at least `count`. */
  isLowerBound: boolean;
}

export interface Tally {
  /** The largest first. */
  entries: Entry[];
  basis: "exact" | "sample" | "void";
  /** There may be kinds that are not listed. */
  isPartial: boolean;
}

export interface Question {
  /** Binds ?kind and what is counted. */
  where: string;
  /** The variable whose different values are counted. Without it, solutions are. */
  distinct?: string;
  /** Binds ?kind and ?stated from the endpoint's own statistics. */
  published?: string;
  /** Like `where`, for a few things only. */
  few?: string;
}

const entriesOf = (rows: Row[], isLowerBound: boolean): Entry[] =>
  rows
    .filter(({ kind }) => kind?.type === "uri")
    .map(({ kind, count }) => ({
      iri: textOf(kind),
      count: Number(textOf(count)) || 0,
      isLowerBound,
    }));

const sorted = (entries: Entry[]): Entry[] =>
  entries.toSorted((a, b) => b.count - a.count || (a.iri < b.iri ? -1 : 1));

const counting = (what: string, where: string): string =>
  `SELECT ?kind (COUNT(${what}) AS ?count) WHERE { ${where} } GROUP BY ?kind ORDER BY DESC(?count)`;

/** Counts the first solutions that are of none of the kinds `known`. */
async function sample(
  source: Source,
  { where, distinct }: Question,
  known: Entry[],
): Promise<Tally> {
  const left = known.filter(({ iri }) => isWritable(iri)).map(({ iri }) => `<${iri}>`);
  const filter = left.length > 0 ? `FILTER (?kind NOT IN (${left.join(", ")}))` : "";
  const columns = distinct ? `DISTINCT ?kind ${distinct}` : "?kind";
  const first = `{ SELECT ${columns} WHERE { ${where} ${filter} } LIMIT ${SAMPLE_SIZE} }`;
  const { rows, isCut } = await source.select(counting("*", first), MOST_KINDS);
  const seen = rows.reduce((sum, { count }) => sum + Number(textOf(count)), 0);
  const isPartial = isCut || seen >= SAMPLE_SIZE || rows.length >= MOST_KINDS;
  const found = entriesOf(rows, isPartial).filter(
    ({ iri }) => !known.some((old) => old.iri === iri),
  );
  const basis = isPartial || known.length > 0 ? "sample" : "exact";
  return { entries: sorted([...known, ...found]), basis, isPartial };
}

async function countAll(source: Source, { where, distinct }: Question): Promise<Tally | undefined> {
  const query = counting(distinct ? `DISTINCT ${distinct}` : "*", where);
  const answer = await source.attempt(query, MOST_KINDS);
  if (!answer) return undefined;
  const { rows, isCut } = answer;
  return {
    entries: sorted(entriesOf(rows, isCut)),
    basis: isCut ? "sample" : "exact",
    isPartial: isCut || rows.length >= MOST_KINDS,
  };
}

async function readPublished(source: Source, where: string): Promise<Tally | undefined> {
  const query = `PREFIX void: <http://rdfs.org/ns/void#>
SELECT ?kind (MAX(?stated) AS ?count) WHERE { ${where} } GROUP BY ?kind ORDER BY DESC(?count)`;
  const answer = await source.attempt(query, MOST_KINDS);
  const entries = sorted(entriesOf(answer?.rows ?? [], false));
  if (!answer || entries.length === 0) return undefined;
  return { entries, basis: "void", isPartial: answer.isCut || entries.length >= MOST_KINDS };
}

/** The best that can be had where not even a sample could be counted. */
async function withoutSample(source: Source, question: Question, error: unknown): Promise<Tally> {
  const { published, few } = question;
  const found =
    (await countAll(source, question)) ?? (published && (await readPublished(source, published)));
  if (found) return found;
  if (!few) throw error;
  const { entries } = await sample(source, { ...question, where: few }, []);
  const bounds = entries.map((entry) => ({ ...entry, isLowerBound: true }));
  return { entries: bounds, basis: "sample", isPartial: true };
}

/** `onSample` has something to show while the full count runs. */
export async function tally(
  source: Source,
  question: Question,
  onSample?: (sampled: Tally) => void,
): Promise<Tally> {
  let sampled: Tally;
  try {
    sampled = await sample(source, question, []);
  } catch (error) {
    // Some engines finish a join before they apply its LIMIT.
    return withoutSample(source, question, error);
  }
  if (!sampled.isPartial) return sampled;
  onSample?.(sampled);
  const counted = await countAll(source, question);
  if (counted?.basis === "exact") return counted;
  const published = question.published && (await readPublished(source, question.published));
  if (published) return published;
  if (counted && counted.entries.length >= sampled.entries.length) sampled = counted;
  // An index gives one kind after another, so the first sample may hold only the busiest.
  for (let round = 0; round < MORE_SAMPLES && sampled.isPartial; round++) {
    if (sampled.entries.length >= MOST_KINDS) break;
    try {
      sampled = await sample(source, question, sampled.entries);
    } catch {
      source.signal.throwIfAborted();
      break;
    }
  }
  return sampled;
}
