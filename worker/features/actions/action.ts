import type { Backend, Settings } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit, Span } from "../../syntax/span.js";
import type { Code, Finding } from "../diagnostics/rule.js";

export interface Action {
  title: string;
  kind?: "quickfix" | "refactor" | "refactor.rewrite" | "source.organizeImports" | "source.fixAll";
  edits: Edit[];
  fixes?: Finding;
  isPreferred?: boolean;
  /** The text that it leaves is known to fit the grammar further, and may show Errors that were hidden. */
  mendsSyntax?: boolean;
}

export interface ActionContext {
  document: SparqlDocument;
  selection: Span;
  backend: Backend | undefined;
  settings: Settings;
  /** The findings with these codes that touch the selection. */
  findings: (...codes: Code[]) => Finding[];
}

export type ActionSource = (context: ActionContext) => Action[];

export const quickFix = (fixes: Finding, title: string, edits: Edit[]): Action => ({
  title,
  kind: "quickfix",
  edits,
  fixes,
});
