import type { Shortener } from "../../../worker/curie.js";
import type { Row, Term } from "../../../worker/protocol.js";

export interface Destination {
  /** The terminal's width. Undefined for a file or a pipe. */
  columns: number | undefined;
  shorten: Shortener;
  /** Tells the user, once, that the output differs from the data. */
  note(message: string): void;
}

/** Turns one result into text. Each method gives whole lines, so that progress can be drawn below. */
export interface ResultWriter {
  rows(rows: Row[]): string;
  /** The rows that it still holds back. */
  flush?(): string;
  /** Called only for a whole result. */
  end?(): string;
}

export interface Format {
  start(vars: string[], destination: Destination): { head: string; writer: ResultWriter };
  /** Default: `true` or `false` on a line. */
  answer?(value: boolean): string;
}

/** `?constructor` is a variable like any other. */
export const termIn = (row: Row, name: string): Term | undefined =>
  Object.hasOwn(row, name) ? row[name] : undefined;
