import { expect, test } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { connect } from "../testing/connect.js";

const options = { tabSize: 4, insertSpaces: true };
const at = (line, character) => ({ line, character });

async function edited(method, text, params = {}, initializationOptions = undefined) {
  const { open, request } = await connect({ initializationOptions });
  const textDocument = await open(text);
  const edits = await request(`textDocument/${method}`, { textDocument, options, ...params });
  return TextDocument.applyEdits(TextDocument.create("", "sparql", 1, text), edits);
}

test("the settings outrank the request's indentation unless they are null", async () => {
  const text = "ask{?a :p '🙂🙂'  ;:q 1}";
  expect(await edited("formatting", text)).toBe("ASK {\n  ?a :p '🙂🙂' ;\n     :q 1\n}\n");
  expect(await edited("formatting", text, {}, { format: { tabSize: null } })).toContain("\n    ?a");
});

test("a range", async () => {
  const range = { start: at(1, 0), end: at(2, 0) };
  expect(await edited("rangeFormatting", "ask{\n?a  :p 1\n}", { range })).toBe(
    "ask{\n  ?a :p 1\n}",
  );
});

test("on type, by the request's indentation", async () => {
  const params = { ch: "\n", position: at(1, 0) };
  expect(await edited("onTypeFormatting", "ASK {\n\n}", params)).toBe("ASK {\n    \n}");
});

test("jump", async () => {
  const { open, request } = await connect();
  const textDocument = await open("SELECT * {\n}");
  expect(await request("qlueLs/jump", { textDocument, position: at(0, 0) })).toEqual({
    position: at(0, 8),
    insertBefore: " ",
    insertAfter: null,
  });
  await expect(request("qlueLs/jump", { textDocument, position: at(9, 0) })).rejects.toThrow(
    "outside the text",
  );
});

test("bad params and a document past a limit are refused in words", async () => {
  await expect(edited("formatting", "", { options: { tabSize: -1 } })).rejects.toThrow("tabSize");
  await expect(edited("formatting", `ASK ${"{".repeat(300)}`)).rejects.toThrow("256");
});
