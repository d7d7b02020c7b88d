import type { ResultMeta, Row } from "../protocol.js";
import { isRecord } from "../validation.js";
import { type Decoder, type Head, type ResultPart, TRIPLE_COLUMNS } from "./decoder.js";
import type { IriReader } from "./iri-terms.js";
import { JsonArrayParser } from "./json-array.js";
import { readRow } from "./json-terms.js";
import { plainRowsJson } from "./plain-rows.js";
import { XmlResultsParser } from "./xml-results.js";

const inJson = (text: string): string => JSON.stringify(text).slice(1, -1);

/**
 * Mends strings that are not JSON's: with Turtle's `\U0001F600`, as older Virtuosos write it, with a
 * backslash that starts no escape, or with a bare tab.
 */
function parseLeniently(text: string): unknown {
  try {
    return JSON.parse(text);
  } catch {
    let isQuoted = false;
    const marks =
      /\\(?:["\\/bfnrt]|u[\dA-Fa-f]{4})|\\U(00(?:0[\dA-Fa-f]|10)[\dA-Fa-f]{4})|[^ !#-[\]-\uFFFF]/g;
    const mended = text.replace(marks, (mark, hex?: string) => {
      if (hex) return inJson(String.fromCodePoint(parseInt(hex, 16)));
      if (mark !== '"') return isQuoted && mark.length === 1 ? inJson(mark) : mark;
      isQuoted = !isQuoted;
      return mark;
    });
    return JSON.parse(mended);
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

/** Reads SPARQL 1.1 and 1.2 Query Results, in JSON or XML. */
export class TableResults implements Decoder {
  private readonly parser: JsonArrayParser | XmlResultsParser;
  private hasRows = false;
  private hasHead = false;
  private renamesTriples = false;

  constructor(
    readonly format: "SPARQL JSON" | "SPARQL XML",
    private readonly readIri: IriReader,
    private expectsTriples: boolean,
    givesJson = false,
  ) {
    const rewrite = (text: string): string | undefined =>
      this.renamesTriples ? undefined : plainRowsJson(text);
    this.parser =
      format === "SPARQL XML"
        ? new XmlResultsParser()
        : new JsonArrayParser(["results", "bindings"], {
            parse: parseLeniently,
            rewrite: givesJson ? rewrite : undefined,
          });
  }

  get settledBytes(): number {
    return this.parser.settledBytes;
  }

  *write(chunk: Uint8Array): Generator<ResultPart> {
    for (const part of this.parser.write(chunk)) {
      this.hasRows = true;
      if ("json" in part) yield part;
      else yield* "before" in part ? this.readHead(part.before) : this.readRows(part.elements);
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
    } else throw new SyntaxError("it has neither results nor a boolean");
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
    const odd = new Map<number, string>();
    const onOdd = (name: string): unknown => odd.set(rows.length, name);
    try {
      for (const element of elements) {
        const row = readRow(element, this.readIri, onOdd);
        rows.push(
          this.renamesTriples ? ({ subject: row.s, predicate: row.p, object: row.o } as Row) : row,
        );
      }
    } catch (error) {
      yield { rows, odd };
      throw error;
    }
    yield { rows, odd };
  }
}
