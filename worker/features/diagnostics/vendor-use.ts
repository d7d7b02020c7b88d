import type { SyntaxExtension } from "../../dialects/dialect.js";
import type { Span } from "../../syntax/span.js";

/** One place where a text has an engine's syntax. */
export interface Use extends Span, Pick<SyntaxExtension, "name" | "instead"> {
  syntax: SyntaxExtension;
  /** The subquery that a WITH defines or an INCLUDE refers to. */
  subquery?: string;
}

export const use = (syntax: SyntaxExtension, { from, to }: Span, details?: Partial<Use>): Use => ({
  syntax,
  from,
  to,
  name: syntax.name,
  instead: syntax.instead,
  ...details,
});
