// What the endpoint is asked at the cursor, in the forms that built-in queries and templates need.
import * as T from "../../../../grammar/parser.terms.js";
import {
  type Part,
  RDF_TYPE,
  Statement,
  type TriplePattern,
  triplesOf,
} from "../../../analysis/model/index.js";
import { ENTITY } from "../../../endpoint/label-lookup.js";
import { inGraph } from "../../../endpoint/patterns.js";
import type { Stem } from "../../../endpoint/templates/backend-templates.js";
import { isIri } from "../../../syntax/nodes.js";
import { contains, type Span } from "../../../syntax/span.js";
import { type Comparand, comparandOf } from "../comparison.js";
import { type Cursor, variableOfValue } from "../cursor.js";
import type { Names } from "../names.js";
import { connectedTo, neighbourhoodOf, requiredFor, type Unit } from "./context.js";
import { placeInPath } from "./path.js";
import { type Piece, Writer } from "./writer.js";

const NODES = [T.Var, T.BLANK_NODE_LABEL, T.BlankNodePropertyList];

/** A graph pattern whose solutions have the candidates in `target`. */
export interface CandidatePattern {
  text: string;
  target: string;
  /** It matches every triple. */
  isOpen: boolean;
  /** For the predicates of a plain variable: that variable, and the pattern that binds it. */
  owner?: { variable: string; context: string };
}

export interface Question {
  /** An aspect is the language, text or datatype of a term. */
  slot: "subject" | "predicate" | "object" | "value" | "graph" | "aspect";
  /** Null where the context adds nothing to `free`. */
  constrained: CandidatePattern | null;
  free: CandidatePattern;
  dataset: string;
  isInGraph: boolean;
  prefixes: ReadonlyMap<string, string>;
  /** The triple is being added or constructed, so the data need not have its like. */
  isNew: boolean;
  /** For a predicate, the classes that its subject is said to have. */
  subjectClasses: string[];
  wantsClass: boolean;
  template: {
    subject?: string;
    context: string | null;
    localContext?: (stem: Stem, hasContext: boolean) => string;
  };
}

const isLoneVariable = (piece: Piece | null): boolean =>
  piece?.variables.length === 1 && piece.text.slice(1) === piece.variables[0]?.slice(1);
const join = (...texts: string[]): string => texts.filter(Boolean).join(" .\n");
const textsOf = (units: Unit[]): string[] => units.map(({ write }) => write() ?? "");
const variableNamed = (text: string): Piece => ({ text, variables: [text] });

/** The same question about `LANG(term)` and its like. */
function aboutAspect(question: Question, aspect: string): Question {
  const derive = ({ text, target }: CandidatePattern): CandidatePattern => ({
    text: `{ ${text} } BIND (${aspect}(${target}) AS ?qls_aspect) FILTER (STR(?qls_aspect) != "")`
      .split(ENTITY)
      .join("?qls_term"),
    target: "?qls_aspect",
    isOpen: false,
  });
  const { constrained, free } = question;
  const patterns = { constrained: constrained && derive(constrained), free: derive(free) };
  return { ...question, ...patterns, slot: "aspect", wantsClass: false };
}

class QuestionBuilder {
  private readonly writer: Writer;
  private readonly units: Unit[];
  private readonly graph: Piece | null;
  private readonly dataset: string;

  constructor(
    private readonly cursor: Cursor,
    names: Names,
  ) {
    this.writer = new Writer(cursor.probe, names);
    const { units, graph, dataset } = neighbourhoodOf(cursor, this.writer);
    this.units = units;
    this.graph = graph;
    this.dataset = dataset;
  }

  /** Null for what the text does not have yet, or has in a form that cannot be sent. */
  private written(node: Part): Piece | null {
    const { supplied, slot } = this.cursor;
    if (slot === "subject" && contains(this.cursor.part, node)) return variableNamed(ENTITY);
    const isAnonymous = node.term === T.BlankNodePropertyList;
    const overlaps = node.from < supplied.to && supplied.from < node.to;
    return overlaps && !isAnonymous ? null : this.writer.term(node);
  }

  private pattern(triple: string, context: Unit[], isOpen: boolean): CandidatePattern {
    const text = join(...textsOf(context), inGraph(this.graph, triple));
    return { text, target: ENTITY, isOpen };
  }

  private seeds(...pieces: (Piece | null)[]): string[] {
    return [...pieces, this.graph].flatMap((piece) => piece?.variables ?? []);
  }

  private templateContext(...pieces: (Piece | null)[]): string | null {
    const units = connectedTo(this.seeds(...pieces), this.units);
    return units.length > 0 ? `{${join(...textsOf(units))}}` : null;
  }

  private question(slot: Question["slot"], rest: Partial<Question>): Question {
    const place = this.cursor.part.closest(T.InsertClause, T.InsertData, T.ConstructTemplate);
    return {
      slot,
      constrained: null,
      free: this.pattern(`${ENTITY} ?qls_p ?qls_o`, [], true),
      dataset: this.dataset,
      isInGraph: this.graph !== null,
      prefixes: this.writer.prefixes,
      isNew: place !== undefined && place !== place.closest(T.ConstructQuery)?.where,
      subjectClasses: [],
      wantsClass: false,
      template: { context: null },
      ...rest,
    };
  }

  private isTypeVerb(path: Part): boolean {
    return path.term === T.RdfType || (isIri(path.term) && this.writer.iriOf(path) === RDF_TYPE);
  }

  private classesOf(subject: Piece, own: TriplePattern[], context: Unit[]): string[] {
    const others = context.flatMap(({ part }) => (part instanceof Statement ? part.triples : []));
    return [...own, ...others]
      .filter(({ path, object }) => this.isTypeVerb(path) && isIri(object.term))
      .filter((triple) => this.written(triple.subject)?.variables[0] === subject.variables[0])
      .flatMap(({ object }) => this.writer.iriOf(object) ?? []);
  }

  private aboutPredicate(triple: TriplePattern, own: TriplePattern[]): Question {
    const { steps, isInverse, isLast } = placeInPath(this.cursor.node);
    const subject = this.written(triple.subject) ?? variableNamed("?qls_s");
    // A literal is seldom typed just as the data has it, so it would only empty the list.
    const narrows = isLast && (isIri(triple.object.term) || NODES.includes(triple.object.term));
    const object = narrows ? this.written(triple.object) : null;
    const path = steps.map((step) => this.writer.write(step)?.text);
    // A step that cannot be sent cuts the tie to the subject.
    const isLost = path.includes(undefined);
    const lead = isLost ? "" : path.join("/");
    const spell = (start: string, end: string, stem: Stem): string => {
      const near = lead || isLost ? `?${stem}inner` : start;
      const step = isInverse ? `${end} ?${stem}entity ${near}` : `${near} ?${stem}entity ${end}`;
      return lead ? `${start} ${lead} ${near} . ${step}` : step;
    };

    const context = requiredFor(this.seeds(subject, object), this.units);
    const isKnown = (piece: Piece | null): boolean =>
      piece !== null &&
      (!isLoneVariable(piece) || requiredFor(piece.variables, this.units).length > 0);
    const isPlain = isLoneVariable(subject) && path.length === 0 && !isInverse;
    const constrained = this.pattern(
      spell(subject.text, object?.text ?? "?qls_o", "qls_"),
      context,
      false,
    );
    const free = this.pattern(`?qls_s ${ENTITY} ?qls_o`, [], true);
    if (!this.graph) {
      free.owner = { variable: "?qls_s", context: "" };
      if (isPlain && !isKnown(object)) {
        constrained.owner = { variable: subject.text, context: join(...textsOf(context)) };
      }
    }
    const isInBrackets = triple.subject.term === T.BlankNodePropertyList;
    return this.question("predicate", {
      constrained:
        context.length > 0 || lead || isKnown(subject) || isKnown(object) ? constrained : null,
      free,
      subjectClasses: isPlain ? this.classesOf(subject, own, context) : [],
      template: {
        subject: subject.text,
        context: this.templateContext(subject),
        localContext: (stem, hasContext) =>
          spell(isInBrackets && !hasContext ? "[]" : subject.text, "[]", stem),
      },
    });
  }

  private aboutObject(triple: TriplePattern): Question {
    const subject = this.written(triple.subject) ?? variableNamed("?qls_s");
    const verb = this.written(triple.path) ?? variableNamed("?qls_p");
    const context = requiredFor(this.seeds(subject, verb), this.units);
    const [firstVerb] = triple.path.parent === triple.subject ? triple.subject.members : [];
    const inBrackets = firstVerb && this.writer.write({ from: firstVerb.from, to: triple.path.to });
    const linked = `${subject.text} ${verb.text}`;
    const alone = inBrackets ? `[] ${inBrackets.text}` : linked;
    const question = this.question("object", {
      free: this.pattern(`?qls_s ${verb.text} ${ENTITY}`, [], isLoneVariable(verb)),
      wantsClass: this.isTypeVerb(triple.path),
      template: {
        subject: subject.text,
        context: this.templateContext(subject, verb),
        localContext: (stem, hasContext) => `${hasContext ? linked : alone} ?${stem}entity`,
      },
    });
    // The objects that a subject already has are the ones not worth adding.
    if (!question.isNew && (context.length > 0 || !isLoneVariable(subject))) {
      question.constrained = this.pattern(`${linked} ${ENTITY}`, context, false);
    }
    return question;
  }

  aboutTerm(): Question {
    const { part: node, slot } = this.cursor;
    const owners = [T.TriplesSameSubject, T.AnnotationBlock, T.ReifiedTriple, T.TripleTerm];
    // Only a `[ … ]` in a collection is not among the triples of its statement.
    const readings = [owners, [T.BlankNodePropertyList]]
      .map((terms) => node.closest(...terms))
      .map((found) => (found ? triplesOf(found) : []));
    const isFocus = (triple: TriplePattern): boolean =>
      slot === "predicate"
        ? contains(triple.path, node)
        : slot === "object" && contains(node, triple.object);
    const own = readings.find((triples) => slot === "subject" || triples.some(isFocus)) ?? [];
    for (const { subject, path, object } of own) {
      const pieces = [subject, path, object].map((term) => this.written(term));
      if (!pieces.every((piece) => piece !== null)) continue;
      const text = inGraph(this.graph, pieces.map((piece) => piece.text).join(" "));
      this.units.push({
        write: () => text,
        variables: pieces.flatMap(({ variables }) => variables),
      });
    }
    const focus = own.find(isFocus);
    if (focus) return slot === "object" ? this.aboutObject(focus) : this.aboutPredicate(focus, own);

    const context = requiredFor([ENTITY], this.units);
    const constrained = { text: join(...textsOf(context)), target: ENTITY, isOpen: false };
    const narrows = own.some(({ path }) => path.term !== T.Var) && context.length > 0;
    return this.question("subject", { constrained: narrows ? constrained : null });
  }

  aboutValue(column: Span | undefined = variableOfValue(this.cursor.node)): Question {
    const variable = (column && this.writer.write(column)) ?? variableNamed("?qls_column");
    const context = requiredFor(variable.variables, this.units);
    const constrained = { text: join(...textsOf(context)), target: variable.text, isOpen: false };
    return this.question("value", {
      constrained: context.length > 0 ? constrained : null,
      template: {
        context: this.templateContext(variable),
        localContext: (stem) => `BIND(${variable.text} AS ?${stem}entity)`,
      },
    });
  }

  /** Null if nothing binds the variable. */
  aboutCompared({ variable, aspect }: Comparand): Question | null {
    const question = this.aboutValue(variable);
    const bound = question.constrained && { ...question, free: question.constrained };
    return bound && aspect ? aboutAspect(bound, aspect) : bound;
  }

  aboutGraph(): Question {
    const free = {
      text: `GRAPH ${ENTITY} { ?qls_s ?qls_p ?qls_o }`,
      target: ENTITY,
      isOpen: false,
    };
    return this.question("graph", { free, dataset: "", isInGraph: false });
  }
}

function termQuestionAt(cursor: Cursor, names: Names): Question | null {
  const { slot, part } = cursor;
  const comparand = slot === "term" && comparandOf(part);
  if (comparand) return new QuestionBuilder(cursor, names).aboutCompared(comparand);
  if (slot === "value") return new QuestionBuilder(cursor, names).aboutValue();
  if (slot === "graph") return new QuestionBuilder(cursor, names).aboutGraph();
  const isInTriple = slot === "subject" || slot === "predicate" || slot === "object";
  return isInTriple ? new QuestionBuilder(cursor, names).aboutTerm() : null;
}

/** Null where the endpoint has nothing to say. */
export function questionAt(cursor: Cursor, names: Names): Question | null {
  const { kind } = cursor.typed;
  const question = termQuestionAt(cursor, names);
  if (kind !== "string" && kind !== "language") return question;
  if (question?.slot === "aspect") return kind === "string" ? question : null;
  if (question?.slot !== "object" && question?.slot !== "value") return null;
  return kind === "language" ? aboutAspect(question, "LANG") : question;
}
