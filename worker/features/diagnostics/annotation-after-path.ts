// ASK { ?s <p>/<q> ?o {| <since> 2020 |} }
// ASK { ?s <p> ?x . ?x <q> ?o {| <since> 2020 |} }
import * as T from "../../../grammar/parser.terms.js";
import { type Part, partsOf } from "../../analysis/model/index.js";
import { byPosition } from "../../syntax/span.js";
import { type Finding, finding, type Rule } from "./rule.js";

export const annotationAfterPath: Rule = (document) => {
  const reported = new Set<Part | null>();
  const annotations = partsOf(document, T.Reifier, T.AnnotationBlock).toSorted(byPosition);
  return annotations.flatMap((annotation): Finding[] => {
    const objects = annotation.parent;
    const verb = objects?.term === T.ObjectList ? objects.previous : undefined;
    if (!verb?.is(T.Path) || verb.isPredicate || reported.has(objects)) return [];
    reported.add(objects);
    const message =
      "Only a single triple can be reified or annotated, but the predicate here is a path";
    return [finding("annotation-after-path", annotation, message)];
  });
};
