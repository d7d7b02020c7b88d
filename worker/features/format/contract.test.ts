import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { format } from "../../core.js";
import { fuzzRuns } from "../../testing/samples.js";

const contracted = (text, options = {}) => format(text, { ...options, contractTriples: true });
const oneLine = (pattern) =>
  contracted(`ASK { ${pattern} }`).replace(/\s+/g, " ").trim().slice(6, -2);

test.each([
  ["?a :p 1 . $a :q 2", "?a :p 1 ; :q 2"],
  ["?a :p 1 ; . ?a :q 2 .", "?a :p 1 ; :q 2 ."],
  ["?a :p 1 . ?b :p 2 . ?a :q 3 . ?b :q 4", "?a :p 1 ; :q 3 . ?b :p 2 ; :q 4 ."],
  ["?a :p ?n FILTER (?m) ?a :q ?m", "?a :p ?n ; :q ?m FILTER (?m)"],
  ["?a :p 1 OPTIONAL { ?a :r ?x } ?a :q ?y .", "?a :p 1 ; :q ?y . OPTIONAL { ?a :r ?x }"],
  ["{ ?a :p 1 . ?a :q 2 } ?a :r 3", "{ ?a :p 1 ; :q 2 } ?a :r 3"],
])("joins %s", (pattern, expected) => expect(oneLine(pattern)).toBe(expected));

test.each([
  "[] :p 1 . [] :q 2",
  "<< ?a :p 1 >> :p 1 . << ?a :p 1 >> :q 2",
  "?a :p 1 OPTIONAL { ?a :r ?x } ?a :q ?x",
  "?a :p 1 MINUS { ?x :r 2 } ?a :q ?x",
  "?a :p 1 BIND (1 AS ?x) ?a :q ?x",
  "?a :p 1 BIND (?x AS ?y) ?a :q ?x",
  "?a :p 1 {} ?a :q _:b . _:b :r 2",
  "?a :p 1 . ?a :q 2 . hint:Prior hint:runFirst true",
  "?a :p 1 . ?a :q",
])("leaves %s", (pattern) => expect(oneLine(pattern)).toBe(pattern));

test("comments move with their triples", () => {
  const text = "ASK {\n?a :p 1 . # one\n?b :p 2 . # two\n# about three\n?a :q 3 . # three\n}";
  expect(contracted(text, { keepEmptyLines: true })).toBe(
    "ASK {\n  ?a :p 1 ; # one\n     # about three\n     :q 3 . # three\n  ?b :p 2 . # two\n}\n",
  );
});

test.each([
  [
    "a subject on a line of its own leaves no blank line",
    "?a :p 1 .\n?a\n:q 2",
    "?a :p 1 ;\n     :q 2",
  ],
  ["a blank line between statements stays", "?a :p 1 .\n\n?a :q 2", "?a :p 1 ;\n\n     :q 2"],
  ["a comment before a dot follows the ;", "?a :p 1 # c\n. ?a :q 2", "?a :p 1 ; # c\n     :q 2"],
  ["one on its own line stays there", "?a :p 1\n# c\n. ?a :q 2", "?a :p 1 ;\n     # c\n     :q 2"],
])("%s", (_, pattern, expected) => {
  expect(contracted(`ASK {\n${pattern}\n}`, { keepEmptyLines: true })).toBe(
    `ASK {\n  ${expected}\n}\n`,
  );
});

const { parameters, timeout } = fuzzRuns(300);

test("a real engine gives the same answer, and no comment is lost", { timeout }, () => {
  const store = new Store();
  const data = "<a:x> <a:p> <a:x>, <a:y> ; <a:q> <a:z> . <a:y> <a:p> <a:z> ; <a:q> <a:x>, <a:y> .";
  store.load(data, { format: "text/turtle" });
  const answer = (query) =>
    store
      .query(query)
      .map((row) => String([...row].map(String).sort()))
      .sort();

  const variable = fc.constantFrom("?a", "?a", "?b", "?c", "?d");
  const triple = fc.tuple(variable, fc.constantFrom("<a:p>", "<a:q>"), variable);
  const element = fc.oneof(
    { weight: 4, arbitrary: triple.map((terms) => [...terms, "."]) },
    triple.map((terms) => [...terms, ";", "."]),
    fc
      .tuple(fc.constantFrom("OPTIONAL", "MINUS", "FILTER NOT EXISTS", ""), triple)
      .map(([keyword, terms]) => [keyword, "{", ...terms, "}"]),
  );
  const gaps = fc.infiniteStream(fc.constantFrom(" ", " ", " ", "\n", "\n\n", " #\n", "\n#\n"));
  const elements = fc.array(element, { minLength: 2, maxLength: 7 });

  const property = fc.property(elements, gaps, fc.boolean(), (parts, stream, keepEmptyLines) => {
    const gap = (index) => stream.next().value.replace("#", `#${index}`);
    const text = `SELECT * {${parts
      .flat()
      .map((token, index) => gap(index) + token)
      .join("")}}`;
    const joined = contracted(text, { keepEmptyLines });
    const comments = (query) => query.match(/#.*/g)?.sort();
    expect(answer(joined)).toEqual(answer(text));
    expect(comments(joined)).toEqual(comments(text));
    expect(contracted(joined, { keepEmptyLines })).toBe(joined);
  });
  fc.assert(property, parameters);
});
