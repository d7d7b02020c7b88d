// Says why a triple pattern matches nothing, and what the data has instead.
import * as T from "../../../grammar/parser.terms.js";
import { without } from "./block.js";
import { type End, isVariable } from "./elements.js";
import { namesIn, occurs, sampleOf } from "./near-values.js";
import { calm, type Proposal } from "./proposal.js";
import { SLOT, textOf } from "./query.js";
import { kindOf, type Value } from "./terms.js";
import type { Suspect } from "./triple-facts.js";

export async function tripleMessage(suspect: Suspect, best: Proposal | undefined): Promise<string> {
  const { context, triple, element, company } = suspect;
  const { query, terms, core, around } = context;
  const { subject, path, object, isType } = triple;
  const others = without(core, element);
  const wanted = terms.valueOf(object.part);
  const named = terms.valueOf(triple.predicates[0]);
  const isAnyPredicate = !triple.predicates[0];
  const predicate = named && triple.isPlain ? terms.show(named) : path.text;
  const nearest = best?.value && `; the nearest is ${terms.show(best.value)}.`;
  const graphs = (await suspect.graphsElsewhere()) ?? [];
  const isInDefault = element.graph && !others[0] && (await query.matches(suspect.bare));
  const searched = query.dataset
    ? `the data of ${query.dataset}`
    : graphs[0]
      ? "the default graph"
      : "the data";
  const place = element.graph ? `GRAPH ${element.graph.text}` : searched;
  const Place = place.replace(/^t/, "T");

  function nameOf(end: End, article = ""): string {
    const value = terms.valueOf(end.part);
    if (value) return terms.show(value);
    if (end.part?.is(T.Var)) return end.part.text;
    const before = around.find((it) => it !== element && it.triple?.object.text === end.text);
    return article + (before ? `value of ${before.triple?.path.text}` : "node");
  }
  const here = `Here ${nameOf(subject, "the ")}`;

  /** `No ex:Order has`, `No ?order here has` or `ex:order7 does not have`. */
  function denial(): string {
    if (!isVariable(subject)) return `${nameOf(subject)} does not have`;
    const [other, more] = others;
    if (!other) return "Nothing has";
    const isClass = !more && other.triple?.isType && other.triple.subject.text === subject.text;
    const type = isClass && terms.valueOf(other.triple?.object.part);
    return `No ${type ? terms.show(type) : `${nameOf(subject)} here`} has`;
  }

  /** What the rest of the core leaves for an end. */
  const leftFor = ({ text }: End): Promise<Value[]> =>
    sampleOf(context, { pattern: textOf(others), expression: text });

  async function unusedPredicate(): Promise<string | undefined> {
    const unused = await suspect.unusedPredicate();
    if (!unused) return undefined;
    const names = await suspect.predicatesHere();
    const value = terms.valueOf(unused);
    const instead = names[0] ? ` ${here} has ${terms.list(names, value)}.` : "";
    return `${Place} never uses ${value ? terms.show(value) : unused.text}.${instead}`;
  }

  async function unknownEntity(): Promise<string | undefined> {
    // A path of length zero matches any IRI.
    if (core.length > 1 && !/[*?]$/.test(path.text)) return undefined;
    for (const end of isType ? [subject] : [subject, object]) {
      const value = terms.valueOf(end.part);
      if (!value?.isIri || (await occurs(context, value)) !== false) continue;
      const lack = `${terms.show(value)} does not occur in ${place}`;
      if (nearest || isAnyPredicate) return lack + (nearest ?? ".");
      const change =
        end === subject ? { subject: SLOT, object: "?qls_o" } : { subject: "?qls_s", object: SLOT };
      const sample = await sampleOf(context, suspect.changed(change, [element]));
      const role = end === subject ? `The subjects of ${predicate} are` : `${predicate} holds`;
      return `${lack}. ${role} ${terms.describe(sample)}.`;
    }
    return undefined;
  }

  const objects = suspect.changed({ object: SLOT }, core);

  async function missingPredicate(): Promise<string | undefined> {
    if (!suspect.isAnchored(subject, core) || (await query.matches(objects.pattern)) !== false)
      return undefined;
    const lack = `${denial()} ${isType ? "a type" : isAnyPredicate ? "any predicate" : predicate}`;
    const names = await suspect.predicatesHere();
    if (names[0])
      return `${lack}; ${isVariable(subject) ? "they have" : "it has"} ${terms.list(names, named)}.`;
    // An unanswered probe has no rows either.
    if (isAnyPredicate || !query.prober.isComplete) return `${lack}.`;
    if (!isVariable(subject)) return `${lack}, nor any other predicate.`;
    const subjects = await leftFor(subject);
    const areLiterals = subjects[0] && subjects.every(({ isIri, isBlank }) => !isIri && !isBlank);
    const reason = areLiterals
      ? "a literal is never a subject"
      : `${place} says nothing about them`;
    return `${lack}: they are ${terms.describe(subjects)}, and ${reason}.`;
  }

  const nearby = suspect.isAnchored(subject, company) && suspect.changed({ object: SLOT }, company);

  async function otherType(type: Value): Promise<string> {
    const own = nearby ? await namesIn(context, nearby) : [];
    const types = own[0]
      ? own
      : await namesIn(context, suspect.changed({ subject: "?qls_s", object: SLOT }, [element]));
    const instead = types[0]
      ? ` ${own[0] ? here : Place} has the type${types[1] ? "s" : ""} ${terms.list(types, type)}.`
      : "";
    return `${denial()} the type ${terms.show(type)}.${instead}`;
  }

  async function otherObject(): Promise<string> {
    const lack = wanted
      ? `${denial()} ${isAnyPredicate ? "the value" : predicate} ${terms.show(wanted)}`
      : `${denial()} ${predicate} with a matching ${nameOf(object)}`;
    if (wanted && best?.value) {
      const kind = kindOf(best.value);
      if (isAnyPredicate || kind === kindOf(wanted)) return lack + nearest;
      return `${lack}. Here ${predicate} holds ${kind}, such as ${terms.show(best.value)}.`;
    }
    if (isAnyPredicate) return `${lack}.`;
    const own = wanted && nearby ? await sampleOf(context, nearby) : [];
    // What others have there would only distract from that.
    if (wanted && nearby && !own[0] && query.prober.isComplete)
      return `${lack}. ${here} has no ${predicate} at all.`;
    const held = own[0] ? own : await sampleOf(context, objects);
    if (!held[0]) return `${lack}.`;
    const expected = wanted ? [wanted] : await leftFor(object);
    const where = own[0] || suspect.isAnchored(subject, core) ? "Here " : "";
    const contrast =
      wanted || !expected[0] ? "" : `, while the other patterns leave ${terms.describe(expected)}`;
    const isPlausible =
      !graphs[0] &&
      !isInDefault &&
      held.some((it) => expected[0] && kindOf(it) === kindOf(expected[0]));
    return `${lack}. ${where}${predicate} holds ${terms.describe(held)}${contrast}.${isPlausible ? calm(context, best) : ""}`;
  }

  const message =
    (await unusedPredicate()) ??
    (await unknownEntity()) ??
    (await missingPredicate()) ??
    (await (isType && wanted ? otherType(wanted) : otherObject()));
  if (graphs[0])
    return `${message} These triples are in the graph${graphs[1] ? "s" : ""} ${terms.list(graphs)}.`;
  return isInDefault ? `${message} These triples are in the default graph.` : message;
}
