// Takes `;`, `,` and `[ ]` apart into single triples.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../../../grammar/parser.terms.js";
import { childrenOf } from "../../../syntax/nodes.js";

export interface Triple {
  subject: SyntaxNode;
  verb: SyntaxNode;
  object: SyntaxNode;
}

const NOT_OBJECTS = [T.Comma, T.Reifier, T.AnnotationBlock, T.OptionClause];

/** The triples of a statement, a `[ … ]`, an annotation, a reified triple or a triple term. */
export function triplesOf(owner: SyntaxNode, found: Triple[] = []): Triple[] {
  const children = childrenOf(owner);
  if (owner.type.id === T.ReifiedTriple || owner.type.id === T.TripleTerm) {
    const [, subject, verb, object] = children;
    if (subject && verb && object) found.push({ subject, verb, object });
    return found;
  }
  const subject = (owner.type.id === T.TriplesSameSubject && children[0]) || owner;
  if (subject !== owner && subject.type.id === T.BlankNodePropertyList) triplesOf(subject, found);
  const properties = owner.getChild(T.PropertyListNotEmpty);
  const parts = properties ? childrenOf(properties) : [];
  parts.forEach((list, index) => {
    const verb = parts[index - 1];
    if (list.type.id !== T.ObjectList || !verb) return;
    for (const object of childrenOf(list)) {
      if (NOT_OBJECTS.includes(object.type.id)) continue;
      found.push({ subject, verb, object });
      if (object.type.id === T.BlankNodePropertyList) triplesOf(object, found);
    }
  });
  return found;
}
