import { spawn } from "node:child_process";
import { basename } from "node:path";
import { createMessageConnection } from "vscode-jsonrpc/node";
import { startEndpoint } from "../../demo/endpoint/index.js";
import { shapeOf, valuesOf } from "./statements.js";

const QUERY = `PREFIX ex: <urn:ex:>
select ?name {
  ?s ex:name ?name .
  ?s ex:age ?age
  FILTER (STRLEN(?name) > ?age)
}`;

const TEXT_BY_CODE = {
  "syntax-error": "ASK {",
  "vendor-syntax": "ASK { LATERAL {} }",
  "surrogate-escape": 'ASK { ?s ?p "\\uD800" }',
  "undeclared-prefix": "ASK { ?s no:p ?o }",
  "ungrouped-select-var": "SELECT ?o { ?s ?p ?o } GROUP BY ?s",
  "invalid-projection-var": "SELECT (1 AS ?s) { ?s ?p ?o }",
  "groupby-star-selection": "SELECT * { ?s ?p ?o } GROUP BY ?s",
  "misplaced-aggregate": "ASK { ?s ?p ?o FILTER (COUNT(?s)) }",
  "bind-to-bound-variable": "ASK { ?s ?p ?o BIND (1 AS ?s) }",
  "values-row-length": "ASK { VALUES (?a ?b) { (1) } }",
  "duplicate-values-variable": "ASK { VALUES (?a ?a) { (1 1) } }",
  "variable-in-data": "INSERT DATA { ?s <p> 1 }",
  "blank-node-in-delete": "DELETE DATA { [] <p> 1 }",
  "shared-blank-node-label": "ASK { _:b ?p ?o { _:b ?p ?o } }",
  "annotation-after-path": "ASK { ?s <p>/<q> ?o {| <r> 1 |} }",
  "unbound-variable": "SELECT ?x { ?s ?p ?o }",
  "cartesian-product": "SELECT * { ?a <p> ?b . ?c <p> ?d }",
  "unused-prefix-declaration": "PREFIX a: <a:> ASK {}",
  "duplicate-prefix-declaration": "PREFIX a: <a:> PREFIX a: <a:> ASK { a:a a:b a:c }",
  "limit-exceeded": `ASK ${"{".repeat(300)}`,
  "uncompacted-uri": "PREFIX ex: <urn:ex:> ASK { <urn:ex:a> ex:b ?c }",
  "same-subject": "ASK { ?s <p> 1 . ?s <q> 2 }",
};

const textDocument = { uri: "query" };
const at = (line, character) => ({ textDocument, position: { line, character } });
const lines = (from, to) => ({
  start: { line: from, character: 0 },
  end: { line: to, character: 0 },
});
const options = { tabSize: 2, insertSpaces: true };

const DOCUMENT_REQUESTS = {
  "textDocument/diagnostic": { textDocument },
  "textDocument/codeAction": { textDocument, range: lines(2, 4), context: { diagnostics: [] } },
  "textDocument/completion": { ...at(4, 18), sources: "local" },
  "textDocument/hover": at(4, 12),
  "textDocument/signatureHelp": at(4, 18),
  "textDocument/prepareRename": at(2, 3),
  "textDocument/rename": { ...at(2, 3), newName: "person" },
  "textDocument/references": { ...at(2, 3), context: { includeDeclaration: true } },
  "textDocument/documentHighlight": at(2, 3),
  "textDocument/definition": at(2, 6),
  "textDocument/documentSymbol": { textDocument },
  "textDocument/foldingRange": { textDocument },
  "textDocument/selectionRange": { textDocument, positions: [at(2, 3).position] },
  "textDocument/semanticTokens/full": { textDocument },
  "textDocument/semanticTokens/range": { textDocument, range: lines(2, 4) },
  "textDocument/formatting": { textDocument, options },
  "textDocument/rangeFormatting": { textDocument, range: lines(1, 3), options },
  "workspace/symbol": { query: "" },
  "qlueLs/jump": { ...at(2, 3), previous: false },
  "qlueLs/parseTree": { textDocument, skipTrivia: true },
  "qlueLs/identifyOperationType": { textDocument },
};

/** Talks to `sparql-ls server`, and notes all that comes back. */
class Conversation {
  facts = [];

  constructor(command, ...flags) {
    this.child = spawn(process.execPath, [command, "server", ...flags]);
    this.connection = createMessageConnection(this.child.stdout, this.child.stdin);
    const note = (method, params) =>
      void this.facts.push(...shapeOf(`sends ${method}`, params ?? null));
    this.connection.onNotification(note);
    this.connection.onRequest((method, params) => note(method, params) ?? { applied: false });
    this.child.on("exit", () => this.connection.dispose());
    this.connection.listen();
  }

  request(method, ...params) {
    return this.connection
      .sendRequest(method, ...params)
      .catch(({ code, data }) => ({ error: { code, data } }));
  }

  notify(method, ...params) {
    return this.connection.sendNotification(method, ...params);
  }

  async noteShape(method, params, name = method) {
    this.facts.push(...shapeOf(name, await this.request(method, params)));
  }

  async noteValues(name, method, ...params) {
    this.facts.push(...valuesOf(name, await this.request(method, ...params)));
  }

  async initialize(initializationOptions) {
    const capabilities = {
      workspace: {
        applyEdit: true,
        workspaceEdit: { documentChanges: true },
        diagnostics: { refreshSupport: true },
      },
    };
    const result = await this.request("initialize", { capabilities, initializationOptions });
    await this.notify("initialized", {});
    return result;
  }

  open(text, uri = textDocument.uri) {
    return this.notify("textDocument/didOpen", {
      textDocument: { uri, languageId: "sparql", version: 1, text },
    });
  }
}

async function useDocuments(server) {
  await server.open(QUERY);
  await server.noteValues("defaults", "qlueLs/defaultSettings");
  for (const [method, params] of Object.entries(DOCUMENT_REQUESTS))
    await server.noteShape(method, params);
  const { items = [] } = await server.request("textDocument/completion", {
    ...at(4, 10),
    sources: "local",
  });
  const item = items.find(({ label }) => label === "STRLEN") ?? {};
  const { documentation } = await server.request("completionItem/resolve", item);
  server.facts.push(...shapeOf("completionItem/resolve.documentation", documentation));

  await server.open("ASK {\n  ?subject ?p ?o ;\n\n}");
  await server.noteShape("textDocument/onTypeFormatting", { ...at(2, 0), ch: "\n", options });

  for (const [code, text] of Object.entries(TEXT_BY_CODE)) {
    await server.open(text, code);
    const { items = [] } = await server.request("textDocument/diagnostic", {
      textDocument: { uri: code },
    });
    server.facts.push(
      `diagnostic ${code}: severity ${items.find((item) => item.code === code)?.severity}`,
    );
  }

  await server.notify("textDocument/didChange", {
    textDocument: { ...textDocument, version: 2 },
    contentChanges: [{ text: "clear all" }],
  });
  await server.noteValues("after didChange", "qlueLs/identifyOperationType", { textDocument });
  await server.notify("textDocument/didClose", { textDocument });
  await server.noteValues("after didClose", "qlueLs/identifyOperationType", { textDocument });
}

async function useSettings(server) {
  await server.open("ASK {\n?s ?p ?o\n}");
  const noteIndent = async (name) => {
    const edits = await server.request("textDocument/formatting", { textDocument, options });
    server.facts.push(`after ${name}: indent ${/ +$/.exec(edits[0]?.newText)?.[0].length}`);
  };
  await noteIndent("initializationOptions");
  await server.notify("workspace/didChangeConfiguration", { settings: { format: { tabSize: 5 } } });
  await noteIndent("workspace/didChangeConfiguration");
  await server.notify("qlueLs/changeSettings", { format: { tabSize: 7 } });
  await noteIndent("qlueLs/changeSettings");
  await server.notify("qlueLs/changeSettings", { format: { tabSize: "wide" } });
  await noteIndent("a rejected change");
}

async function useBackends(server, url) {
  const noteDefault = async (name) => {
    const backends = await server.request("qlueLs/listBackends");
    server.facts.push(`after ${name}: ${backends.map((one) => `${one.name} ${one.default}`)}`);
  };
  await server.notify("qlueLs/addBackend", { name: "a", url, prefixMap: { ex: "urn:ex:" } });
  await server.notify("qlueLs/addBackend", { name: "b", url });
  await noteDefault("addBackend");
  // The server asks for the edit that declares the prefix.
  await server.notify("textDocument/didChange", {
    textDocument: { ...textDocument, version: 2 },
    contentChanges: [{ text: "ASK { ?s ex:p ?o }" }],
  });
  await server.request("textDocument/diagnostic", { textDocument });
  await server.notify("qlueLs/updateDefaultBackend", { backendName: "b" });
  await noteDefault("updateDefaultBackend");
  await server.notify("sparqlLs/clearDefaultBackend");
  await noteDefault("clearDefaultBackend");
  await server.notify("sparqlLs/removeBackend", { backendName: "b" });
  await noteDefault("removeBackend");
  await server.noteShape("qlueLs/getBackend", { backend: "a" });
  await server.noteValues("pingBackend", "qlueLs/pingBackend", { backendName: "a" });

  const execute = (name, query, more) =>
    server.noteShape(
      "qlueLs/executeOperation",
      { query, backend: "a", ...more },
      `execute ${name}`,
    );
  const select = "SELECT * { ?s ?p ?o }";
  await execute("update", 'INSERT DATA { <urn:ex:a> <urn:ex:b> "b"@en, "c"@en, "d"@en }');
  await execute("select", select, { maxResultSize: 1, resultOffset: 1, timeoutMs: 60_000 });
  await execute("ask", "ASK {}");
  await execute("failure", "ASK {");
  // With room for one batch, this ends only if acknowledgements are still understood.
  server.connection.onNotification("qlueLs/partialResult", (chunk) => {
    server.facts.push(...shapeOf("sends qlueLs/partialResult", chunk));
    if (chunk.bindings) void server.notify("sparqlLs/acknowledge", { queryId: chunk.queryId });
  });
  const digits = "{ 0 1 2 3 4 5 6 7 8 9 }";
  const many = `SELECT * { ${[..."abcd"].map((name) => `VALUES ?${name} ${digits}`).join(" ")} }`;
  await execute("lazily", many, { lazy: true, maxPendingBatches: 1, timeoutMs: 60_000 });

  server.connection.onNotification("qlueLs/partialResult", ({ queryId }) => {
    void server.notify("qlueLs/cancelQuery", { queryId });
  });
  await execute("and cancel", many, { lazy: true, maxPendingBatches: 1, queryId: "q" });
  await server.noteValues("cancelQuery", "qlueLs/cancelQuery", { queryId: "q" });
}

async function converse(command, flags, talk) {
  const server = new Conversation(command, ...flags);
  try {
    await talk(server);
    await server.noteValues("shutdown", "shutdown");
    return server.facts;
  } finally {
    server.child.kill();
  }
}

export async function serverFacts(command, configurationFiles) {
  const endpoint = await startEndpoint({ turtle: "", origins: ["*"] });
  const facts = await converse(command, [], async (server) => {
    const { capabilities, serverInfo } = await server.initialize({ format: { tabSize: 3 } });
    server.facts.push(...valuesOf("capabilities", capabilities), `name ${serverInfo?.name}`);
    await useDocuments(server);
    await useSettings(server);
    await useBackends(server, endpoint.url);
  }).finally(() => endpoint.close());

  for (const file of configurationFiles) {
    const found = await converse(command, ["--config", file], async (server) => {
      await server.initialize();
      await server.noteValues(`backend of ${basename(file)}`, "qlueLs/getBackend", {});
    });
    facts.push(...found);
  }
  return facts;
}
