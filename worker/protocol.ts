// Every method and type beyond standard LSP. The worker and the client both import this file.
import type {
  Diagnostic,
  Position,
  Range,
  TextDocumentIdentifier,
  TextEdit,
} from "vscode-languageserver-protocol";

// Backends

export const ENGINES = [
  "QLever",
  "GraphDB",
  "Virtuoso",
  "MillenniumDB",
  "Blazegraph",
  "Jena",
  "Oxigraph",
  "Wikidata",
  "RDF4J",
] as const;
export type Engine = (typeof ENGINES)[number];

export const TEMPLATE_KEYS = [
  "subjectCompletion",
  "predicateCompletionContextSensitive",
  "predicateCompletionContextInsensitive",
  "objectCompletionContextSensitive",
  "objectCompletionContextInsensitive",
  "valuesCompletionContextSensitive",
  "valuesCompletionContextInsensitive",
  "hover",
] as const;
export type TemplateKey = (typeof TEMPLATE_KEYS)[number];

/** Prefix, without its colon, to namespace. */
export type PrefixMap = Record<string, string>;

export interface Backend {
  name: string;
  url: string;
  default: boolean;
  engine: Engine | null;
  healthCheckUrl: string | null;
  requestMethod: "GET" | "POST" | null;
  prefixMap: PrefixMap;
  queries: Partial<Record<TemplateKey, string>>;
  additionalData: unknown;
  updateUrl?: string;
  headers?: Record<string, string>;
  /** As in `fetch`: `include` sends the browser's cookies and login to another origin too. */
  credentials?: "omit" | "same-origin" | "include";
  /** The endpoint predeclares its `prefixMap`. */
  implicitPrefixes?: boolean;
}

export type BackendInput = Pick<Backend, "name" | "url"> & {
  [Key in Exclude<keyof Backend, "name" | "url">]?: Backend[Key] | null;
};

export type BackendSummary = Pick<Backend, "name" | "url" | "default">;

// Settings

export interface FormatSettings {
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

export interface CompletionSettings {
  timeoutMs: number;
  resultSizeLimit: number;
  subjectCompletionTriggerLength: number;
  objectCompletionSuffix: boolean;
  variableCompletionLimit: number | null;
  sameSubjectSemicolon: boolean;
  /** The preferred language of labels. */
  language: string;
}

export type SeveritySetting = "off" | "error" | "warning" | "information" | "hint";

export interface Settings {
  format: FormatSettings;
  completion: CompletionSettings;
  prefixes: { addMissing: boolean | null; removeUnused: boolean | null } | null;
  replacements: { objectVariable: { pattern: string; replacement: string }[] } | null;
  autoLineBreak: boolean;
  /** Whether `{{ … }}`, `{% … %}`, `${…}` and the like are accepted. */
  placeholders?: boolean;
  /** Diagnostic code to its severity. */
  diagnostics: Record<string, SeveritySetting>;
}

export type SettingsInput = {
  [Key in keyof Settings]?: Key extends "diagnostics" ? Settings[Key] : Partial<Settings[Key]>;
};

/** What `initializationOptions` and `workspace/didChangeConfiguration` carry. */
export type Configuration = SettingsInput & {
  backends?: BackendInput[] | { backends: Record<string, BackendInput> } | null;
};

// Results

export type Term =
  | { type: "uri"; value: string; curie: string | null }
  | { type: "literal"; value: string; "xml:lang"?: string; "its:dir"?: string; datatype?: string }
  | { type: "bnode"; value: string }
  | { type: "triple"; value: { subject: Term; predicate: Term; object: Term } };

/** Variable name, without its sigil, to value. An unbound variable is absent. */
export type Row = Record<string, Term>;

export interface ResultHead {
  vars?: string[];
  link?: string[];
}

export interface ResultMeta {
  "query-time-ms": number;
  "result-size-total": number;
  /** The window or the endpoint cut the result, or a value in it could not be read. */
  truncated?: true;
  /** Why, unless it was the window. */
  message?: string;
}

export type Results = { head: ResultHead; prefixes: PrefixMap } & (
  { results: { bindings: Row[] }; meta?: ResultMeta } | { boolean: boolean }
);

export interface UpdateOutcome {
  status: string;
  /** Whatever else the endpoint reports, such as QLever's `deltaTriples`. */
  [detail: string]: unknown;
}

// Execution

export interface ExecuteOptions {
  maxResultSize?: number | null;
  resultOffset?: number | null;
  lazy?: boolean | null;
  queryId?: string | null;
  accessToken?: string | null;
  /** A backend's name; the default backend when omitted. */
  backend?: string | null;
  timeoutMs?: number | null;
  /** Turns flow control on: reading pauses while this many batches await `sparqlLs/acknowledge`. */
  maxPendingBatches?: number | null;
  /** `curie` also uses the text's own PREFIX lines, and well-known prefixes. */
  allPrefixes?: boolean | null;
  /** Reports the exchange with `sparqlLs/trace`. */
  trace?: boolean | null;
  /** With `lazy`, a batch may come as `sparqlLs/jsonRows` in place of a `bindings` chunk. */
  jsonRows?: boolean | null;
}

export interface JsonRows {
  /** An array of rows as the endpoint wrote them. They are sound, but their IRIs have no `curie`. */
  json: string;
  /** What the curies are made from. Absent if they are those of the last such notification. */
  prefixes?: PrefixMap;
}

export type ExecuteParams = ExecuteOptions &
  ({ textDocument: TextDocumentIdentifier } | { query: string });

export interface UpdateResult {
  updateResult: UpdateOutcome[];
  /** The endpoint's timings for the whole request, where it reports them. */
  time?: Record<string, unknown>;
}

export type ExecuteResult =
  { queryResult: { timeMs: number; result: Results | null } } | UpdateResult;

export type ResultChunk =
  | { header: { head: ResultHead & { vars: string[] } } }
  | { bindings: Row[] }
  | { meta: ResultMeta };

export type PartialResult = ResultChunk & { queryId: string };

/** As it was handed to `fetch`, secrets included. */
export interface TracedRequest {
  method: string;
  url: string;
  headers: [name: string, value: string][];
  body?: string;
}

export interface TracedResponse {
  status: number;
  statusText: string;
  /** After any redirects. */
  url: string;
  headers: [name: string, value: string][];
}

/** The request, the response if one comes, then the start of its body in pieces. */
export type Trace =
  | { request: TracedRequest }
  | { response: TracedResponse }
  /** `isCut`: the body goes on, and no more of it is reported. */
  | { text: string; isCut: boolean };

export interface QLeverErrorMetadata {
  line: number;
  positionInLine: number;
  startIndex: number;
  stopIndex: number;
}

/** What the server finds wrong with a text. Ranges refer to the text that was sent. */
export interface Diagnosis {
  /** The first Error. */
  diagnostic: Diagnostic;
  errorCount: number;
  /** Best first. */
  fixes: { title: string; edits: TextEdit[] }[];
}

/** The `data` of a failed `executeOperation`. */
export type ExecuteErrorData = {
  /** Where in the text that was sent the endpoint places the fault, if it says. */
  range?: Range;
  /** Present if the endpoint has rejected a text in which the server sees an Error too. */
  diagnosis?: Diagnosis;
} & (
  | {
      type: "QLeverException";
      exception: string;
      query: string;
      status: "ERROR";
      metadata: QLeverErrorMetadata | null;
    }
  | { type: "Http"; status: number; statusText: string; body: string }
  | { type: "Connection"; query: string; message: string; statusText: string }
  | { type: "Canceled"; query: string }
  | { type: "InvalidFormat" | "Deserialization"; query: string; message: string }
  | { type: "Unknown"; message?: string }
);

// Explanations

export interface ExplainOptions {
  /** A backend's name; the default backend when omitted. */
  backend?: string | null;
  accessToken?: string | null;
  timeoutMs?: number | null;
}

export type ExplainParams = ExplainOptions &
  ({ textDocument: TextDocumentIdentifier } | { query: string });

export interface ExplanationStep {
  range: Range;
  /** The solutions up to and including this element. Null if that was not found out. */
  rows: number | null;
  /** There are at least `rows`. */
  capped: boolean;
}

export interface ExplanationFix {
  title: string;
  edits: TextEdit[];
  /** What the whole edited query was seen to give, up to a cap; 0 if other causes remain. */
  rows: number;
}

export interface Cause {
  /** A smallest set of patterns and filters that together match nothing. */
  ranges: Range[];
  message: string;
  /** Best first. */
  fixes: ExplanationFix[];
}

export interface Explanation {
  /** The elements of the WHERE pattern, in text order. */
  steps: ExplanationStep[];
  /** Why there are no solutions, likeliest first. Empty if there are some. */
  causes: Cause[];
  /** False if a question went unanswered, or time or the request limit ran out. */
  complete: boolean;
}

// Documents

export type OperationType = "Query" | "Update" | "Unknown";

export type ParseTreeElement = { kind: string; range: Range } & (
  { type: "node"; children: ParseTreeElement[] } | { type: "token"; text: string }
);

export interface ParseTreeResult {
  tree: ParseTreeElement;
  timeMs: number;
}

export interface JumpParams {
  textDocument: TextDocumentIdentifier;
  position: Position;
  previous?: boolean | null;
}

export interface JumpResult {
  position: Position;
  insertBefore: string | null;
  insertAfter: string | null;
}

/** The client command on a completion item that reopens the suggestions. */
export const REOPEN_COMPLETION = "triggerNewCompletion";

/** Optional addition to the params of `textDocument/completion`. */
export interface CompletionSources {
  /**
   * `local` answers at once, `endpoint` has only the backend's items; both when omitted. `joined`
   * follows up `local`: it has both, or nothing if the backend has none.
   */
  sources?: "local" | "endpoint" | "joined" | null;
}

/** Optional addition to the list that `textDocument/completion` answers with. */
export interface CompletionVerdict {
  /** What was typed cannot stand as it is, like `SELE`. So Enter may take the first item. */
  isUnfinished?: boolean;
}

/** Optional addition to the params of `window/showMessage`, when a change was not made. */
export interface ShownRejection {
  /** `method` is that of the notification, or `initializationOptions`. */
  rejection?: { method: string; reason: string };
}

// Methods

export interface Requests {
  "qlueLs/getBackend": { params: { backend?: string | null }; result: Backend };
  "qlueLs/listBackends": { params: undefined; result: BackendSummary[] };
  "qlueLs/pingBackend": { params: { backendName?: string | null }; result: { available: boolean } };
  "qlueLs/defaultSettings": { params: undefined; result: Settings };
  "qlueLs/executeOperation": { params: ExecuteParams; result: ExecuteResult };
  "qlueLs/jump": { params: JumpParams; result: JumpResult | null };
  "qlueLs/parseTree": {
    params: { textDocument: TextDocumentIdentifier; skipTrivia?: boolean | null };
    result: ParseTreeResult;
  };
  "qlueLs/identifyOperationType": {
    params: { textDocument: TextDocumentIdentifier };
    result: { operationType: OperationType };
  };
  "sparqlLs/explain": { params: ExplainParams; result: Explanation };
}

/** Client to server. */
export interface Notifications {
  "qlueLs/addBackend": BackendInput;
  "qlueLs/updateDefaultBackend": { backendName: string };
  "qlueLs/changeSettings": SettingsInput;
  "qlueLs/cancelQuery": { queryId: string };
  "sparqlLs/clearDefaultBackend": undefined;
  "sparqlLs/removeBackend": { backendName: string };
  /** The client is done with one `bindings` batch. */
  "sparqlLs/acknowledge": { queryId: string };
}

/** Server to client. */
export interface ServerNotifications {
  "qlueLs/partialResult": PartialResult;
  "sparqlLs/jsonRows": JsonRows & { queryId: string };
  "sparqlLs/trace": Trace & { queryId: string };
}
