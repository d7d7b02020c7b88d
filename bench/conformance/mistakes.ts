// The mistakes that make a sound query empty, each as the edits that put it into a text.
import * as T from "../../grammar/parser.terms.js";
import {
  type Part,
  partsOf,
  RDF_TYPE,
  Term,
  type TriplePattern,
} from "../../worker/analysis/model/index.js";
import { prefixesOf } from "../../worker/analysis/prefixes.js";
import { replacing } from "../../worker/edits/text-edits.js";
import type { SparqlDocument } from "../../worker/syntax/document.js";
import type { Edit, Span } from "../../worker/syntax/span.js";

export interface Mistake {
  edits: Edit[];
  /** Where it shows, if not where it was made. */
  shows?: Span[];
}

export interface Material {
  document: SparqlDocument;
  /** A whole number below `limit`. */
  random: (limit: number) => number;
  /** The text of a value that the data has for this IRI and predicate. */
  lookUp: (iri: string, predicate: string) => string | undefined;
}

const RDFS = "http://www.w3.org/2000/01/rdf-schema#";

const one = (span: Span, insert: string | undefined): Mistake[] =>
  insert === undefined ? [] : [{ edits: [replacing(span, insert)] }];

const inPattern = (part: Part): boolean => !!part.closest(T.GroupGraphPattern);
const triplesOf = ({ document }: Material): TriplePattern[] =>
  partsOf(document, T.TriplesSameSubject)
    .filter(inPattern)
    .flatMap(({ triples }) => triples);
const isNamed = (part: Part): boolean => part.is(T.IRIREF, T.PNAME_LN);
const isType = ({ path }: TriplePattern): boolean =>
  path instanceof Term && path.iri() === RDF_TYPE;

const predicates = (material: Material): Part[] =>
  triplesOf(material)
    .filter((triple) => !isType(triple))
    .flatMap(({ path }) => [path, ...path.members].filter(isNamed));
const classes = (material: Material): Term[] =>
  triplesOf(material).flatMap((triple) =>
    isType(triple) && isNamed(triple.object) ? triple.object : [],
  );
const entities = (material: Material): Term[] =>
  triplesOf(material)
    .flatMap((triple) => (isType(triple) ? [triple.subject] : [triple.subject, triple.object]))
    .filter(isNamed);
const strings = ({ document }: Material): Part[] =>
  partsOf(document, T.RDFLiteral).filter((part) => inPattern(part) && !part.child(T.DoubleCaret));

/** Drops, doubles or swaps a letter within a word of five or more. */
function misspelt(text: string, random: Material["random"]): string | undefined {
  const word = [...text.matchAll(/[A-Za-z]{5,}/g)].at(-1);
  if (!word) return undefined;
  const at = word.index + 1 + random(word[0].length - 2);
  const [a = "", b = ""] = text.slice(at);
  return text.slice(0, at) + [b, a + a + b, b + a][random(3)] + text.slice(at + 2);
}

/** Changes the local name of an IRI or a prefixed name. */
function renamed(part: Part, change: (name: string) => string | undefined): string | undefined {
  const [, start, name = "", end] = /^(.*[:/#])([^>]*)(>?)$/.exec(part.text) ?? [];
  const changed = change(name);
  return changed && `${start}${changed}${end}`;
}

const misspelling =
  (find: (material: Material) => Part[]) =>
  (material: Material): Mistake[] =>
    find(material).flatMap((part) =>
      one(
        part,
        renamed(part, (name) => misspelt(name, material.random)),
      ),
    );

const flipCase = (text: string): string =>
  text.replace(/[a-z]/i, (letter) => (letter < "a" ? letter.toLowerCase() : letter.toUpperCase()));

/** `?a p ?m . ?m q ?b` becomes `?a q ?b`, where nothing else mentions `?m`. */
function skippedNodes(material: Material): Mistake[] {
  const { document } = material;
  const triples = triplesOf(material);
  return triples.flatMap((second) => {
    const { subject, path, object } = second;
    const statement = subject.parent;
    const uses = partsOf(document, T.Var).filter(({ text }) => text === subject.text);
    const first = triples.find((triple) => triple.object.text === subject.text);
    if (!first || uses.length !== 2 || statement?.members.length !== 3 || isType(second)) return [];
    const dot = /^\s*\./.exec(document.text.slice(statement.to))?.[0].length ?? 0;
    const shortcut = replacing(
      { from: first.path.from, to: first.object.to },
      `${path.text} ${object.text}`,
    );
    return { edits: [shortcut, replacing({ from: statement.from, to: statement.to + dot }, "")] };
  });
}

export const MISTAKES: Record<string, (material: Material) => Mistake[]> = {
  "misspelt predicate": misspelling(predicates),
  "misspelt class": misspelling(classes),
  "misspelt entity": misspelling(entities),
  "one slip in several places": (material) =>
    predicates(material).flatMap((part, _, all) => {
      const same = all.filter(({ text }) => text === part.text);
      const wrong = renamed(part, (name) => misspelt(name, material.random));
      return wrong && same.length > 1 ? { edits: same.map((it) => replacing(it, wrong)) } : [];
    }),
  "case of a name": (material) =>
    [...predicates(material), ...classes(material)].flatMap((part) =>
      one(part, renamed(part, flipCase)),
    ),
  "wrong namespace": ({ document, random }) => {
    const prefixes = prefixesOf(document);
    return prefixes.declarations.flatMap((declaration) => {
      const { prefix, namespace, isUsed } = declaration;
      const wrong = [
        namespace.replace("http:", "https:"),
        namespace.slice(0, -1),
        `${namespace.slice(0, -1)}s/`,
      ];
      const edits = [replacing(declaration, `PREFIX ${prefix}: <${wrong[random(3)]}>`)];
      return isUsed ? { edits, shows: prefixes.usesOf([declaration]) } : [];
    });
  },
  "reversed triple": ({ document }) =>
    partsOf(document, T.TriplesSameSubject).flatMap(({ triples: [triple, more] }) => {
      if (!triple || more || !inPattern(triple.subject) || triple.object.term === T.RDFLiteral)
        return [];
      const { subject, object } = triple;
      return { edits: [replacing(subject, object.text), replacing(object, subject.text)] };
    }),
  "language tag": (material) =>
    strings(material)
      .filter(({ parent }) => parent?.term !== T.BuiltInCall)
      .flatMap((part) =>
        one(part, part.child(T.LANG_DIR) ? part.members[0]?.text : `${part.text}@en`),
      ),
  "case of a string": (material) =>
    strings(material).flatMap((part) => one(part, flipCase(part.text))),
  "misspelt string": (material) =>
    strings(material).flatMap((part) => one(part, misspelt(part.text, material.random))),
  "quoted number or boolean": ({ document }) =>
    partsOf(document, T.INTEGER, T.DECIMAL, T.BooleanLiteral)
      .filter(
        (part) =>
          part.closest(T.GroupGraphPattern, T.HavingClause) &&
          part.parent?.is(T.ObjectList, T.RelationalExpression),
      )
      .flatMap((part) => one(part, `"${part.text}"`)),
  "label for an entity": (material) =>
    entities(material).flatMap((part) => {
      const label =
        part.parent?.is(T.ObjectList) && material.lookUp(part.iri() ?? "", `${RDFS}label`);
      return one(part, label ? JSON.stringify(label) : undefined);
    }),
  "missing step": (material) => [
    ...skippedNodes(material),
    ...triplesOf(material).flatMap(({ path }) => {
      const slash = path.members.find(({ term }) => term === T.Slash);
      return slash ? one(path, path.text.slice(slash.to - path.from)) : [];
    }),
  ],
  "superclass with no instances": (material) =>
    classes(material).flatMap((part) => {
      const parent = material.lookUp(part.iri() ?? "", `${RDFS}subClassOf`);
      return one(part, parent && `<${parent}>`);
    }),
  "wrong graph": ({ document, random }) =>
    partsOf(document, T.TriplesSameSubject)
      .filter(inPattern)
      .flatMap((part) =>
        one(part, `GRAPH ${["?g", "<urn:graph:main>"][random(2)]} { ${part.text} }`),
      ),
  "dropped STR or cast": ({ document }) =>
    partsOf(document, T.BuiltInCall, T.FunctionCall).flatMap((call) => {
      const isCast = call.callee?.text.startsWith("xsd:") ?? call.operators[0] === "STR";
      return isCast && call.closest(T.Filter, T.HavingClause)
        ? one(call, call.operands[0]?.text)
        : [];
    }),
  "misspelt variable in a filter": ({ document, random }) =>
    partsOf(document, T.Var)
      .filter((part) => part.closest(T.Filter, T.GroupGraphPattern)?.term === T.Filter)
      .flatMap((part) => one(part, misspelt(part.text, random))),
};
