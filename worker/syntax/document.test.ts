import { Tree } from "@lezer/common";
import fc from "fast-check";
import { describe, expect, test } from "vitest";
import * as T from "../../grammar/parser.terms.js";
import { describeTree } from "../testing/documents.js";
import { anyEdit, fuzzRuns, placeEdit, SAMPLES } from "../testing/samples.js";
import { applyChanges, SparqlDocument } from "./document.js";
import { applyEdits } from "./span.js";

const summary = ({ tree, faults }) => [
  describeTree(tree),
  faults.map(({ from, to, damageTo }) => [from, to, damageTo]),
];

function subtrees(tree, found = new Set()) {
  found.add(tree);
  for (const child of tree.children) if (child instanceof Tree) subtrees(child, found);
  return found;
}

describe("incremental parsing", () => {
  const { parameters, timeout } = fuzzRuns(150);

  test("after any edits, and their undoing, the tree equals a fresh parse", { timeout }, () => {
    const step = fc.tuple(anyEdit, fc.boolean());
    const property = fc.property(
      fc.constantFrom(...SAMPLES),
      fc.array(step, { minLength: 1, maxLength: 8 }),
      (text, steps) => {
        let document = new SparqlDocument(text);
        expect(document.faults).toEqual([]);
        const apply = (edit) => {
          document = document.edit([edit]);
          expect(summary(document)).toEqual(summary(new SparqlDocument(document.text)));
          // Lezer's own recovery, which would leave this mark, must never be needed.
          expect(document.tree.toString()).not.toContain("⚠");
        };
        for (const [unplaced, undo] of steps) {
          const edit = placeEdit(document.text, unplaced);
          const removed = document.slice(edit);
          apply(edit);
          if (undo) apply({ from: edit.from, to: edit.from + edit.insert.length, insert: removed });
        }
      },
    );
    fc.assert(property, parameters);
  });

  test.each([
    ["a short query sent whole", 4, true],
    ["a long query", 400, false],
  ])("%s keeps subtrees of its previous tree", (_, lines, whole) => {
    const before = new SparqlDocument(
      `SELECT * {\n${"  OPTIONAL { ?river <urn:flowsInto> ?lake . ?lake a ?kind }\n".repeat(lines)}}`,
    );
    const old = subtrees(before.tree);
    const start = { line: 0, character: 7 };
    const change = whole
      ? { text: before.text.replace("*", "DISTINCT *") }
      : { range: { start, end: start }, text: "DISTINCT " };
    const after = [...subtrees(applyChanges(before, [change], 2).tree)];
    expect(after.filter((tree) => old.has(tree)).length).toBeGreaterThan(after.length / 3);
  });

  test("each LSP change refers to the text that the one before it left", () => {
    const property = fc.property(
      fc.constantFrom(...SAMPLES.slice(0, 2)),
      fc.array(anyEdit, { maxLength: 6 }),
      (text, edits) => {
        let expected = text;
        const changes = edits.map((unplaced) => {
          const { lines } = new SparqlDocument(expected);
          const range = lines.range(placeEdit(expected, unplaced));
          expected = applyEdits(expected, [{ ...lines.span(range), insert: unplaced.insert }]);
          return { range, text: unplaced.insert };
        });
        expect(applyChanges(new SparqlDocument(text), changes, 2).text).toBe(expected);
      },
    );
    fc.assert(property, { seed: 20, numRuns: 300 });
  });
});

test.each([
  ["10,000 triples", `ASK { ${"?s ?p ?o . ".repeat(10_000)}}`],
  ["10,000 operands", `ASK { FILTER (${"?a = 1 || ".repeat(10_000)}?b) }`],
  ["10,000 terms of a sum", `ASK { FILTER (${"?a * 2 + ".repeat(10_000)}?b) }`],
  ["10,000 path steps", `ASK { ?s ${"<a>/<b>|".repeat(5_000)}<c> ?o }`],
  ["10,000 operations", "CLEAR ALL ; ".repeat(10_000)],
  ["10,000 unions", `ASK { ${"{} UNION ".repeat(10_000)}{} }`],
  ["100,000 rows", `ASK { VALUES (?a ?b) { ${"(1 2) ".repeat(100_000)}} }`],
])("%s parse without an error", (_, text) => {
  const { faults, refusal, tree } = new SparqlDocument(text);
  let errors = 0;
  tree.iterate({ enter: ({ type }) => void (errors += Number(type.isError)) });
  expect([faults, refusal, errors, tree.length]).toEqual([[], null, 0, text.length]);
});

describe("limits", () => {
  const nested = (depth) => `ASK ${"{".repeat(depth)}${"}".repeat(depth)}`;

  test("256 levels pass, and one more is refused until it is taken back", () => {
    const deepest = new SparqlDocument(nested(256));
    expect(deepest.refusal).toBeNull();
    const tooDeep = deepest.edit([{ from: 260, to: 260, insert: "{}" }]);
    expect(tooDeep.refusal).toContain("256");
    expect(tooDeep.edit([{ from: 260, to: 262, insert: "" }]).refusal).toBeNull();
  });

  test.each(["{", "(", "?s ?p [ ?p [ ?p ", "<< "])("%s without end is refused", (opener) => {
    const document = new SparqlDocument(`ASK { ${opener.repeat(100_000)}`);
    expect(document.refusal).toContain("256");
  });

  test("the size limit counts bytes", () => {
    expect(new SparqlDocument(`#${"a".repeat(8 * 2 ** 20 - 1)}`).refusal).toBeNull();
    expect(new SparqlDocument(`#${"ä".repeat(4 * 2 ** 20)}`).refusal).toContain("8 MiB");
  });
});

test("stateAt tells what may follow", () => {
  const state = new SparqlDocument("SELECT * { ?s ?p ?o } ORDER BY ?s LIMIT 1").stateAt(34);
  expect([T.LIMIT, T.DESC, T.GROUP, T.WHERE].map((term) => state.accepts(term))).toEqual([
    true,
    true,
    false,
    false,
  ]);
});

test("stateAt sees through a long comment", () => {
  const text = `${"PREFIX ex: <http://example.org/>\n".repeat(9)}# ${"long ".repeat(20)}\n`;
  expect(new SparqlDocument(text).stateAt(text.length).accepts(T.SELECT)).toBe(true);
});

test.each(["\n", "\r\n", "\r"])("positions count UTF-16 units with %j line ends", (end) => {
  const { lines, text } = new SparqlDocument(`\uFEFFASK {${end}\t?s ?p "🌊" ?x${end}}`);
  const position = { line: 1, character: 12 };
  expect(lines.position(text.indexOf("?x"))).toEqual(position);
  expect(lines.offset(position)).toBe(text.indexOf("?x"));
  expect(lines.offset({ line: 1, character: 99 })).toBe(text.indexOf("?x") + 2);
  expect(lines.offset({ line: 9, character: 0 })).toBe(text.length);
  expect(lines.lineEnd).toBe(end);
});
