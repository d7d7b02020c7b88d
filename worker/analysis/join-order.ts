// Where the order of patterns matters although the algebra joins them in any order.
import * as T from "../../grammar/parser.terms.js";
import { ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { byPosition, contains, firstIndex, type Span } from "../syntax/span.js";
import { engineIri, engineNamesIn } from "./engine-names.js";
import { OPERATIONS, type Part, partsOf } from "./model/index.js";
import { kept } from "./model/kept.js";

const HINTS = ofAnyEngine("hints");
const FIXED_ORDER_PRAGMAS = ofAnyEngine("fixedOrderPragma");
const MAGIC_PREDICATES = ofAnyEngine("magicPredicates");

const VOLATILE_BUILT_IN = /^(RAND|UUID|STRUUID|BNODE)$/i;
/** An engine's own functions can only be told by their names: `afn:uuid`, `bif:rnd`. */
const VOLATILE_FUNCTION = /uuid|guid|random|bnode|sequence_next|[:#/_]r(a?nd)$/i;

const subjectIri = (part: Part | undefined): string =>
  part?.is(T.TriplesSameSubject) && part.hasIriSubject ? engineIri(part.members[0]) : "";

/** Hints such as those of `hint:Prior` apply to whatever stands before them. */
export const isPositionalHint = (part: Part): boolean =>
  HINTS.some(({ namespace, scopes }) => subjectIri(part) === namespace + scopes.previous);

/** What `hint:optimizer "None"` and Virtuoso's `DEFINE sql:select-option "order"` apply to. */
export const fixedSpans = perVersion((document): Span[] => {
  const spans: Span[] = partsOf(document, T.DefineDecl)
    .filter(({ text }) => FIXED_ORDER_PRAGMAS.some((pragma) => pragma.test(text)))
    .map(({ from }) => ({ from, to: document.text.length }));
  for (const { namespace, scopes, fixedOrder } of HINTS) {
    for (const hint of engineNamesIn(document, (iri) => iri.startsWith(namespace))) {
      if (engineIri(hint) !== namespace + fixedOrder.name) continue;
      const statement = hint.closest(T.TriplesSameSubject);
      const value = statement?.triples.find(({ path }) => path === hint)?.object;
      if (fixedOrder.unless.test(value?.text ?? "")) continue;
      const scope = subjectIri(statement);
      const holder =
        scope === namespace + scopes.query
          ? hint.model.root
          : hint.closest(
              ...(scope === namespace + scopes.subquery ? OPERATIONS : [T.GroupGraphPattern]),
            );
      if (holder) spans.push(holder);
    }
  }
  return spans;
});

/** Whether the author has told the engine to join this group's patterns in the order written. */
export const hasFixedOrder = (document: SparqlDocument, group: Part): boolean =>
  group.term === T.GroupGraphPattern && fixedSpans(document).some((span) => contains(span, group));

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

/** Whether the part calls a function that gives a new value each time, such as `UUID()`. */
export const isVolatile: (part: Part) => boolean = kept(
  (part: Part): boolean =>
    (part.term === T.BuiltInName && VOLATILE_BUILT_IN.test(part.name)) ||
    (part.is(T.FunctionCall) &&
      VOLATILE_FUNCTION.test(part.callee?.text.replace(/>$/, "") ?? "")) ||
    part.children.some(
      (child) => (child.holds(T.BuiltInName) || child.holds(T.FunctionCall)) && isVolatile(child),
    ),
);
