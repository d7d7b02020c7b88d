// n3 stops at the first term that breaks a rule of RDF, and stores hold such terms. This gets them
// past it as they are, and leaves the structure of statements as strict as it was.
import { type BaseQuad, DataFactory, Lexer, type Literal, Parser, type Quad } from "n3";
import type { Row, Term } from "../protocol.js";
import { unescape } from "../syntax/escapes.js";
import { MAX_TERM_DEPTH } from "./limits.js";

const XSD_STRING = "http://www.w3.org/2001/XMLSchema#string";

type Triple = Extract<Term, { type: "triple" }>["value"];
type TaggedLiteral = Literal & { tag?: string; direction?: string };

/** Stands before an IRI while n3 has it, so that it is neither resolved nor recognised. */
const MASK = "x:\0";
const ILLEGAL_IRI = /[\0- <>"{}|^`\\]|^(?![a-z][a-z\d+.-]*:)[^/:]*:/i;

const unmasked = (iri: string): string => (iri.startsWith(MASK) ? iri.slice(MASK.length) : iri);

/** n3 has no option for this, so its private fields are replaced. */
const lenientLexer = (): Lexer =>
  Object.assign(new Lexer({ n3: false }), {
    _unescapedIri: /<([^<>\r\n]*)>[ \t]*/y,
    _langcode: /@(\w+(?:-\w+)*)(?=\W)/y,
    // Virtuoso closes a float that is no number twice: `"INF""^^xsd:float`.
    _simpleQuotedString: /"([^"\\\r\n]*)"(?:"(?=\^\^)(?<=(?:INF|NAN)""))?(?=[^"])/y,
    // Ours joins the halves of `\uD83D\uDE00`, and keeps a backslash that starts no escape.
    _unescape: unescape,
  });

export interface TurtleOptions {
  baseIRI: string;
  /** Takes TriG and N-Quads too. */
  hasGraphs?: boolean;
  readIri: (iri: string) => Term;
  /** Gets `subject`, `predicate`, `object`, and `graph` if one is named. */
  onRow: (row: Row) => void;
  onComment: (text: string) => void;
  /** Nothing follows it. */
  onError: (error: Error) => void;
}

/** Gives a function that takes each piece of text, then null. It calls back before it returns. */
export function turtleParser(options: TurtleOptions): (text: string | null) => void {
  const { baseIRI, hasGraphs, readIri, onRow, onComment, onError } = options;

  function literalOf({ value, datatype, tag, direction }: TaggedLiteral): Term {
    if (tag && direction) return { type: "literal", value, "xml:lang": tag, "its:dir": direction };
    if (tag) return { type: "literal", value, "xml:lang": tag };
    return datatype.value === XSD_STRING
      ? { type: "literal", value }
      : { type: "literal", value, datatype: unmasked(datatype.value) };
  }

  function termOf(term: BaseQuad["object"] | BaseQuad): Term {
    if (term.termType === "Literal") return literalOf(term);
    if (term.termType === "Quad") return { type: "triple", value: tripleOf(term) };
    const { value } = term;
    return term.termType === "BlankNode" ? { type: "bnode", value } : readIri(unmasked(value));
  }

  const tripleOf = ({ subject, predicate, object }: BaseQuad): Triple => ({
    subject: termOf(subject),
    predicate: termOf(predicate),
    object: termOf(object),
  });

  // n3 would put a language tag in lower case, and refuse a long one.
  let latestTag = "";
  const factory = {
    ...DataFactory,
    // DBpedia has literals of the type rdf:langString with no language.
    namedNode: (iri: string) => DataFactory.namedNode(iri.endsWith("angString") ? MASK + iri : iri),
    literal: (value: string, suffix?: string | object) =>
      Object.assign(DataFactory.literal(value, suffix as string), {
        tag: typeof suffix === "string" || (suffix && "language" in suffix) ? latestTag : "",
      }),
  };

  function onToken(token: { type: string; value: string }): void {
    if (token.type === "langcode") {
      latestTag = token.value;
      token.value = "x";
    } else if (
      (token.type === "IRI" || token.type === "typeIRI") &&
      ILLEGAL_IRI.test(token.value)
    ) {
      const iri = unescape(token.value);
      token.value = ILLEGAL_IRI.test(iri) ? MASK + iri : iri;
    }
  }

  function onQuad(error: Error | null, quad: Quad | null): void {
    if (error) onError(error);
    if (!quad) return;
    const row: Row = tripleOf(quad);
    if (quad.graph.termType !== "DefaultGraph") row.graph = termOf(quad.graph);
    onRow(row);
  }

  // Of a stream, n3 only uses `on`.
  const listeners: Record<string, (text?: string) => void> = {};
  const stream = { on: (event: string, call: () => void) => (listeners[event] = call) };
  const settings = {
    format: hasGraphs ? "" : "Turtle",
    baseIRI,
    factory,
    lexer: lenientLexer(),
    blankNodePrefix: "",
    maxTripleTermDepth: MAX_TERM_DEPTH,
  };
  // n3's typings lag behind its options and named callbacks.
  new Parser(settings as never).parse(stream as never, { onQuad, onComment, onToken } as never);

  // A closing quote waits for what follows it, which may be that second quote.
  let held = "";
  return (piece) => {
    const text = held + (piece ?? "");
    held = (piece !== null && /"{1,2}\^?$/.exec(text.slice(-3))?.[0]) || "";
    listeners.data!(text.slice(0, text.length - held.length));
    if (piece === null) listeners.end!();
  };
}
