// Where the order of patterns matters although the algebra joins them in any order.
import * as T from "../../grammar/parser.terms.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { eachToken, isIri } from "../syntax/nodes.js";
import { byPosition, firstIndex, type Span } from "../syntax/span.js";
import { nextToken } from "../syntax/token-stream.js";
import { isOperation } from "./bindings.js";
import { engineIri, engineNamesIn } from "./engine-names.js";
import { nodeOf, type Part, partsAround, partsOf } from "./outline.js";

const HINTS = /^http:\/\/www\.bigdata\.com\/queryHints#/;

/** Predicates of these namespaces are functions of an engine, which need their input bound first. */
const MAGIC_NAMESPACE =
  /^java:|^https?:\/\/(www\.)?(jena\.apache\.org|jena\.hpl\.hp\.com|spinrdf\.org\/spif|topbraid\.org|ontotext\.com|franz\.com|bigdata\.com\/rdf\/|openrdf\.org\/contrib)/;

const VOLATILE_BUILT_IN = /^(RAND|UUID|STRUUID|BNODE)$/i;
/** An engine's own functions can only be told by their names: `afn:uuid`, `bif:rnd`. */
const VOLATILE_FUNCTION = /uuid|guid|random|bnode|sequence_next|[:#/_]r(a?nd)$/i;

const hintName = (document: SparqlDocument, token: Part | undefined): string | undefined => {
  const iri = token ? engineIri(document, token) : "";
  return HINTS.test(iri) ? iri.replace(HINTS, "") : undefined;
};

const hintScope = (document: SparqlDocument, { term, from, children }: Part): string | undefined =>
  term === T.TriplesSameSubject && children[0]?.from === from
    ? hintName(document, children[0])
    : undefined;

/** Blazegraph applies the hints of `hint:Prior` to whatever stands before them. */
export const isPositionalHint = (document: SparqlDocument, part: Part): boolean =>
  hintScope(document, part) === "Prior";

/** What `hint:optimizer "None"` and Virtuoso's `DEFINE sql:select-option "order"` apply to. */
const fixedSpans = perVersion((document): Span[] => {
  const { text } = document;
  const spans: Span[] = partsOf(document, T.Prologue)
    .filter((prologue) => /select-option/i.test(document.slice(prologue)))
    .flatMap((prologue) => nodeOf(document, prologue).getChildren(T.DefineDecl))
    .filter((pragma) => /select-option.*\border\b/is.test(document.slice(pragma)))
    .map(({ from }) => ({ from, to: text.length }));
  for (const token of engineNamesIn(document, HINTS)) {
    if (hintName(document, token) !== "optimizer") continue;
    if (/Static|Runtime/.test(document.slice(nextToken(text, token.to)))) continue;
    const around = partsAround(document, token.from + 1);
    const triples = around.at(-1);
    const scope = triples && hintScope(document, triples);
    const holder =
      scope === "Query"
        ? around[0]
        : around.findLast((part) =>
            scope === "SubQuery" ? isOperation(part) : part.term === T.GroupGraphPattern,
          );
    if (holder) spans.push(holder);
  }
  return spans;
});

/** Whether the author has told the engine to join this group's patterns in the order written. */
export const hasFixedOrder = (document: SparqlDocument, group: Part): boolean =>
  group.term === T.GroupGraphPattern &&
  fixedSpans(document).some(({ from, to }) => from <= group.from && group.to <= to);

const magicNames = perVersion((document) =>
  engineNamesIn(document, MAGIC_NAMESPACE).sort(byPosition),
);

/** Whether a pattern uses a predicate such as Jena's `text:query` or `apf:strSplit`. */
export function hasMagicPredicate(document: SparqlDocument, { from, to }: Span): boolean {
  const names = magicNames(document);
  return (names[firstIndex(names, (name) => name.from >= from)]?.from ?? to) < to;
}

/** Whether the span calls a function that gives a new value each time, such as `UUID()`. */
export function isVolatile(document: SparqlDocument, span: Span): boolean {
  if (!/uid|ra?nd|bnode|sequence/i.test(document.slice(span))) return false;
  let found = false;
  const visit = (term: number, from: number, to: number): void => {
    if (from < span.from || to > span.to) return;
    const name = document.text.slice(from, to);
    if (term === T.BuiltInName) found ||= VOLATILE_BUILT_IN.test(name);
    else if (isIri(term) && VOLATILE_FUNCTION.test(name.replace(/>$/, "")))
      found ||= nextToken(document.text, to).term === T.LParen;
  };
  eachToken(document.tree, visit, span.from, span.to);
  return found;
}
