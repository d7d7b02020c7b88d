// The mistakes that are made in a triple pattern, likeliest first.
import * as T from "../../../grammar/parser.terms.js";
import { type Part, RDF_TYPE, type Statement } from "../../analysis/model/index.js";
import { W3 } from "../../dialects/common.js";
import { commentsIn, insertAt, replacing, startsLine } from "../../edits/text-edits.js";
import { inGraph } from "../../endpoint/patterns.js";
import { tokenAfter, tokenBefore } from "../../syntax/nodes.js";
import type { Edit } from "../../syntax/span.js";
import { without } from "./block.js";
import { isVariable } from "./elements.js";
import { namesIn, nearNames, nearValues, retyped } from "./near-values.js";
import { type Proposal, replaceConstant, swapped } from "./proposal.js";
import { CAP, SLOT } from "./query.js";
import { iri, type Value, writable } from "./terms.js";
import type { Suspect } from "./triple-facts.js";

type TripleRemedy = (suspect: Suspect) => Proposal[] | Promise<Proposal[]>;

const MOST_LINKS = 3;
const ANY = { subject: "?qls_s", object: "?qls_o" };

/** Whether the path stays one step when another is put beside it, and serves this triple alone. */
const isOneStep = ({ triple }: Suspect): boolean =>
  triple.predicates.length === 1 && !triple.isShared && !/[|!]/.test(triple.path.text);

const hasLiteral = ({ context, triple: { object } }: Suspect): boolean =>
  !isVariable(object) && !context.terms.valueOf(object.part)?.isIri;

const seen = (proposal: Proposal): Proposal => ({ ...proposal, cure: true });

/** The statement, if the triple is all of it. */
function wholeStatement({ element, triple }: Suspect): Part | undefined {
  const { subject, object } = triple;
  const isWhole = (element.part as Statement).triples.length === 1 && subject.part && object.part;
  return isWhole && !element.part.holds(T.BlankNodePropertyList) ? element.part : undefined;
}

/** The triples are in another graph than the one that is asked. */
const otherGraph: TripleRemedy = async (suspect) => {
  const { context, element } = suspect;
  const { query, terms } = context;
  const { operation, document, sources } = query;
  const { graph, part } = element;
  const graphs = await suspect.graphsElsewhere();
  const block = graph?.parent;
  const [, group] = block?.is(T.GraphGraphPattern) ? block.members : [];
  if (block && group && graphs?.length === 0) {
    const edits = [{ from: block.from, to: group.from, insert: "" }];
    return [{ title: "Match it in the default graph", edits, cure: group.text }];
  }
  const [source, more] = sources.flatMap(({ members }) => members.at(-1) ?? []);
  const wrong = graph && !graph.is(T.Var) ? graph : more ? undefined : source;
  // A graph that has triples may be the right one in another place.
  const isEverywhere =
    !graph || !graphs?.[0] || !(await query.matches(inGraph(graph, "?qls_s ?qls_p ?qls_o")));
  const where = operation.where?.syntax.parent;
  return (graphs ?? []).flatMap((value) => {
    const proposals = wrong ? [replaceConstant(context, wrong, value, isEverywhere)] : [];
    if (graph) return proposals;
    const prefixes: Edit[] = [];
    const name = terms.write(value, prefixes);
    const offer = (title: string, ...edits: Edit[]): unknown =>
      proposals.push({ title: `${title} ${terms.show(value)}`, edits: [...prefixes, ...edits] });
    const addClause = (keyword: string, at: number): unknown => {
      const gap = startsLine(document, at) ? document.lines.lineEnd : " ";
      return offer(`Add ${keyword}`, insertAt(at, `${keyword} ${name}${gap}`));
    };
    if (where?.type.id === T.WhereClause) addClause("FROM", where.from);
    if (source) return proposals;
    // With GRAPH in its WHERE alone, an update would go on to change the default graph.
    if (operation.is(T.Modify)) addClause("WITH", operation.from);
    else
      offer("Match it in GRAPH", insertAt(part.from, `GRAPH ${name} { `), insertAt(part.to, " }"));
    return proposals;
  });
};

const nearPredicate: TripleRemedy = async (suspect) => {
  const { context, element, triple } = suspect;
  const part = await suspect.unusedPredicate();
  const wrong = context.terms.valueOf(part);
  if (!part || !wrong) return [];
  const here = triple.isPlain ? await namesIn(context, suspect.changed({ path: SLOT })) : [];
  const respelt = (value: Value): Proposal => seen(replaceConstant(context, part, value, true));
  const fitting = nearNames(wrong, here);
  if (fitting[0]) return fitting.map(respelt);
  const anywhere = suspect.changed({ ...ANY, path: SLOT }, [element]);
  const near = nearNames(wrong, await namesIn(context, anywhere));
  if (!near[0] || !triple.isPlain || triple.isShared || hasLiteral(suspect))
    return near.map(respelt);
  // `ex:capitalOf`, where the data has only `ex:capital`.
  const edits: Edit[] = [];
  const inverse = `^${context.terms.write(near[0], edits)}`;
  edits.push(replacing(part, inverse));
  return [
    { title: `Change ${context.terms.show(wrong)} to ${inverse}`, edits },
    ...near.map(respelt),
  ];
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
  const { subject, path, object, predicates } = suspect.triple;
  const swaps = wholeStatement(suspect) && !path.text.startsWith("^");
  if ((!swaps && !isOneStep(suspect)) || (await suspect.unusedPredicate())) return [];
  const flipped = path.text.startsWith("^") ? path.text.slice(1) : `^${path.text}`;
  const edits = swaps ? swapped(subject.part!, object.part!) : [replacing(path, flipped)];
  const cure = suspect.changed({ subject: object.text, object: subject.text }).pattern;
  const note = `${predicates[0] ? path.text : "The triple"} points the other way.`;
  // A literal as the subject is refused by some engines, and matches in none.
  return hasLiteral(suspect)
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
  if (!part || !wrong || !triple.isPlain || triple.isShared || triple.isType) return [];
  const { core, around } = context;
  // The predicate of another triple between the same ends would only say that triple twice.
  const taken = around.map(
    ({ triple: other }) =>
      other?.subject.text === triple.subject.text &&
      other.object.text === triple.object.text &&
      context.terms.valueOf(other.predicates[0])?.text,
  );
  const names = (await namesIn(context, suspect.changed({ path: SLOT }))).filter(
    ({ text }) => !taken.includes(text),
  );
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
    // If others have this very object, it is no step away, and a longer way to it is chance.
    const ofOthers = suspect.changed({ subject: ANY.subject }, [suspect.element]).pattern;
    if (side === "after" && !isVariable(object) && (await context.query.matches(ofOthers)))
      return [];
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
      edits.push(replacing(path, text));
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
  // Where only the existence of a match counts, it would just switch the pattern off.
  const isTest = statement.closest(T.ExistsFunc, T.AskQuery);
  if (isUpdate || isTest || !subject.part || !isLeaf || !hasSubject || !list || !path) return [];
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
  return [{ title, edits: [replacing(removed, ""), insertAt(end, optional)] }];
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
  // `ex:publisher "Chilton"` means the publisher with that name, not anything that has the name.
  (suspect) => (hasLiteral(suspect) ? missingStep("after")(suspect) : []),
  otherPredicate,
  missingStep("after"),
  missingStep("backwards"),
];
