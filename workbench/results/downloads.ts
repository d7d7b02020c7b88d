import type { Row, Term } from "../../client/index.js";
import { bareValue, escaped, NUMBER, termOf, termText, turtleText } from "./syntax.js";

const ROWS_PER_STEP = 2000;
/** What makes a spreadsheet evaluate a cell; some also take the full-width forms. */
const FORMULA_START = /^(?:[\t\r]|\s*[=+\-@＝＋－＠])/;

export interface ResultData {
  vars?: string[];
  rows: Row[];
  answer?: boolean;
}

export interface FileFormat {
  label: string;
  extension: string;
  type: string;
  write(result: ResultData): Iterable<string>;
}

function* steps(rows: Row[]): Generator<Row[]> {
  for (let at = 0; at < rows.length; at += ROWS_PER_STEP) yield rows.slice(at, at + ROWS_PER_STEP);
}

/** CSV has no escapes, so a would-be formula gets the apostrophe that marks a cell as text. */
export const defused = (text: string): string =>
  FORMULA_START.test(text) && !NUMBER.test(text) ? `'${text}` : text;

function csvCell(text: string): string {
  const safe = defused(text);
  return /[",;\t\r\n]/.test(safe) ? `"${safe.replaceAll('"', '""')}"` : safe;
}

/** A spreadsheet strips a literal's double quotes. Turtle's escapes defuse it and lose nothing. */
function tsvCell(term: Term): string {
  const text = termText(term);
  if (!text.startsWith('"')) return text;
  if (text.startsWith('""')) return `''${text.slice(2)}`;
  return FORMULA_START.test(text.slice(1)) ? `"${escaped(text.charAt(1))}${text.slice(2)}` : text;
}

function* writeLines(
  { vars = [], rows }: ResultData,
  line: (cells: string[]) => string,
  heading: (name: string) => string,
  cell: (term: Term) => string,
): Generator<string> {
  yield line(vars.map(heading));
  const cellsOf = (row: Row): string[] =>
    vars.map((name) => termOf(row, name)).map((term) => (term ? cell(term) : ""));
  for (const step of steps(rows)) yield step.map((row) => line(cellsOf(row))).join("");
}

function standardTerm(term: Term): object {
  if (term.type === "uri") return { type: "uri", value: term.value };
  return term.type === "triple" ? { type: "triple", value: standardRow(term.value) } : term;
}

function standardRow(row: Row): object {
  return Object.fromEntries(Object.entries(row).map(([name, term]) => [name, standardTerm(term)]));
}

export const CSV: FileFormat = {
  label: "CSV",
  extension: "csv",
  type: "text/csv",
  write: (result) =>
    writeLines(
      result,
      // Readers skip an empty line, which here is a row with its one variable unbound.
      (cells) => `${cells.join(",") || '""'}\r\n`,
      csvCell,
      (term) => csvCell(bareValue(term)),
    ),
};

export const TSV: FileFormat = {
  label: "TSV",
  extension: "tsv",
  type: "text/tab-separated-values",
  write: (result) =>
    writeLines(
      result,
      (cells) => `${cells.join("\t")}\n`,
      (name) => `?${name.replace(/[\s,;]/g, "_")}`,
      tsvCell,
    ),
};

export const JSON_RESULTS: FileFormat = {
  label: "JSON",
  extension: "json",
  type: "application/sparql-results+json",
  *write({ vars, rows, answer }) {
    if (answer !== undefined) {
      yield `${JSON.stringify({ head: {}, boolean: answer })}\n`;
      return;
    }
    yield `{"head":${JSON.stringify({ vars })},"results":{"bindings":[`;
    let separator = "\n";
    for (const step of steps(rows)) {
      yield separator + step.map((row) => JSON.stringify(standardRow(row))).join(",\n");
      separator = ",\n";
    }
    yield "\n]}}\n";
  },
};

export const TURTLE: FileFormat = {
  label: "Turtle",
  extension: "ttl",
  type: "text/turtle",
  *write({ rows }) {
    for (const step of steps(rows)) yield turtleText(step);
  },
};

export const TRIG: FileFormat = {
  ...TURTLE,
  label: "TriG",
  extension: "trig",
  type: "application/trig",
};

/** Writes a file in steps, between which the page stays responsive. */
export async function toBlob(format: FileFormat, result: ResultData): Promise<Blob> {
  const parts: Blob[] = [];
  for (const text of format.write(result)) {
    parts.push(new Blob([text]));
    await new Promise((resolve) => setTimeout(resolve));
  }
  return new Blob(parts, { type: `${format.type};charset=utf-8` });
}
