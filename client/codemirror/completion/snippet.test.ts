import fc from "fast-check";
import { expect, test } from "vitest";
import { parseSnippet } from "./snippet.js";

/** The text, with each field as «index:placeholder». */
function spelled(source) {
  const { text, fields } = parseSnippet(source);
  return fields.reduceRight(
    (rest, { index, from, to }) =>
      `${rest.slice(0, from)}«${index}:${rest.slice(from, to)}»${rest.slice(to)}`,
    text,
  );
}

test.each([
  ["FILTER (${1:?x})$0", "FILTER («1:?x»)«0:»"],
  ["OPTIONAL { ${1} }", "OPTIONAL { «1:» }"],
  ["${1:?s} a [] . $1", "«1:?s» a [] . «1:?s»"],
  ["${1|ASC,DESC|}($2)", "«1:ASC»(«2:»)"],
  ["${1|a\\,b,c|}", "«1:a,b»"],
  ["${1:outer ${2:inner}} $2", "«1:outer inner» «2:inner»"],
  ["${1:{ ?s \\} }", "«1:{ ?s } »"],
  ['"#{a} \\${b\\} \\\\n"', '"#{a} ${b} \\n"'],
  ["$name \\n ${", "$name \\n ${"],
])("%s", (source, expected) => {
  expect(spelled(source)).toBe(expected);
});

test("escaped text comes out as it was, alone or as a placeholder", () => {
  const texts = fc.string({ unit: fc.constantFrom(..."\\${}#|:10a \n😀") });
  fc.assert(
    fc.property(texts, (text) => {
      const escaped = text.replace(/[$}\\]/g, "\\$&");
      expect(parseSnippet(escaped)).toEqual({ text, fields: [] });
      expect(spelled(`\${1:${escaped}}`)).toBe(`«1:${text}»`);
    }),
    { seed: 1 },
  );
});
