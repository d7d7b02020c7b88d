import { expect, test } from "vitest";
import { SparqlDocument } from "../../syntax/document.js";
import { nextToken } from "../../syntax/token-stream.js";
import { SAMPLES } from "../../testing/samples.js";
import { typedAt } from "./typed.js";
import { isUnfinished } from "./unfinished.js";

function isUnfinishedAt(text, offset = text.length) {
  const typed = typedAt(new SparqlDocument(text), offset);
  return typed !== null && isUnfinished(typed);
}

test.each([
  "SELE",
  "ASK { opt",
  "ASK { ?",
  "ASK { ?s ?p Meryl Str",
  "ASK { ?s ?p Count",
  "ASK { ?s ?p <http://exa",
  'ASK { ?s ?p "Germ',
  'ASK { ?s ?p "a"@',
])("%s cannot stand", (text) => expect(isUnfinishedAt(text)).toBe(true));

test.each([
  "select",
  "ASK { ?s a",
  "ASK { ?s ex:p?",
  "ASK { ?s ex:population ?pop",
  "ASK { ?s a ex:Cou",
  "ASK { ?s ?p true",
  'ASK { ?s ?p "a"@e',
  "ASK { FILTER (?a <",
  "ASK { FILTER (STR",
])("%s can stand", (text) => expect(isUnfinishedAt(text)).toBe(false));

test.each([
  ['ASK { ?s ?p "Germ‸" }', true],
  ["ASK { ?s ?p <http://exa‸> }", true],
  ['ASK { ?s ?p "Germ‸s" }', false],
  ['ASK { ?s ?p "Germ‸"@fr }', false],
  ['ASK { ?s ?p "Germ‸"^^ex:t }', false],
  ['ASK { ?s ?p "a"@‸en }', false],
  ["ASK { ?s ?p <http://exa‸mple.org/> }", false],
  ["ASK { OPT‸x }", false],
])("only a closing mark may be replaced behind the cursor: %s", (marked, expected) => {
  expect(isUnfinishedAt(marked.replace("‸", ""), marked.indexOf("‸"))).toBe(expected);
});

test("a line may end after any token of a valid text", () => {
  for (const text of SAMPLES.filter((sample) => new SparqlDocument(sample).faults.length === 0)) {
    for (let token = nextToken(text, 0); token.from < token.to; token = nextToken(text, token.to)) {
      const typed = text.slice(0, token.to);
      expect(isUnfinishedAt(typed), typed).toBe(false);
    }
  }
});
