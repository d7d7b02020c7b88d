// Fits answers to what a client declares. Of a feature that it does not mention, it gets everything.
import * as lsp from "vscode-languageserver";
import { withoutMarkdown } from "../service.js";

export type Declared = lsp.TextDocumentClientCapabilities;

/** Whether there is a list of values, and `value` is not on it. Capabilities are not validated. */
const omits = (values: unknown, value: unknown): boolean =>
  Array.isArray(values) && values.length > 0 && !values.includes(value);

/** The first of `formats` is the one that the client prefers. */
function fitMarkup<Text>(text: Text, formats: lsp.MarkupKind[] | undefined): Text {
  if (formats?.[0] !== "plaintext" || !lsp.MarkupContent.is(text) || text.kind !== "markdown")
    return text;
  return { ...text, kind: "plaintext", value: withoutMarkdown(text.value) };
}

export function fitHover(hover: lsp.Hover | null, declared: Declared): lsp.Hover | null {
  return hover && { ...hover, contents: fitMarkup(hover.contents, declared.hover?.contentFormat) };
}

export function fitItem(item: lsp.CompletionItem, { completion }: Declared): lsp.CompletionItem {
  if (!completion) return item;
  const support = completion.completionItem;
  const kinds = completion.completionItemKind?.valueSet;
  const fitted = { ...item };
  if (item.documentation)
    fitted.documentation = fitMarkup(item.documentation, support?.documentationFormat);
  // The two kinds that are newer than the protocol's first version: literals and graphs.
  if ((item.kind ?? 0) > lsp.CompletionItemKind.Reference && omits(kinds, item.kind))
    fitted.kind = lsp.CompletionItemKind.Value;
  if (omits(kinds, fitted.kind)) delete fitted.kind;
  if (omits(support?.insertTextModeSupport?.valueSet, item.insertTextMode))
    delete fitted.insertTextMode;
  // Qlue-ls's clients read these without saying so.
  if (support?.labelDetailsSupport === false) delete fitted.labelDetails;
  return fitted;
}

export function fitSignatures(
  help: lsp.SignatureHelp | null,
  { signatureHelp }: Declared,
): lsp.SignatureHelp | null {
  if (!help || !signatureHelp) return help;
  const support = signatureHelp.signatureInformation;
  const signatures = help.signatures.map(({ label, documentation, parameters }) => ({
    label,
    documentation: fitMarkup(documentation, support?.documentationFormat),
    parameters: support?.parameterInformation?.labelOffsetSupport
      ? parameters
      : parameters?.map(({ label: at }) => ({
          label: typeof at === "string" ? at : label.slice(...at),
        })),
  }));
  return { ...help, signatures };
}

/** Before LSP 3.18, `publishDiagnostics` spoke for pulled diagnostics too. */
export function fitDiagnostics(all: lsp.Diagnostic[], declared: Declared): lsp.Diagnostic[] {
  const { publishDiagnostics, diagnostic } = declared;
  const support = diagnostic?.tagSupport ?? publishDiagnostics?.tagSupport;
  if (!support && !publishDiagnostics) return all;
  return all.map((each) =>
    each.tags?.some((tag) => !support || omits(support.valueSet, tag))
      ? { ...each, tags: undefined }
      : each,
  );
}

/** A client that names kinds in a request knows them, whatever it has declared. */
export function fitAction(
  action: lsp.CodeAction,
  declared: Declared,
  only: string[] | null | undefined,
): lsp.CodeAction {
  const support = declared.codeAction;
  const fitted = { ...action };
  if (action.diagnostics) fitted.diagnostics = fitDiagnostics(action.diagnostics, declared);
  if (support && !support.isPreferredSupport) delete fitted.isPreferred;
  const kinds = support?.codeActionLiteralSupport?.codeActionKind?.valueSet;
  const family = action.kind?.split(".")[0];
  if (!only?.length && omits(kinds, action.kind) && omits(kinds, family)) delete fitted.kind;
  return fitted;
}

export function fitFolds(all: lsp.FoldingRange[], { foldingRange }: Declared): lsp.FoldingRange[] {
  if (!foldingRange) return all;
  return all.slice(0, foldingRange.rangeLimit || Infinity).map((fold) => ({
    ...fold,
    kind: omits(foldingRange.foldingRangeKind?.valueSet, fold.kind) ? undefined : fold.kind,
    collapsedText: foldingRange.foldingRange?.collapsedText ? fold.collapsedText : undefined,
  }));
}
