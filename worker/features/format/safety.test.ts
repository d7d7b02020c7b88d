import fc from "fast-check";
import { expect, test } from "vitest";
import { isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { format } from "../../core.js";
import { SparqlDocument } from "../../syntax/document.js";
import { eachToken } from "../../syntax/nodes.js";
import { applyEdits } from "../../syntax/span.js";
import { fuzzRuns } from "../../testing/samples.js";
import { rangeFormattingEdits } from "./index.js";
import { style } from "./testing/format.js";
import { QUERIES } from "./testing/queries.js";

const { parameters, timeout } = fuzzRuns(200);

function tokensOf(text) {
  const tokens = [];
  eachToken(new SparqlDocument(text).tree, (term, from, to) => {
    const isWord = isKeyword(term) || term === T.BuiltInName;
    tokens.push(isWord ? text.slice(from, to).toLowerCase() : text.slice(from, to));
  });
  return tokens;
}

const settings = fc.record({
  alignPredicates: fc.boolean(),
  alignPrefixes: fc.boolean(),
  separatePrologue: fc.boolean(),
  capitalizeKeywords: fc.boolean(),
  insertSpaces: fc.boolean(),
  tabSize: fc.nat(4),
  whereNewLine: fc.boolean(),
  filterSameLine: fc.boolean(),
  compact: fc.option(fc.nat(120), { freq: 2 }),
  lineLength: fc.nat(120),
  keepEmptyLines: fc.boolean(),
});

const gap = fc.oneof(
  { weight: 12, arbitrary: fc.constant(" ") },
  { weight: 3, arbitrary: fc.constantFrom("\t  ", "\n", "\n\n \n", "\r\n ", "\r") },
  { weight: 1, arbitrary: fc.constantFrom("#\n", " # } ' <\n", "\n# a \r\n\n#b\n", "\n\n #🙂\n") },
);

const withGaps = (tokens) =>
  fc
    .array(gap, { minLength: tokens.length + 1, maxLength: tokens.length + 1 })
    .map((gaps) => gaps.map((between, index) => between + (tokens[index] ?? "")).join(""));

const tokenLists = fc.constantFrom(...QUERIES.map(tokensOf));
const valid = tokenLists.chain(withGaps);

const strays = fc.constantFrom(
  "",
  "{",
  "}",
  "(",
  ")",
  "[",
  ";",
  ".",
  '"',
  "'''",
  "<",
  "selct",
  "§",
);
const broken = fc
  .tuple(tokenLists, fc.array(fc.tuple(fc.nat(), strays), { minLength: 1, maxLength: 4 }))
  .chain(([tokens, changes]) =>
    withGaps(changes.reduce((all, [at, stray]) => all.with(at % all.length, stray), tokens)),
  );

test.each(QUERIES)("sample %# is valid", (text) => {
  expect(new SparqlDocument(text).faults).toEqual([]);
});

test("comments and whitespace between any two tokens do no harm", { timeout }, () => {
  const property = fc.property(valid, settings, (text, options) => {
    const formatted = format(text, options);
    expect(tokensOf(formatted)).toEqual(tokensOf(text));
    expect(new SparqlDocument(formatted).faults).toEqual([]);
    expect(format(formatted, options)).toBe(formatted);
  });
  fc.assert(property, parameters);
});

test("broken text keeps its tokens, and each mistake keeps its line", { timeout }, () => {
  const property = fc.property(broken, settings, (text, options) => {
    const formatted = format(text, options);
    expect(tokensOf(formatted).join().toLowerCase()).toBe(tokensOf(text).join().toLowerCase());
    const { faults, lines } = new SparqlDocument(text);
    for (const line of faults.map(({ from }) => lines.lineAt(from))) {
      expect(formatted).toContain(text.slice(lines.start(line), lines.end(line)));
    }
  });
  fc.assert(property, parameters);
});

test("formatting a range keeps every token, and the lines outside it", { timeout }, () => {
  const property = fc.property(valid, settings, fc.nat(), fc.nat(), (text, options, a, b) => {
    const document = new SparqlDocument(text);
    const [from, to] = [a % text.length, b % text.length].sort((x, y) => x - y);
    const formatted = applyEdits(
      text,
      rangeFormattingEdits(document, { from, to }, style(options)),
    );
    expect(tokensOf(formatted)).toEqual(tokensOf(text));
    const { lines } = document;
    const [head, tail] = [lines.start(lines.lineAt(from)), lines.end(lines.lineAt(to))];
    expect(formatted.startsWith(text.slice(0, head))).toBe(true);
    expect(formatted.endsWith(text.slice(tail).trimStart())).toBe(true);
  });
  fc.assert(property, parameters);
});
