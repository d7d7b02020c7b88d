// What the data has in the place of a triple pattern.
import { dialectOf } from "../../dialects/index.js";
import { inGraph } from "../../endpoint/patterns.js";
import { without } from "./block.js";
import { type Element, type End, isVariable, type Triple } from "./elements.js";
import { namesIn } from "./near-values.js";
import { type Context, textWith } from "./proposal.js";
import { CAP, type Column, SLOT } from "./query.js";
import { type Value, writable } from "./terms.js";

const MOST_GRAPHS = 3;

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
    const { predicates, path, isPlain } = this.triple;
    // `!ex:a` needs no use of `ex:a`.
    if (isPlain ? this.context.core.length > 1 : path.text.includes("!")) return undefined;
    for (const predicate of predicates) {
      const anywhere = { subject: "?qls_s", path: predicate.text, object: "?qls_o" };
      if ((await query.matches(this.changed(anywhere, [this.element]).pattern)) === false)
        return predicate;
    }
    return undefined;
  }

  /** Without its GRAPH. */
  get bare(): string {
    const { subject, path, object } = this.triple;
    return `${subject.text} ${path.text} ${object.text}`;
  }

  /** The named graphs in which it would match. Undefined if it matches here, or the engine has none. */
  async graphsElsewhere(): Promise<Value[] | undefined> {
    const { query, core } = this.context;
    if (core.length > 1 || dialectOf(query.prober.request.backend.engine).lacksGraphs) return;
    const inSome = `{ SELECT ?qls_x WHERE { GRAPH ?qls_x { ${this.bare} } } LIMIT ${CAP} }`;
    const rows = await query.prober.select(
      query.probe("DISTINCT ?qls_x", inSome, MOST_GRAPHS, "", ""),
    );
    return writable(rows?.flatMap((row) => row.qls_x ?? []) ?? []);
  }

  /** What the triple is judged among: its core, or for a core of one, the patterns around it. */
  get company(): Element[] {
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
}
