// Each check answers null when the case holds, and otherwise says why not.
import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver";
import { diagnose } from "../../worker/features/diagnostics/index.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { backendWith, type Case, textOf } from "./cases.js";

function diagnosticsOf(testCase: Case): Diagnostic[] {
  const backend = backendWith({ engine: testCase.engine });
  return diagnose(new SparqlDocument(textOf(testCase)), { backend, severities: {} });
}

const isError = ({ severity }: Diagnostic): boolean => severity === DiagnosticSeverity.Error;

function objection(diagnostic: Diagnostic | undefined): string | null {
  return diagnostic ? `line ${diagnostic.range.start.line + 1}: ${diagnostic.code}` : null;
}

/** A valid case has no Error, and an invalid one has at least one. */
export function checkVerdict(testCase: Case): string | null {
  const error = diagnosticsOf(testCase).find(isError);
  if (testCase.valid === false) return error ? null : "no error reported";
  return objection(error);
}

/** For verdicts that come from parsers which do not check every static rule. */
export function checkGrammar(testCase: Case): string | null {
  if (testCase.valid === false) return checkVerdict(testCase);
  const isSyntax = ({ code }: Diagnostic): boolean =>
    code === "syntax-error" || code === "vendor-syntax";
  return objection(diagnosticsOf(testCase).find(isSyntax));
}

export const REPORT_KINDS = ["valid", "invalid", "diagnostic", "no-diagnostic"];

/** The kind of a user report says whether to expect errors, any complaint, or none. */
export function checkReport(testCase: Case): string | null {
  if (testCase.kind === "valid" || testCase.kind === "invalid") {
    return checkVerdict({ ...testCase, valid: testCase.kind === "valid" });
  }
  const complaint = diagnosticsOf(testCase).find(
    ({ severity = 1 }) => severity <= DiagnosticSeverity.Warning,
  );
  if (testCase.kind === "diagnostic") return complaint ? null : "nothing reported";
  if (testCase.kind === "warning")
    return checkVerdict(testCase) ?? (complaint ? null : "nothing reported");
  return objection(complaint);
}
