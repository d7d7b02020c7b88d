// The parts of the libraries that the worker, by the way it calls them, can never reach.

/** A pattern that no longer matches fails the build, so an upgrade cannot go unnoticed. */
type Cut = readonly [file: string, pattern: RegExp, replacement: string];

const SERVER = "vscode-languageserver/lib/common/server.js";
const CONNECTION = "vscode-jsonrpc/lib/common/connection.js";
const QUEUE = "vscode-jsonrpc/lib/common/linkedMap.js";
const PARSER = "@lezer/lr/dist/index.js";
const TREES = "@lezer/common/dist/index.js";
const RUNTIME = "vscode-jsonrpc/lib/browser/ril.js";

/** Methods of one class that share their names with others that are in use. */
const methods = (names: string): RegExp =>
  new RegExp(String.raw`^( +)(?:get |static )?(?:${names})\(.*\) \{(?:.*\}$|[^]*?^\1\})`, "gm");

/** What the generated parser would have if the grammar used a feature that is cut. */
export const CUT_GRAMMAR_FEATURES =
  /^ +(context|specialized|dialects|dynamicPrecedences|propSources):|LocalTokenGroup/m;

// prettier-ignore
export const CUTS: readonly Cut[] = [
  // worker/lsp/server.ts replaces this handler, and passes no factories.
  [SERVER, /^ {4}connection\.onRequest\(\w+\.InitializeRequest\.type.*?^ {4}\}\);/gms, ""],
  [SERVER, /\bfactories && /g, "false && "],
  // Of the connection's helpers, the worker has `console`, `workspace.applyEdit` and `languages.diagnostics`.
  [SERVER, /^ {4}const (telemetry|client|remoteWindow|notebooks) = .*/gm, ""],
  [SERVER, /^ {8}get (telemetry|client|window|notebooks)\(\) .*/gm, ""],
  [SERVER, /(?<=const allRemotes = ).*/g, "[logger, tracer, workspace, languages];"],
  [SERVER, /^const (RemoteWindow|Notebooks)Impl = .*/gm, ""],
  [SERVER, /(?<=^const RemoteWorkspaceImpl = ).*/gm, "_RemoteWorkspaceImpl;"],
  [SERVER, /(?<=^const LanguagesImpl = ).*/gm, "diagnostic_1.DiagnosticFeature(_LanguagesImpl);"],
  ["vscode-languageserver/lib/common/notebook.js", /^ {4}static NULL_DISPOSE = .*/gm, ""],
  // Requests are bound with `onRequest`, and report no progress.
  ["vscode-languageserver/lib/common/diagnostic.js", /^ {16}on: .*?^ {16}\},/gms, ""],
  [SERVER, methods("initialize"), ""],
  // `createConnection` attaches each helper before it returns.
  [SERVER, /^ {8}if \(!this\._connection\) \{.*?^ {8}\}/gms, ""],
  // A server's connection has no way to set a tracer on the one below it.
  [CONNECTION, /^ {8}trace: async .*?^ {8}\},/gms, ""],
  [CONNECTION, /^ {8,}trace(Sending|Received)\w+\(.*\);$/gm, ";"],
  // The queue of messages is only added to, searched and taken from.
  [QUEUE, methods(String.raw`clear|first|last|before|after|forEach|keys|values|entries|\[Symbol\.iterator\]|toJSON`), ""],
  [QUEUE, /this\.touch\(item, touch\);/g, ""],
  // Messages come through a port, never as bytes.
  [RUNTIME, /^ {4}(messageBuffer|applicationJson|stream): .*?^ {4}\}\),/gms, ""],
  // Only clients read these.
  ["vscode-languageserver-protocol/lib/common/protocol", /^ {4}\w+\.(messageDirection|capabilities) = .*/gm, ""],

  // Results are Turtle, TriG or N-Quads, never Notation3, and always arrive in pieces.
  ["n3/src/N3Parser.js", /this\._n3Mode = \/n3\/\.test\(format\)|this\._n3Mode\b/g, "false"],
  ["n3/src/N3Parser.js", /(?<=if \()(isN3|!onQuad)(?=\))/g, "false"],
  ["n3/src/N3Lexer.js", /this\._n3Mode\b(?! =)|this\._lineMode( = !!options\.lineMode)?/g, "false"],
  ["n3/src/N3Lexer.js", /this\._directive !== null|(?<=if \()options\.directives\b|typeof input === 'string'/g, "false"],
  ["n3/src/N3Lexer.js", /^ +this\._(variable|n3Verb|n3Id) = \/.*/gm, ""],
  ["n3/src/N3Parser.js", /this\._directives !== null|(?<=if \()options\.directives\b/g, "false"],
  // turtle-parser.ts copies each term into the shape of JSON results.
  ["n3/src/N3DataFactory.js", /^ {2}from(Term|Quad),$/gm, ""],
  ["n3/src/N3DataFactory.js", methods("toJSON"), ""],

  // It logs by an environment variable of Node.
  [PARSER, /(?<=^const verbose = ).*/gm, "false;"],
  // See CUT_GRAMMAR_FEATURES. The parser is configured with tokenizers and a buffer length alone.
  [PARSER, /\b(this|stack)\.curContext(?= \?| &&|\)$)|p\.parser\.context|spec\.(propSources|specialized)/gm, "null"],
  [PARSER, /(?<=if \()config\.(props|top|specializers|contextTracker|dialect|wrap)(?=\))/g, "false"],
  [PARSER, /^LocalTokenGroup\.prototype\.contextual = /gm, ""],
  // No other language is nested in a query.
  [TREES, /MountedTree\.get\([\w.]+\)/g, "null"],
  // Trees and stacks are printed only for debugging, and node props added only for highlighting.
  [TREES, methods("toString|extend|match|add"), ""],
  [PARSER, methods("toString"), ""],
];
