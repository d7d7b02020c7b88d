// A pattern as a list of elements that can be probed in any selection.
import * as T from "../../../grammar/parser.terms.js";
import { bindingsOf, includedBy } from "../../analysis/bindings.js";
import { engineIri } from "../../analysis/engine-names.js";
import { isBuiltInService } from "../../analysis/engine-variables.js";
import { commonIri } from "../../analysis/literals.js";
import {
  type Operation,
  type Part,
  RDF_TYPE,
  type Statement,
  Term,
  type TriplePattern,
} from "../../analysis/model/index.js";
import { ofAnyEngine } from "../../dialects/index.js";
import { replacing } from "../../edits/text-edits.js";
import { inGraph } from "../../endpoint/patterns.js";
import { tokenAfter, tokenBefore } from "../../syntax/nodes.js";
import { applyEdits, type Edit, type Span } from "../../syntax/span.js";

/** The subject or the object of a triple. */
export interface End {
  /** In a probe, where a blank node is a variable, and each variable starts with `?`. */
  text: string;
  /** Absent between two steps of a path. */
  part?: Term;
}

/** A single triple pattern, or one step of a path such as `ex:a/ex:b`. */
export interface Triple {
  subject: End;
  path: Span & { text: string };
  object: End;
  /** The IRIs in `path`. */
  predicates: Term[];
  isType: boolean;
  /** Whether `path` is a single IRI. */
  isPlain: boolean;
  /** Whether other objects follow the same `path`, so that an edit of it changes them too. */
  isShared: boolean;
}

export interface Element extends Span {
  /** Its statement, one operand of a filter's `&&`, or else the member of the group. */
  part: Part;
  /** What a row count stands beside, if one is shown after this element. */
  step?: Span;
  /** Empty for a hint to the engine. */
  text: string;
  /** The GRAPH that it stands in. */
  graph?: Term;
  /** With their `?`, as are the three lists below. */
  variables: string[];
  binds: string[];
  bindsCertainly: string[];
  /** It means something else, or costs too much, without the elements that bind these. */
  reads: string[];
  /** Whether it sees only the elements before it. */
  isOrdered?: boolean;
  isFilter?: boolean;
  triple?: Triple;
}

export const isVariable = ({ text }: End): boolean => text.startsWith("?");

export const variablesIn = (part: Part | undefined): string[] =>
  (part?.is(T.Var) ? [part] : (part?.find(T.Var) ?? [])).map(({ name }) => `?${name}`);

/** The text of a part, with these edits of the document. */
export const edited = (part: Part, edits: Edit[]): string =>
  applyEdits(
    part.text,
    edits
      .filter(({ from, to }) => from >= part.from && to <= part.to)
      .map(({ from, to, insert }) => ({ from: from - part.from, to: to - part.from, insert })),
  );

/** A blank node cannot join two groups, so it becomes a variable. */
const blankVariable = (node: Part): string =>
  `?qls_${node.is(T.BLANK_NODE_LABEL) ? `_${node.name.slice(2).replace(/[.-]/g, "·")}` : node.from}`;

const isNotGroup = (part: Part): boolean => !part.is(T.GroupGraphPattern);
const subqueryOf = (include: Part): Part | undefined =>
  include.is(T.Include) ? includedBy(include)?.child(T.GroupGraphPattern) : undefined;

/** Subqueries may include each other, in a circle or many times over. */
const DEEPEST_INCLUDE = 6;

/** A part as it can stand without its GRAPH block and without the named subqueries. */
export function standalone(part: Part, graph?: Term, depth = 0): string {
  const subquery = depth < DEEPEST_INCLUDE && subqueryOf(part);
  if (subquery) return standalone(subquery, undefined, depth + 1);
  if (graph && part.term === T.GroupGraphPattern) return `{ ${inGraph(graph, standalone(part))} }`;
  const takesGraph = graph && part.term !== T.GraphGraphPattern && !part.is(T.ServiceGraphPattern);
  const inner = takesGraph ? part.find(T.GroupGraphPattern, isNotGroup) : part.find(T.Include);
  const rewrite = (found: Part): Edit =>
    replacing(found, standalone(found, takesGraph ? graph : undefined, depth));
  return edited(part, inner.map(rewrite));
}

export const conjunctsOf = (part: Part): Part[] =>
  part.is(T.ConditionalAndExpression) ? part.operands.flatMap(conjunctsOf) : [part];

const BLANK_NODES = [T.ANON, T.BlankNodePropertyList, T.BLANK_NODE_LABEL];

const endOf = (part: Term): End => ({
  part,
  text: BLANK_NODES.includes(part.term) ? blankVariable(part) : part.text.replace(/^\$/, "?"),
});

/** A sequence means the same as its steps, joined by variables. */
function stepsOf({ subject, path, object }: TriplePattern): Triple[] {
  const { document } = path.model;
  const members = path instanceof Term ? [] : path.members;
  const slashes = members.some(({ term }) => term === T.Pipe)
    ? []
    : members.filter(({ term }) => term === T.Slash);
  const iris = [T.IRIREF, T.PNAME_LN, T.PNAME_NS, T.RdfType].flatMap((term) =>
    path.term === term ? path : path.find(term),
  ) as Term[];
  return [undefined, ...slashes].map((before, index) => {
    const after = slashes[index];
    const from = before ? tokenAfter(document.tree, before.to)!.from : path.from;
    const to = after ? tokenBefore(document.tree, after.from)!.to : path.to;
    const text = document.slice({ from, to });
    const predicates = iris.filter((iri) => iri.from >= from && iri.to <= to);
    const isPlain = predicates[0]?.text === text;
    return {
      subject: before ? { text: blankVariable(before) } : endOf(subject),
      path: { from, to, text },
      object: after ? { text: blankVariable(after) } : endOf(object),
      predicates,
      isType: isPlain && commonIri(predicates[0]) === RDF_TYPE,
      isPlain,
      isShared: object.parent!.members.length > 1,
    };
  });
}

const MAGIC = [
  ...ofAnyEngine("magicPredicates"),
  ...ofAnyEngine("textSearch").map(({ predicates }) => predicates),
];
const RESERVED = ofAnyEngine("reservedPrefixes").flat();

/** Whether it is a function of the engine, of which the data says nothing. */
export const isMagic = (predicate: Term): boolean =>
  RESERVED.some((prefix) => predicate.text.replace("<", "").startsWith(`${prefix}:`)) ||
  MAGIC.some((names) => names.test(engineIri(predicate)));

const isHint = (part: Part | undefined): boolean =>
  ofAnyEngine("hints").some(({ namespace }) => engineIri(part).startsWith(namespace));

function tripleElements(statement: Statement, graph: Term | undefined): Element[] {
  let previous: TriplePattern | undefined;
  return statement.triples.flatMap((pattern) => {
    const { path, object } = pattern;
    // What `;` and `,` repeat belongs to the first triple that has it.
    const from = previous
      ? (path.from > previous.object.from ? path : object).from
      : statement.from;
    const to = object.term === T.BlankNodePropertyList ? object.from + 1 : object.to;
    previous = pattern;
    return stepsOf(pattern).map((triple): Element => {
      const { subject, path, object, predicates } = triple;
      const ends = [subject, object].flatMap((end) =>
        isVariable(end) ? end.text : variablesIn(end.part),
      );
      const variables = [...ends, ...variablesIn(pattern.path), ...variablesIn(graph)];
      const isOpenEnded = /[*+?}]$/.test(path.text) && isVariable(object);
      const text = inGraph(graph, `${subject.text} ${path.text} ${object.text} .`);
      const isFunction = predicates.some(isMagic);
      return {
        from,
        to,
        part: statement,
        step: object.part && { from, to },
        text: isHint(subject.part) ? "" : text,
        graph,
        variables,
        binds: variables,
        bindsCertainly: variables,
        reads: isFunction ? ends : isOpenEnded ? [subject.text] : [],
        triple: isFunction ? undefined : triple,
      };
    });
  });
}

/** With any of these, a statement is more than its triples. */
const UNSPLIT = [
  ...[T.AnnotationBlock, T.Reifier, T.OptionClause, T.Collection, T.BlankPredicate],
  T.BacktickExpression,
];

function elementsOfMember(member: Part, graph: Term | undefined): Element[] {
  const isStatement = member.is(T.TriplesSameSubject);
  if (isStatement && member.triples.length > 0 && !UNSPLIT.some((term) => member.holds(term)))
    return tripleElements(member, graph);

  const isFilter = member.is(T.Filter);
  const isOrdered = member.is(
    ...[T.OptionalGraphPattern, T.MinusGraphPattern, T.Bind, T.Let],
    ...[T.ServiceGraphPattern, T.LateralGraphPattern],
  );
  const parts = isFilter ? member.members.flatMap(conjunctsOf) : [member];
  return parts.map((part) => {
    const labels = isStatement ? part.find(T.BLANK_NODE_LABEL) : [];
    const bindings = bindingsOf(member);
    const binds = [...bindings.names.map((name) => `?${name}`), ...labels.map(blankVariable)];
    const reads = isFilter || isOrdered ? variablesIn(part) : [];
    let text = standalone(part, graph);
    if (isFilter) text = `FILTER (${text})`;
    else if (part.is(T.SubSelect)) text = `{ ${text} }`;
    else if (isStatement) {
      const renamed = labels.map((label) => replacing(label, blankVariable(label)));
      text = inGraph(graph, `${edited(part, renamed)} .`);
    }
    // The label service, left to itself, neither adds rows nor takes any.
    if (isBuiltInService(part) && reads.length === 0) text = "";
    const { from, to } = parts.length > 1 ? part : member;
    return {
      from,
      to,
      part,
      step: part === parts.at(-1) ? member : undefined,
      text,
      graph,
      variables: [...binds, ...reads, ...variablesIn(graph)],
      binds,
      bindsCertainly: binds.filter((name) => bindings.hasCertainly(name.slice(1))),
      reads,
      isOrdered,
      isFilter,
    };
  });
}

const elementsOfGroup = (group: Part, graph?: Term): Element[] =>
  group.members.flatMap((member) => elementsOfMember(member, graph));

/** What an operation matches, its trailing VALUES included. */
export function elementsOf(operation: Operation, graph?: Term): Element[] {
  const { where = operation, values } = operation;
  const members = where.members.filter((member) => !(member instanceof Term));
  return [
    ...members.flatMap((member) => elementsOfMember(member, graph)),
    ...(values ? elementsOfMember(values, graph) : []).map((it) => ({ ...it, step: undefined })),
  ];
}

/** The elements within an element: a list for each branch, of which one has to match. */
export function branchesOf({ part, graph }: Element): Element[][] {
  if (part.is(T.SubSelect)) return [elementsOf(part, graph)];
  if (part.is(T.QuadsNotTriples))
    return [part.members.slice(1).flatMap((member) => elementsOfMember(member, part.subject))];
  const subquery = subqueryOf(part);
  if (subquery) return [elementsOfGroup(subquery)];
  const groups = part.members.filter((member) => !isNotGroup(member));
  if (part.is(T.GraphGraphPattern)) return groups.map((it) => elementsOfGroup(it, part.subject));
  const isOpen = part.is(T.GroupOrUnionGraphPattern, T.OptionalGraphPattern, T.ExistsFunc);
  return isOpen ? groups.map((group) => elementsOfGroup(group, graph)) : [];
}
