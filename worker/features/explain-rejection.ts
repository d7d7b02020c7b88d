// What the server itself finds wrong with a text that an endpoint has rejected. It is nearly always
// clearer than the endpoint's own message, and comes with a fix.
import { DiagnosticSeverity } from "vscode-languageserver-types";
import type { Backend, Diagnosis, ExecuteErrorData, Settings } from "../protocol.js";
import { SparqlDocument } from "../syntax/document.js";
import { codeActions } from "./actions/index.js";
import { diagnose } from "./diagnostics/index.js";
import { defaultSeverities } from "./diagnostics/rule.js";

/** Some engines answer a syntax error with 500. Other statuses are about access or load. */
const REJECTING_STATUSES = [400, 422, 500];

export const isRejection = (data: ExecuteErrorData): boolean =>
  "exception" in data || (data.type === "Http" && REJECTING_STATUSES.includes(data.status));

export function diagnosisOf(
  text: string,
  backend: Backend,
  settings: Settings,
): Diagnosis | undefined {
  const document = new SparqlDocument(text);
  const defaults: Record<string, string> = defaultSeverities;
  // A warning that the settings raise to an Error is no reason for an endpoint to refuse.
  const errors = diagnose(document, {
    backend,
    severities: settings.diagnostics,
    onRuleFailure: () => {},
  }).filter(
    ({ severity, code }) =>
      severity === DiagnosticSeverity.Error && defaults[String(code)] === "error",
  );
  const [diagnostic] = errors;
  if (!diagnostic) return undefined;
  const actions = codeActions(document, {
    selection: document.lines.span(diagnostic.range),
    backend,
    settings,
    only: ["quickfix", "source.fixAll"],
  });
  const own = actions.filter(({ diagnostics }) => diagnostics?.[0]?.message === diagnostic.message);
  const all = actions.filter(({ kind }) => kind === "source.fixAll" && errors.length > 1);
  return {
    diagnostic,
    errorCount: errors.length,
    fixes: [...own, ...all].map(({ title, edit }) => ({
      title,
      edits: edit?.changes?.[document.uri] ?? [],
    })),
  };
}
