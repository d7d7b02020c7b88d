import { describe, expect, test } from "vitest";
import { applyEdits } from "../syntax/span.js";
import { connect } from "../testing/connect.js";
import { marked } from "../testing/documents.js";

async function open(text) {
  const { document, offset } = marked(text);
  const server = await connect();
  const textDocument = await server.open(document.text);
  const position = document.lines.position(Math.max(0, offset));
  const spanOf = ({ range }) => document.lines.span(range);
  return {
    server,
    position,
    ask: (method, params = {}) =>
      server.request(`textDocument/${method}`, { textDocument, position, ...params }),
    textOf: (located) => document.slice(spanOf(located)),
    /** The text with the ranges in brackets. */
    show: (list) =>
      applyEdits(
        document.text,
        list.map((item) => ({ ...spanOf(item), insert: `[${document.slice(spanOf(item))}]` })),
      ),
    apply: ({ changes }) =>
      applyEdits(
        document.text,
        changes[textDocument.uri].map((edit) => document.lines.edit(edit)),
      ),
  };
}

describe("rename", () => {
  test.each([
    [
      "SELECT ‸?a { $a ?p 1 { SELECT ?p { ?a ?p 2 } } { SELECT * { ?a ?p 3 } } } VALUES ?a {}",
      "x",
      "SELECT ?x { ?x ?p 1 { SELECT ?p { ?a ?p 2 } } { SELECT * { ?x ?p 3 } } } VALUES ?x {}",
    ],
    [
      "ASK { ?a ?p 1 { SELECT ?p { ?a‸ ?p 2 } } }",
      "?größe",
      "ASK { ?a ?p 1 { SELECT ?p { ?größe ?p 2 } } }",
    ],
    [
      "DELETE WHERE { ‸$a ?p $a } ; DELETE WHERE { ?a ?p 1 }",
      "x",
      "DELETE WHERE { $x ?p $x } ; DELETE WHERE { ?a ?p 1 }",
    ],
    [
      "SELECT ?a WITH { SELECT ‸?a {} } AS %s { INCLUDE %s }",
      "x",
      "SELECT ?x WITH { SELECT ?x {} } AS %s { INCLUDE %s }",
    ],
    [
      "SELECT ?aLabel { ‸?a ?p 1 SERVICE wikibase:label {} }",
      "x",
      "SELECT ?xLabel { ?x ?p 1 SERVICE wikibase:label {} }",
    ],
    ["SELECT ?a { ‸?a ?p", "x", "SELECT ?x { ?x ?p"],
    ["PREFIX : <urn:a> ASK { ?s:p ‸:o, ':q' }", "x:", "PREFIX x: <urn:a> ASK { ?s x:p x:o, ':q' }"],
    [
      "PREFIX ‸a: <urn:a> LOAD a:b ; PREFIX a: <urn:b> LOAD a:b",
      "x",
      "PREFIX x: <urn:a> LOAD x:b ; PREFIX a: <urn:b> LOAD a:b",
    ],
    ["SELECT * WITH { } AS %s { INCLUDE ‸%s }", "x", "SELECT * WITH { } AS %x { INCLUDE %x }"],
  ])("%j to %s", async (text, newName, expected) => {
    const { ask, apply } = await open(text);
    expect(apply(await ask("rename", { newName }))).toBe(expected);
  });

  test.each([
    ["ASK { ‸?a ?b 1 }", "a b", -32602, "not a variable name"],
    ["ASK { ‸?a ?b 1 }", "b", -32602, "?b is already used"],
    ["ASK { ‸?a ?p 1 { SELECT ?a { ?a ?b 2 } } }", "b", -32602, "?b is already used"],
    ["SELECT ?a { ?a ?p 1 { SELECT * { ?p ?q ‸?c } } }", "a", -32602, "?a is already used"],
    ["PREFIX ‸a: <urn:a> ASK { a:s b:p 1 }", "b", -32602, "b: is already used"],
    ["ASK { ‸wd:Q1 ?b 1 }", "x", -32803, "declared prefix"],
    ["A‸SK { }", "x", -32803, "Only a variable"],
  ])("%j to %j is refused", async (text, newName, code, message) => {
    const { ask } = await open(text);
    await expect(ask("rename", { newName })).rejects.toMatchObject({
      code,
      message: expect.stringContaining(message),
    });
  });

  test("prepareRename gives the name, or null", async () => {
    expect(
      (await (await open("PREFIX ex: <urn:a> ASK { ex:a‸b ?p 1 }")).ask("prepareRename"))
        .placeholder,
    ).toBe("ex");
    expect(await (await open("ASK { ?s ?p ‸1 }")).ask("prepareRename")).toBeNull();
  });
});

test("references, highlights and definition follow the scope", async () => {
  const { ask, show } = await open("SELECT ‸?a { FILTER (?a) $a ?p 1 { SELECT ?p { ?a ?p 2 } } }");
  const all = "SELECT [?a] { FILTER ([?a]) [$a] ?p 1 { SELECT ?p { ?a ?p 2 } } }";
  expect(show(await ask("references", { context: { includeDeclaration: true } }))).toBe(all);
  expect(show(await ask("documentHighlight"))).toBe(all);
  expect(show(await ask("definition"))).toBe(
    "SELECT ?a { FILTER (?a) [$a] ?p 1 { SELECT ?p { ?a ?p 2 } } }",
  );
});

test("a prefixed name leads to its declaration", async () => {
  const { ask, show } = await open("PREFIX a: <urn:a> ASK { a:‸s ?p 1 }");
  expect(show(await ask("definition"))).toBe("PREFIX [a:] <urn:a> ASK { a:s ?p 1 }");
  expect(show(await ask("references", { context: { includeDeclaration: false } }))).toBe(
    "PREFIX a: <urn:a> ASK { [a:]s ?p 1 }",
  );
});

test("symbols list prefixes, operations and bound variables", async () => {
  const { ask, server } = await open(
    "PREFIX a: <urn:a> SELECT ?no { ?river a ?kind { SELECT (1 AS ?n) {} } }",
  );
  const names = (symbols) =>
    symbols.map(({ name, children }) => (children ? { [name]: names(children) } : name));
  expect(names(await ask("documentSymbol"))).toEqual([
    "a:",
    { SELECT: ["?river", "?kind", { SELECT: ["?n"] }] },
  ]);
  expect(names(await server.request("workspace/symbol", { query: "RIV" }))).toEqual(["?river"]);
});

test("the prologue and groups fold, and a closing brace stays in view", async () => {
  const { ask } = await open("BASE <a>\nBASE <b>\nASK {\n  {\n    ?s ?p 1\n  }\n  {\n  }\n}");
  expect(await ask("foldingRange")).toEqual([
    { startLine: 0, endLine: 1, kind: "imports", collapsedText: "BASE <a>\nBASE <b>" },
    { startLine: 2, endLine: 7 },
    { startLine: 3, endLine: 4 },
  ]);
});

test("a selection grows from the token to the whole text", async () => {
  const { ask, position, textOf } = await open("ASK { FILTER (‸?a > 1) }");
  const texts = [];
  for (
    let [range] = await ask("selectionRange", { positions: [position] });
    range;
    range = range.parent
  )
    texts.push(textOf(range));
  expect(texts).toEqual([
    "?a",
    "?a > 1",
    "(?a > 1)",
    "FILTER (?a > 1)",
    "{ FILTER (?a > 1) }",
    "ASK { FILTER (?a > 1) }",
  ]);
});

test("semantic tokens count UTF-16 units and stay within lines", async () => {
  const text = 'ASK { ?s a """🌊\r\nx""" FILTER (STR(e:x) = 1) } # ü';
  const { ask, server, textOf } = await open(text);
  const { tokenTypes } = server.initialized.capabilities.semanticTokensProvider.legend;
  const decode = ({ data }) => {
    const tokens = [];
    for (let i = 0, line = 0, character = 0; i < data.length; i += 5) {
      line += data[i];
      character = (data[i] ? 0 : character) + data[i + 1];
      const range = {
        start: { line, character },
        end: { line, character: character + data[i + 2] },
      };
      tokens.push(`${tokenTypes[data[i + 3]]} ${textOf({ range })}`);
    }
    return tokens.join("|");
  };
  expect(decode(await ask("semanticTokens/full"))).toBe(
    'keyword ASK|variable ?s|keyword a|string """🌊|string x"""|function FILTER|function STR|namespace e:x|operator =|number 1|comment # ü',
  );
  const range = { start: { line: 0, character: 4 }, end: { line: 0, character: 10 } };
  expect(decode(await ask("semanticTokens/range", { range }))).toBe("variable ?s|keyword a");
});
