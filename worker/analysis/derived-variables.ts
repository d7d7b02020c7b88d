// Variables that an engine fills because they are named after another one.
import * as T from "../../grammar/parser.terms.js";
import { ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { bindingsOf } from "./bindings.js";
import {
  isEngineVariable,
  isLabelService,
  isTextSearch,
  labelSources,
} from "./engine-variables.js";
import { type Operation, partsOf, QUERIES, type Variable } from "./model/index.js";
import { occurrencesOf } from "./occurrences.js";

export interface Derivation {
  /** Here and in `pieces`, the first occurrence stands for a variable. */
  variable: Variable;
  /** What its name is made of: fixed text, and the names of other variables. */
  pieces: (string | Variable)[];
  /** What fills it, in words. */
  filler: string;
}

/** The variables that a query takes from its solutions. */
const variablesRead = (query: Operation): Variable[] => [
  ...(query.star && query.where ? bindingsOf(query.where).variables : []),
  ...query.expected,
];

const hasOwnLabelService = (query: Operation): boolean =>
  query
    .find(T.ServiceGraphPattern, (part) => !part.is(T.SubSelect, T.NamedSubquery))
    .some(isLabelService);

function labelDerivations(document: SparqlDocument): Derivation[] {
  const occurrences = occurrencesOf(document);
  const derive = (read: Variable): Derivation[] => {
    const [source] = labelSources(document, read.name);
    const [variable] = occurrences.of(read);
    const [from] = source ? occurrences.named(source, read) : [];
    if (!variable || !from) return [];
    const pieces = [from, read.name.slice(from.name.length)];
    return [{ variable, pieces, filler: "the label service" }];
  };
  const isLabel = ({ name }: Variable): boolean => labelSources(document, name).length > 0;
  if (!occurrences.all.some(isLabel)) return [];

  const served: Derivation[] = [];
  const others: Derivation[] = [];
  for (const query of partsOf(document, ...QUERIES, T.Modify)) {
    const matched = query.where && bindingsOf(query.where);
    const list = hasOwnLabelService(query) ? served : others;
    for (const read of variablesRead(query).filter(isLabel)) {
      if (!matched?.hasCertainly(read.name)) list.push(...derive(read));
    }
  }
  for (const read of occurrences.all.filter(isLabel)) {
    if (!occurrences.of(read).some(({ binds }) => binds)) others.push(...derive(read));
  }
  // The source that counts is the one in the query that calls the service.
  const known = new Set(served.map(({ variable }) => variable));
  return [...served, ...others.filter(({ variable }) => !known.has(variable))];
}

/** `?ql_score_t_var_x`, `?ql_matchingword_t_moo` and the like, where `?t` is the text searched. */
function textDerivations(document: SparqlDocument): Derivation[] {
  const occurrences = occurrencesOf(document);
  const candidates = occurrences.all.filter(({ name }) => isEngineVariable(name));
  if (candidates.length === 0) return [];
  const texts = partsOf(document, T.TriplesSameSubject)
    .filter(isTextSearch)
    .flatMap(({ members: [subject] }) => (subject?.is(T.Var) ? [subject] : []))
    // Names may hold `_` themselves, so `?t_2` has to be tried before `?t`.
    .sort((a, b) => b.name.length - a.name.length);

  const searches = ofAnyEngine("textSearch");
  const derive = (variable: Variable, text: Variable): Derivation[] => {
    const { name } = variable;
    const search = searches.find(({ prefix }) => name.startsWith(prefix));
    const head = search?.heads.find((start) =>
      `${name}_`.startsWith(`${search.prefix}${start}${text.name}_`),
    );
    const [source] = occurrences.of(text);
    if (!search || !head || !source || occurrences.named(name, text)[0] !== variable) return [];
    const { mark } = search.entity;
    const rest = name.slice((search.prefix + head + text.name).length);
    const hasEntity = head === search.entity.head && rest.startsWith(mark);
    const [entity] = hasEntity ? occurrences.named(rest.slice(mark.length), text) : [];
    const pieces = [search.prefix + head, source, ...(entity ? [mark, entity] : [rest])];
    return [{ variable, pieces, filler: search.name }];
  };
  return candidates.flatMap((variable) =>
    texts.flatMap((text) => derive(variable, text)).slice(0, 1),
  );
}

/** Each comes after those that its name is made of. A variable may be listed more than once. */
export const derivationsOf = perVersion((document): Derivation[] =>
  [...labelDerivations(document), ...textDerivations(document)].sort(
    (a, b) => a.variable.name.length - b.variable.name.length,
  ),
);
