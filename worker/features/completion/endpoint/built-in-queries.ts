// The queries that serve when a backend has no template, in plain SPARQL 1.1. Each looks at a
// bounded sample of the solutions, so a huge graph gives a partial list instead of a timeout.
import type { Row } from "../../../protocol.js";
import {
  byLanguage,
  isInLanguage,
  LABEL_PROPERTIES,
  languagesFor,
  WIKIBASE_PROPERTY,
} from "../../../endpoint/labels.js";
import { cell, mayBeCut } from "../../../endpoint/lookups.js";
import { quoted } from "../../../edits/terms.js";
import { type CandidatePattern, ENTITY, type Question } from "./question.js";
import type { Candidate, SearchTerm } from "./search-term.js";

/** Solutions that are counted. */
const SAMPLE = 200_000;
/** Fewer where the label of each may have to be looked up. */
const LABELLED_SAMPLE = 50_000;
/** Without a search term: enough that most lists are whole, and can be searched in memory. */
const CANDIDATES = 400;
const LABEL_HITS = 1000;
/** Virtuoso sorts no more. */
const MOST_SORTED = 10_000;

export interface QueryOptions {
  language: string;
  limit: number;
  /** The engine's predicate that lists the predicates of a subject. */
  hasPredicate: string | undefined;
}

const LABEL = LABEL_PROPERTIES.join("|");

const sampleOf = ({ text, target }: CandidatePattern, size: number): string =>
  `{ SELECT ${target === ENTITY ? ENTITY : `(${target} AS ${ENTITY})`} WHERE {\n${text}\n} LIMIT ${size} }`;

const counted = (solutions: string, modifiers = ""): string =>
  `{ SELECT ${ENTITY} (COUNT(*) AS ?qls_count) WHERE {\n${solutions}\n} GROUP BY ${ENTITY}${modifiers} }`;

const lower = (expression: string): string => `LCASE(STR(${expression}))`;

/** The condition on the term itself, as opposed to its labels. */
function nameMatches({ words, namespace, isInIri }: SearchTerm): string {
  const wanted = quoted(words.toLowerCase());
  const inWhole = `CONTAINS(${lower(ENTITY)}, ${wanted})`;
  if (isInIri) return inWhole;
  const localName = namespace
    ? `SUBSTR(${lower(ENTITY)}, ${[...namespace].length + 1})`
    : `REPLACE(${lower(ENTITY)}, "^.*[/#:]([^/#:]+)[/#:]*$", "$1")`;
  return `${inWhole} && (isLITERAL(${ENTITY}) || CONTAINS(${localName}, ${wanted}))`;
}

/** Under GRAPH, a label may be in any graph. */
const anywhere = ({ isInGraph }: Question, pattern: string): string =>
  isInGraph ? `{ ${pattern} } UNION { GRAPH ?qls_g { ${pattern} } }` : pattern;

/** Binds ?qls_label to the labels in a wanted language or, if there are none, ?qls_other to any. */
function labelPatterns(question: Question, language: string): string {
  const path =
    question.slot === "predicate" ? `${LABEL}|${WIKIBASE_PROPERTY}/${LABEL_PROPERTIES[0]}` : LABEL;
  const labelled = (variable: string): string =>
    anywhere(question, `${ENTITY} ${path} ${variable}`);
  return `OPTIONAL { ${labelled("?qls_label")} FILTER (${isInLanguage("?qls_label", language)}) }
OPTIONAL { ${labelled("?qls_other")} FILTER (!BOUND(?qls_label)) }`;
}

/** The literals that the words may be all of. */
function spellingsOf(words: string, language: string): string[] {
  const capitalized = words.charAt(0).toUpperCase() + words.slice(1);
  const tags = languagesFor(language).map((tag) => tag && `@${tag}`);
  return [...new Set([words, capitalized])].flatMap((text) =>
    tags.map((tag) => quoted(text) + tag),
  );
}

/** The ways in which entities are found for a search term. */
function searches(
  question: Question,
  pattern: CandidatePattern,
  search: SearchTerm,
  keep: string,
  language: string,
): string[] {
  const { target, text, isOpen } = pattern;
  const { words } = search;
  const among = (found: string): string =>
    counted(`${sampleOf({ ...pattern, text: `${found}\n{ ${text} }` }, LABELLED_SAMPLE)} ${keep}`);

  // An index finds a whole label in a graph of any size.
  const exact = spellingsOf(words, language).map(
    (label) => `{ ${target} ${LABEL_PROPERTIES[0]} ${label} }`,
  );
  const byWholeLabel = among(
    `{ SELECT ${target} WHERE { ${anywhere(question, exact.join(" UNION "))} } LIMIT ${LABEL_HITS} }`,
  );
  if (!isOpen) return [counted(`${sampleOf(pattern, LABELLED_SAMPLE)} ${keep}`), byWholeLabel];

  const byLabel = among(`{ SELECT DISTINCT ${target} WHERE {
{ SELECT ${target} ?qls_text WHERE { ${anywhere(question, `${target} ${LABEL} ?qls_text`)} } LIMIT ${SAMPLE} }
FILTER (CONTAINS(${lower("?qls_text")}, ${quoted(words.toLowerCase())}))
} LIMIT ${LABEL_HITS} }`);
  const byName = `{ ${counted(sampleOf(pattern, SAMPLE))} ${keep} FILTER (${nameMatches(search)}) }`;
  return [byName, byLabel, byWholeLabel];
}

/** Strings that hold the words. They have no labels to look up, so the sample can be the larger one. */
function literalsOf(
  question: Question,
  pattern: CandidatePattern,
  words: string,
  options: QueryOptions,
): string {
  // An index finds a whole string in a graph of any size.
  const values = `VALUES ${pattern.target} { ${spellingsOf(words, options.language).join(" ")} }`;
  const whole = counted(sampleOf({ ...pattern, text: `${values}\n${pattern.text}` }, LABEL_HITS));
  const operands = `${lower(ENTITY)}, ${quoted(words.toLowerCase())}`;
  // On Virtuoso, no string contains the empty one.
  const test = `isLITERAL(${ENTITY})${words && ` && CONTAINS(${operands})`}`;
  const start = words && `DESC(IF(STRSTARTS(${operands}), 1, 0))`;
  return `${counted(`${sampleOf(pattern, SAMPLE)} FILTER (${test})`)}
${words && question.slot !== "aspect" ? `UNION ${whole}` : ""}
} ORDER BY ${start} DESC(?qls_count) LIMIT ${rowLimit(options.limit)}`;
}

function candidatesOf(
  question: Question,
  pattern: CandidatePattern,
  search: SearchTerm,
  options: QueryOptions,
): string {
  const { slot } = question;
  const { namespace, words } = search;
  const kind = namespace
    ? `isIRI(${ENTITY}) && STRSTARTS(STR(${ENTITY}), ${quoted(namespace)})`
    : `!isBLANK(${ENTITY})`;
  const keep = `FILTER (${kind})`;
  if (words && slot !== "predicate" && slot !== "graph") {
    return searches(question, pattern, search, keep, options.language).join("\nUNION\n");
  }
  const top = words
    ? ""
    : ` ORDER BY DESC(?qls_count) LIMIT ${Math.min(Math.max(CANDIDATES, options.limit), MOST_SORTED)}`;
  const { owner } = pattern;
  const needsFilter = namespace || slot !== "predicate";
  if (owner && options.hasPredicate) {
    // In just this shape QLever counts from its index, with no need of a sample.
    const triple = `${owner.variable} <${options.hasPredicate}> ${ENTITY}`;
    return `{ SELECT ${ENTITY} (COUNT(DISTINCT ${owner.variable}) AS ?qls_count) WHERE {
${owner.context}${owner.context && " .\n"}${triple}
} GROUP BY ${ENTITY} } ${keep}`;
  }
  const solutions = sampleOf(pattern, SAMPLE);
  // Where an engine lists its graphs, that finds those that the sample does not reach.
  const listed = `UNION ${sampleOf({ ...pattern, text: `GRAPH ${ENTITY} { }` }, LABEL_HITS)}`;
  return counted(`${solutions} ${slot === "graph" ? listed : ""} ${needsFilter ? keep : ""}`, top);
}

export function builtInQuery(
  question: Question,
  pattern: CandidatePattern,
  search: SearchTerm,
  options: QueryOptions,
): string {
  const wanted = quoted(search.words.toLowerCase());
  const label = `LCASE(COALESCE(STR(?qls_label), STR(?qls_other), ""))`;
  const filter = `FILTER (CONTAINS(${label}, ${wanted}) || ${nameMatches(search)})\n`;
  const name = quoted((search.namespace + search.words).toLowerCase());
  const byName = search.namespace && `DESC(IF(STRSTARTS(${lower(ENTITY)}, ${name}), 1, 0)) `;
  const start = `${byName}DESC(IF(STRSTARTS(${label}, ${wanted}), 1, 0)) `;
  const prologue = [...question.prefixes]
    .filter(([prefix]) => (pattern.text + question.dataset).includes(`${prefix}:`))
    .map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>\n`);
  const head = (columns: string): string =>
    `${prologue.join("")}SELECT ${ENTITY} ${columns}\n${question.dataset}WHERE {`;
  if (search.isLiteral)
    return `${head("?qls_count")}\n${literalsOf(question, pattern, search.words, options)}`;
  return `${head("?qls_label ?qls_other ?qls_count")}
${candidatesOf(question, pattern, search, options)}
${labelPatterns(question, options.language)}
${search.words && filter}} ORDER BY ${search.words && start}DESC(?qls_count) LIMIT ${rowLimit(options.limit)}`;
}

/** An entity takes a row for each of its labels. */
export const rowLimit = (limit: number): number =>
  Math.min(Math.max(1000, limit * 10), MOST_SORTED);

/** One candidate for each term in the rows of a built-in query, the most used first. */
export function readCandidates(rows: readonly Row[], language: string): Candidate[] {
  const byTerm = new Map<string, Row[]>();
  for (const row of rows) {
    const key = JSON.stringify(row.qls_entity);
    if (key && !byTerm.get(key)?.push(row)) byTerm.set(key, [row]);
  }
  const isPreferred = ({ term }: Candidate): number =>
    Number(term.type === "literal" && term["xml:lang"]?.toLowerCase() === language.toLowerCase());
  return [...byTerm.values()]
    .map((same): Candidate => {
      const labels = byLanguage(
        same.map((row) => row.qls_label ?? row.qls_other),
        language,
      );
      const count = same.reduce(
        (most, row) => Math.max(most, Number(cell(row, "qls_count")) || 0),
        0,
      );
      return { term: same[0]!.qls_entity!, labels, count };
    })
    .sort((a, b) => (b.count ?? 0) - (a.count ?? 0) || isPreferred(b) - isPreferred(a));
}

/** Whether the answer for an empty search term holds all that any other term could find. */
export function isExhaustive({ slot }: Question, rows: readonly Row[]): boolean {
  const candidates = readCandidates(rows, "");
  const solutions = candidates.reduce((sum, { count = 0 }) => sum + count, 0);
  // Predicates come from the same sample whatever the term.
  const sawAll = slot === "predicate" || solutions < LABELLED_SAMPLE;
  return sawAll && !mayBeCut(rows) && candidates.length < CANDIDATES;
}
