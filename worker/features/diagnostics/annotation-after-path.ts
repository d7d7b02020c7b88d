import * as T from "../../../grammar/parser.terms.js";
import { nodeOf, partsOf } from "../../analysis/outline.js";
import { byPosition } from "../../syntax/span.js";
import { type Finding, finding, type Rule } from "./rule.js";

export const annotationAfterPath: Rule = (document) => {
  const annotations = partsOf(document, T.Reifier, T.AnnotationBlock);
  if (annotations.length === 0) return [];
  const unreportedPathEnds = new Set(partsOf(document, T.Path).map(({ to }) => to));
  return annotations.toSorted(byPosition).flatMap((annotation): Finding[] => {
    const objects = nodeOf(document, annotation).parent;
    let verb = objects?.type.id === T.ObjectList ? objects.prevSibling : null;
    while (verb?.type.isSkipped) verb = verb.prevSibling;
    if (!verb || !unreportedPathEnds.delete(verb.to)) return [];
    const message =
      "Only a single triple can be reified or annotated, but the predicate here is a path";
    return [finding("annotation-after-path", annotation, message)];
  });
};
