import { type Diagnostic, DiagnosticSeverity, DiagnosticTag } from "vscode-languageserver-types";
import type { Backend, Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { byPosition } from "../../syntax/span.js";
import { templateOf } from "../../syntax/template/index.js";
import { aliasInHaving } from "./alias-in-having.js";
import { annotationAfterPath } from "./annotation-after-path.js";
import { bindToBoundVariable } from "./bind-to-bound-variable.js";
import { bracketedName } from "./bracketed-name.js";
import { cartesianProduct } from "./cartesian-product.js";
import { disjointNegation } from "./disjoint-negation.js";
import { duplicateColumn } from "./duplicate-column.js";
import { withoutEchoes } from "./echoes.js";
import { hasDoubtfulShape, whenShapeIsKnown, withoutFollowUps } from "./follow-ups.js";
import { grouping } from "./grouping.js";
import { hiddenByGrouping } from "./hidden-by-grouping.js";
import { invalidLiteral } from "./invalid-literal.js";
import { invalidProjectionVar } from "./invalid-projection-var.js";
import { invalidRegex } from "./invalid-regex.js";
import { literalSubject } from "./literal-subject.js";
import { localRestrictions } from "./local-restrictions.js";
import { lostLanguage } from "./lost-language.js";
import { misplacedAggregate } from "./misplaced-aggregate.js";
import { misplacedTerm } from "./misplaced-term.js";
import { misspeltVariable } from "./misspelt-variable.js";
import { nearNamespace } from "./near-namespace.js";
import { templateFindings } from "./placeholders.js";
import { prefixDeclarations } from "./prefix-declarations.js";
import { refusedByEngine } from "./refused-by-engine.js";
import { defaultSeverities, type Finding, finding, type Rule } from "./rule.js";
import { sameSubject } from "./same-subject.js";
import { sharedBlankNodeLabel } from "./shared-blank-node-label.js";
import { syntaxError } from "./syntax-error.js";
import { typeMismatch } from "./type-mismatch.js";
import { unboundVariable } from "./unbound-variable.js";
import { uncompactedUri } from "./uncompacted-uri.js";
import { undeclaredPrefix } from "./undeclared-prefix.js";
import { undefinedTerm } from "./undefined-term.js";
import { unknownSubquery } from "./unknown-subquery.js";
import { unquotedDate } from "./unquoted-date.js";
import { updateRestrictions } from "./update-restrictions.js";
import { vendorSyntax } from "./vendor-syntax.js";

const localErrors: Rule[] = [
  localRestrictions,
  misplacedTerm,
  vendorSyntax,
  undeclaredPrefix,
  annotationAfterPath,
];

const localAdvice: Rule[] = [
  prefixDeclarations,
  uncompactedUri,
  nearNamespace,
  bracketedName,
  undefinedTerm,
  invalidLiteral,
  invalidRegex,
  unquotedDate,
  lostLanguage,
];

/** These depend on which group and which operation each pattern belongs to. */
const scopeErrors: Rule[] = [
  grouping,
  invalidProjectionVar,
  misplacedAggregate,
  bindToBoundVariable,
  updateRestrictions,
  sharedBlankNodeLabel,
  unknownSubquery,
];

const scopeAdvice: Rule[] = [
  refusedByEngine,
  unboundVariable,
  hiddenByGrouping,
  cartesianProduct,
  typeMismatch,
  literalSubject,
  misspeltVariable,
  disjointNegation,
  aliasInHaving,
  duplicateColumn,
  // Its fix moves text, which is safe only in the tree of this very text.
  (document, backend) => (hasDoubtfulShape(document) ? [] : sameSubject(document, backend)),
];

const guarded = (local: Rule[], scoped: Rule[]): Rule[] => [
  syntaxError,
  ...[...local, ...scoped.map(whenShapeIsKnown)].map(withoutFollowUps),
];

const errorRules = guarded(localErrors, scopeErrors);
const allRules = guarded([...localErrors, ...localAdvice], [...scopeErrors, ...scopeAdvice]);

const severityByName = {
  error: DiagnosticSeverity.Error,
  warning: DiagnosticSeverity.Warning,
  information: DiagnosticSeverity.Information,
  hint: DiagnosticSeverity.Hint,
};

export interface DiagnosticOptions {
  backend: Backend | undefined;
  severities: Settings["diagnostics"];
  /** Whether the placeholders of template languages are accepted. */
  placeholders?: boolean;
  /** Hears of a rule that threw, and lets the others go on. Without it the error is passed up. */
  onRuleFailure?: (error: unknown) => void;
  /** What was found in this very text by asking the endpoint. */
  fromData?: Finding[];
  /** Leaves out the rules that never report an Error. */
  skipsAdvice?: boolean;
}

function runRules(
  document: SparqlDocument,
  { backend, onRuleFailure, skipsAdvice }: DiagnosticOptions,
): Finding[] {
  if (document.refusal) return [finding("limit-exceeded", { from: 0, to: 1 }, document.refusal)];
  return (skipsAdvice ? errorRules : allRules).flatMap((rule) => {
    try {
      return rule(document, backend);
    } catch (error) {
      if (!onRuleFailure) throw error;
      onRuleFailure(error);
      return [];
    }
  });
}

export function findAll(document: SparqlDocument, options: DiagnosticOptions): Finding[] {
  const search = (searched: SparqlDocument): Finding[] => runRules(searched, options);
  const { placeholders = false } = options;
  // Unless the setting says otherwise, a text that is SPARQL is judged as SPARQL.
  const template = (placeholders || document.faults.length > 0) && templateOf(document);
  const findings = template
    ? templateFindings(document, template, placeholders, search)
    : search(document);
  return withoutEchoes(findings, options.severities)
    .concat(options.fromData ?? [])
    .sort(byPosition);
}

/** A finding as LSP has it; null if its code is switched off. */
export function toDiagnostic(
  document: SparqlDocument,
  found: Finding,
  severities: Settings["diagnostics"],
): Diagnostic | null {
  const { code, message, data } = found;
  const level = severities[code] ?? defaultSeverities[code];
  if (level === "off") return null;
  const range = document.lines.range(found);
  const diagnostic: Diagnostic = {
    range,
    severity: severityByName[level],
    code,
    source: "sparql-ls",
    message,
  };
  if (data !== undefined) diagnostic.data = data;
  if (code === "unused-prefix-declaration") diagnostic.tags = [DiagnosticTag.Unnecessary];
  return diagnostic;
}

/** All diagnostics of a document, in text order. */
export function diagnose(document: SparqlDocument, options: DiagnosticOptions): Diagnostic[] {
  return findAll(document, options)
    .map((found) => toDiagnostic(document, found, options.severities))
    .filter((diagnostic) => diagnostic !== null);
}
