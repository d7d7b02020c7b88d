import fc from "fast-check";
import { expect, test } from "vitest";
import { SparqlDocument } from "../syntax/document.js";
import { applyEdits } from "../syntax/span.js";
import { connect } from "../testing/connect.js";
import { anyEdit, placeEdit, SAMPLES } from "../testing/samples.js";
import { parseTreeOf } from "../features/parse-tree.js";

const spell = (element) => element.text ?? element.children.map(spell).join("");
const shape = ({ kind, children }) =>
  children ? `${kind}(${children.map(shape).join(" ")})` : kind;

test("the lossless tree spells any text", () => {
  const property = fc.property(
    fc.constantFrom(...SAMPLES),
    fc.array(anyEdit, { maxLength: 6 }),
    (sample, edits) => {
      const text = edits.reduce(
        (edited, edit) => applyEdits(edited, [placeEdit(edited, edit)]),
        sample,
      );
      expect(spell(parseTreeOf(new SparqlDocument(text), false))).toBe(text);
    },
  );
  fc.assert(property, { seed: 20, numRuns: 150 });
});

test("parseTree uses the specification's names, and skipTrivia drops spaces and comments", async () => {
  const server = await connect();
  const textDocument = await server.open("DESCRIBE $a <b> # c\nLIMIT");
  const { tree, timeMs } = await server.request("qlueLs/parseTree", {
    textDocument,
    skipTrivia: true,
  });
  expect(shape(tree)).toBe(
    "QueryUnit(Query(DescribeQuery(DESCRIBE Var(VAR2) iri(IRIREF) SolutionModifier(LimitClause(LIMIT Error())))))",
  );
  expect(timeMs).toBeTypeOf("number");
});

test.each([
  ["# select\nprefix select: <urn:ask> insert data {}", "Update"],
  ["WITH <g> DELETE {} WHERE { SELECT * {} }", "Update"],
  ["describe", "Query"],
  ["PREFIX a: <b>", "Unknown"],
])("%j is of type %s", async (text, operationType) => {
  const server = await connect();
  const textDocument = await server.open(text);
  expect(await server.request("qlueLs/identifyOperationType", { textDocument })).toEqual({
    operationType,
  });
});

test("a change without a range replaces the document, and a malformed one changes nothing", async () => {
  const server = await connect();
  const { uri } = await server.open("CLEAR ALL");
  const change = (contentChanges) =>
    server.notify("textDocument/didChange", { textDocument: { uri, version: 2 }, contentChanges });
  await change([{ text: "ASK {}" }]);
  await change([{ text: "" }, { text: 7 }]);
  expect(spell((await server.request("qlueLs/parseTree", { textDocument: { uri } })).tree)).toBe(
    "ASK {}",
  );
  expect(server.received("window/showMessage")[0].message).toContain("contentChanges.1.text");
});

test("bad params are refused with the field's name", async () => {
  const server = await connect();
  await expect(server.request("qlueLs/parseTree", { textDocument: {} })).rejects.toMatchObject({
    code: -32602,
    message: expect.stringContaining("textDocument.uri"),
  });
});
