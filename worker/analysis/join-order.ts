// Where the order of patterns matters although the algebra joins them in any order.
import * as T from "../../grammar/parser.terms.js";
import { ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { eachToken, isIri } from "../syntax/nodes.js";
import { byPosition, firstIndex, type Span } from "../syntax/span.js";
import { nextToken } from "../syntax/token-stream.js";
import { isOperation } from "./bindings.js";
import { engineIri, engineNamesIn } from "./engine-names.js";
import { nodeOf, type Part, partsAround, partsOf } from "./outline.js";

const HINTS = ofAnyEngine("hints");
const FIXED_ORDER_PRAGMAS = ofAnyEngine("fixedOrderPragma");
const MAGIC_PREDICATES = ofAnyEngine("magicPredicates");

const VOLATILE_BUILT_IN = /^(RAND|UUID|STRUUID|BNODE)$/i;
/** An engine's own functions can only be told by their names: `afn:uuid`, `bif:rnd`. */
const VOLATILE_FUNCTION = /uuid|guid|random|bnode|sequence_next|[:#/_]r(a?nd)$/i;

const subjectIri = (document: SparqlDocument, { term, from, children }: Part): string =>
  term === T.TriplesSameSubject && children[0]?.from === from
    ? engineIri(document, children[0])
    : "";

/** Hints such as those of `hint:Prior` apply to whatever stands before them. */
export const isPositionalHint = (document: SparqlDocument, part: Part): boolean =>
  HINTS.some(({ namespace, scopes }) => subjectIri(document, part) === namespace + scopes.previous);

/** What `hint:optimizer "None"` and Virtuoso's `DEFINE sql:select-option "order"` apply to. */
const fixedSpans = perVersion((document): Span[] => {
  const { text } = document;
  const isFixing = (span: Span): boolean =>
    FIXED_ORDER_PRAGMAS.some((pragma) => pragma.test(document.slice(span)));
  const spans: Span[] = partsOf(document, T.Prologue)
    .filter(isFixing)
    .flatMap((prologue) => nodeOf(document, prologue).getChildren(T.DefineDecl))
    .filter(isFixing)
    .map(({ from }) => ({ from, to: text.length }));
  for (const { namespace, scopes, fixedOrder } of HINTS) {
    for (const token of engineNamesIn(document, (iri) => iri.startsWith(namespace))) {
      if (engineIri(document, token) !== namespace + fixedOrder.name) continue;
      if (fixedOrder.unless.test(document.slice(nextToken(text, token.to)))) continue;
      const around = partsAround(document, token.from + 1);
      const triples = around.at(-1);
      const scope = triples && subjectIri(document, triples);
      const holder =
        scope === namespace + scopes.query
          ? around[0]
          : around.findLast((part) =>
              scope === namespace + scopes.subquery
                ? isOperation(part)
                : part.term === T.GroupGraphPattern,
            );
      if (holder) spans.push(holder);
    }
  }
  return spans;
});

/** Whether the author has told the engine to join this group's patterns in the order written. */
export const hasFixedOrder = (document: SparqlDocument, group: Part): boolean =>
  group.term === T.GroupGraphPattern &&
  fixedSpans(document).some(({ from, to }) => from <= group.from && group.to <= to);

const magicNames = perVersion((document) =>
  engineNamesIn(document, (iri) => MAGIC_PREDICATES.some((magic) => magic.test(iri))).sort(
    byPosition,
  ),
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
