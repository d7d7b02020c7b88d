import type { ResultHead, ResultMeta, Row } from "../protocol.js";

export type Head = ResultHead & { vars: string[] };

export type ResultPart =
  | { head: Head }
  /** `odd` has the index of each row that lacks a value which was no RDF term, and its variable. */
  | { rows: Row[]; odd?: Map<number, string> }
  /** `count` rows, for `readJsonRows`. Only for an operation with `deliverJson`. */
  | { json: string; count: number }
  | { boolean: boolean }
  | { meta: Partial<ResultMeta> };

/**
 * Turns the bytes of one result format into parts. It yields what was whole before a fault, then
 * throws a SyntaxError or `LimitExceeded`.
 */
export interface Decoder {
  readonly format: "SPARQL JSON" | "SPARQL XML" | "Turtle";
  /** How many bytes are known to be sound. An endpoint's error text lies behind them. */
  readonly settledBytes: number;
  write(chunk: Uint8Array): Iterable<ResultPart>;
  end(): Iterable<ResultPart>;
}

/** The columns of a CONSTRUCT or DESCRIBE result. `graph` follows them if one is named. */
export const TRIPLE_COLUMNS = ["subject", "predicate", "object"];
