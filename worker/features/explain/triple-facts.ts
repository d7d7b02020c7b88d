// What the data has in the place of a triple pattern, and a sentence that says so.
import * as T from "../../../grammar/parser.terms.js";
import { without } from "./block.js";
import { type Element, type End, inGraph, isVariable, type Triple } from "./elements.js";
import { namesIn, occurs, sampleOf } from "./near-values.js";
import { CALM, type Context, type Proposal, textWith } from "./proposal.js";
import { type Column, SLOT, textOf } from "./query.js";
import { kindOf, type Value } from "./terms.js";

/** Texts to stand in the places of a triple. */
type Change = { [Place in "subject" | "path" | "object"]?: string };

/** A triple of a dead end. */
export class Suspect {
  constructor(
    readonly context: Context,
    readonly element: Element,
    readonly triple: Triple,
  ) {}

  /** The triple with some places changed, among the elements around it or those that are given. */
  changed(change: Change, elements = this.context.around): Column {
    const { subject, path, object } = this.triple;
    const places = { subject: subject.text, path: path.text, object: object.text, ...change };
    const text = inGraph(this.element.graph, `${Object.values(places).join(" ")} .`);
    return { pattern: textWith(elements, this.element, text) };
  }

  /** Whether the end is a constant, or one of these other elements binds it. */
  isAnchored(end: End, elements = this.context.around): boolean {
    const others = without(elements, this.element);
    return !isVariable(end) || others.some(({ binds }) => binds.includes(end.text));
  }

  /** The first of its predicates that the data does not use. */
  async unusedPredicate(): Promise<Triple["predicates"][number] | undefined> {
    const { query } = this.context;
    const { predicates, path } = this.triple;
    const isPlain = predicates[0]?.text === path.text;
    if (isPlain && this.context.core.length > 1) return undefined;
    for (const predicate of predicates) {
      const anywhere = { subject: "?qls_s", path: predicate.text, object: "?qls_o" };
      if ((await query.matches(this.changed(anywhere, [this.element]).pattern)) === false)
        return predicate;
    }
    return undefined;
  }

  /** What the triple is judged among: its core, or for a core of one, the patterns around it. */
  private get company(): Element[] {
    const { core, around } = this.context;
    return core.length > 1
      ? core
      : around.filter(({ reads }) => reads.length === 0 || around.length === 1);
  }

  /** The predicates that its subjects have. */
  async predicatesHere(): Promise<Value[]> {
    const { subject } = this.triple;
    const company = this.company.filter(
      (it) => it === this.element || it.triple || it.binds.includes(subject.text),
    );
    if (!this.isAnchored(subject, company)) return [];
    return namesIn(this.context, this.changed({ path: SLOT, object: "?qls_o" }, company));
  }

  /** What a message calls an end. */
  private nameOf(end: End): string {
    const { terms, core } = this.context;
    const value = terms.valueOf(end.part);
    if (value) return terms.show(value);
    if (end.part?.is(T.Var)) return end.text;
    const before = core.find(
      ({ triple }) => triple?.object.text === end.text && triple !== this.triple,
    );
    return before ? `value of ${before.triple?.path.text}` : "blank node";
  }

  /** `No ex:Order has`, `No ?order here has` or `ex:order7 does not have`. */
  private get denial(): string {
    const { core, terms } = this.context;
    const { subject } = this.triple;
    if (!isVariable(subject)) return `${this.nameOf(subject)} does not have`;
    const [other, more] = without(core, this.element);
    if (!other) return "Nothing has";
    const isClass = !more && other.triple?.isType && other.triple.subject.text === subject.text;
    const type = isClass && terms.valueOf(other.triple?.object.part);
    return `No ${type ? terms.show(type) : `${this.nameOf(subject)} here`} has`;
  }

  /** With a fix, a mistake was found, and the answer is not called true. */
  async message(best: Proposal | undefined): Promise<string> {
    const { context, triple, element } = this;
    const { query, terms, core } = context;
    const { subject, path, object } = triple;
    const place = element.graph ? `GRAPH ${element.graph.text}` : "The data";
    const named = terms.valueOf(triple.predicates[0]);
    const predicate =
      named && triple.predicates[0]?.text === path.text ? terms.show(named) : path.text;
    const they = isVariable(subject) ? "they have" : "it has";

    const nearest = best?.value && `the nearest is ${terms.show(best.value)}`;

    const unused = await this.unusedPredicate();
    if (unused) {
      const here = await this.predicatesHere();
      const value = terms.valueOf(unused);
      const instead =
        here.length > 0 ? ` Here ${this.nameOf(subject)} has ${terms.list(here, value)}.` : "";
      return `${place} never uses ${value ? terms.show(value) : unused.text}.${instead}`;
    }
    // A path of length zero matches any IRI.
    const endsExist = core.length > 1 && !/[*?]$/.test(path.text);
    for (const end of endsExist ? [] : triple.isType ? [subject] : [subject, object]) {
      const value = terms.valueOf(end.part);
      if (!value?.isIri || (await occurs(context, value)) !== false) continue;
      const column = this.changed(
        { subject: "?qls_s", object: "?qls_o", [end === subject ? "subject" : "object"]: SLOT },
        [element],
      );
      if (nearest) return `${terms.show(value)} does not occur in the data; ${nearest}.`;
      const role = end === subject ? `The subjects of ${predicate} are` : `${predicate} holds`;
      return `${terms.show(value)} does not occur in the data. ${role} ${terms.describe(await sampleOf(context, column))}.`;
    }

    const objects = this.changed({ object: SLOT }, core);
    if (this.isAnchored(subject, core) && (await query.matches(objects.pattern)) === false) {
      const lack = `${this.denial} ${triple.isType ? "a type" : predicate}`;
      const here = await this.predicatesHere();
      if (here.length > 0) return `${lack}; ${they} ${terms.list(here, named)}.`;
      if (!isVariable(subject)) return `${lack}, nor any other predicate.`;
      const column = { pattern: textOf(without(core, element)), expression: subject.text };
      const subjects = await sampleOf(context, column);
      const reason =
        subjects[0]?.isIri === undefined && subjects[0]
          ? "a literal is never a subject"
          : "the data says nothing about them";
      return `${lack}: they are ${terms.describe(subjects)}, and ${reason}.`;
    }

    const wanted = terms.valueOf(object.part);
    if (triple.isType && wanted) {
      const { company } = this;
      const isNarrow = this.isAnchored(subject, company);
      const here = isNarrow ? await namesIn(context, this.changed({ object: SLOT }, company)) : [];
      const types =
        here.length > 0
          ? here
          : await namesIn(context, this.changed({ subject: "?qls_s", object: SLOT }, [element]));
      const whose = here.length > 0 ? `Here ${this.nameOf(subject)}` : place;
      const instead = types[0]
        ? ` ${whose} has the type${types[1] ? "s" : ""} ${terms.list(types, wanted)}.`
        : "";
      return `${this.denial} the type ${terms.show(wanted)}.${instead}`;
    }
    if (wanted && best?.value && kindOf(best.value) === kindOf(wanted))
      return `${this.denial} ${predicate} ${terms.show(wanted)}; ${nearest}.`;
    const nearby =
      best?.value && wanted
        ? [best.value]
        : wanted && this.isAnchored(subject, this.company)
          ? await sampleOf(context, this.changed({ object: SLOT }, this.company))
          : [];
    const held = nearby[0] ? nearby : await sampleOf(context, objects);
    const expected = wanted
      ? [wanted]
      : await sampleOf(context, {
          pattern: textOf(without(core, element)),
          expression: object.text,
        });
    const where = nearby[0] || this.isAnchored(subject, core) ? "Here " : "";
    const contrast =
      wanted || !expected[0] ? "" : `, while the other patterns leave ${terms.describe(expected)}`;
    const isSameKind = held.some((value) => expected[0] && kindOf(value) === kindOf(expected[0]));
    const what = wanted
      ? `${predicate} ${terms.show(wanted)}`
      : `${predicate} with a matching ${this.nameOf(object)}`;
    return `${this.denial} ${what}. ${where}${predicate} holds ${best?.value && wanted ? `${kindOf(best.value)}, such as ${terms.show(best.value)}` : terms.describe(held)}${contrast}.${isSameKind && !best ? ` ${CALM}` : ""}`;
  }
}
