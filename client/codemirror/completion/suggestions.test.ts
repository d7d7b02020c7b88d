import { Text } from "@codemirror/state";
import { expect, test } from "vitest";
import { compareSuggestions, readSuggestions } from "./suggestions.js";

const range = (from, to) => ({
  start: { line: 0, character: from },
  end: { line: 0, character: to },
});
const read = (text, response) =>
  readSuggestions(response, Text.of([text]), text.length).sort(compareSuggestions);
const labels = (text, response) => read(text, response).map(({ item }) => item.label);

test("each item is matched against its own range, spaces included", () => {
  const items = [
    { label: "STR", textEdit: { range: range(12, 15), newText: "STR" } },
    { label: "SUM", textEdit: { range: range(12, 15), newText: "SUM" } },
    { label: "wd:Q873", filterText: "Meryl Str", textEdit: { range: range(6, 15), newText: "x" } },
  ];
  expect(read("?s ?p Meryl Str", items)).toMatchObject([
    { from: 12, term: "str" },
    { from: 6, term: "meryl str" },
  ]);
});

test("the order is the server's, after items that start with the term", () => {
  const items = [
    { label: "UNION", sortText: "1" },
    { label: "IOTA", sortText: "9" },
    { label: "ION", sortText: "10" },
  ];
  expect(labels("io", items)).toEqual(["ION", "IOTA", "UNION"]);
  expect(labels("i", items)).toEqual(["ION", "IOTA"]);
});

test("an item without a range replaces the word before the cursor, with its sigil", () => {
  expect(read("SELECT ?grö", [{ label: "?größe" }])).toMatchObject([{ from: 7, to: 11 }]);
});

test("the list's defaults apply to its items", () => {
  const itemDefaults = { editRange: range(1, 2), insertTextFormat: 2, insertTextMode: 1, data: 7 };
  expect(read("ab", { itemDefaults, items: [{ label: "b", textEditText: "b$0" }] })).toMatchObject([
    { from: 1, text: "b$0", isSnippet: true, adjustsIndent: false, item: { data: 7 } },
  ]);
});
