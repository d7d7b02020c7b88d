// Chooses the queries for a question: the backend's templates, or else the built-in ones.
import { dialectOf } from "../../../dialects/index.js";
import type { BackendTemplates, Stem } from "../../../endpoint/templates/backend-templates.js";
import { guard, type TemplateValues } from "../../../endpoint/templates/values.js";
import type { Row, TemplateKey } from "../../../protocol.js";
import { cell, type Memory } from "../../../endpoint/lookups.js";
import { builtInQuery, isExhaustive, readCandidates, rowLimit } from "./built-in-queries.js";
import type { SearchRequest } from "./search-request.js";
import type { CandidatePattern, Question } from "./question.js";
import { ANYTHING, type Candidate, matching } from "./search-term.js";

export interface Attempt {
  query: string;
  isBuiltIn: boolean;
  maxRows: number;
  read: (rows: Row[]) => Candidate[];
}

const templateKeys: Record<Question["slot"], [constrained?: TemplateKey, free?: TemplateKey]> = {
  subject: [undefined, "subjectCompletion"],
  predicate: ["predicateCompletionContextSensitive", "predicateCompletionContextInsensitive"],
  object: ["objectCompletionContextSensitive", "objectCompletionContextInsensitive"],
  value: ["valuesCompletionContextSensitive", "valuesCompletionContextInsensitive"],
  graph: [],
  aspect: [],
};

function templateVariables(
  request: SearchRequest,
  stem: Stem,
  hasContext: boolean,
): TemplateValues {
  const { question, typed, search, names, settings } = request;
  const { subject, context, localContext } = question.template;
  const expanded = search && guard(search.namespace + search.words);
  return {
    prefixes: Object.entries({ ...names.declared, ...Object.fromEntries(question.prefixes) }),
    search_term: guard(search?.isLiteral ? search.words : typed.text) || null,
    search_term_uncompressed: typed.kind === "words" || search?.isLiteral ? undefined : expanded,
    subject,
    context,
    local_context: localContext?.(stem, hasContext),
    limit: settings.resultSizeLimit,
    offset: 0,
  };
}

/** A template has done its own matching and ranking. */
function readTemplateRows(rows: Row[], stem: Stem): Candidate[] {
  return rows.flatMap((row) => {
    const term = row[`${stem}entity`];
    const [label, count] = [cell(row, `${stem}label`), cell(row, `${stem}count`)];
    const alias = cell(row, `${stem}alias`) ?? cell(row, `${stem}detail`);
    if (!term) return [];
    return { term, labels: label ? [label] : [], alias, count: count ? Number(count) : undefined };
  });
}

function builtIn(
  request: SearchRequest,
  pattern: CandidatePattern | null,
  memory: Memory,
): Attempt | null {
  const { question, backend, settings } = request;
  if (!pattern || !request.search) return null;
  // The name of a graph is often nothing but a host.
  const { namespace, isInIri, isLiteral } = request.search;
  const search = {
    ...request.search,
    isInIri: isInIri || (question.slot === "graph" && !namespace),
  };
  const { language, resultSizeLimit: limit } = settings;
  const options = { language, limit, hasPredicate: dialectOf(backend.engine).hasPredicate };
  const broad = builtInQuery(question, pattern, { ...ANYTHING, isLiteral }, options);
  const known = memory.answerTo(broad);
  return {
    query:
      known && isExhaustive(question, known)
        ? broad
        : builtInQuery(question, pattern, search, options),
    isBuiltIn: true,
    maxRows: rowLimit(limit),
    read: (rows) => matching(readCandidates(rows, language), search),
  };
}

/** One or two queries. The second serves if the first fails. */
export function planOf(
  request: SearchRequest,
  templates: BackendTemplates,
  memory: Memory,
): Attempt[] {
  const { question, backend, settings } = request;
  const fromTemplate = (key: TemplateKey | undefined, hasContext: boolean): Attempt | null => {
    const variables = (stem: Stem): TemplateValues => templateVariables(request, stem, hasContext);
    const rendered = key && templates.render(backend, key, variables);
    if (!rendered) return null;
    const read = (rows: Row[]): Candidate[] => readTemplateRows(rows, rendered.stem);
    return {
      query: rendered.query,
      isBuiltIn: false,
      maxRows: rowLimit(settings.resultSizeLimit),
      read,
    };
  };
  const [constrainedKey, freeKey] = templateKeys[question.slot];
  const ownFree = fromTemplate(freeKey, false);
  // Subjects have one template, which is all that its author expects to be sent.
  if (ownFree && !constrainedKey) return [ownFree];
  const first =
    fromTemplate(constrainedKey, true) ?? builtIn(request, question.constrained, memory);
  const second = ownFree ?? builtIn(request, question.free, memory);
  return [first, first?.query === second?.query ? null : second].filter(
    (attempt) => attempt !== null,
  );
}
