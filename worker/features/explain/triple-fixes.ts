// The mistakes that are made in a triple pattern, likeliest first.
import * as T from "../../../grammar/parser.terms.js";
import { type Part, RDF_TYPE, type Statement } from "../../analysis/model/index.js";
import { W3 } from "../../dialects/common.js";
import { dialectOf } from "../../dialects/index.js";
import { commentsIn, insertAt, startsLine } from "../../edits/text-edits.js";
import { tokenAfter, tokenBefore } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import { without } from "./block.js";
import { isVariable } from "./elements.js";
import { namesIn, nearNames, nearValues, retyped } from "./near-values.js";
import { type Proposal, replaceConstant } from "./proposal.js";
import { CAP, SLOT } from "./query.js";
import { iri, type Value, writable } from "./terms.js";
import type { Suspect } from "./triple-facts.js";

type TripleRemedy = (suspect: Suspect) => Proposal[] | Promise<Proposal[]>;

const MOST_LINKS = 3;
const ANY = { subject: "?qls_s", object: "?qls_o" };

const isPlain = ({ triple }: Suspect): boolean => triple.predicates[0]?.text === triple.path.text;

/** Whether the path stays one step when another is put beside it. */
const isOneStep = ({ triple }: Suspect): boolean =>
  triple.predicates.length === 1 && !triple.path.text.includes("|");

const seen = (proposal: Proposal): Proposal => ({ ...proposal, cure: true });

/** The statement, if the triple is all of it. */
function wholeStatement({ element, triple }: Suspect): Part | undefined {
  const { subject, object } = triple;
  const isWhole = (element.part as Statement).triples.length === 1 && subject.part && object.part;
  return isWhole && !element.part.holds(T.BlankNodePropertyList) ? element.part : undefined;
}

/** The triples are in another graph than the one that is asked. */
const otherGraph: TripleRemedy = async (suspect) => {
  const { context, element, triple } = suspect;
  const { query, terms, core } = context;
  const { operation, document, sources, prober } = query;
  if (core.length > 1 || dialectOf(prober.request.backend.engine).lacksGraphs) return [];
  const bare = `${triple.subject.text} ${triple.path.text} ${triple.object.text}`;
  const inSome = `{ SELECT ?qls_x WHERE { GRAPH ?qls_x { ${bare} } } LIMIT ${CAP} }`;
  const rows = await prober.select(query.probe("DISTINCT ?qls_x", inSome, MOST_LINKS, "", ""));
  const graphs = writable(rows?.flatMap((row) => row.qls_x ?? []) ?? []);
  const { graph } = element;
  const block = graph?.parent;
  const proposals = graphs.flatMap((value): Proposal[] => {
    const note = `These triples are in the graph ${terms.show(value)}.`;
    const [source, more] = sources.flatMap(({ members }) => members.at(-1) ?? []);
    const wrong = graph && !graph.is(T.Var) ? graph : more ? undefined : source;
    const edits: Edit[] = [];
    const name = terms.write(value, edits);
    const where = operation.where?.syntax.parent;
    const from = where?.type.id === T.WhereClause &&
      !graph && {
        title: `Add FROM ${terms.show(value)}`,
        edits: [
          ...edits,
          insertAt(
            where.from,
            `FROM ${name}${startsLine(document, where.from) ? document.lines.lineEnd : " "}`,
          ),
        ],
      };
    const { from: start, to } = element.part;
    const wrapped = !graph &&
      !source && {
        title: `Match it in GRAPH ${terms.show(value)}`,
        edits: [...edits, insertAt(start, `GRAPH ${name} { `), insertAt(to, " }")],
      };
    return [wrong && replaceConstant(context, wrong, value, true), from, wrapped]
      .filter((proposal) => !!proposal)
      .map((proposal) => ({ ...proposal, note }));
  });
  const [, group] = block?.is(T.GraphGraphPattern) ? block.members : [];
  if (block && group && graphs.length === 0) {
    const edits = [{ from: block.from, to: group.from, insert: "" }];
    const note = "These triples are in the default graph.";
    proposals.push({ title: "Match it in the default graph", edits, cure: bare, note });
  }
  return proposals;
};

const nearPredicate: TripleRemedy = async (suspect) => {
  const { context, element } = suspect;
  const part = await suspect.unusedPredicate();
  const wrong = context.terms.valueOf(part);
  if (!part || !wrong) return [];
  const here = isPlain(suspect) ? await namesIn(context, suspect.changed({ path: SLOT })) : [];
  let near = nearNames(wrong, here);
  if (near.length === 0)
    near = nearNames(
      wrong,
      await namesIn(context, suspect.changed({ ...ANY, path: SLOT }, [element])),
    );
  return near.map((value) => seen(replaceConstant(context, part, value, true)));
};

const subclasses: TripleRemedy = (suspect) => {
  const { context, triple } = suspect;
  if (!triple.isType || isVariable(triple.object)) return [];
  const subClassOf = iri(`${W3}2000/01/rdf-schema#subClassOf`);
  const edits: Edit[] = [];
  edits.push(insertAt(triple.path.to, `/${context.terms.write(subClassOf, edits)}*`));
  const cure = suspect.changed({ path: `a/<${subClassOf.text}>*` }, context.core).pattern;
  return [{ title: "Include its subclasses", edits, cure, note: "Its subclasses have instances." }];
};

/** A subject or an object that is nearly a value of the data, or its label. */
const nearConstant: TripleRemedy = async (suspect) => {
  const { context, triple, element } = suspect;
  const { terms, core } = context;
  if (await suspect.unusedPredicate()) return [];
  for (const place of ["object", "subject"] as const) {
    const { part } = triple[place];
    const wrong = terms.valueOf(part);
    if (!part || !wrong) continue;
    const isAlone = core.length === 1;
    for (const elements of isAlone ? [context.around, [element]] : [context.around]) {
      const column = suspect.changed({ [place]: SLOT }, elements);
      const isClass = triple.isType && place === "object";
      let near = isClass ? nearNames(wrong, await namesIn(context, column)) : [];
      if (near.length === 0) near = await nearValues(context, column, wrong);
      // A literal that is in the data is no slip for its neighbour, but may have the wrong tag.
      if (!isAlone && !wrong.isIri) near = near.filter(({ text }) => text === wrong.text);
      if (near.length > 0)
        return near.map((value) =>
          seen({ ...replaceConstant(context, part, value, isAlone), value }),
        );
    }
    const forms = await retyped(context, suspect.changed({ [place]: SLOT }, core), wrong);
    if (forms.length > 0)
      return forms.map((value) => ({
        ...replaceConstant(context, part, value, isAlone),
        cure: suspect.changed({ [place]: terms.write(value) }, core).pattern,
      }));
  }
  return [];
};

const reversed: TripleRemedy = async (suspect) => {
  const { subject, path, object } = suspect.triple;
  const isVariablePath = path.text.startsWith("?");
  const swaps = wholeStatement(suspect) && !path.text.startsWith("^");
  if ((!swaps && (isVariablePath || !isOneStep(suspect))) || (await suspect.unusedPredicate()))
    return [];
  const flipped = path.text.startsWith("^") ? path.text.slice(1) : `^${path.text}`;
  const edits = swaps
    ? [
        { ...subject.part!, insert: object.part!.text },
        { ...object.part!, insert: subject.part!.text },
      ].map(({ from, to, insert }) => ({ from, to, insert }))
    : [{ ...path, insert: flipped }];
  const cure = suspect.changed({ subject: object.text, object: subject.text }).pattern;
  const note = `${path.text} points the other way.`;
  // A literal as the subject is refused by some engines, and matches in none.
  const isLiteral =
    suspect.context.terms.valueOf(object.part)?.isIri === undefined && !isVariable(object);
  return isLiteral
    ? []
    : [{ title: swaps ? "Swap subject and object" : `Reverse it: ${flipped}`, edits, cure, note }];
};

/** A type joins too much to be a link, unless a walk through the classes follows. */
const links = (names: Value[], beforeWalk = false): Value[] =>
  names.filter(({ text }) => beforeWalk || text !== RDF_TYPE).slice(0, MOST_LINKS);

/** Both ends are given, and another predicate joins them. */
const otherPredicate: TripleRemedy = async (suspect) => {
  const { context, triple } = suspect;
  const [part] = triple.predicates;
  const wrong = context.terms.valueOf(part);
  if (!part || !wrong || !isPlain(suspect) || triple.isType) return [];
  const { core, around } = context;
  const names = await namesIn(context, suspect.changed({ path: SLOT }));
  const isJoined =
    suspect.isAnchored(triple.object, around) &&
    (!isVariable(triple.object) ||
      suspect.isAnchored(triple.subject, core.length > 1 ? core : around));
  const near = nearNames(wrong, names);
  return (near.length > 0 ? near : isJoined ? links(names) : []).map((value) =>
    seen(replaceConstant(context, part, value, false)),
  );
};

/** A node lies between the subject and the predicate, or between that and the object. */
const missingStep =
  (side: "before" | "after" | "backwards"): TripleRemedy =>
  async (suspect) => {
    const { context, triple } = suspect;
    const { subject, path, object } = triple;
    const near = side === "after" ? object : subject;
    if (!isOneStep(suspect) || triple.isType || !suspect.isAnchored(near)) return [];
    if (await suspect.unusedPredicate()) return [];
    const column = suspect.changed(
      side === "after"
        ? { object: `?qls_via . ?qls_via ${SLOT} ${object.text}` }
        : side === "before"
          ? { path: `${SLOT} ?qls_via . ?qls_via ${path.text}` }
          : { subject: `?qls_via ${SLOT} ${subject.text} . ?qls_via` },
    );
    // Going back along the triple that led here is no step.
    const taken = context.core.map(
      (it) => side === "backwards" && context.terms.valueOf(it.triple?.predicates[0])?.text,
    );
    const found = writable(await context.query.values(column, CAP, MOST_LINKS + 2));
    const beforeWalk = side === "before" && /[*+]$/.test(path.text);
    return links(
      found.filter(({ text }) => !taken.includes(text)),
      beforeWalk,
    ).map((link) => {
      const edits: Edit[] = [];
      const step = (side === "backwards" ? "^" : "") + context.terms.write(link, edits);
      const text = side === "after" ? `${path.text}/${step}` : `${step}/${path.text}`;
      edits.push({ ...path, insert: text });
      return seen({
        title: `Add the missing step: ${text}`,
        edits,
        note: `The way leads through ${step}.`,
      });
    });
  };

/** The last resort. It would make an update change more than it says. */
export function madeOptional(suspect: Suspect): Proposal[] {
  const { context, element, triple } = suspect;
  const { document, isUpdate } = context.query;
  const statement = element.part as Statement;
  const { subject, object } = triple;
  const others = without(context.around, element);
  const isLeaf =
    object.part?.is(T.Var) && !others.some(({ variables }) => variables.includes(object.text));
  const hasSubject = others.some(
    (other) => other.bindsCertainly.includes(subject.text) && other.from < statement.to,
  );
  const list = object.part?.parent;
  const path = list?.previous;
  if (isUpdate || !isLeaf || !hasSubject || !list || !path) return [];
  if (list.parent !== statement || list.members.length > 1 || !statement.members[0]?.is(T.Var))
    return [];
  const next = tokenAfter(document.tree, statement.to);
  const end = next?.type.id === T.Dot ? next.to : statement.to;
  const title = `Make ${path.text} OPTIONAL`;
  if (statement.triples.length === 1)
    return [{ title, edits: [insertAt(statement.from, "OPTIONAL { "), insertAt(end, " }")] }];
  const isFirst = path === statement.members[1];
  const removed = isFirst
    ? { from: path.from, to: statement.members[3]?.from ?? list.to }
    : {
        from: tokenBefore(document.tree, tokenBefore(document.tree, path.from)!.from)!.to,
        to: list.to,
      };
  if (commentsIn(document, removed).length > 0) return [];
  const { lines } = document;
  const gap = startsLine(document, statement.from)
    ? lines.lineEnd + lines.indentAt(statement.from)
    : " ";
  const optional = `${gap}OPTIONAL { ${statement.members[0].text} ${path.text} ${list.text} }`;
  return [{ title, edits: [{ ...removed, insert: "" }, insertAt(end, optional)] }];
}

/** For triples whose rows a filter removes. Most such triples are as they were meant. */
export const remediesBeforeFilter: TripleRemedy[] = [subclasses, reversed];

export const tripleRemedies: TripleRemedy[] = [
  otherGraph,
  nearPredicate,
  subclasses,
  nearConstant,
  reversed,
  missingStep("before"),
  otherPredicate,
  missingStep("after"),
  missingStep("backwards"),
];
