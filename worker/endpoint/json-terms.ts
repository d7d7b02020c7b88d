// Brings each engine's spelling of a JSON term into the standard one.
import type { Row, Term } from "../protocol.js";
import { isRecord } from "../validation.js";
import type { IriReader } from "./iri-terms.js";
import { MAX_TERM_DEPTH } from "./limits.js";

type Literal = Extract<Term, { type: "literal" }>;

export function readLiteral(term: Record<string, unknown>, value: string): Literal {
  const literal: Literal = { type: "literal", value };
  // Virtuoso writes `lang` in the rows of a CONSTRUCT.
  const language = term["xml:lang"] ?? term.lang;
  const { datatype, "its:dir": direction } = term;
  if (typeof language === "string" && language) literal["xml:lang"] = language;
  if (typeof direction === "string") literal["its:dir"] = direction;
  if (typeof datatype === "string") literal.datatype = datatype;
  return literal;
}

function readTriple(parts: unknown, readIri: IriReader, depth: number): Term | undefined {
  if (depth >= MAX_TERM_DEPTH) {
    throw new SyntaxError(`a triple term is nested deeper than the limit of ${MAX_TERM_DEPTH}`);
  }
  if (!isRecord(parts)) return undefined;
  // RDF4J and Stardog abbreviate the keys.
  const subject = readTerm(parts.subject ?? parts.s, readIri, depth + 1);
  const predicate = readTerm(parts.predicate ?? parts.p, readIri, depth + 1);
  const object = readTerm(parts.object ?? parts.o, readIri, depth + 1);
  return (
    subject && predicate && object && { type: "triple", value: { subject, predicate, object } }
  );
}

function readTerm(term: unknown, readIri: IriReader, depth: number): Term | undefined {
  if (!isRecord(term)) return undefined;
  const { type, value } = term;
  if (type === "uri" && typeof value === "string") return readIri(value);
  if (type === "literal" || type === "typed-literal") {
    if (typeof value === "string") return readLiteral(term, value);
    if (typeof value === "number" || typeof value === "boolean") {
      return readLiteral(term, String(value));
    }
  }
  if (type === "bnode" && typeof value === "string") return { type, value };
  const isTriple = type === "triple" || type === "statement";
  return isTriple ? readTriple(value ?? term, readIri, depth) : undefined;
}

/** Rewrites `row` in place. A value that is no RDF term is left out, and `onOdd` gets its name. */
export function readRow(row: unknown, readIri: IriReader, onOdd: (name: string) => void): Row {
  if (!isRecord(row)) throw new SyntaxError("a row is not an object");
  for (const name in row) {
    const value = row[name];
    row[name] = readTerm(value, readIri, 0);
    if (row[name]) continue;
    delete row[name];
    // Drafts of the standard had a term for an unbound variable.
    if (value !== null && (value as { type?: unknown }).type !== "unbound") onOdd(name);
  }
  return row as Row;
}
