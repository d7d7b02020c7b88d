import { type BaseQuad, DataFactory, type Literal, Parser, type Term as RdfTerm } from "n3";
import type { Row, Term } from "../protocol.js";
import type { Shortener } from "./curie.js";
import { type Decoder, type ResultPart, TRIPLE_COLUMNS } from "./decoder.js";
import { isBreakComment } from "./error-text.js";
import { LimitExceeded, MAX_BATCH_ROWS, MAX_CARRIED_BYTES, MAX_TERM_DEPTH } from "./limits.js";

const XSD_STRING = "http://www.w3.org/2001/XMLSchema#string";

type Triple = Extract<Term, { type: "triple" }>["value"];

/** n3 puts language tags in lower case. A SELECT keeps them as written, and so must a graph. */
const factory = {
  ...DataFactory,
  literal: (value: string, suffix?: string | object) =>
    Object.assign(DataFactory.literal(value, suffix as string), {
      tag: typeof suffix === "string" ? suffix : (suffix as Partial<Literal> | undefined)?.language,
    }),
};

function literalOf(literal: Literal & { tag?: string; direction?: string }): Term {
  const { value, tag: language, direction } = literal;
  if (language && direction) {
    return { type: "literal", value, "xml:lang": language, "its:dir": direction };
  }
  if (language) return { type: "literal", value, "xml:lang": language };
  const datatype = literal.datatype.value;
  return datatype === XSD_STRING
    ? { type: "literal", value }
    : { type: "literal", value, datatype };
}

/** Reads Turtle and N-Triples, with RDF 1.2 terms, as rows of subject, predicate and object. */
export class TurtleResults implements Decoder {
  readonly format = "Turtle";
  settledBytes = 0;
  private receivedBytes = 0;
  private readonly listeners = new Map<string, (chunk?: Uint8Array) => void>();
  private rows: Row[] = [];
  private hasHead = false;
  private fault: SyntaxError | undefined;

  constructor(
    private readonly shorten: Shortener,
    baseIRI: string,
  ) {
    // Of a stream, n3 only uses `on`; it calls back before each listener returns.
    const stream = { on: (event: string, call: () => void) => this.listeners.set(event, call) };
    const callbacks = {
      onQuad: (error: Error | null, quad: BaseQuad | null) => {
        if (error) this.fault ??= new SyntaxError(error.message.replace(/\.$/, ""));
        else if (quad && !this.fault) this.rows.push(this.tripleOf(quad));
      },
      // Fuseki's notice that it broke off is a legal comment.
      onComment: (text: string) => {
        if (isBreakComment(`#${text}`)) this.fault ??= new SyntaxError(text);
      },
    };
    const options = {
      format: "Turtle",
      baseIRI,
      factory,
      blankNodePrefix: "",
      maxTripleTermDepth: MAX_TERM_DEPTH,
    };
    // n3's typings lag behind its options and named callbacks.
    new Parser(options).parse(stream as never, callbacks as never);
  }

  *write(chunk: Uint8Array): Generator<ResultPart> {
    this.listeners.get("data")?.(chunk);
    // A triple was finished in this chunk, so all chunks before it were sound.
    if (this.rows.length > 0) this.settledBytes = this.receivedBytes;
    this.receivedBytes += chunk.length;
    yield* this.drain(false);
    if (this.receivedBytes - this.settledBytes > MAX_CARRIED_BYTES) {
      throw new LimitExceeded("one triple", MAX_CARRIED_BYTES);
    }
  }

  *end(): Generator<ResultPart> {
    this.listeners.get("end")?.();
    yield* this.drain(true);
  }

  private *drain(atEnd: boolean): Generator<ResultPart> {
    const { rows } = this;
    this.rows = [];
    // The header waits for proof that this is Turtle and no error page.
    if (!this.hasHead && (rows.length > 0 || (atEnd && !this.fault))) {
      this.hasHead = true;
      yield { head: { vars: TRIPLE_COLUMNS } };
    }
    for (let from = 0; from < rows.length; from += MAX_BATCH_ROWS) {
      yield { rows: rows.slice(from, from + MAX_BATCH_ROWS) };
    }
    if (this.fault) throw this.fault;
  }

  private tripleOf({ subject, predicate, object }: BaseQuad): Triple {
    return {
      subject: this.termOf(subject),
      predicate: this.termOf(predicate),
      object: this.termOf(object),
    };
  }

  private termOf(term: RdfTerm | BaseQuad): Term {
    if (term.termType === "Literal") return literalOf(term);
    if (term.termType === "Quad") return { type: "triple", value: this.tripleOf(term) };
    const { value } = term;
    if (term.termType === "BlankNode") return { type: "bnode", value };
    return { type: "uri", value, curie: this.shorten(value)?.curie ?? null };
  }
}
