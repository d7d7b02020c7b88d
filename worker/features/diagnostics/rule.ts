import type { Backend } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Span } from "../../syntax/span.js";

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
  "unused-prefix-declaration": "warning",
  "duplicate-prefix-declaration": "warning",
  "unknown-term": "warning",
  "limit-exceeded": "warning",
  "uncompacted-uri": "information",
  "same-subject": "information",
} as const;

export type Code = keyof typeof defaultSeverities;

export interface Finding extends Span {
  readonly code: Code;
  readonly message: string;
  readonly data?: unknown;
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

export const lineNumber = (document: SparqlDocument, offset: number): number =>
  document.lines.lineAt(offset) + 1;

const LONGEST_QUOTE = 40;

/** A piece of the text, short and on one line, for use in a message. */
export function quote(document: SparqlDocument, { from, to }: Span): string {
  const start = document.text.slice(from, Math.min(to, from + LONGEST_QUOTE));
  const text = start.replace(/\s+/g, " ");
  return to - from > LONGEST_QUOTE ? `${text.replace(/[\ud800-\udbff]$/, "")}…` : text;
}
