import type { ResultHead, ResultMeta, Row } from "../protocol.js";

export type Head = ResultHead & { vars: string[] };

export type ResultPart =
  { head: Head } | { rows: Row[] } | { boolean: boolean } | { meta: Partial<ResultMeta> };

/**
 * Turns the bytes of one result format into parts. It yields what was whole before a fault, then
 * throws a SyntaxError or `LimitExceeded`.
 */
export interface Decoder {
  readonly format: "SPARQL JSON" | "Turtle";
  /** How many bytes are known to be sound. An endpoint's error text lies behind them. */
  readonly settledBytes: number;
  write(chunk: Uint8Array): Iterable<ResultPart>;
  end(): Iterable<ResultPart>;
}

/** The columns of a CONSTRUCT or DESCRIBE result. */
export const TRIPLE_COLUMNS = ["subject", "predicate", "object"];
