import { foldable, getIndentation } from "@codemirror/language";
import { EditorState } from "@codemirror/state";
import { classHighlighter, highlightTree } from "@lezer/highlight";
import { expect, test } from "vitest";
import { parser, sparql } from "./index.js";
import { isKeyword, keywords } from "./keywords.js";
import { Statistic } from "./parser.terms.js";

test("the keyword list matches the grammar's", () => {
  const inGrammar = parser.nodeSet.types.filter(({ id }) => isKeyword(id));
  const isSpelled = ([, id]) => id !== Statistic;
  expect([...keywords].filter(isSpelled)).toEqual(
    inGrammar.map(({ name, id }) => [name, id]).filter(isSpelled),
  );
  expect(keywords.get("MEDIAN")).toBe(Statistic);
});

const strict = parser.configure({ strict: true });
const asObject = (term) => `ASK { ?s ?p ${term} }`;

test.each([
  ...[
    "?𐐀·",
    "$1a",
    "a.b:c.d",
    ":a\\/b%20",
    ":a:b",
    "é:食",
    "_:1.a",
    "<a\\u0041>",
    "TRUE",
    "+.5",
    "1e-3",
  ],
  ...[
    '""',
    "'\\U0001F30A'",
    '"""a""b\n"""',
    "'''a'b'''",
    '"a"@en-GB--ltr',
    '"a"^^:t',
    "( )",
    "[ ]",
  ],
])("%s is a term", (term) => {
  expect(strict.parse(asObject(term)).length).toBe(asObject(term).length);
});

test.each([
  ...[
    "?",
    "?a-b",
    "_a:b",
    "a.:b",
    ":-a",
    ":a%2",
    ":a\\b",
    "_:",
    "<a b>",
    "<a\\u41>",
    "?\ud800",
    "ſum(1)",
  ],
  ...['"a', '"a\nb"', '"\\x"', '"""a""""', '"a"@', "A", "1 2"],
])("%s is no term", (term) => {
  expect(() => strict.parse(asObject(term))).toThrow(SyntaxError);
});

test("highlighting tells the kinds of token apart", () => {
  const text = 'ask { e:a a "b" } # c';
  const classes = [];
  highlightTree(parser.parse(text), classHighlighter, (from, to, names) =>
    classes.push(`${text.slice(from, to)} ${names}`),
  );
  expect(classes).toEqual(
    expect.arrayContaining([
      "ask tok-keyword",
      "e:a tok-namespace",
      "a tok-keyword",
      '"b" tok-string',
      "# c tok-comment",
    ]),
  );
});

const stateOf = (text) => EditorState.create({ doc: text.replace("‸", ""), extensions: sparql() });

test.each([
  ["ASK {\n‸\n}", 2],
  ["ASK {\n  OPTIONAL {\n‸", 4],
  ["ASK {\n  ?s ?p ?o .\n‸}", 0],
  ["ASK {\n  ?river :a/:b ?o ; # note\n‸\n}", 9],
  ["ASK {\n  ?river :a ?o ;\n‸:b 1\n}", 9],
  ["ASK {\n  ?s :a [\n‸\n  ]\n}", 4],
  ["ASK {}\n‸LIMIT 1", 0],
])("the line in %j is indented by %i", (text, columns) => {
  expect(getIndentation(stateOf(text), text.indexOf("‸"))).toBe(columns);
});

test("a group folds between its braces", () => {
  expect(foldable(stateOf("ASK {\n  ?s ?p ?o\n}"), 0, 5)).toEqual({ from: 5, to: 17 });
});
