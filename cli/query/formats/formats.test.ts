import fc from "fast-check";
import { Parser } from "n3";
import { describe, expect, test } from "vitest";
import { displayWidth } from "../../../worker/edits/width.js";
import { createShortener } from "../../../worker/curie.js";
import { FORMATS } from "./index.js";
import { blankNode, XSD } from "./terms.js";

const iri = (value) => ({ type: "uri", value, curie: null });
const literal = (value, more) => ({ type: "literal", value, ...more });
const typed = (value, type) => literal(value, { datatype: XSD + type });
const shorten = createShortener({ ex: "http://example.org/", xsd: XSD });
const ex = (name) => iri(`http://example.org/${name}`);

function written(format, vars, batches, columns?) {
  const notes = new Set();
  const destination = { columns, shorten, note: (note) => notes.add(note) };
  const { head, writer } = FORMATS[format].start(vars, destination);
  const pieces = [head, ...batches.map((rows) => writer.rows(rows))];
  pieces.push(writer.flush?.() ?? "", writer.end?.() ?? "");
  for (const piece of pieces) expect(piece).toMatch(/^$|\n$/);
  return { text: pieces.join(""), notes: [...notes] };
}

const oddText = fc.string({
  unit: fc.constantFrom(..."=+-@ \t\r\n\"'\\,;<>#_x1aé東🌍\0\x07\x1b\x7f\x9b\u202e\u2028"),
});
const check = (property) => fc.assert(property, { seed: 1, numRuns: 200 });
const objectIn = (turtle) => new Parser().parse(turtle)[0].object;

test("TSV, JSON and Turtle spell a literal exactly", () => {
  check(
    fc.property(oddText, (value) => {
      const row = { subject: ex("s"), predicate: ex("p"), object: literal(value) };
      const [, cell] = written("tsv", ["object"], [[row]]).text.split("\n");
      expect(cell).not.toMatch(/\t|^"\s*[=+\-@]/);
      expect(objectIn(`<urn:s> <urn:p> ${cell} .`).value).toBe(value);
      expect(objectIn(written("turtle", [], [[row]]).text).value).toBe(value);
      const { bindings } = JSON.parse(written("json", ["object"], [[row], [row]]).text).results;
      expect(bindings.map(({ object }) => object.value)).toEqual([value, value]);
    }),
  );
});

test.each(Object.keys(FORMATS))("%s sends a terminal no command, from any part", (format) => {
  check(
    fc.property(oddText, (odd) => {
      const terms = [
        literal(odd, { "xml:lang": odd, "its:dir": odd }),
        literal(odd, { datatype: odd }),
        typed(odd, "integer"),
        { type: "bnode", value: odd },
        { type: "triple", value: { subject: iri(odd), predicate: ex(odd), object: literal(odd) } },
        iri(odd),
      ];
      const rows = terms.map((object) => ({
        [odd]: object,
        subject: ex(odd),
        predicate: iri(odd),
        object,
      }));
      const { text } = written(format, [odd, "object"], [rows], 60);
      expect(text.replaceAll("\r\n", "\n")).not.toMatch(/[^\P{Cc}\t\n]|\u202e/u);
    }),
  );
});

test("blank node labels become legal and stay apart", () => {
  const labels = ["b1", "nodeID://b1", "a.", "a_x002E", "-", "", "_x"].map(blankNode);
  expect(new Set(labels).size).toBe(7);
  expect(labels[0]).toBe("_:b1");
  for (const label of labels) expect(objectIn(`[] a ${label} .`).termType).toBe("BlankNode");
});

test("CSV quotes, keeps an empty row, and defuses formulas but not numbers", () => {
  const values = [literal('a,"b"\nc'), undefined, typed("-5", "int"), literal("=1+1"), ex("a")];
  const { text, notes } = written("csv", ["v"], [values.map((v) => (v ? { v } : {}))]);
  expect(text).toBe(`v\r\n"a,""b""\nc"\r\n""\r\n-5\r\n'=1+1\r\nhttp://example.org/a\r\n`);
  expect(notes).toEqual([expect.stringContaining("formulas")]);
});

test("CSV has no escape sequence even in a pipe, and says so", () => {
  expect(written("csv", ["v"], [[{ v: literal("a\x1b[2J\r\nb") }]])).toEqual({
    text: 'v\r\n"a\ufffd[2J\r\nb"\r\n',
    notes: [expect.stringContaining("control characters")],
  });
});

test.each([
  ["csv", literal("\ud83c"), undefined],
  ["csv", literal("a\u202eb"), 80],
  ["csv", literal("a\rb"), 80],
  ...["tsv", "turtle", "table"].map((name) => [name, literal("a", { "xml:lang": "en_US" }), 80]),
])("%s says that it alters %j", (format, object, columns) => {
  const row = { subject: ex("s"), predicate: ex("p"), object };
  expect(written(format, ["object"], [[row]], columns).notes).toHaveLength(1);
});

test("TSV keeps the sign of a number or a date readable, and of nothing else", () => {
  const values = [typed("-33.86", "double"), typed("-0044-03-15", "date"), typed("-A1", "int")];
  const { text } = written("tsv", ["v"], [[...values, literal("-1-1")].map((v) => ({ v }))]);
  expect(text.match(/".*"/g)).toEqual(['"-33.86"', '"-0044-03-15"', '"\\u002DA1"', '"\\u002D1-1"']);
});

test("TSV leaves a number bare only if that keeps its datatype", () => {
  const row = { a: typed("1", "integer"), b: typed("1", "decimal"), c: typed("1e3", "double") };
  expect(written("tsv", ["a", "constructor", "b", "c"], [[row]]).text).toBe(
    `?a\t?constructor\t?b\t?c\n1\t\t"1"^^<${XSD}decimal>\t1e3\n`,
  );
});

test("Turtle groups by subject and graph, and declares a prefix before its first use", () => {
  const quad = (subject, object, graph?) => ({ subject, predicate: ex("p"), object, graph });
  const batches = [
    [quad(ex("a"), ex("b")), quad(ex("a"), ex("c")), quad(ex("a"), ex("d"), ex("g"))],
    [quad(ex("e"), typed("2020", "gYear"), ex("g")), quad(ex("e"), ex("f"))],
  ];
  const { text } = written("turtle", [], batches);
  expect(text).toBe(`@prefix ex: <http://example.org/> .

ex:a ex:p ex:b ;
  ex:p ex:c .
ex:g {
  ex:a ex:p ex:d .
}
@prefix xsd: <${XSD}> .

ex:g {
  ex:e ex:p "2020"^^xsd:gYear .
}
ex:e ex:p ex:f .
`);
  expect(new Parser().parse(text)).toHaveLength(5);
});

describe("a table", () => {
  const rows = [
    { name: literal("東京", { "xml:lang": "ja" }), n: typed("13960000", "int"), s: ex("tokyo") },
    { n: typed("7", "integer"), s: iri(`urn:${"long".repeat(30)}:oslo`) },
  ];

  test("aligns wide characters and numbers, and shortens to the terminal", () => {
    const { text, notes } = written("table", ["name", "n", "s"], [rows], 40);
    expect(text.split("\n")).toEqual([
      "name              n  s",
      "─────────  ────────  ───────────────────",
      '"東京"@ja  13960000  ex:tokyo',
      "                  7  <urn:lon…long:oslo>",
      "",
    ]);
    expect(notes).toEqual([expect.stringContaining("shortened")]);
  });

  test("shortens nothing in a file, nor a later value that there is room for", () => {
    expect(written("table", ["s"], [rows]).text).toContain(rows[1].s.value);
    expect(written("table", ["s"], [[rows[0]], [rows[1]]], 200).text).toContain(rows[1].s.value);
  });

  test("never wraps", () => {
    check(
      fc.property(fc.array(oddText, { minLength: 3 }), (texts) => {
        const batches = texts.map((text) => [{ a: literal(text.repeat(3)), b: iri(text) }]);
        for (const line of written("table", ["a", "b"], batches, 24).text.split("\n"))
          expect(displayWidth(line)).toBeLessThanOrEqual(24);
      }),
    );
  });
});
