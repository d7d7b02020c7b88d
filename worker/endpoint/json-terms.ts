// Brings each engine's spelling of a JSON term into the standard one.
import type { Row, Term } from "../protocol.js";
import { isRecord } from "../validation.js";
import type { Shortener } from "./curie.js";
import { MAX_TERM_DEPTH } from "./limits.js";

type Literal = Extract<Term, { type: "literal" }>;

function readLiteral(term: Record<string, unknown>, value: string): Literal {
  const literal: Literal = { type: "literal", value };
  // Virtuoso writes `lang` in the rows of a CONSTRUCT.
  const language = term["xml:lang"] ?? term.lang;
  const { datatype, "its:dir": direction } = term;
  if (typeof language === "string" && language) literal["xml:lang"] = language;
  if (typeof direction === "string") literal["its:dir"] = direction;
  if (typeof datatype === "string") literal.datatype = datatype;
  return literal;
}

function readTriple(parts: unknown, shorten: Shortener, depth: number): Term {
  if (depth >= MAX_TERM_DEPTH) {
    throw new SyntaxError(`a triple term is nested deeper than the limit of ${MAX_TERM_DEPTH}`);
  }
  if (!isRecord(parts)) throw new SyntaxError("a triple term has no parts");
  // RDF4J and Stardog abbreviate the keys.
  const subject = readTerm(parts.subject ?? parts.s, shorten, depth + 1);
  const predicate = readTerm(parts.predicate ?? parts.p, shorten, depth + 1);
  const object = readTerm(parts.object ?? parts.o, shorten, depth + 1);
  return { type: "triple", value: { subject, predicate, object } };
}

function readTerm(term: unknown, shorten: Shortener, depth: number): Term {
  if (isRecord(term)) {
    const { type, value } = term;
    if (type === "uri" && typeof value === "string") {
      return { type, value, curie: shorten(value)?.curie ?? null };
    }
    if (type === "literal" || type === "typed-literal") {
      if (typeof value === "string") return readLiteral(term, value);
      if (typeof value === "number" || typeof value === "boolean") {
        return readLiteral(term, String(value));
      }
    }
    if (type === "bnode" && typeof value === "string") return { type, value };
    if (type === "triple" || type === "statement") return readTriple(value ?? term, shorten, depth);
  }
  throw new SyntaxError("a row holds a value that is not an RDF term");
}

/** Rewrites `row` in place. */
export function readRow(row: unknown, shorten: Shortener): Row {
  if (!isRecord(row)) throw new SyntaxError("a row is not an object");
  for (const name in row) {
    const term = row[name];
    if (term === null) delete row[name];
    else row[name] = readTerm(term, shorten, 0);
  }
  return row as Row;
}
