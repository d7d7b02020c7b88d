// The JSON result format of the W3C, with a row to a line.
import type { Row, Term } from "../../../worker/protocol.js";
import type { Format } from "./format.js";
import { escapeUnsafe } from "./terms.js";

/** `JSON.stringify` leaves some characters in that a terminal acts on. */
export const jsonText = (value: unknown, indent?: number): string =>
  JSON.stringify(value, null, indent).split("\n").map(escapeUnsafe).join("\n");

/** Without our own `curie`. */
function standardTerm(term: Term): unknown {
  if (term.type === "uri") return { type: "uri", value: term.value };
  return term.type === "triple" ? { type: "triple", value: standardRow(term.value) } : term;
}

const standardRow = (row: Row): unknown =>
  Object.fromEntries(Object.entries(row).map(([name, term]) => [name, standardTerm(term)]));

export const json: Format = {
  answer: (boolean) => `${jsonText({ head: {}, boolean })}\n`,
  start(vars) {
    /** Its line ends once it is known whether a comma follows. */
    let last = "";
    return {
      head: `{"head":${jsonText({ vars })},"results":{"bindings":[\n`,
      writer: {
        rows(rows) {
          let text = "";
          for (const row of rows) {
            if (last) text += `${last},\n`;
            last = jsonText(standardRow(row));
          }
          return text;
        },
        flush: () => last && `${last}\n`,
        end: () => "]}}\n",
      },
    };
  },
};
