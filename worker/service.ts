// Every feature, with no connection. Positions and results are those of LSP.
import type * as lsp from "vscode-languageserver";
import { type Indentation, styleOf, unitOf } from "./edits/style.js";
import type { Backends } from "./endpoint/backends.js";
import { Lookups } from "./endpoint/lookups.js";
import type { Network } from "./endpoint/network.js";
import { ping } from "./endpoint/ping.js";
import type { Deliver } from "./endpoint/query.js";
import { BackendTemplates } from "./endpoint/templates/backend-templates.js";
import { type CertainFix, certainFixes } from "./features/actions/fix-all.js";
import { type ActionRequest, codeActions } from "./features/actions/index.js";
import { trialFor } from "./features/actions/trial.js";
import { automaticPrefixEdits } from "./features/automatic-prefixes/index.js";
import { WithdrawnPrefixes } from "./features/automatic-prefixes/withdrawn.js";
import { Searcher } from "./features/completion/endpoint/searcher.js";
import { complete, type CompletionRequest, resolveItem } from "./features/completion/index.js";
import { diagnose, type DiagnosticOptions } from "./features/diagnostics/index.js";
import { execute, type OperationRequest, operationType } from "./features/execution.js";
import { explain, type ExplainRequest } from "./features/explain/index.js";
import { formattedText, formattingEdits, rangeFormattingEdits } from "./features/format/index.js";
import { onTypeEdits } from "./features/format/on-type.js";
import { hoverAt } from "./features/hover/index.js";
import { jump } from "./features/jump.js";
import { documentSymbols, symbolList } from "./features/navigation/document-symbols.js";
import { foldingRanges } from "./features/navigation/folding.js";
import * as names from "./features/navigation/names.js";
import { selectionRange } from "./features/navigation/selection-range.js";
import { semanticTokens } from "./features/navigation/semantic-tokens.js";
import { parseTreeOf } from "./features/parse-tree.js";
import { signatureAt } from "./features/signature-help.js";
import { UnknownTerms } from "./features/unknown-terms/index.js";
import type * as own from "./protocol.js";
import type { SparqlDocument as Document } from "./syntax/document.js";
import type { Edit } from "./syntax/span.js";

export { withoutMarkdown } from "./features/documentation/markdown.js";
export type { OperationRequest };
export { tokenTypes } from "./features/navigation/semantic-tokens.js";

/** A service reads its host anew for each call. */
export interface OfflineHost {
  readonly settings: own.Settings;
  /** The default backend, whose dialect the documents are in. */
  readonly backend?: own.Backend;
  /** Hears of a diagnostic rule that threw. Without it the error is passed up. */
  readonly onRuleFailure?: (error: unknown) => void;
}

export interface Host extends OfflineHost {
  readonly backends: Backends;
  readonly network: Network;
  readonly client: lsp.ClientCapabilities;
  readonly logWarning: (message: string) => void;
  readonly showWarning: (message: string) => void;
}

/** What `sparql-ls/core` and the command need. It is apart so that core's bundle drops the rest. */
export interface OfflineService {
  diagnose: (document: Document) => lsp.Diagnostic[];
  certainFixes: (document: Document) => CertainFix[];
  formattedText: (document: Document) => string;
}

type At<Result, Rest extends unknown[] = []> = (
  document: Document,
  position: lsp.Position,
  ...rest: Rest
) => Result;

/** Only `diagnose` and `operationType` are meant for a document that is past a limit. */
export interface Service extends OfflineService {
  codeActions: (
    document: Document,
    range: lsp.Range,
    wishes?: Pick<ActionRequest, "only" | "resolves">,
  ) => lsp.CodeAction[];
  /** For the edits of an action that was offered untried: whether they add no Error. */
  doNoHarm: (document: Document, edits: lsp.TextEdit[]) => boolean;
  /** To be asked for each version in turn, since it remembers the lines that were taken out. */
  automaticPrefixEdits: (document: Document) => lsp.TextEdit[];

  complete: At<Promise<lsp.CompletionList & own.CompletionVerdict>, [request: CompletionRequest]>;
  resolveCompletion: (item: lsp.CompletionItem) => lsp.CompletionItem;
  signatureHelp: At<lsp.SignatureHelp | null>;
  hover: At<Promise<lsp.Hover | null>, [signal: AbortSignal]>;

  /** Throws a `Refusal` if no new name would do. */
  prepareRename: At<lsp.PrepareRenameResult | null>;
  /** Throws a `Refusal`, or `InvalidInput` if this name will not do. */
  rename: At<lsp.WorkspaceEdit, [newName: string]>;
  references: At<lsp.Location[] | null, [includeDeclaration: boolean]>;
  highlights: At<lsp.DocumentHighlight[] | null>;
  definitions: At<lsp.Location[] | null>;
  documentSymbols: (document: Document) => lsp.DocumentSymbol[] | lsp.SymbolInformation[];
  workspaceSymbols: (documents: Document[], query: string) => lsp.SymbolInformation[];
  foldingRanges: (document: Document) => lsp.FoldingRange[];
  selectionRange: At<lsp.SelectionRange>;
  semanticTokens: (document: Document, range?: lsp.Range) => lsp.SemanticTokens;
  parseTree: (document: Document, skipTrivia: boolean) => own.ParseTreeResult;

  format: (document: Document, editor: Indentation) => lsp.TextEdit[];
  formatRange: (document: Document, range: lsp.Range, editor: Indentation) => lsp.TextEdit[];
  formatOnType: At<lsp.TextEdit[] | null, [typed: string, editor: Indentation]>;
  jump: At<own.JumpResult | null, [backwards: boolean]>;

  operationType: (document: Document) => own.OperationType;
  /** Streams the rows to `deliver` if there is one. Throws an `EndpointError`. */
  execute: (request: OperationRequest, deliver?: Deliver) => Promise<own.ExecuteResult>;
  /** Throws a `Refusal` for a text that cannot be run, or an `EndpointError`. */
  explain: (document: Document, request: ExplainRequest) => Promise<own.Explanation>;
  ping: (backend: own.Backend) => Promise<boolean>;

  /** Asks the default backend what `diagnose` needs for `unknown-term`. False if it did not answer. */
  checkTerms: (document: Document) => Promise<boolean>;
  /** The same after a pause in the typing. True if the diagnostics have changed by it. */
  watchTerms: (document: Document) => Promise<boolean>;

  documentClosed: (uri: string) => void;
  /** Warns of the faults in new templates at once. */
  backendsChanged: () => void;
}

const optionsOf = ({ backend, settings, onRuleFailure }: OfflineHost): DiagnosticOptions => ({
  backend,
  severities: settings.diagnostics,
  placeholders: settings.placeholders,
  onRuleFailure,
});

export function createOfflineService(host: OfflineHost): OfflineService {
  return {
    diagnose: (document) => diagnose(document, optionsOf(host)),
    certainFixes: (document) => certainFixes(document, optionsOf(host)),
    formattedText: (document) => formattedText(document, styleOf(host.settings.format)),
  };
}

const textEdits = ({ lines }: Document, edits: Edit[]): lsp.TextEdit[] =>
  edits.map((edit) => lines.textEdit(edit));

/** Features count in offsets. */
const at =
  <Result, Rest extends unknown[]>(
    feature: (document: Document, offset: number, ...rest: Rest) => Result,
  ): At<Result, Rest> =>
  (document, position, ...rest) =>
    feature(document, document.lines.offset(position), ...rest);

export function createService(host: Host): Service {
  const { backends, network } = host;
  const lookups = new Lookups(network, host.logWarning);
  const templates = new BackendTemplates(host.showWarning);
  const searcher = new Searcher(lookups, templates);
  const terms = new UnknownTerms(lookups, host);
  const withdrawnByUri = new Map<string, WithdrawnPrefixes>();
  backends.onDataChange((backend) => lookups.forget(backend));

  return {
    ...createOfflineService(host),
    diagnose: (document) =>
      diagnose(document, { ...optionsOf(host), fromData: terms.report(document) }),
    codeActions(document, range, wishes) {
      const selection = document.lines.span(range);
      const { backend, settings } = host;
      const fromData = terms.findings(document);
      return codeActions(document, { selection, backend, settings, fromData, ...wishes });
    },
    doNoHarm(document, edits) {
      const passesTrial = trialFor(document, optionsOf(host));
      return passesTrial(edits.map((edit) => document.lines.edit(edit)));
    },
    automaticPrefixEdits(document) {
      const withdrawn = withdrawnByUri.get(document.uri) ?? new WithdrawnPrefixes();
      withdrawnByUri.set(document.uri, withdrawn);
      withdrawn.follow(document);
      const edits = automaticPrefixEdits(document, host.backend, host.settings, withdrawn);
      return textEdits(document, edits);
    },

    complete: at((document, offset, request) => {
      const { settings, client } = host;
      return complete(document, offset, request, { settings, client, backends, lookups, searcher });
    }),
    resolveCompletion: resolveItem,
    signatureHelp: at(signatureAt),
    hover: at((document, offset, signal) => {
      const sources = { settings: host.settings.completion, lookups, templates, signal };
      return hoverAt(document, offset, backends.all(), sources);
    }),

    prepareRename: at(names.prepareRename),
    rename: at(names.renameAt),
    references: at(names.references),
    highlights: at(names.highlightsOf),
    definitions: at(names.definitions),
    documentSymbols(document) {
      const support = host.client.textDocument?.documentSymbol;
      const isFlat = support && !support.hierarchicalDocumentSymbolSupport;
      return isFlat ? symbolList(document) : documentSymbols(document);
    },
    workspaceSymbols: (documents, query) =>
      documents
        .flatMap(symbolList)
        .filter(({ name }) => name.toLowerCase().includes(query.toLowerCase())),
    foldingRanges,
    selectionRange: at(selectionRange),
    semanticTokens(document, range) {
      const span = range ? document.lines.span(range) : { from: 0, to: document.text.length };
      return { data: semanticTokens(document, span) };
    },
    parseTree: (document, skipTrivia) => ({
      tree: parseTreeOf(document, skipTrivia),
      timeMs: document.parseTimeMs,
    }),

    format: (document, editor) =>
      textEdits(document, formattingEdits(document, styleOf(host.settings.format, editor))),
    formatRange(document, range, editor) {
      const style = styleOf(host.settings.format, editor);
      return textEdits(document, rangeFormattingEdits(document, document.lines.span(range), style));
    },
    formatOnType: at((document, offset, typed, editor) => {
      const edits = onTypeEdits(document, offset, typed, host.settings, unitOf(editor));
      return edits && textEdits(document, edits);
    }),
    jump: at((document, from, backwards) => {
      const stop = jump(document, from, backwards);
      if (!stop) return null;
      const { offset, insertBefore, insertAfter } = stop;
      return { position: document.lines.position(offset), insertBefore, insertAfter };
    }),

    operationType,
    execute: (request, deliver) => execute(request, deliver, host),
    explain: (document, request) => explain(document, request, host),
    ping: (backend) => ping(backend, network),

    checkTerms: (document) => terms.check(document),
    watchTerms: (document) => terms.watch(document),

    documentClosed(uri) {
      terms.stop(uri);
      searcher.stop(uri);
      withdrawnByUri.delete(uri);
    },
    backendsChanged: () => backends.all().forEach((backend) => templates.load(backend)),
  };
}
