import { expect, test } from "vitest";
import { readSettings } from "../../settings.js";
import { applyEdits } from "../../syntax/span.js";
import { onTypeEdits } from "./on-type.js";
import { marked } from "./testing/format.js";

function after(key, text, settings = {}, unit = "  ") {
  const { document, offsets } = marked(text);
  const edits = onTypeEdits(document, offsets[0], key, readSettings(settings), unit);
  return edits && applyEdits(document.text, edits);
}

test.each([
  ["ASK {\n‸\n}", "ASK {\n  \n}"],
  ["ASK { OPTIONAL {\n      ‸", "ASK { OPTIONAL {\n    "],
  [
    "ASK {\n  ?a :p '{' ; # {\n     :q 2 .\n     ‸\n}",
    "ASK {\n  ?a :p '{' ; # {\n     :q 2 .\n  \n}",
  ],
  ["ASK {\n  ?who :a/:b ?c ;\n‸\n}", "ASK {\n  ?who :a/:b ?c ;\n       \n}"],
  ["ASK {\n  ?a :p 1 ; # why\n‸", "ASK {\n  ?a :p 1 ; # why\n     "],
  ["ASK {\n  ?a :p [ :q 1 ;\n‸ ]\n}", "ASK {\n  ?a :p [ :q 1 ;\n  ]\n}"],
  ["ASK {\n  ?a :p [ :q 1 ;\n‸\n]}", "ASK {\n  ?a :p [ :q 1 ;\n          \n]}"],
  ["ASK {\n  ?a :p [ :q 1 ] ;\n‸\n}", "ASK {\n  ?a :p [ :q 1 ] ;\n     \n}"],
  ["ASK {\n  ?a :p 1,\n‸\n}", "ASK {\n  ?a :p 1,\n        \n}"],
  ["ASK {\n  FILTER (?a &&\n‸?b)\n}", "ASK {\n  FILTER (?a &&\n    ?b)\n}"],
  ["ASK {\n  { ?a :p 1\n      ‸}\n}", "ASK {\n  { ?a :p 1\n  }\n}"],
  ["ASK { FILTER ( }\n  ‸", "ASK { FILTER ( }\n"],
  ["DROP ALL ;\r\n  ‸", "DROP ALL ;\r\n"],
])("Enter in %j", (text, expected) => expect(after("\n", text)).toBe(expected));

test("Enter after a semicolon, without alignment and with tabs", () => {
  const text = "ASK {\n\t?long :p 1 ;\n‸\n}";
  expect(after("\n", text, { format: { alignPredicates: false } }, "\t")).toContain(";\n\t\t\n");
  expect(after("\n", text, {}, "\t")).toContain(";\n\t      \n");
});

test.each([
  "ASK {} '''x\n ‸y'''",
  "ASK { ?a :p '''x\n‸y''' }",
  "ASK { ?a :p '''x\n‸",
  "ASK { ?a :p 'x\n‸y' }",
])("Enter leaves the string in %j", (text) => expect(after("\n", text)).toBeNull());

const breaking = { autoLineBreak: true };

test.each([
  [";", "ASK {\n  ?a :p 1 ;‸  \n}", "ASK {\n  ?a :p 1 ;\n     \n}"],
  [".", "ASK {\r\n  ?a :p 1 .‸\r\n}", "ASK {\r\n  ?a :p 1 .\r\n  \r\n}"],
  [".", "ASK {\n  ?a :p ?b.‸", "ASK {\n  ?a :p ?b.\n  "],
])("autoLineBreak after %s", (key, text, expected) => {
  expect(after(key, text, breaking)).toBe(expected);
  expect(after(key, text)).toBeNull();
});

test.each([
  [".", "ASK { ?a :p 1.‸ }"],
  [".", "ASK { ?a :p :v1.‸ }"],
  [".", "ASK { ?a :p _:b.‸ }"],
  [".", "ASK { ?a :p 'Dr.‸' }"],
  [".", "ASK { ?a :p <http://example.‸> }"],
  [".", "ASK { ?a :p 1 # so.‸\n}"],
  [".", "ASK { ?a :p .‸ }"],
  [";", "ASK { ?a ;‸ }"],
  [";", "SELECT (GROUP_CONCAT(?a;‸) AS ?b) {}"],
])("no line break after %s in %j", (key, text) => expect(after(key, text, breaking)).toBeNull());
