// Chooses the queries for a question: the backend's templates, or else the built-in ones.
import type { LookupSeries } from "../../../endpoint/lookup-series.js";
import type { BackendTemplates, Stem } from "../../../endpoint/templates/backend-templates.js";
import { guard, type TemplateValues } from "../../../endpoint/templates/values.js";
import type { Row, TemplateKey } from "../../../protocol.js";
import { cell } from "../../../endpoint/lookups.js";
import { rowLimit } from "./built-in-queries.js";
import { BuiltInSearch } from "./built-in-search.js";
import type { SearchRequest } from "./search-request.js";
import type { CandidatePattern, Question } from "./question.js";
import type { Candidate } from "./search-term.js";

export interface Attempt {
  /** The query of a template, or the pattern of a built-in search. */
  text: string;
  isBuiltIn: boolean;
  /** Null if the endpoint has failed. */
  find: (series: LookupSeries) => Promise<Candidate[] | null>;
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

function builtIn(request: SearchRequest, pattern: CandidatePattern | null): Attempt | null {
  const { question, settings } = request;
  if (!pattern || !request.search) return null;
  // The name of a graph is often nothing but a host.
  const { namespace, isInIri } = request.search;
  const search = {
    ...request.search,
    isInIri: isInIri || (question.slot === "graph" && !namespace),
  };
  return {
    text: pattern.text,
    isBuiltIn: true,
    find: (series) =>
      new BuiltInSearch(series, question, pattern, search, settings.resultSizeLimit).find(),
  };
}

/** One or two attempts. The second serves if the first fails. */
export function planOf(request: SearchRequest, templates: BackendTemplates): Attempt[] {
  const { question, backend, settings } = request;
  const fromTemplate = (key: TemplateKey | undefined, hasContext: boolean): Attempt | null => {
    const variables = (stem: Stem): TemplateValues => templateVariables(request, stem, hasContext);
    const rendered = key && templates.render(backend, key, variables);
    if (!rendered) return null;
    const find: Attempt["find"] = async (series) => {
      const rows = await series.select(rendered.query, rowLimit(settings.resultSizeLimit));
      return rows && readTemplateRows(rows, rendered.stem);
    };
    return { text: rendered.query, isBuiltIn: false, find };
  };
  const [constrainedKey, freeKey] = templateKeys[question.slot];
  const ownFree = fromTemplate(freeKey, false);
  // Subjects have one template, which is all that its author expects to be sent.
  if (ownFree && !constrainedKey) return [ownFree];
  const first = fromTemplate(constrainedKey, true) ?? builtIn(request, question.constrained);
  const second = ownFree ?? builtIn(request, question.free);
  return [first, first?.text === second?.text ? null : second].filter(
    (attempt) => attempt !== null,
  );
}
