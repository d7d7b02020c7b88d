// The queries for candidates that serve when a backend has no template, in plain SPARQL 1.1. Each
// looks at a bounded sample of the solutions, so a huge graph gives a partial list, not a timeout.
import { quoted } from "../../../edits/terms.js";
import {
  ENTITY,
  LABEL,
  type LabelScope,
  type LabelSource,
  selectIn,
} from "../../../endpoint/label-lookup.js";
import { isInLanguage, LABEL_PROPERTIES, languagesFor } from "../../../endpoint/labels.js";
import { inAnyGraph, union } from "../../../endpoint/patterns.js";
import type { CandidatePattern, Question } from "./question.js";
import type { SearchTerm } from "./search-term.js";

/** Solutions that are counted. */
const SAMPLE = 200_000;
/** Fewer where the label of each may have to be looked up. */
export const LABELLED_SAMPLE = 50_000;
/** Enough that most lists are whole, and can be searched in memory. */
const CANDIDATES = 400;
/** Virtuoso sorts no more. */
const MOST_SORTED = 10_000;

/** The most rows that any lookup for a list of this length gives. */
export const rowLimit = (limit: number): number =>
  Math.min(Math.max(1000, limit * 10), MOST_SORTED);

const projected = (target: string): string =>
  target === ENTITY ? ENTITY : `(${target} AS ${ENTITY})`;

const sampleOf = ({ text, target }: CandidatePattern, size: number): string =>
  `{ SELECT ${projected(target)} WHERE {\n${text}\n} LIMIT ${size} }`;

const counted = (solutions: string): string =>
  `{ SELECT ${ENTITY} (COUNT(*) AS ?qls_uses) WHERE {\n${solutions}\n} GROUP BY ${ENTITY} }`;

const lower = (expression: string): string => `LCASE(STR(${expression}))`;

/** The pattern, for these terms only. */
function among(pattern: CandidatePattern, terms: readonly string[]): CandidatePattern {
  const { text, target } = pattern;
  // Braces keep some engines from starting with the VALUES, so they are set only where they matter.
  const rest = /BIND|OPTIONAL|MINUS/i.test(text) ? `{ ${text} }` : text;
  return { ...pattern, text: `VALUES ${target} { ${terms.join(" ")} }\n${rest}` };
}

const localName = (namespace: string): string =>
  namespace
    ? `SUBSTR(${lower(ENTITY)}, ${[...namespace].length + 1})`
    : `REPLACE(${lower(ENTITY)}, "^.*[/#:]([^/#:]+)[/#:]*$", "$1")`;

/** The condition on the term itself, as opposed to its labels. */
function nameMatches({ words, namespace, isInIri }: SearchTerm): string {
  const wanted = quoted(words.toLowerCase());
  const inWhole = `CONTAINS(${lower(ENTITY)}, ${wanted})`;
  if (isInIri) return inWhole;
  return `${inWhole} && (isLITERAL(${ENTITY}) || CONTAINS(${localName(namespace)}, ${wanted}))`;
}

/** As `matching` will rank a hit, so that a limit cuts the worst. A foreign label comes last. */
function rankOf({ words, namespace }: SearchTerm, language: string): string {
  const wanted = quoted(words.toLowerCase());
  const name = localName(namespace);
  const of = (text: string): string =>
    `IF(${text} = ${wanted}, 1, IF(STRSTARTS(${text}, ${wanted}), 2, 3))`;
  return `IF(BOUND(${LABEL}), IF(${isInLanguage(LABEL, language)}, ${of(lower(LABEL))}, 4),
${namespace ? `IF(STRSTARTS(${name}, ${wanted}), 0, 3)` : of(name)})`;
}

const keep = (namespace: string, term = ENTITY): string =>
  `FILTER (${namespace ? `isIRI(${term}) && STRSTARTS(STR(${term}), ${quoted(namespace)})` : `!isBLANK(${term})`})`;

/** The literals that the words may be all of. */
function spellingsOf(words: string, language: string): string[] {
  const capitalized = words.charAt(0).toUpperCase() + words.slice(1);
  const tags = languagesFor(language).map((tag) => tag && `@${tag}`);
  return [...new Set([words, capitalized])].flatMap((text) =>
    tags.map((tag) => quoted(text) + tag),
  );
}

/** Each query has the candidates in `?qls_entity` and, if it counts them, `?qls_count`. */
export class BuiltInQueries {
  readonly scope: LabelScope;
  /** The length of a list of candidates. */
  readonly most: number;
  private readonly prologue: string;

  constructor(
    private readonly question: Question,
    private readonly pattern: CandidatePattern,
    private readonly language: string,
    private readonly limit: number,
  ) {
    const { prefixes, dataset, isInGraph, slot } = question;
    const prologueOf = (text: string): string =>
      [...prefixes]
        .filter(([prefix]) => text.includes(`${prefix}:`))
        .map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>\n`)
        .join("");
    this.prologue = prologueOf(pattern.text + dataset);
    this.scope = {
      prologue: prologueOf(dataset),
      dataset,
      isInGraph,
      isPredicate: slot === "predicate",
    };
    this.most = Math.min(Math.max(CANDIDATES, limit), MOST_SORTED);
  }

  private select(columns: string, where: string, modifiers: string): string {
    return `${selectIn({ ...this.scope, prologue: this.prologue }, columns, where)} ${modifiers}`;
  }

  private mostUsed(solutions: string, count = "*"): string {
    const modifiers = `GROUP BY ${ENTITY} ORDER BY DESC(?qls_count) LIMIT ${this.most}`;
    return this.select(`${ENTITY} (COUNT(${count}) AS ?qls_count)`, solutions, modifiers);
  }

  private solutions(size: number): string {
    const { pattern } = this;
    if (this.question.slot !== "graph") return sampleOf(pattern, size);
    // Where an engine lists its graphs, that finds those that the sample does not reach.
    const listed = { ...pattern, text: `GRAPH ${ENTITY} { }` };
    return `${sampleOf(pattern, size)} UNION ${sampleOf(listed, rowLimit(this.limit))}`;
  }

  /** The most used candidates in a namespace, or in any. */
  list(namespace: string): string {
    const filter = namespace || !this.scope.isPredicate ? keep(namespace) : "";
    return this.mostUsed(`${this.solutions(SAMPLE)} ${filter}`);
  }

  /** With no sub-select and no count. */
  plainList(namespace: string): string {
    const { text, target } = this.pattern;
    const where = `${text}\n${keep(namespace, target)}`;
    return this.select(`DISTINCT ${projected(target)}`, where, `LIMIT ${this.most}`);
  }

  /** The predicates by `hasPredicate`, which QLever counts from its index in just this shape. */
  private fromIndex(hasPredicate: string): string {
    const { variable, context } = this.pattern.owner!;
    return `{ SELECT ${ENTITY} (COUNT(DISTINCT ${variable}) AS ?qls_uses) WHERE {
${context}${context && " .\n"}${variable} <${hasPredicate}> ${ENTITY}
} GROUP BY ${ENTITY} }`;
  }

  indexList(namespace: string, hasPredicate: string): string {
    const where = `${this.fromIndex(hasPredicate)} ${keep(namespace)}`;
    const columns = `${ENTITY} (?qls_uses AS ?qls_count)`;
    return this.select(columns, where, `ORDER BY DESC(?qls_uses) LIMIT ${this.most}`);
  }

  /** Those of the IRIs that are candidates. */
  confirm(iris: readonly string[]): string {
    const terms = iris.map((iri) => `<${iri}>`);
    return this.mostUsed(sampleOf(among(this.pattern, terms), LABELLED_SAMPLE));
  }

  /** Strings that hold the words. They have no labels to look up, so the sample is the larger one. */
  literals(words: string): string {
    const { pattern } = this;
    const operands = `${lower(ENTITY)}, ${quoted(words.toLowerCase())}`;
    // On Virtuoso, no string contains the empty one.
    const test = `isLITERAL(${ENTITY})${words && ` && CONTAINS(${operands})`}`;
    const ways = [counted(`${sampleOf(pattern, SAMPLE)} FILTER (${test})`)];
    // An index finds a whole string in a graph of any size.
    if (words && this.question.slot !== "aspect")
      ways.push(counted(sampleOf(among(pattern, spellingsOf(words, this.language)), CANDIDATES)));
    const start = words && `DESC(IF(STRSTARTS(${operands}), 1, 0))`;
    const modifiers = `ORDER BY ${start} DESC(?qls_uses) LIMIT ${rowLimit(this.limit)}`;
    return this.select(`${ENTITY} (?qls_uses AS ?qls_count)`, ways.join("\nUNION "), modifiers);
  }

  /**
   * One row for each term with the words in its name or in a label, best first, and such a label
   * in `?qls_hit`. A term with the count 0 was found by its label alone, and may be no candidate.
   */
  search(search: SearchTerm, sources: readonly LabelSource[], hasPredicate?: string): string {
    const { language, pattern, scope } = this;
    const { words, namespace } = search;
    const wanted = quoted(words.toLowerCase());
    const isEveryNode = pattern.isOpen && !scope.isPredicate;
    const candidates = hasPredicate
      ? this.fromIndex(hasPredicate)
      : counted(this.solutions(pattern.isOpen || scope.isPredicate ? SAMPLE : LABELLED_SAMPLE));
    const byLabel = sources
      .flatMap(({ after, filters = [""] }) =>
        filters.map((filter) =>
          isEveryNode
            ? `{ SELECT ${ENTITY} ${LABEL} WHERE { ${after("")} ${filter} } LIMIT ${SAMPLE} }`
            : `${after(candidates)} ${filter}`,
        ),
      )
      .map((labelled) => `${labelled} FILTER (CONTAINS(${lower(LABEL)}, ${wanted}))`);

    // An index finds a whole label in a graph of any size.
    const exact = union(
      spellingsOf(words, language).map((label) => `${ENTITY} ${LABEL_PROPERTIES[0]} ${label}`),
    );
    const anywhere = scope.isInGraph ? union([exact, inAnyGraph(exact)]) : exact;
    const byWholeLabel = `SELECT ${ENTITY} (${quoted(words)} AS ${LABEL}) WHERE { ${anywhere} } LIMIT ${CANDIDATES}`;

    const found = union([
      `${candidates} FILTER (${nameMatches(search)})`,
      ...byLabel,
      byWholeLabel,
    ]);
    return this.select(
      `${ENTITY} (MAX(COALESCE(?qls_uses, 0)) AS ?qls_count) (MAX(COALESCE(STR(${LABEL}), "")) AS ?qls_hit) (MIN(${rankOf(search, language)}) AS ?qls_rank)`,
      `${found}\n${keep(namespace)}`,
      `GROUP BY ${ENTITY} ORDER BY ?qls_rank DESC(?qls_count) LIMIT ${rowLimit(this.limit)}`,
    );
  }
}
