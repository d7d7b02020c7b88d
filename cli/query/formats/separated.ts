// The CSV and TSV result formats of the W3C.
import type { Term } from "../../../worker/protocol.js";
import { printable } from "../../failure.js";
import { type Destination, type Format, termIn } from "./format.js";
import { blankNode, escapeUnit, NUMBER, termText } from "./terms.js";

/** What makes a spreadsheet evaluate a cell; some also take the full-width forms. */
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
/** With the halves of a character, which UTF-8 cannot hold. */
const CONTROLS = /[^\P{Cc}\t\r\n]|\p{Surrogate}/u;
/** A number, or a date before the year 0. With its datatype behind it, it is no formula. */
const SIGNED_VALUE = /^"[+-](?:[\d.:eETZ+-]+|INF)"\^\^/;
const EXACT_FORMATS = "--format tsv and json keep them as they are";

function csvValue(term: Term | undefined, destination: Destination): string {
  if (!term) return "";
  if (term.type === "triple") return termText(term, destination);
  return term.type === "bnode" ? blankNode(term.value) : term.value;
}

/** CSV has no escapes: a would-be formula is marked as text, and controls are replaced. */
function csvCell(value: string, destination: Destination): string {
  let text = value;
  if (FORMULA_START.test(text) && !NUMBER.test(text)) {
    text = `'${text}`;
    destination.note(
      `values that a spreadsheet would run as formulas got a leading apostrophe. ${EXACT_FORMATS}`,
    );
  }
  // A pipe may end at a terminal too, as behind `head`.
  let safe = text.split(CONTROLS).join("\ufffd");
  if (destination.columns) safe = safe.replace(/(?:[^\r\n]|\r(?!\n))+/g, printable);
  if (safe !== text)
    destination.note(`control characters were replaced with \ufffd. ${EXACT_FORMATS}`);
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

export const csv: Format = {
  start(vars, destination) {
    // Readers skip an empty line, and would lose the row.
    const blank = vars.length === 1 ? '""' : "";
    const line = (values: string[]): string =>
      `${values.map((value) => csvCell(value, destination)).join(",") || blank}\r\n`;
    return {
      head: line(vars),
      writer: {
        rows: (rows) =>
          rows
            .map((row) => line(vars.map((name) => csvValue(termIn(row, name), destination))))
            .join(""),
      },
    };
  },
};

/** A spreadsheet strips a literal's double quotes. An escape defuses a formula and loses nothing. */
function tsvCell(term: Term | undefined, destination: Destination): string {
  const text = term ? termText(term, destination) : "";
  const isFormula =
    text.startsWith('"') && FORMULA_START.test(text.slice(1)) && !SIGNED_VALUE.test(text);
  return isFormula ? `"${escapeUnit(text.charAt(1))}${text.slice(2)}` : text;
}

export const tsv: Format = {
  start: (vars, destination) => ({
    head: `${vars.map((name) => `?${printable(name).replaceAll("\t", " ")}`).join("\t")}\n`,
    writer: {
      rows: (rows) =>
        rows
          .map(
            (row) => `${vars.map((name) => tsvCell(termIn(row, name), destination)).join("\t")}\n`,
          )
          .join(""),
    },
  }),
};
