import type { ResultMeta, Row } from "../protocol.js";
import { isRecord } from "../validation.js";
import type { Shortener } from "./curie.js";
import { type Decoder, type Head, type ResultPart, TRIPLE_COLUMNS } from "./decoder.js";
import { JsonArrayParser } from "./json-array.js";
import { readRow } from "./json-terms.js";

/** Older Virtuosos write `\U0001F600`, which is Turtle and not JSON. */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch (error) {
    if (!text.includes("\\U")) throw error;
    const repaired = text.replace(/\\\\|\\U(00(?:0[\dA-Fa-f]|10)[\dA-Fa-f]{4})/g, (all, hex) =>
      hex ? JSON.stringify(String.fromCodePoint(parseInt(hex as string, 16))).slice(1, -1) : all,
    );
    return JSON.parse(repaired);
  }
}

const isStrings = (value: unknown): value is string[] =>
  Array.isArray(value) && value.every((item) => typeof item === "string");

function headOf(document: unknown): Head | undefined {
  if (!isRecord(document) || !isRecord(document.head)) return undefined;
  const { vars, link } = document.head;
  if (!isStrings(vars)) return undefined;
  return isStrings(link) && link.length > 0 ? { vars, link } : { vars };
}

/** QLever ends its reply with these figures. */
function metaOf({ meta }: Record<string, unknown>): Partial<ResultMeta> {
  const figures: Partial<ResultMeta> = {};
  for (const key of ["query-time-ms", "result-size-total"] as const) {
    if (isRecord(meta) && typeof meta[key] === "number") figures[key] = meta[key];
  }
  return figures;
}

/** Reads SPARQL 1.1 and 1.2 Query Results JSON. */
export class JsonResults implements Decoder {
  readonly format = "SPARQL JSON";
  private readonly parser = new JsonArrayParser(["results", "bindings"], { parse: parseLeniently });
  private hasRows = false;
  private hasHead = false;
  private renamesTriples = false;

  constructor(
    private readonly shorten: Shortener,
    private expectsTriples: boolean,
  ) {}

  get settledBytes(): number {
    return this.parser.settledBytes;
  }

  *write(chunk: Uint8Array): Generator<ResultPart> {
    for (const part of this.parser.write(chunk)) {
      this.hasRows = true;
      yield* "before" in part ? this.readHead(part.before) : this.readRows(part.elements);
    }
  }

  *end(): Generator<ResultPart> {
    const document = this.parser.end();
    if (isRecord(document) && this.hasRows) {
      this.expectsTriples = false; // Too late to rename the columns of rows that have gone out.
      if (!this.hasHead) yield* this.readHead(document);
      yield { meta: metaOf(document) };
    } else if (isRecord(document) && typeof document.boolean === "boolean") {
      yield { boolean: document.boolean };
    } else throw new SyntaxError("it has neither results.bindings nor boolean");
  }

  private *readHead(document: unknown): Generator<ResultPart> {
    const head = headOf(document);
    if (!head) return;
    this.hasHead = true;
    // Virtuoso can give a graph as rows of s, p and o.
    this.renamesTriples = this.expectsTriples && head.vars.join() === "s,p,o";
    yield { head: this.renamesTriples ? { vars: TRIPLE_COLUMNS } : head };
  }

  private *readRows(elements: unknown[]): Generator<ResultPart> {
    const rows: Row[] = [];
    try {
      for (const element of elements) {
        const row = readRow(element, this.shorten);
        rows.push(
          this.renamesTriples ? ({ subject: row.s, predicate: row.p, object: row.o } as Row) : row,
        );
      }
    } catch (error) {
      yield { rows };
      throw error;
    }
    yield { rows };
  }
}
