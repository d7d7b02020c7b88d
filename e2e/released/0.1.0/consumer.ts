// Uses every export of release 0.1.0, and every member of its types. It is compiled, never run.
// What a consumer passes in is written out in full, and what it gets is read with its type, so a
// later release may add members and cases but not remove or narrow any.
import type { LanguageSupport, LRLanguage } from "@codemirror/language";
import type { Extension, Text } from "@codemirror/state";
import type { Command, EditorView } from "@codemirror/view";
import type { LRParser } from "@lezer/lr";
import * as ls from "sparql-ls";
import * as cm from "sparql-ls/codemirror";
import * as core from "sparql-ls/core";
import * as grammar from "sparql-ls/grammar";
import * as qlue from "sparql-ls/qlue-ls";
import "sparql-ls/worker";
import type * as lsp from "vscode-languageserver-protocol";

declare function is<Type>(...values: Type[]): void;
declare function some<Type>(): Type;
/** A value with its optional members present, so that `is` notices when one is gone. */
declare function full<Type>(): Required<Type>;
/** The case of a union that has this tag or member. */
declare function caseOf<Union, Tag>(): [Extract<Union, Tag>] extends [never]
  ? null
  : Required<Extract<Union, Tag>>;

const position = { line: 0, character: 0 };
const range = { start: position, end: position };
const textDocument = { uri: "" };
const signal = some<AbortSignal>();

// Backends

is<ls.Engine>("QLever", "GraphDB", "Virtuoso", "MillenniumDB", "Blazegraph", "Jena", "Oxigraph");
is<ls.TemplateKey>("subjectCompletion", "hover");
is<ls.TemplateKey>("predicateCompletionContextSensitive", "predicateCompletionContextInsensitive");
is<ls.TemplateKey>("objectCompletionContextSensitive", "objectCompletionContextInsensitive");
is<ls.TemplateKey>("valuesCompletionContextSensitive", "valuesCompletionContextInsensitive");
is<ls.Engine>(...ls.ENGINES);
is<ls.TemplateKey>(...ls.TEMPLATE_KEYS);
is<ls.PrefixMap>({ ex: "urn:ex:" });
is<ls.BackendInput>(
  { name: "", url: "" },
  {
    name: "",
    url: "",
    default: true,
    engine: "Jena",
    healthCheckUrl: "",
    requestMethod: "GET",
    prefixMap: { ex: "" },
    queries: { hover: "" },
    additionalData: 1,
    updateUrl: "",
    headers: { key: "" },
    implicitPrefixes: true,
  },
  {
    name: "",
    url: "",
    default: null,
    engine: null,
    healthCheckUrl: null,
    requestMethod: "POST",
    prefixMap: null,
    queries: null,
    updateUrl: null,
    headers: null,
    implicitPrefixes: null,
  },
  some<ls.Backend>(),
);
is<{
  name: string;
  url: string;
  default: boolean;
  engine: ls.Engine | null;
  healthCheckUrl: string | null;
  requestMethod: string | null;
  prefixMap: Record<string, string>;
  queries: { hover?: string };
  additionalData: unknown;
  updateUrl: string;
  headers: Record<string, string>;
  implicitPrefixes: boolean;
}>(full<ls.Backend>());
is<{ name: string; url: string; default: boolean }>(some<ls.BackendSummary>());

// Settings

interface Format {
  alignPredicates: boolean;
  alignPrefixes: boolean;
  separatePrologue: boolean;
  capitalizeKeywords: boolean;
  insertSpaces: boolean | null;
  tabSize: number | null;
  whereNewLine: boolean;
  filterSameLine: boolean;
  compact: number | null;
  lineLength: number;
  contractTriples: boolean;
  keepEmptyLines: boolean;
}
interface Completion {
  timeoutMs: number;
  resultSizeLimit: number;
  subjectCompletionTriggerLength: number;
  objectCompletionSuffix: boolean;
  variableCompletionLimit: number | null;
  sameSubjectSemicolon: boolean;
  language: string;
}
interface Settings {
  format: Format;
  completion: Completion;
  prefixes: { addMissing: boolean | null; removeUnused: boolean | null } | null;
  replacements: { objectVariable: { pattern: string; replacement: string }[] } | null;
  autoLineBreak: boolean;
  diagnostics: Record<string, ls.SeveritySetting>;
}
is<Format>(some<ls.FormatSettings>());
is<Completion>(some<ls.CompletionSettings>());
is<Settings>(some<ls.Settings>());
is<ls.SeveritySetting>("off", "error", "warning", "information", "hint");
is<ls.SettingsInput>({}, { format: {}, completion: {}, prefixes: {} }, some<Settings>());
is<ls.Configuration>(
  some<Settings>(),
  { backends: null },
  { backends: [some<ls.BackendInput>()] },
  { backends: { backends: { key: some<ls.BackendInput>() } } },
);

// Results

is<{ value: string; curie: string | null }>(caseOf<ls.Term, { type: "uri" }>());
is<{ value: string; "xml:lang": string; "its:dir": string; datatype: string }>(
  caseOf<ls.Term, { type: "literal" }>(),
);
is<{ value: string }>(caseOf<ls.Term, { type: "bnode" }>());
is<{ value: Record<"subject" | "predicate" | "object", ls.Term> }>(
  caseOf<ls.Term, { type: "triple" }>(),
);
is<ls.Term | undefined>(some<ls.Row>().name);
is<{ vars: string[]; link: string[] }>(full<ls.ResultHead>());
is<{ "query-time-ms": number; "result-size-total": number; truncated: boolean; message: string }>(
  full<ls.ResultMeta>(),
);
is<{ head: ls.ResultHead; prefixes: ls.PrefixMap }>(some<ls.Results>());
is<{ results: { bindings: ls.Row[] }; meta: ls.ResultMeta }>(
  caseOf<ls.Results, { results: unknown }>(),
);
is<{ boolean: boolean }>(caseOf<ls.Results, { boolean: unknown }>());
is<string>(some<ls.UpdateOutcome>().status);
is<unknown>(some<ls.UpdateOutcome>().anyDetail);
is<{ updateResult: ls.UpdateOutcome[]; time: Record<string, unknown> }>(
  full<ls.UpdateResult>(),
  caseOf<ls.ExecuteResult, { updateResult: unknown }>(),
);
is<{ queryResult: { timeMs: number; result: ls.Results | null } }>(
  caseOf<ls.ExecuteResult, { queryResult: unknown }>(),
);
is<{ header: { head: { vars: string[] } } }>(caseOf<ls.ResultChunk, { header: unknown }>());
is<{ bindings: ls.Row[] }>(caseOf<ls.ResultChunk, { bindings: unknown }>());
is<{ meta: ls.ResultMeta }>(caseOf<ls.ResultChunk, { meta: unknown }>());
is<ls.ResultChunk & { queryId: string }>(some<ls.PartialResult>());

is<{ vars: string[] }>(caseOf<ls.ResultEvent, { type: "header" }>());
is<{ rows: ls.Row[] }>(caseOf<ls.ResultEvent, { type: "rows" }>());
is<{ meta: ls.ResultMeta; timeMs: number }>(caseOf<ls.ResultEvent, { type: "end" }>());
is<{ value: boolean; timeMs: number }>(caseOf<ls.ResultEvent, { type: "boolean" }>());
is<{ outcomes: ls.UpdateOutcome[] }>(caseOf<ls.ResultEvent, { type: "update" }>());

is<ls.ExecuteOptions>(
  {},
  {
    maxResultSize: 1,
    resultOffset: 1,
    lazy: true,
    queryId: "",
    accessToken: "",
    backend: "",
    timeoutMs: 1,
    maxPendingBatches: 1,
  },
  {
    maxResultSize: null,
    resultOffset: null,
    lazy: null,
    queryId: null,
    accessToken: null,
    backend: null,
    timeoutMs: null,
    maxPendingBatches: null,
  },
);
is<ls.ExecuteParams>(
  { query: "", lazy: true },
  { textDocument },
  { query: "", ...some<ls.ExecuteOptions>() },
);
is<ls.StreamOptions>(
  {},
  {
    maxResultSize: 1,
    resultOffset: 1,
    queryId: "",
    accessToken: "",
    backend: "",
    timeoutMs: 1,
    maxPendingBatches: 1,
    signal,
  },
);
is<ls.Operation>("ASK {}", textDocument);

// Errors

type Failure = ls.ExecuteErrorData;
is<lsp.Range | undefined>(some<Failure>().range);
is<Record<"line" | "positionInLine" | "startIndex" | "stopIndex", number>>(
  some<ls.QLeverErrorMetadata>(),
);
is<{ exception: string; query: string; status: string; metadata: ls.QLeverErrorMetadata | null }>(
  caseOf<Failure, { type: "QLeverException" }>(),
);
is<{ status: number; statusText: string; body: string }>(caseOf<Failure, { type: "Http" }>());
is<{ query: string; message: string; statusText: string }>(
  caseOf<Failure, { type: "Connection" }>(),
);
is<{ query: string }>(caseOf<Failure, { type: "Canceled" }>());
is<{ message: string }>(caseOf<Failure, { type: "Unknown" }>());
const failure = some<Failure>();
if (failure.type === "InvalidFormat" || failure.type === "Deserialization")
  is<string>(failure.query, failure.message);

is<Error & { code: number; data: unknown }>(full<ls.RequestError>());
is<ls.RequestError>(new ls.RequestError("", 1), new ls.ExecutionError("", 1, failure));
is<Failure>(some<ls.ExecutionError>().data);
is<Error & { reason: string }>(
  new ls.WorkerError("", "crashed"),
  new ls.WorkerError("", "failed"),
  new ls.WorkerError("", "disposed"),
);

// Methods

is<ls.OperationType>("Query", "Update", "Unknown");
is<{ kind: string; range: lsp.Range; children: ls.ParseTreeElement[] }>(
  caseOf<ls.ParseTreeElement, { type: "node" }>(),
);
is<{ text: string }>(caseOf<ls.ParseTreeElement, { type: "token" }>());
is<{ tree: ls.ParseTreeElement; timeMs: number }>(some<ls.ParseTreeResult>());
is<ls.JumpParams>(
  { textDocument, position },
  { textDocument, position, previous: some<boolean | null>() },
);
is<{ position: lsp.Position; insertBefore: string | null; insertAfter: string | null }>(
  some<ls.JumpResult>(),
);
is<"triggerNewCompletion">(ls.REOPEN_COMPLETION);
is<ls.CompletionSources>({}, { sources: "local" }, { sources: "endpoint" }, { sources: null });

declare function request<Method extends keyof ls.Requests>(
  method: Method,
  ...params: ls.Requests[Method]["params"][]
): ls.Requests[Method]["result"];
is<ls.Backend>(request("qlueLs/getBackend", {}, { backend: "" }, { backend: null }));
is<ls.BackendSummary[]>(request("qlueLs/listBackends", undefined));
is<{ available: boolean }>(
  request("qlueLs/pingBackend", {}, { backendName: "" }, { backendName: null }),
);
is<ls.Settings>(request("qlueLs/defaultSettings", undefined));
is<ls.ExecuteResult>(request("qlueLs/executeOperation", some<ls.ExecuteParams>()));
is<ls.JumpResult | null>(request("qlueLs/jump", some<ls.JumpParams>()));
is<ls.ParseTreeResult>(
  request("qlueLs/parseTree", { textDocument }, { textDocument, skipTrivia: true }),
);
is<{ operationType: ls.OperationType }>(request("qlueLs/identifyOperationType", { textDocument }));

is<ls.Notifications["qlueLs/addBackend"]>(some<ls.BackendInput>());
is<ls.Notifications["qlueLs/updateDefaultBackend"]>({ backendName: "" });
is<ls.Notifications["qlueLs/changeSettings"]>(some<ls.SettingsInput>());
is<ls.Notifications["qlueLs/cancelQuery"]>({ queryId: "" });
is<ls.Notifications["sparqlLs/clearDefaultBackend"]>(undefined);
is<ls.Notifications["sparqlLs/removeBackend"]>({ backendName: "" });
is<ls.Notifications["sparqlLs/acknowledge"]>({ queryId: "" });
is<ls.PartialResult>(some<ls.ServerNotifications["qlueLs/partialResult"]>());

// The client

is<ls.ClientOptions>(
  {},
  { worker: "" },
  { worker: some<URL>() },
  {
    worker: () => some<Worker>(),
    maxRestarts: 1,
    unresponsiveMs: 1,
    backends: [some<ls.BackendInput>()],
    settings: some<ls.SettingsInput>(),
  },
);
is<ls.ClientStatus>("running", "restarting", "failed", "disposed");
is<{ status: ls.ClientStatus; message: lsp.ShowMessageParams }>(some<ls.ClientEvents>());
is<{ uri: string; setText: (text: string) => void; close: () => void }>(some<ls.OpenDocument>());

const client: ls.SparqlClient = ls.createClient();
ls.createClient(some<ls.ClientOptions>()).dispose();
is<Promise<lsp.ServerCapabilities>>(client.ready);
is<ls.ClientStatus>(client.status);
is<() => void>(
  client.on("status", (status) => is<ls.ClientStatus>(status)),
  client.on("message", (message) => is<lsp.ShowMessageParams>(message)),
  client.onNotification("qlueLs/partialResult", (params) => is<ls.PartialResult>(params)),
  client.onNotification("textDocument/publishDiagnostics", (params) =>
    is<lsp.PublishDiagnosticsParams>(params),
  ),
  client.onNotification("any/method", (params) => is<unknown>(params)),
  client.onEdit((edit: lsp.WorkspaceEdit) => Boolean(edit)),
);
is<Promise<void>>(
  client.addBackend(some<ls.BackendInput>()),
  client.removeBackend(""),
  client.updateDefaultBackend(""),
  client.clearDefaultBackend(),
  client.changeSettings(some<ls.SettingsInput>()),
);
is<Promise<ls.Backend>>(client.getBackend(), client.getBackend(""));
is<Promise<ls.BackendSummary[]>>(client.listBackends());
is<Promise<boolean>>(client.pingBackend(), client.pingBackend(""));
is<Promise<ls.Settings>>(client.defaultSettings());
is<AsyncGenerator<ls.ResultEvent, void>>(
  client.execute(""),
  client.execute(textDocument, some<ls.StreamOptions>()),
);
is<AsyncGenerator<ls.Row, void>>(
  client.rows(""),
  client.rows(textDocument, some<ls.StreamOptions>()),
);
is<Promise<ls.ExecuteResult>>(
  client.executeOperation({ query: "" }),
  client.executeOperation(some<ls.ExecuteParams>(), signal),
);
is<ls.OpenDocument>(client.openDocument(""), client.openDocument("", "uri"));
is<Promise<ls.ParseTreeResult>>(client.parseTree(""), client.parseTree("", { skipTrivia: true }));
is<Promise<ls.OperationType>>(client.identifyOperationType(""));
is<Promise<ls.JumpResult | null>>(client.jump(some<ls.JumpParams>()));
is<Promise<number>>(
  client.request<number>("any/method"),
  client.request<number>("any/method", {}, signal),
);
client.notify("any/method");
client.notify("any/method", {});
client.cancelQuery("");

// sparql-ls/codemirror

const view = some<EditorView>();
is<cm.EditorOptions>(
  {},
  { jumpWithTab: true },
  { uri: "", jumpWithTab: () => true, keymap: false, autocompletion: { icons: false } },
);
is<Extension>(cm.sparqlEditor(client), cm.sparqlEditor(client, some<cm.EditorOptions>()));
is<Command>(
  cm.formatDocument,
  cm.renameSymbol,
  cm.showCodeActions,
  cm.jumpForward,
  cm.jumpBackward,
);
is<string>(cm.documentUri(view));
is<Promise<ls.ParseTreeResult>>(cm.parseTree(view), cm.parseTree(view, { skipTrivia: true }));
is<{ from: number; to: number }>(cm.offsetsOf(some<Text>(), range));
is<cm.ErrorMark>({ range, message: "" });
cm.markError(view, some<cm.ErrorMark | null>());

// sparql-ls/grammar

is<LRParser>(grammar.parser);
is<LRLanguage>(grammar.sparqlLanguage);
is<LanguageSupport>(grammar.sparql());

// sparql-ls/core

is<core.FormatOptions>({}, some<Format>());
is<core.CheckOptions>(
  {},
  { engine: null },
  { engine: "Jena", prefixMap: { ex: "" }, implicitPrefixes: true, diagnostics: { code: "off" } },
);
is<string>(core.format(""), core.format("", some<core.FormatOptions>()));
is<core.Diagnostic[]>(core.check(""), core.check("", some<core.CheckOptions>()));
is<lsp.Diagnostic>(some<core.Diagnostic>());
is<core.JsonArrayOptions>(
  {},
  { maxBatchLength: 1, maxCarriedBytes: 1, parse: (text) => text.length },
);
is<{ before: unknown }>(caseOf<core.JsonPart, { before: unknown }>());
is<{ elements: unknown[] }>(caseOf<core.JsonPart, { elements: unknown }>());
const parser = new core.JsonArrayParser(["results"] as const);
is<number>(new core.JsonArrayParser([], some<core.JsonArrayOptions>()).settledBytes);
is<Generator<core.JsonPart, void>>(parser.write(some<Uint8Array>()));
is<unknown>(parser.end());

// sparql-ls/qlue-ls

const server: qlue.Server = qlue.init_language_server(some<WritableStreamDefaultWriter<string>>());
server.receive("{}");
is<Promise<void>>(qlue.default(), qlue.listen(server, some<ReadableStreamDefaultReader<string>>()));
is<string>(qlue.format_raw(""));
