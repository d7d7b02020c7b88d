// Calls every method on damaged texts, at any position, with damaged settings and params.
import fc from "fast-check";
import { expect, test } from "vitest";
import { readSettings } from "../settings.js";
import { SparqlDocument } from "../syntax/document.js";
import { applyEdits, byPosition } from "../syntax/span.js";
import { connect } from "../testing/connect.js";
import { anyEdit, fuzzRuns, placeEdit, SAMPLES } from "../testing/samples.js";

const methods = [
  ...["diagnostic", "codeAction", "prepareRename", "rename", "references", "documentHighlight"],
  ...["definition", "documentSymbol", "foldingRange", "selectionRange", "semanticTokens/full"],
  ...["semanticTokens/range", "formatting", "rangeFormatting", "onTypeFormatting", "completion"],
  ...["hover", "signatureHelp"],
]
  .map((name) => `textDocument/${name}`)
  .concat("workspace/symbol", "qlueLs/jump", "qlueLs/parseTree", "qlueLs/identifyOperationType");

const INTERNAL_ERROR = -32603;
const uri = "file:///fuzz.rq";
const textDocument = { uri };

const anySettings = fc.record(
  {
    format: fc.record(
      Object.fromEntries(
        Object.entries(readSettings().format).map(([key, value]) => [
          key,
          typeof value === "boolean" ? fc.boolean() : fc.nat(90),
        ]),
      ),
      { requiredKeys: [] },
    ),
    autoLineBreak: fc.boolean(),
    placeholders: fc.boolean(),
    completion: fc.oneof(
      { weight: 9, arbitrary: fc.constant({}) },
      fc.dictionary(fc.constantFrom(...Object.keys(readSettings().completion)), fc.jsonValue()),
    ),
    replacements: fc.record({
      objectVariable: fc.array(
        fc.record({ pattern: fc.string({ maxLength: 4 }), replacement: fc.string() }),
        { maxLength: 1 },
      ),
    }),
  },
  { requiredKeys: [] },
);

const scenario = fc.record({
  sample: fc.constantFrom(...SAMPLES.slice(0, 3), SAMPLES[4], ""),
  edits: fc.array(anyEdit, { maxLength: 4 }),
  cut: fc.option(fc.nat(1000), { freq: 2 }),
  places: fc.tuple(fc.nat(1000), fc.nat(60)),
  settings: anySettings,
  ch: fc.constantFrom("\n", ";", "."),
  previous: fc.boolean(),
  damagedField: fc.option(
    fc.tuple(
      fc.constantFrom("position", "range", "context", "options", "textDocument"),
      fc.jsonValue({ maxDepth: 1 }),
    ),
    { freq: 2 },
  ),
});

function eachObject(value, visit) {
  if (typeof value !== "object" || value === null) return;
  visit(value);
  for (const [key, inner] of Object.entries(value)) if (key !== "data") eachObject(inner, visit);
}

/** Positions lie in the text, ranges run forwards, and edits can be applied. */
function problemsIn(result, document) {
  const { lines } = document;
  const problems = [];
  eachObject(result, (value) => {
    if (
      "character" in value &&
      (value.line >= lines.count ||
        lines.position(lines.offset(value)).character !== value.character)
    ) {
      problems.push(`outside the text: ${JSON.stringify(value)}`);
    }
    if (value.start?.line !== undefined && lines.offset(value.start) > lines.offset(value.end))
      problems.push("a range runs backwards");
    if (Array.isArray(value) && value[0]?.newText !== undefined) {
      const edits = value.map((edit) => lines.edit(edit)).sort(byPosition);
      if (edits.some(({ from }, index) => from < (edits[index - 1]?.to ?? 0)))
        problems.push("edits overlap");
    }
  });
  return problems;
}

const { parameters, timeout } = fuzzRuns(60);

test("no method throws, hangs or points outside the text", { timeout }, async () => {
  const server = await connect();
  await server.open("", uri);

  const property = fc.asyncProperty(
    scenario,
    async ({ sample, edits, cut, places, settings, ch, previous, damagedField }) => {
      let text = edits.reduce(
        (edited, edit) => applyEdits(edited, [placeEdit(edited, edit)]),
        sample,
      );
      if (cut !== null) text = text.slice(0, (text.length * cut) / 1000);
      const document = new SparqlDocument(text);
      await server.notify("qlueLs/changeSettings", settings);
      await server.notify("textDocument/didChange", { textDocument, contentChanges: [{ text }] });

      const near =
        edits.length > 0 && previous
          ? placeEdit(text, edits[0]).from
          : Math.round((text.length * places[0]) / 1000);
      const range = document.lines.range({
        from: near,
        to: Math.min(text.length, near + (places[1] > 30 ? places[1] : 0)),
      });
      const position = range.start;
      const options = { tabSize: 2, insertSpaces: true };
      const params = {
        textDocument,
        position,
        positions: [position],
        range,
        options,
        ch,
        previous,
        newName: "z",
        query: "",
        context: { diagnostics: [] },
      };

      const ask = async (method, sent) => {
        try {
          expect(problemsIn(await server.request(method, sent), document), method).toEqual([]);
        } catch (error) {
          if (typeof error.code !== "number") throw error;
          expect(error.code, `${method}: ${error.message}`).not.toBe(INTERNAL_ERROR);
          expect(error.message).not.toContain("Unhandled method");
        }
      };
      for (const method of methods) await ask(method, params);
      if (damagedField)
        await ask(methods[places[0] % methods.length], {
          ...params,
          [damagedField[0]]: damagedField[1],
        });
      expect(server.received("window/logMessage")).toEqual([]);
    },
  );
  await fc.assert(property, parameters);
});
