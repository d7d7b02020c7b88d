/**
 * Runs in the blank page. Puts every kind of request to the worker at `script`, or to that of the
 * source, and gives all that it said as lines of JSON, less the times.
 */
export async function converse({ scenes, misspelt, script }) {
  const worker = script ? new Worker(script, { type: "module" }) : sparqlLs.startBundledWorker();
  const said = [];
  const note = (about, message) =>
    said.push(
      JSON.stringify([about, message], (key, value) =>
        /^(timeMs|query-time-ms|headers)$/.test(key) ? undefined : value,
      ),
    );
  const waiting = new Map();
  const failed = new Promise((_, reject) =>
    worker.addEventListener("error", ({ message }) => reject(new Error(message))),
  );
  const streamed = [];
  const { promise: pushed, resolve: onPush } = Promise.withResolvers();
  worker.addEventListener("message", ({ data }) => {
    const { id, method, params } = data;
    if (!method) return waiting.get(id)?.(data);
    if (id !== undefined) worker.postMessage({ jsonrpc: "2.0", id, result: { applied: false } });
    // How a body is cut into pieces, and when a lookup ends, is up to the network.
    if (params?.bindings) streamed.push(...params.bindings);
    else if (params?.diagnostics && params.version === 2) onPush(params);
    else if (!/publishDiagnostics|trace|refresh|logMessage/.test(method)) note(method, params);
  });

  const notify = (method, params) => worker.postMessage({ jsonrpc: "2.0", method, params });
  async function ask(method, params, about = "") {
    const id = waiting.size;
    const answer = new Promise((resolve) => waiting.set(id, resolve));
    worker.postMessage({ jsonrpc: "2.0", id, method, params });
    const { result, error } = await Promise.race([answer, failed]);
    note(`${method} ${about}`, { result, error, streamed: streamed.splice(0) });
    return result;
  }

  const textDocument = { uri: "file:///query.rq" };
  const options = { tabSize: 2, insertSpaces: true };
  function open(marked) {
    const text = marked.replace("‸", "");
    notify("textDocument/didOpen", { textDocument: { ...textDocument, version: 1, text: "" } });
    notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });
    const cursor = marked.includes("‸") ? marked.indexOf("‸") : text.lastIndexOf("?") + 1;
    const lines = text.slice(0, cursor).split("\n");
    const position = { line: lines.length - 1, character: lines.at(-1).length };
    return { textDocument, position, range: { start: position, end: position } };
  }

  async function examine(text) {
    const at = open(text);
    const params = { ...at, options, positions: [at.position], newName: "n", ch: "\n" };
    const { items } = await ask("textDocument/diagnostic", at, text);
    for (const { range } of [at, ...items.slice(0, 3)])
      await ask("textDocument/codeAction", { textDocument, range }, text);
    const list = await ask("textDocument/completion", { ...at, sources: "local" }, text);
    if (list?.items[0]) await ask("completionItem/resolve", list.items[0], text);
    const methods = `hover signatureHelp prepareRename rename references documentHighlight definition
      documentSymbol foldingRange selectionRange semanticTokens/full formatting rangeFormatting
      onTypeFormatting`;
    for (const name of methods.split(/\s+/)) await ask(`textDocument/${name}`, params, text);
    for (const name of ["jump", "parseTree", "identifyOperationType"])
      await ask(`qlueLs/${name}`, at, text);
    await ask("workspace/symbol", { query: "" }, text);
  }

  async function operate(query) {
    await ask("qlueLs/executeOperation", { query, queryId: "a", trace: true }, query);
    const lazily = { query, queryId: "b", lazy: true, maxResultSize: 5, allPrefixes: true };
    await ask("qlueLs/executeOperation", lazily, query);
    await ask("sparqlLs/explain", { query, timeoutMs: 100_000 }, query);
  }

  async function search(text) {
    const at = open(text);
    await ask("textDocument/completion", { ...at, sources: "endpoint" }, text);
    await ask("textDocument/hover", at, text);
  }

  const workspace = { applyEdit: true, workspaceEdit: { documentChanges: true } };
  await ask("initialize", { capabilities: { workspace } });
  open("SELECT ?pushed { ?s rdfs:label ?o }");
  // After a slow run a push comes later, so only this one is compared, and it is waited for.
  note("push", await Promise.race([pushed, failed]));
  await ask("qlueLs/defaultSettings");
  await ask("no/such/method");
  await ask("textDocument/hover", { textDocument, position: "nowhere" });
  notify("qlueLs/changeSettings", { format: { tabSize: "wide" } });
  notify("qlueLs/changeSettings", {
    completion: { timeoutMs: 100_000 },
    diagnostics: { "unknown-term": "off" },
  });
  for (const { backend, texts = [], operations = [], searches = [] } of scenes) {
    if (backend) notify("qlueLs/addBackend", { name: "data", default: true, ...backend });
    for (const name of ["getBackend", "listBackends", "pingBackend"]) await ask(`qlueLs/${name}`);
    for (const text of texts) await examine(text);
    for (const query of operations) await operate(query);
    for (const text of searches) await search(text);
  }
  notify("qlueLs/changeSettings", { completion: { timeoutMs: 100_000 } });
  notify("textDocument/didClose", { textDocument });
  open(misspelt);
  // Only the last of these answers is compared.
  let marks;
  do {
    await new Promise((resolve) => setTimeout(resolve, 200));
    marks = (await ask("textDocument/diagnostic", { textDocument })).items;
  } while (marks.length === 0 && said.pop());
  await ask("textDocument/codeAction", { textDocument, range: marks[0].range });
  await ask("shutdown");
  worker.terminate();
  return said;
}
