import type { Backend } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit, Span } from "../../syntax/span.js";

/** Error is reserved for what the specification forbids. */
export const defaultSeverities = {
  "syntax-error": "error",
  "vendor-syntax": "error",
  placeholder: "error",
  "surrogate-escape": "error",
  "undeclared-prefix": "error",
  "ungrouped-select-var": "error",
  "invalid-projection-var": "error",
  "groupby-star-selection": "error",
  "misplaced-aggregate": "error",
  "bind-to-bound-variable": "error",
  "values-row-length": "error",
  "duplicate-values-variable": "error",
  "variable-in-data": "error",
  "blank-node-in-delete": "error",
  "shared-blank-node-label": "error",
  "annotation-after-path": "error",
  "unknown-subquery": "error",
  "refused-by-engine": "warning",
  "unbound-variable": "warning",
  "cartesian-product": "warning",
  "type-mismatch": "warning",
  "lost-language": "warning",
  "unquoted-date": "warning",
  "literal-subject": "warning",
  "invalid-literal": "warning",
  "invalid-regex": "warning",
  "near-namespace": "warning",
  "bracketed-name": "warning",
  "undefined-term": "warning",
  "misspelt-variable": "warning",
  "disjoint-negation": "warning",
  "alias-in-having": "warning",
  "duplicate-column": "warning",
  "unused-prefix-declaration": "warning",
  "duplicate-prefix-declaration": "warning",
  "unknown-term": "warning",
  "limit-exceeded": "warning",
  "uncompacted-uri": "information",
  "same-subject": "information",
} as const;

export type Code = keyof typeof defaultSeverities;

export type Fix = readonly [title: string, ...edits: Edit[]];

export interface Finding extends Span {
  readonly code: Code;
  readonly message: string;
  readonly data?: unknown;
  /** The likeliest first. They are worked out only for someone who asks for code actions. */
  readonly fixes?: () => Fix[];
}

export type Rule = (document: SparqlDocument, backend: Backend | undefined) => Finding[];

export const finding = (
  code: Code,
  { from, to }: Span,
  message: string,
  data?: unknown,
): Finding => ({
  code,
  from,
  to,
  message,
  data,
});

export const fixable = (code: Code, span: Span, message: string, fixes: () => Fix[]): Finding => ({
  ...finding(code, span, message),
  fixes,
});

export const lineNumber = (document: SparqlDocument, offset: number): number =>
  document.lines.lineAt(offset) + 1;

const LONGEST_QUOTE = 40;

/** A text, short and on one line, for use in a message or a title. */
export function shortened(whole: string): string {
  const text = whole.slice(0, LONGEST_QUOTE).replace(/\s+/g, " ");
  return whole.length > LONGEST_QUOTE ? `${text.replace(/[\ud800-\udbff]$/, "")}…` : text;
}

export const quote = (document: SparqlDocument, span: Span): string =>
  shortened(document.slice(span));
