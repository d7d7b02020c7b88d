import type { Row } from "../protocol.js";
import { type Decoder, type ResultPart, TRIPLE_COLUMNS } from "./decoder.js";
import { isBreakComment } from "./error-text.js";
import { LimitExceeded, MAX_BATCH_ROWS, MAX_CARRIED_BYTES } from "./limits.js";
import { type TurtleOptions, turtleParser } from "./turtle-parser.js";

/** Reads Turtle, N-Triples, TriG and N-Quads, with RDF 1.2 terms, as a row for each statement. */
export class TurtleResults implements Decoder {
  readonly format = "Turtle";
  settledBytes = 0;
  private receivedBytes = 0;
  private readonly decoder = new TextDecoder();
  private readonly parse: (text: string | null) => void;
  private rows: Row[] = [];
  private hasHead = false;
  private fault: SyntaxError | undefined;

  constructor(private readonly options: Pick<TurtleOptions, "baseIRI" | "hasGraphs" | "readIri">) {
    this.parse = turtleParser({
      ...options,
      onRow: (row) => this.fault ?? this.rows.push(row),
      onError: ({ message }) => (this.fault ??= new SyntaxError(message.replace(/\.$/, ""))),
      // Fuseki's notice that it broke off is a legal comment.
      onComment: (text) => {
        if (isBreakComment(`#${text}`)) this.fault ??= new SyntaxError(text);
      },
    });
  }

  *write(chunk: Uint8Array): Generator<ResultPart> {
    this.parse(this.decoder.decode(chunk, { stream: true }));
    // A triple was finished in this chunk, so all chunks before it were sound.
    if (this.rows.length > 0) this.settledBytes = this.receivedBytes;
    this.receivedBytes += chunk.length;
    yield* this.drain(false);
    if (this.receivedBytes - this.settledBytes > MAX_CARRIED_BYTES) {
      throw new LimitExceeded("one triple", MAX_CARRIED_BYTES);
    }
  }

  *end(): Generator<ResultPart> {
    this.parse(this.decoder.decode());
    this.parse(null);
    yield* this.drain(true);
  }

  /**
   * The head waits for proof that this is Turtle and no error page. In a format with graphs it waits
   * for the first one that is named, and follows the rows that came before that.
   */
  private *drain(atEnd: boolean): Generator<ResultPart> {
    const { rows } = this;
    this.rows = [];
    if (!this.hasHead) {
      const deciding = rows.findIndex((row) => row.graph ?? !this.options.hasGraphs);
      yield* batches(rows.splice(0, deciding < 0 ? rows.length : deciding));
      this.hasHead = deciding >= 0 || (atEnd && !this.fault);
      const vars = rows[0]?.graph ? [...TRIPLE_COLUMNS, "graph"] : TRIPLE_COLUMNS;
      if (this.hasHead) yield { head: { vars } };
    }
    yield* batches(rows);
    if (this.fault) throw this.fault;
  }
}

function* batches(rows: Row[]): Generator<ResultPart> {
  for (let from = 0; from < rows.length; from += MAX_BATCH_ROWS) {
    yield { rows: rows.slice(from, from + MAX_BATCH_ROWS) };
  }
}
