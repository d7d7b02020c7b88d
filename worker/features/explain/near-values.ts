// Looks in the data for the value that a constant of the query was meant to be.
import { localNameOf, nearestIris } from "../../analysis/near-names.js";
import { quoted } from "../../edits/terms.js";
import { inGraph } from "../../endpoint/patterns.js";
import { editDistance } from "../../syntax/spelling.js";
import type { Context } from "./proposal.js";
import { CAP, type Column, columnText, SCAN, SLOT } from "./query.js";
import { iri, type Value, writable } from "./terms.js";

const LONGEST_COMPARED = 200;
const MOST_OFFERED = 3;
/** The distance of a text that is part of the other. */
const PART = 5;
const LOWER = "LCASE(STR(?qls_x))";

/** A few of a column's values, to say what it holds. One value, the last, stands for all blank nodes. */
export async function sampleOf({ query }: Context, column: Column): Promise<Value[]> {
  const values = await query.values(column, CAP, 50);
  const hasBlanks = values.some(({ type }) => type === "bnode");
  return [...writable(values), ...(hasBlanks ? [{ isBlank: true, text: "" }] : [])];
}

/** The IRIs of a column that has few, such as predicates or classes. */
export const namesIn = async ({ query }: Context, column: Column): Promise<Value[]> =>
  writable(await query.values(column, SCAN, 1000));

/** Whether the IRI is a subject or an object in the graphs at hand. Null if that was not found out. */
export function occurs({ query, core }: Context, { text }: Value): Promise<boolean | null> {
  const triples = `{ <${text}> ?qls_p ?qls_o } UNION { ?qls_s ?qls_p <${text}> }`;
  const graph = core.find((element) => element.graph)?.graph;
  return query.matches(graph ? `${triples} UNION { ${inGraph(graph, triples)} }` : triples);
}

export const nearNames = (wrong: Value, names: Value[]): Value[] =>
  nearestIris(
    wrong.text,
    names.map(({ text }) => text),
    MOST_OFFERED,
  ).map(iri);

const keyOf = ({ isIri, text }: Value): string => (isIri && localNameOf(text)) || text;

/** Without case, accents and percent-encoding. */
const folded = (text: string): string =>
  text
    .replace(/%([2-7][\da-f])/gi, (_, code: string) => String.fromCharCode(parseInt(code, 16)))
    .normalize("NFD")
    .replace(/\p{M}/gu, "")
    .toLowerCase();

/** 0 for the same text, up to 1 for the same word, more for a slip or a part, Infinity if unlike. */
function distance(wrong: Value, other: Value): number {
  if (wrong.text === other.text || keyOf(wrong) === keyOf(other)) return 0;
  const [a, b] = [folded(keyOf(wrong)), folded(keyOf(other))];
  if (a === b) return 1;
  // 1984 is no misspelling of 1985, nor is order17 of order18.
  const isRenumbered = a.replace(/\d+/g, "0") === b.replace(/\d+/g, "0");
  if (isRenumbered || !/\p{L}/u.test(a) || b.length > LONGEST_COMPARED) return Infinity;
  const slips = editDistance(a, b);
  if (slips <= (a.length < 3 ? 0 : a.length < 6 ? 1 : 2)) return 1 + slips;
  const isPart =
    (a.length > 2 && 4 * a.length >= b.length && b.includes(a)) ||
    (a.startsWith(b) && 2 * b.length >= a.length);
  return isPart ? PART : Infinity;
}

/** A slip spoils one half of a text at most, so the endpoint can pick the candidates by the other. */
function halvesOf(letters: string[]): string[] {
  const middle = letters.length >> 1;
  const parts = [letters, letters.slice(0, middle), letters.slice(middle + 1)];
  return parts.map((part) => quoted((part.length > 0 ? part : letters).join("")));
}

async function spelledAlike(context: Context, column: Column, wrong: Value): Promise<Value[]> {
  const [whole, head, tail] = halvesOf([...keyOf(wrong).toLowerCase()]);
  const hasWhole = `CONTAINS(${LOWER}, ${whole})`;
  const hasHead = `${wrong.isIri ? "CONTAINS" : "STRSTARTS"}(${LOWER}, ${head})`;
  const filter = `FILTER (${hasWhole} || ${hasHead} || STRENDS(${LOWER}, ${tail}))`;
  const order = `ORDER BY DESC(${hasWhole}) DESC(${hasHead}) ASC(ABS(STRLEN(${LOWER}) - ${wrong.text.length}))`;
  return writable(await context.query.values(column, SCAN, 500, filter, order));
}

/** The entities of a column that have the constant's words as a label, a name or a code. */
async function labelled(context: Context, column: Column, wrong: Value): Promise<Value[]> {
  const key = quoted(keyOf(wrong).toLowerCase().replace(/[ _-]/g, ""));
  const label = 'REPLACE(LCASE(STR(?qls_label)), "[ _-]", "")';
  // `ex:dept-Sales` and `ex:SalesDepartment` both mean the one that is labelled "Sales".
  const isWithin = `STRLEN(${label}) > 3 && 3 * STRLEN(${label}) > STRLEN(${key}) && CONTAINS(${key}, ${label})`;
  const test = `${label} = ${key}${wrong.isIri ? ` || ${isWithin}` : ""}`;
  const more = `?qls_x ?qls_p ?qls_label FILTER (isLiteral(?qls_label) && (${test}))`;
  const entities = {
    pattern: `{ SELECT DISTINCT (?qls_x AS ${SLOT}) WHERE { ${columnText(column, SCAN)} } }`,
  };
  const order = `ORDER BY DESC(STRLEN(${label}))`;
  return writable(await context.query.values(entities, CAP * 3, MOST_OFFERED, more, order));
}

/** The values of a column that `wrong` may have been meant to be, likeliest first. */
export async function nearValues(context: Context, column: Column, wrong: Value): Promise<Value[]> {
  // An entity that exists is no slip for its neighbour.
  if (
    wrong.text.length > LONGEST_COMPARED ||
    (wrong.isIri && (await occurs(context, wrong)) !== false)
  )
    return [];
  const { terms } = context;
  const languageCost = ({ language = "" }: Value): number =>
    [wrong.language ?? "", terms.language, "en", language].indexOf(language) / 10;
  const ranked = (await spelledAlike(context, column, wrong))
    .filter((value) => terms.write(value) !== terms.write(wrong))
    .map((value) => ({ value, cost: distance(wrong, value) + languageCost(value) }))
    .filter(({ cost }) => cost < Infinity)
    .sort((a, b) => a.cost - b.cost);
  const isExact = (ranked[0]?.cost ?? Infinity) < 2;
  // Beside the very word, a word that is one letter off is noise.
  const near = ranked.filter(({ cost }) => !isExact || cost < 2).map(({ value }) => value);
  const hasEntities = !isExact && (await sampleOf(context, column)).some(({ isIri }) => isIri);
  const entities = hasEntities ? await labelled(context, column, wrong) : [];
  const isSlip = (ranked[0]?.cost ?? Infinity) < PART && keyOf(wrong).length > 5;
  return (isSlip ? [...near, ...entities] : [...entities, ...near]).slice(0, MOST_OFFERED);
}

/** The words within a column's values that a search text is but for its case, or else for a slip. */
export async function nearWords(
  { query }: Context,
  column: Column,
  wrong: Value,
): Promise<Value[]> {
  const letters = [...wrong.text.toLowerCase()];
  const [whole, head, tail] = halvesOf(letters).map((part) => `CONTAINS(${LOWER}, ${part})`);
  const more = `FILTER (${head} || ${tail})`;
  const values = writable(await query.values(column, SCAN, 200, more, `ORDER BY DESC(${whole})`));
  const length = wrong.text.split(" ").length;
  const pieces = values.flatMap(({ text }) => {
    const at = text.toLowerCase().indexOf(letters.join(""));
    if (at >= 0) return text.slice(at, at + wrong.text.length);
    const words = text.slice(0, 10 * LONGEST_COMPARED).split(/[^\p{L}\p{N}]+/u);
    return [text, ...words.map((_, start) => words.slice(start, start + length).join(" "))];
  });
  const [best] = [...new Set(pieces)]
    .map((text) => ({ text, cost: distance(wrong, { text }) }))
    .filter(({ cost }) => cost > 0 && cost < PART)
    .sort((a, b) => a.cost - b.cost);
  return best ? [{ text: best.text }] : [];
}

/** The constant with the tags and datatypes that the column has. They need no scan of a large store. */
export async function retyped(context: Context, column: Column, wrong: Value): Promise<Value[]> {
  const { language } = context.terms;
  const forms = (await sampleOf(context, column)).flatMap((value): Value | Value[] => {
    if (value.isIri || value.isBlank || wrong.isIri) return [];
    if (value.language) return [language, "en"].map((tag) => ({ text: wrong.text, language: tag }));
    const { datatype } = value;
    const [, day, time] = /^(\d{4}-\d\d-\d\d)(T.*)?$/.exec(wrong.text) ?? [];
    const isDay = day && datatype?.endsWith("#date");
    const lacksTime = day && !time && datatype?.endsWith("#dateTime");
    return { text: isDay ? day : lacksTime ? `${day}T00:00:00Z` : wrong.text, datatype };
  });
  const byText = new Map<string, Value>(forms.map((form) => [context.terms.write(form), form]));
  byText.delete(context.terms.write(wrong));
  return [...byText.values()].slice(0, 2);
}
