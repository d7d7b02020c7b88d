// Damages texts that are full of Warnings and placeholders, and applies every edit that is offered.
import fc from "fast-check";
import { expect, test } from "vitest";
import { styleOf } from "../edits/style.js";
import { readSettings } from "../settings.js";
import { SparqlDocument } from "../syntax/document.js";
import { applyEdits } from "../syntax/span.js";
import { templateOf } from "../syntax/template/index.js";
import { anyEdit, fuzzRuns, placeEdit, SAMPLES } from "../testing/samples.js";
import { tryActions } from "./actions/index.js";
import { findAll } from "./diagnostics/index.js";
import { formattingEdits } from "./format/index.js";

const WARNED = `PREFIX xsd: <https://www.w3.org/2001/XMLSchema#> # kept1
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
SELECT ?nmae ?nmae (COUNT(?town) AS ?n) { # kept2
  ?town <rdfs:label> ?name ; rdfs:lable "1.5"^^xsd:integer . "Oslo" foaf:name ?twon . # kept3
  FILTER (LANG(STR(?name)) = "en" && CONTAINS(?town, # kept4
    "a") && ?founded > 2020-01-01 && REGEX(?name, "(a", "g"))
  MINUS { ?a <http://www.w3.org/2000/01/rdf-schema#comment> ?b } # kept5
} GROUP BY ?name HAVING (?n > "1")`;
const PLACEHOLDERS = ["{{ a | b('c') }}", "${a.b}", "{% if a %}", "{% else %}", "{% endif %}"];

const placeholder = fc.record({
  at: fc.noBias(fc.nat(100_000)),
  length: fc.nat(6),
  insert: fc.constantFrom(...PLACEHOLDERS.map((it) => ` ${it} `)),
});
const scenario = fc.record({
  sample: fc.constantFrom(WARNED, WARNED, SAMPLES[1]),
  damage: fc.array(fc.oneof(fc.noBias(anyEdit), placeholder), { maxLength: 3 }),
  placeholders: fc.boolean(),
});

const placeholdersOf = (document) =>
  templateOf(document)?.placeholders.map((span) => document.slice(span)) ?? [];

/** In a text that parses, so that it is certain what a comment is. */
function commentsOf({ text, tree, faults }) {
  const found = [];
  if (faults.length === 0)
    tree.iterate({
      enter: ({ name, from, to }) =>
        void (name === "Comment" && found.push(text.slice(from, to).trim())),
    });
  return found;
}

const { parameters, timeout } = fuzzRuns(60);

test("no fix or formatting breaks a text, or loses a comment or placeholder", { timeout }, () => {
  const codes = new Set();
  const property = fc.property(scenario, ({ sample, damage, placeholders }) => {
    const text = damage.reduce((it, edit) => applyEdits(it, [placeEdit(it, edit)]), sample);
    const document = new SparqlDocument(text);
    const settings = readSettings({ placeholders });
    const offers = [formattingEdits(document, styleOf(settings.format))];
    for (const { code, from, to } of findAll(document, { severities: {}, placeholders })) {
      const { offered } = tryActions(document, { selection: { from, to }, settings });
      if (offered.length > 0) codes.add(code);
      offers.push(...offered.map(({ edits }) => edits));
    }
    for (const edits of offers) {
      const edited = applyEdits(text, edits);
      if (document.faults.length === 0)
        expect(new SparqlDocument(edited).faults, edited).toEqual([]);
      for (const kept of [...placeholdersOf(document), ...commentsOf(document)])
        expect(edited).toContain(kept);
    }
  });
  fc.assert(property, parameters);
  expect([...codes]).toEqual(
    expect.arrayContaining(["syntax-error", "undefined-term", "unquoted-date"]),
  );
});
