// Finishes the rows that endpoint/plain-rows.ts has checked. The client calls this on the page,
// which would otherwise wait for the worker.
import type { Shortener } from "./curie.js";
import type { Row } from "./protocol.js";

/** Gives the rows that a `bindings` chunk would hold, down to the order of their keys. */
export function readJsonRows(json: string, shorten: Shortener): Row[] {
  const rows = JSON.parse(json) as Row[];
  for (const row of rows) {
    for (const name in row) {
      const term = row[name]!;
      if (term.type === "uri") {
        row[name] = { type: "uri", value: term.value, curie: shorten(term.value)?.curie ?? null };
      } else if (term.type === "literal") {
        const { type, value, datatype, "xml:lang": language } = term;
        if (language) row[name] = { type, value, "xml:lang": language };
        else if (datatype) row[name] = { type, value, datatype };
      }
    }
  }
  return rows;
}
