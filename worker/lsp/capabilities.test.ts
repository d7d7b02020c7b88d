import { describe, expect, test } from "vitest";
import { oxigraph } from "../endpoint/testing/servers.js";
import { editor } from "../features/completion/testing/editor.js";

const declaring = (textDocument, more = {}) => editor({ capabilities: { textDocument }, ...more });
const PLAIN = ["plaintext"];

async function ask(server, method, marked, more = {}) {
  const lines = marked.split("‸")[0].split("\n");
  const position = { line: lines.length - 1, character: lines.at(-1).length };
  const textDocument = await server.open(marked.replace("‸", ""));
  const range = { start: position, end: position };
  return server.request(`textDocument/${method}`, { textDocument, position, range, ...more });
}

describe("markup", () => {
  test.each([
    [undefined, "markdown"],
    [{}, "markdown"],
    [{ contentFormat: ["markdown", "plaintext"] }, "markdown"],
    [{ contentFormat: ["plaintext", "markdown"] }, "plaintext"],
    [{ contentFormat: PLAIN }, "plaintext"],
  ])("hover with %j is %s", async (hover, kind) => {
    const { contents } = await ask(await declaring({ hover }), "hover", "ASK { ?‸s ?p '`*`' }");
    const value =
      kind === "markdown"
        ? "`?s` is bound on line 1:\n\n```sparql\nASK { ?s ?p '`*`' }\n```\n\nIts value is an IRI or a blank node."
        : "?s is bound on line 1:\n\nASK { ?s ?p '`*`' }\n\nIts value is an IRI or a blank node.";
    expect(contents).toEqual({ kind, value });
  });

  test("an endpoint's label reads in plain text as it is stored", async () => {
    const label = "1. **a_b** `c` <d> &amp; \\* http://e";
    const turtle = `<urn:a> <http://www.w3.org/2000/01/rdf-schema#label> ${JSON.stringify(label)} .`;
    const backends = [{ name: "data", url: (await oxigraph(turtle)).url }];
    const { hover } = await declaring({ hover: { contentFormat: PLAIN } }, { backends });
    await expect
      .poll(() => hover("ASK { <urn:‸a> ?p ?o }"), { timeout: 30_000 })
      .toBe(`${label}\n\n<urn:a>`);
  });

  test("a resolved item and a signature follow their own formats", async () => {
    const documentation = async (server) => {
      const [item] = await server.items("ASK { FILTER (STRLE‸) }");
      const { signatures } = await server.signature("ASK { FILTER (STRLEN(‸)) }");
      const resolved = await server.request("completionItem/resolve", item);
      return [resolved.documentation, signatures[0].documentation];
    };
    const plain = { kind: "plaintext", value: expect.stringMatching(/^[^`]*STRLEN\([^`]*$/) };
    const markdown = { kind: "markdown", value: expect.stringContaining("```") };
    const formats = { documentationFormat: PLAIN };
    const completion = { completionItem: formats };
    expect(await documentation(await declaring({ completion }))).toEqual([plain, markdown]);
    const signatureHelp = { signatureInformation: formats };
    expect(await documentation(await declaring({ signatureHelp }))).toEqual([markdown, plain]);
  });
});

test.each([
  [undefined, true],
  [{ signatureInformation: { parameterInformation: { labelOffsetSupport: true } } }, true],
  [{ signatureInformation: { parameterInformation: { labelOffsetSupport: false } } }, false],
  [{}, false],
])("with %j, parameters are offsets: %s", async (signatureHelp, areOffsets) => {
  const { signatures } = await (await declaring({ signatureHelp })).signature("ASK { FILTER (IF(‸");
  const [{ label, parameters }] = signatures;
  expect(parameters.map((each) => (areOffsets ? label.slice(...each.label) : each.label))).toEqual(
    label.slice("IF(".length, -1).split(", "),
  );
});

test("items keep to the declared kinds, modes and details, and have no undeclared snippet", async () => {
  const backends = [{ name: "data", url: (await oxigraph("<urn:a> <urn:p> 'text' .")).url }];
  async function offered(completion) {
    const server = await declaring({ completion }, { backends });
    const [literal] = await server.items("ASK { ?s <urn:p> ‸ }", "endpoint");
    return { literal, all: await server.items("ASK { ?s ?p ?o . ‸ }", "local") };
  }

  const usual = await offered(undefined);
  expect(usual.literal).toMatchObject({ kind: 21, labelDetails: {}, insertTextMode: 1 });
  const { literal, all } = await offered({
    completionItemKind: { valueSet: [1, 6, 12] },
    completionItem: { labelDetailsSupport: false, insertTextModeSupport: { valueSet: [2] } },
  });
  expect(literal).toEqual({
    ...usual.literal,
    kind: 12,
    labelDetails: undefined,
    insertTextMode: undefined,
  });
  expect(new Set(all.map(({ kind }) => kind))).toEqual(new Set([6, undefined]));
  expect(JSON.stringify(all)).not.toMatch(/insertTextFormat|\$[{\d]/);
});

describe("code actions", () => {
  const TEXT = "SELECT ?s { ?s ‸rdfs:label 1 . ?s ?p 2 }";
  const CONTRACT_ALL = "Contract all triples with same subject";
  const literals = (valueSet) => ({ codeActionLiteralSupport: { codeActionKind: { valueSet } } });
  const offered = async (codeAction, only = undefined, text = TEXT) =>
    ask(await declaring({ codeAction }), "codeAction", text, { context: { only } });
  const kinds = (actions) => new Set(actions.map(({ kind }) => kind));

  test("only a client that knows isPreferred gets it", async () => {
    const prefers = async (codeAction) =>
      (await offered(codeAction, undefined, "SELE‸T * {}")).some((each) => each.isPreferred);
    expect(await prefers(undefined)).toBe(true);
    expect(await prefers({ ...literals([]), isPreferredSupport: true })).toBe(true);
    expect(await prefers(literals([]))).toBe(false);
  });

  test("a kind is left out unless it or its parent is declared, or asked for", async () => {
    expect(kinds(await offered(undefined))).toContain("quickfix");
    expect(kinds(await offered(literals(["refactor"])))).toEqual(
      new Set([undefined, "refactor.rewrite"]),
    );
    expect(kinds(await offered(literals(["refactor"]), ["quickfix"]))).toEqual(
      new Set(["quickfix"]),
    );
  });

  test.each([
    ["refactor", true],
    ["refactor.rewrite", true],
    ["", true],
    ["quickfix", false],
    ["source", false],
    ["source.fixAll", false],
  ])("only %j has the contraction of all triples: %s", async (kind, has) => {
    const titles = (await offered(undefined, [kind])).map(({ title }) => title);
    expect(titles.includes(CONTRACT_ALL)).toBe(has);
  });

  describe("for a client that resolves edits", () => {
    const codeAction = {
      ...literals([]),
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    };

    test("a quick fix comes whole, and a refactoring gets the edit that others get at once", async () => {
      const server = await declaring({ codeAction });
      expect(server.initialized.capabilities.codeActionProvider.resolveProvider).toBe(true);
      const listed = await ask(server, "codeAction", TEXT);
      expect(listed.filter(({ edit }) => !edit).map(({ title }) => title)).toEqual([CONTRACT_ALL]);
      const resolved = await Promise.all(
        listed.map((each) => server.request("codeAction/resolve", each)),
      );
      const essence = ({ title, kind, edit }) => [title, kind, Object.values(edit.changes)];
      expect(resolved.map(essence)).toEqual((await offered(literals([]))).map(essence));
    });

    test("an action that would add an Error is refused, and so is one for an earlier text", async () => {
      const text = "‸SELECT ?s { ?s x:p ?o } ORDER BY x:f(?s)";
      const isSubSelect = ({ title }) => title === "Transform into Sub-Select";
      expect((await offered(literals([]), undefined, text)).filter(isSubSelect)).toEqual([]);
      const server = await declaring({ codeAction });
      const action = (await ask(server, "codeAction", text)).find(isSubSelect);
      await expect(server.request("codeAction/resolve", action)).rejects.toThrow(
        "would add an Error",
      );
      const [uri, version] = action.data;
      await server.client.sendNotification("textDocument/didChange", {
        textDocument: { uri, version: version + 1 },
        contentChanges: [{ text: "ASK {}" }],
      });
      await expect(server.request("codeAction/resolve", action)).rejects.toThrow("has changed");
    });
  });

  test("without literals they are commands, which edit only the text that they were made for", async () => {
    const server = await declaring({ codeAction: {} });
    const applied = [];
    server.client.onRequest("workspace/applyEdit", ({ edit }) => ({
      applied: !!applied.push(edit),
    }));
    const commands = await ask(server, "codeAction", TEXT);
    expect(server.initialized.capabilities).toMatchObject({
      codeActionProvider: true,
      executeCommandProvider: { commands: [commands[0].command] },
    });
    for (const command of commands) await server.request("workspace/executeCommand", command);
    expect(applied).toEqual((await offered(undefined)).map(({ edit }) => edit));

    await server.notify("textDocument/didChange", {
      textDocument: { uri: "file:///query.rq", version: 2 },
      contentChanges: [{ text: "ASK {}" }],
    });
    await expect(server.request("workspace/executeCommand", commands[0])).rejects.toThrow(
      "changed",
    );
    expect(applied).toHaveLength(commands.length);
  });

  test("a client that takes neither literals nor edits gets none", async () => {
    const capabilities = { textDocument: { codeAction: {} }, workspace: { applyEdit: false } };
    expect(await ask(await editor({ capabilities }), "codeAction", TEXT)).toEqual([]);
  });
});

test.each([
  [{}, [1]],
  [{ publishDiagnostics: { tagSupport: { valueSet: [1, 2] } } }, [1]],
  [{ publishDiagnostics: {}, diagnostic: { tagSupport: { valueSet: [1] } } }, [1]],
  [{ publishDiagnostics: { tagSupport: { valueSet: [2] } } }, undefined],
  [{ publishDiagnostics: {} }, undefined],
])("with %j an unused prefix has the tags %j", async (declared, tags) => {
  const server = await declaring(declared);
  const text = "PREFIX ‸a: <urn:a> ASK {}";
  const [fix] = await ask(server, "codeAction", text);
  await expect.poll(() => server.received("textDocument/publishDiagnostics")).toHaveLength(1);
  const [pushed] = server.received("textDocument/publishDiagnostics");
  const { items } = await ask(server, "diagnostic", text);
  const all = [fix.diagnostics, pushed.diagnostics, items];
  expect(all.map(([diagnostic]) => diagnostic.tags)).toEqual([tags, tags, tags]);
});

test("folds, symbols and rename keep to what is declared", async () => {
  const text = "‸PREFIX a: <a:>\nPREFIX b: <b:>\nASK {\n?s ?p ?o\n}";
  const usual = await declaring({});
  expect(await ask(usual, "foldingRange", text)).toMatchObject([
    { kind: "imports", collapsedText: expect.any(String) },
    { startLine: 2 },
  ]);
  expect(usual.initialized.capabilities.renameProvider).toEqual({ prepareProvider: true });
  expect(usual.initialized.capabilities.executeCommandProvider).toBeUndefined();

  const foldingRange = { rangeLimit: 1, foldingRangeKind: { valueSet: ["region"] } };
  const modest = await declaring({ foldingRange, documentSymbol: {}, rename: {} });
  expect(await ask(modest, "foldingRange", text)).toEqual([{ startLine: 0, endLine: 1 }]);
  expect((await ask(modest, "documentSymbol", text))[0]).toHaveProperty("location");
  expect(modest.initialized.capabilities.renameProvider).toBe(true);
});
