import * as T from "../../../grammar/parser.terms.js";
import { isIri } from "../../syntax/nodes.js";
import { Part } from "./part.js";
import { Term } from "./terms.js";

/** `{ … }` in a query's pattern. Its members are statements, other patterns, or one sub-select. */
export class Group extends Part {
  /** The OPTIONAL, UNION, EXISTS, operation or the like that it belongs to. */
  declare readonly parent: Part;
}

/** GRAPH or SERVICE, with what it applies to. */
export class NamedBlock extends Part {
  /** The graph or the service. */
  get subject(): Term | undefined {
    return this.members.find((part) => part instanceof Term);
  }
}

/** A predicate that is more than a variable, an IRI or `a`: its steps and operators, in order. */
export class Path extends Part {
  /** A language before a predicate leaves it one. */
  get isPredicate(): boolean {
    const [first, , more] = this.members;
    return first?.term === T.LanguagePrefix && !more;
  }
}

export interface TriplePattern {
  /** For the triples within `[ … ]` or `{| … |}`, that part itself. */
  subject: Term;
  path: Term | Path;
  object: Term;
}

/** A subject with all that `;` and `,` say about it. */
export class Statement extends Part {
  get hasIriSubject(): boolean {
    return isIri(this.shape.children[0]?.shape.term ?? T.Missing);
  }

  get triples(): TriplePattern[] {
    return triplesOf(this);
  }
}

/** Whether it opens a statement. */
export const isSubject = ({ parent, from }: Part): boolean =>
  parent?.term === T.TriplesSameSubject && parent.from === from;

/**
 * The single triples of a statement, a `[ … ]`, an annotation, a reified triple or a triple term,
 * with those of each `[ … ]` among them. A collection counts as one term.
 */
export function triplesOf(owner: Part, found: TriplePattern[] = []): TriplePattern[] {
  const members = owner.members as Term[];
  if (owner.term === T.ReifiedTriple || owner.term === T.TripleTerm) {
    const [subject, path, object] = members;
    if (subject && path && object) found.push({ subject, path, object });
    return found;
  }
  const subject = owner instanceof Term ? owner : members[0];
  if (subject !== owner && subject?.term === T.BlankNodePropertyList) triplesOf(subject, found);
  members.forEach((list, index) => {
    const path = members[index - 1];
    if (list.term !== T.ObjectList || !subject || !path) return;
    for (const object of list.members) {
      if (!(object instanceof Term) || object.term === T.AnnotationBlock) continue;
      found.push({ subject, path, object });
      if (object.term === T.BlankNodePropertyList) triplesOf(object, found);
    }
  });
  return found;
}
