import { isKeyword } from "../../../grammar/keywords.js";
import * as T from "../../../grammar/parser.terms.js";
import { eachToken, isIri } from "../../syntax/nodes.js";
import { Part } from "./part.js";
import { Term, type Variable } from "./terms.js";

/** Brackets leave no part: `((?a))` is the variable. */
export type Operand = Expression | Term;

const isOperand = (part: Part): part is Operand =>
  part instanceof Expression || part instanceof Term;

export const isExists = ({ term }: Part): boolean =>
  term === T.ExistsFunc || term === T.NotExistsFunc;

/** A call, EXISTS, or a run of operators of one precedence such as `?a + ?b - 1`. */
export class Expression extends Part {
  /** The name of a built-in function or an aggregate in upper case, or the operators in order. */
  get operators(): string[] {
    const marks = this.members.filter((part) => !isOperand(part) && part.name !== "");
    return marks.slice(0, this.is(T.Aggregate) ? 1 : undefined).map(({ name }) => name);
  }

  /** The IRI that names the function of a `FunctionCall`, or follows AGG. */
  get callee(): Term | undefined {
    const isNamed = this.term === T.FunctionCall || this.child(T.AGG);
    return isNamed ? (this.members.find(isOperand) as Term) : undefined;
  }

  get operands(): Operand[] {
    return this.members.filter(isOperand).slice(this.callee ? 1 : 0);
  }
}

/** An expression and the variable that takes its value: BIND, LET, a column or a key of GROUP BY. */
export class Assignment extends Part {
  /** Absent where a column or a key has no name. */
  get target(): Variable | undefined {
    const { members } = this;
    const isNamed = members.at(-2)?.term === T.AS;
    const variable = this.term === T.Let ? members[0] : isNamed ? members.at(-1) : undefined;
    return variable?.is(T.Var) ? variable : undefined;
  }

  /** Absent for a `BareProjection` with operators, for which the grammar has no precedence. */
  get value(): Operand | undefined {
    const { members } = this;
    if (this.term === T.Let) return members.findLast(isOperand);
    const [first, second] = members;
    return first && isOperand(first) && (!second || second.term === T.AS) ? first : undefined;
  }

  /** The triple of `BIND (<< ?s ?p ?o >> AS ?t)`, which RDF-star engines match as a pattern. */
  get quotedPattern(): Term | undefined {
    return this.term === T.Bind ? this.child(T.ReifiedTriple) : undefined;
  }

  /** The variable that has the value afterwards: the target, or the `?a` of `(?a)`. */
  get result(): Variable | undefined {
    const [only, more] = this.members;
    return !more && only?.is(T.Var) ? only : this.target;
  }
}

/** Keeps `find` out of the patterns of EXISTS. */
export const outsideExists = (part: Part): boolean => !isExists(part);

/** The same for all spellings of an expression. */
export function meaningOf({ model, from, to }: Part): string {
  const { document, prefixes } = model;
  const words: string[] = [];
  const add = (term: number, start: number, end: number): void => {
    if (term === T.Comment || start < from || end > to) return;
    const text = document.text.slice(start, end);
    if (isKeyword(term) || term === T.BuiltInName) words.push(text.toUpperCase());
    else if (isIri(term)) words.push(`<${prefixes.expand({ from: start, to: end }) ?? text}>`);
    else words.push(term === T.Var ? `?${text.slice(1)}` : text);
  };
  eachToken(document.tree, add, from, to);
  return words.join(" ");
}
