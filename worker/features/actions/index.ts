import type { CodeAction } from "vscode-languageserver";
import type { Backend, Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { overlaps, type Span } from "../../syntax/span.js";
import { isHarmless, templateOf } from "../../syntax/template/index.js";
import { hasDoubtfulShape } from "../diagnostics/follow-ups.js";
import { findAll, toDiagnostic } from "../diagnostics/index.js";
import type { Code, Finding } from "../diagnostics/rule.js";
import type { Action, ActionSource } from "./action.js";
import { addAggregate } from "./add-aggregate.js";
import { addPattern } from "./add-pattern.js";
import { addToGroupBy } from "./add-to-group-by.js";
import { addToResult } from "./add-to-result.js";
import { contractTriples } from "./contract-triples.js";
import { correctPrefix } from "./correct-prefix.js";
import { correctVariable } from "./correct-variable.js";
import { declarePrefix } from "./declare-prefix.js";
import { expandStar } from "./expand-star.js";
import { fixAll } from "./fix-all.js";
import { fixSyntax } from "./fix-syntax.js";
import { groupByExpression } from "./group-by-expression.js";
import { introducePrefixes } from "./introduce-prefixes.js";
import { organisePrefixes } from "./organise-prefixes.js";
import { removePrefix } from "./remove-prefix.js";
import { shortenUri } from "./shorten-uri.js";
import { standardForm } from "./standard-form.js";
import { subSelect } from "./sub-select.js";
import { suggestedFixes } from "./suggested-fixes.js";
import { trialFor } from "./trial.js";

/** For actions that move text: they could carry it across a brace that recovery has misplaced. */
const unlessMisread =
  (source: ActionSource): ActionSource =>
  (context) =>
    hasDoubtfulShape(context.document) ? [] : source(context);

const sources: ActionSource[] = [
  fixSyntax,
  standardForm,
  declarePrefix,
  correctPrefix,
  correctVariable,
  suggestedFixes,
  groupByExpression,
  addToGroupBy,
  removePrefix,
  shortenUri,
  fixAll,
  expandStar,
  addToResult,
  addAggregate,
  addPattern,
  unlessMisread(contractTriples),
  unlessMisread(subSelect),
  introducePrefixes,
  organisePrefixes,
];

/** The others move text or rely on seeing all of it. */
const sourcesForTemplates = [
  fixSyntax,
  declarePrefix,
  correctPrefix,
  correctVariable,
  suggestedFixes,
  removePrefix,
];

/** Each action is tried out, so a selection with thousands of findings gets fixes for the first few. */
const MOST_FIXES_PER_CODE = 8;

export interface ActionRequest {
  selection: Span;
  backend: Backend | undefined;
  settings: Settings;
  /** The kinds that the client asks for; all when absent. */
  only?: string[] | null;
  /** What was found in this very text by asking the endpoint. */
  fromData?: Finding[];
  /** The client asks for the edit of the action that is chosen, so only that one need be tried. */
  resolves?: boolean;
}

/** Quick fixes are few and small, and editors preview them: they are always tried at once. */
const isDeferred = ({ fixes, mendsSyntax }: Action, { resolves }: ActionRequest): boolean =>
  !!resolves && !fixes && !mendsSyntax;

export interface TriedActions {
  offered: Action[];
  /** They would add an Error. The conformance runner takes each for a fault of its source. */
  withheld: Action[];
}

export function tryActions(document: SparqlDocument, request: ActionRequest): TriedActions {
  const { selection, backend, settings, only, fromData } = request;
  const options = { backend, severities: settings.diagnostics, placeholders: true };
  const all = findAll(document, { ...options, fromData });
  const near = all.filter((found) => overlaps(found, selection));
  const findings = (...codes: Code[]): Finding[] =>
    near.filter(({ code }) => codes.includes(code)).slice(0, MOST_FIXES_PER_CODE);

  // Kinds form a tree, whose root is the empty one.
  const isWanted = ({ kind }: Action): boolean =>
    !only?.length ||
    only.some((wanted) => !wanted || kind === wanted || kind?.startsWith(`${wanted}.`));
  const passesTrial = trialFor(document, options, all);
  const doesNoHarm = (action: Action): boolean =>
    action.mendsSyntax || isDeferred(action, request) || passesTrial(action.edits);

  const template = templateOf(document);
  const suitsTemplate = ({ fixes, edits }: Action): boolean =>
    !template ||
    (near.some(({ code, from }) => code === fixes?.code && from === fixes.from) &&
      edits.every((edit) => isHarmless(template, edit)));

  const context = {
    document: template?.filled ?? document,
    selection,
    backend,
    settings,
    findings,
  };
  const proposed = (template ? sourcesForTemplates : sources)
    .flatMap((source) => source(context))
    .filter((action) => isWanted(action) && action.edits.length > 0 && suitsTemplate(action));
  const offered = proposed.filter(doesNoHarm);
  return { offered, withheld: proposed.filter((action) => !offered.includes(action)) };
}

/** A deferred action has `data` in place of `edit`: the URI, the version and the untried edits. */
export function codeActions(document: SparqlDocument, request: ActionRequest): CodeAction[] {
  return tryActions(document, request).offered.map((action) => {
    const { title, kind, fixes, isPreferred } = action;
    const { uri, version } = document;
    const diagnostic = fixes && toDiagnostic(document, fixes, request.settings.diagnostics);
    const edits = action.edits.map((edit) => document.lines.textEdit(edit));
    return {
      title,
      ...(kind && { kind }),
      ...(diagnostic && { diagnostics: [diagnostic] }),
      ...(isPreferred && { isPreferred }),
      ...(isDeferred(action, request)
        ? { data: [uri, version, edits] }
        : { edit: { changes: { [uri]: edits } } }),
    };
  });
}
