// What the diagnoses of dead ends share.
import * as T from "../../../grammar/parser.terms.js";
import { type Part, Term } from "../../analysis/model/index.js";
import { localNameOf } from "../../analysis/near-names.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { replaceToken, replacing } from "../../edits/text-edits.js";
import { wellKnownPrefixes } from "../../edits/well-known-prefixes.js";
import type { Edit, Span } from "../../syntax/span.js";
import type { Element } from "./elements.js";
import type { ProbedQuery } from "./query.js";
import type { DeadEnd } from "./search.js";
import type { Terms, Value } from "./terms.js";

export interface Context extends DeadEnd {
  query: ProbedQuery;
  terms: Terms;
}

/** A fix that has yet to be run. */
export interface Proposal {
  title: string;
  edits: Edit[];
  /** A pattern that matches if this dead end is gone, or true if that was seen. Without it, only rows prove it. */
  cure?: string | true;
  /** A sentence for the message, if this turns out to be the best fix. */
  note?: string;
  /** The value of the data that it puts in the place of a constant. */
  value?: Value;
  /** The terms whose meaning it changes without editing them. */
  affects?: Span[];
  suspect?: Element;
}

/** Tried in turn, until one has a proposal that works. */
export type Remedy = () => Proposal[] | Promise<Proposal[]>;

export const swapped = (a: Part, b: Part): Edit[] => [replacing(a, b.text), replacing(b, a.text)];

/** The text of some elements, with another text in the place of one. */
export const textWith = (elements: Element[], replaced: Element, text: string): string =>
  elements.map((element) => (element === replaced ? text : element.text)).join("\n");

/** The IRIs and literals that the query matches or deletes. Those that it writes may be new. */
function constantsOf({ operation }: ProbedQuery): Term[] {
  const isTemplate = (part: Part): boolean =>
    part.term === T.InsertClause || (part.is(T.ConstructTemplate) && part !== operation.where);
  const root = operation.parent?.is(T.Query) ? operation.parent : operation;
  return [T.IRIREF, T.PNAME_LN, T.PNAME_NS, T.RDFLiteral]
    .flatMap((term) => root.find(term, (part) => !isTemplate(part) && !part.is(T.Prologue)))
    .filter((part) => part instanceof Term);
}

/** Corrects the namespace of every IRI that has it, in the PREFIX line where there is one. */
function moveNamespace(context: Context, part: Part, wrong: string, right: string): Proposal[] {
  const { query, terms, around, suspects } = context;
  const name = part.is(T.IRIREF) ? localNameOf(right) : part.text.slice(part.name.length + 1);
  const [before, after] = [wrong, right].map((whole) => whole.slice(0, -name.length));
  if (!before || !after || !wrong.endsWith(name) || !right.endsWith(name)) return [];
  const prefixes = prefixesOf(query.document);
  const affects = constantsOf(query).filter((other) => {
    const value = terms.valueOf(other);
    return (
      value?.isIri && value.text.startsWith(before) && !/[#/]/.test(value.text.slice(before.length))
    );
  });
  // Where the namespace is right for some other term, only this one has strayed into it.
  const isSound =
    prefixes.declarations.some(({ namespace }) => namespace === after) ||
    (Object.values(wellKnownPrefixes).includes(before) &&
      before.split(":")[1] !== after.split(":")[1]) ||
    around.some(
      (other) =>
        other.triple &&
        !suspects.includes(other) &&
        affects.some(({ from, to }) => from >= other.from && to <= other.to),
    );
  if (isSound || (affects.length < 2 && part.is(T.IRIREF))) return [];
  const lines = query.operation.model.root
    .find(T.PrefixDecl)
    .flatMap((line) => line.child(T.IRIREF) ?? []);
  const edits = [...lines, ...affects]
    .filter((token) => token.is(T.IRIREF) && token.name.startsWith(before))
    .filter((token) => token.name === before || affects.includes(token))
    .map((token) => replacing(token, `<${after}${token.name.slice(before.length)}>`));
  const note = `The data has this name in the namespace <${after}>.`;
  return edits.length > 0
    ? [{ title: `Change the namespace to <${after}>`, edits, affects, note }]
    : [];
}

/** Puts a value in the place of a constant; with `isEverywhere`, of its repetitions too. */
export function replaceConstant(
  context: Context,
  part: Part,
  value: Value,
  isEverywhere: boolean,
): Proposal {
  const { query, terms } = context;
  const written = terms.valueOf(part);
  const [moved] =
    isEverywhere && written?.isIri && value.isIri
      ? moveNamespace(context, part, written.text, value.text)
      : [];
  if (moved) return moved;
  // A literal that is wrong with one predicate may be right with another.
  const meaningOf = (other: Part): string =>
    JSON.stringify([terms.valueOf(other), !written?.isIri && other.parent?.previous?.text]);
  const repetitions = isEverywhere
    ? constantsOf(query).filter((other) => meaningOf(other) === meaningOf(part))
    : [];
  const edits: Edit[] = [];
  const text = terms.write(value, edits);
  for (const place of new Set([part, ...repetitions]))
    edits.push(replaceToken(query.document, place, text));
  return {
    title: `Change ${written ? terms.show(written) : part.text} to ${terms.show(value)}`,
    edits,
  };
}

/** Several proposals as one. */
export const together = (proposals: Proposal[]): Proposal => ({
  title: [...new Set(proposals.map(({ title }) => title))].join("; "),
  edits: proposals.flatMap(({ edits }) => edits),
});

/** The end of a message about a query that looks right: no fix was found, and the search was whole. */
export const calm = ({ query }: Context, best: Proposal | undefined): string =>
  best || !query.prober.isComplete ? "" : " The empty answer may be the true one.";
