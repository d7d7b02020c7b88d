import fc from "fast-check";
import { expect, test } from "vitest";
import { Backends } from "../../endpoint/backends.js";
import { BackendTemplates } from "../../endpoint/templates/backend-templates.js";
import { readSettings } from "../../settings.js";
import { SparqlDocument } from "../../syntax/document.js";
import { applyEdits } from "../../syntax/span.js";
import { anyEdit, fuzzRuns, placeEdit, SAMPLES } from "../../testing/samples.js";
import { LookupSeries } from "../../endpoint/lookup-series.js";
import { Lookups } from "../../endpoint/lookups.js";
import { cursorAt } from "./cursor.js";
import { searchRequestAt } from "./endpoint/search-request.js";
import { planOf } from "./endpoint/plan.js";

const COLUMNS = ["qls_entity", "qls_aspect"];
const ROWS = Array.from({ length: 3 }, (_, i) =>
  Object.fromEntries(COLUMNS.map((name) => [name, { type: "uri", value: `urn:x:${i}` }])),
);

const { parameters, timeout } = fuzzRuns(400);

test("whatever the text, the built-in queries are well-formed", { timeout }, async () => {
  const backends = new Backends();
  backends.add({ name: "unused", url: "http://127.0.0.1/" });
  const surroundings = { backend: backends.current, settings: readSettings() };
  const templates = new BackendTemplates(() => {});
  const typed = fc.constantFrom(" ", " name", " ex:", " <urn:", " a'b\"\\u0022");
  let queries = 0;

  const property = fc.asyncProperty(
    fc.constantFrom(...SAMPLES),
    fc.array(anyEdit, { maxLength: 2 }),
    anyEdit,
    typed,
    async (sample, damage, place, insert) => {
      const text = damage.reduce((all, edit) => applyEdits(all, [placeEdit(all, edit)]), sample);
      const edit = placeEdit(text, { ...place, insert });
      const cursor = cursorAt(
        new SparqlDocument(applyEdits(text, [edit])),
        edit.from + insert.length,
      );
      const request = cursor && searchRequestAt(cursor, surroundings);
      const lookups = new Lookups(undefined, () => {});
      // Some candidates, so that their labels are asked for too.
      lookups.select = async (_, query) => {
        queries++;
        expect(new SparqlDocument(query).faults.length, query).toBe(0);
        return ROWS;
      };
      for (const { find } of request ? planOf(request, templates) : []) {
        await find(new LookupSeries(lookups, request.backend, "en", {}));
      }
    },
  );
  await fc.assert(property, parameters);
  expect(queries).toBeGreaterThan(50);
});
