// The CSV and TSV result formats of the W3C.
import type { Term } from "../../../worker/protocol.js";
import { printable } from "../../failure.js";
import { type Destination, type Format, termIn } from "./format.js";
import { blankNode, escapeUnit, NUMBER, termText } from "./terms.js";

/** What makes a spreadsheet evaluate a cell; some also take the full-width forms. */
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;
const CONTROLS = /[^\P{Cc}\t\r\n]/u;
const EXACT_FORMATS = "--format tsv and json keep them as they are";

function csvValue(term: Term | undefined): string {
  if (!term) return "";
  if (term.type === "triple") return termText(term);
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
  if (CONTROLS.test(text)) {
    text = text.split(CONTROLS).join("\ufffd");
    destination.note(`control characters were replaced with \ufffd. ${EXACT_FORMATS}`);
  }
  if (destination.columns) text = text.split(/\r?\n/).map(printable).join("\n");
  return /[",;\t\r\n]/.test(text) ? `"${text.replaceAll('"', '""')}"` : text;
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
          rows.map((row) => line(vars.map((name) => csvValue(termIn(row, name))))).join(""),
      },
    };
  },
};

/** A spreadsheet strips a literal's double quotes. An escape defuses a formula and loses nothing. */
function tsvCell(term: Term | undefined): string {
  const text = term ? termText(term) : "";
  const isFormula = text.startsWith('"') && FORMULA_START.test(text.slice(1));
  return isFormula ? `"${escapeUnit(text.charAt(1))}${text.slice(2)}` : text;
}

export const tsv: Format = {
  start: (vars) => ({
    head: `${vars.map((name) => `?${printable(name).replaceAll("\t", " ")}`).join("\t")}\n`,
    writer: {
      rows: (rows) =>
        rows
          .map((row) => `${vars.map((name) => tsvCell(termIn(row, name))).join("\t")}\n`)
          .join(""),
    },
  }),
};
