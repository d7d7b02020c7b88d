// Variables that an engine fills because they are named after another one.
import * as T from "../../grammar/parser.terms.js";
import { ofAnyEngine } from "../dialects/index.js";
import type { SparqlDocument } from "../syntax/document.js";
import { perVersion } from "../syntax/fold.js";
import { isOperation, scopesOf } from "./bindings.js";
import {
  isEngineVariable,
  isLabelService,
  isTextSearch,
  labelSources,
} from "./engine-variables.js";
import { type Occurrence, variablesOf } from "./occurrences.js";
import { eachPart, type Part, partsOf, partsWithin, Target } from "./outline.js";
import { eachOperand, queryForms, starOf, whereOf } from "./select.js";

export interface Derivation {
  /** Here and in `pieces`, the first occurrence stands for a variable. */
  variable: Occurrence;
  /** What its name is made of: fixed text, and the names of other variables. */
  pieces: (string | Occurrence)[];
  /** What fills it, in words. */
  filler: string;
}

/** Whether every solution of the pattern has a value for the variable. BIND and VALUES may give none. */
function alwaysBinds(document: SparqlDocument, pattern: Part, name: string, depth = 0): boolean {
  const binds = (part: Part): boolean => alwaysBinds(document, part, name, depth);
  switch (pattern.term) {
    case T.Var:
      return pattern.name === name;
    case T.TriplesSameSubject:
    case T.GroupGraphPattern:
    case T.GraphGraphPattern:
    case T.ServiceGraphPattern:
      return pattern.children.some(binds);
    case T.GroupOrUnionGraphPattern:
      return pattern.children.every(binds);
    case T.SubSelect:
      return scopesOf(document).boundBy(pattern).has(name) && pattern.children.some(binds);
    case T.Include: {
      const included = depth === 0 ? scopesOf(document).included(pattern) : undefined;
      return !!included?.children.some((part) => alwaysBinds(document, part, name, depth + 1));
    }
    default:
      return false;
  }
}

/** The variables that a query takes from its solutions. */
function variablesRead(document: SparqlDocument, query: Part): Part[] {
  const where = whereOf(query);
  const read = starOf(query) ? [...scopesOf(document).boundBy(where).values()] : [];
  const aliases = new Set<string>();
  eachOperand(query, (part) => {
    if (part.term === Target) aliases.add(part.name);
    if (part.term === T.Var && !aliases.has(part.name)) read.push(part);
    return part.term !== T.GroupGraphPattern && part.term !== T.NamedSubquery;
  });
  return read;
}

function hasOwnLabelService(document: SparqlDocument, query: Part): boolean {
  let found = false;
  eachPart(query, (part) => {
    found ||= isLabelService(document, part);
    return !isOperation(part) && part.term !== T.NamedSubquery;
  });
  return found;
}

function labelDerivations(document: SparqlDocument): Derivation[] {
  const variables = variablesOf(document);
  const derive = (read: Part): Derivation[] => {
    const [source] = labelSources(document, read.name);
    const scope = variables.at(read.from + 1)?.scope ?? 0;
    const [variable] = variables.named(read.name, scope);
    const [from] = source ? variables.named(source, scope) : [];
    if (!variable || !from) return [];
    const pieces = [from, read.name.slice(from.name.length)];
    return [{ variable, pieces, filler: "the label service" }];
  };
  const isLabel = ({ name }: Part): boolean => labelSources(document, name).length > 0;
  if (!variables.occurrences.some(isLabel)) return [];

  const served: Derivation[] = [];
  const others: Derivation[] = [];
  for (const query of partsOf(document, ...queryForms, T.Modify)) {
    const where = whereOf(query);
    const list = hasOwnLabelService(document, query) ? served : others;
    for (const read of variablesRead(document, query).filter(isLabel)) {
      if (!where || !alwaysBinds(document, where, read.name)) list.push(...derive(read));
    }
  }
  for (const read of variables.occurrences.filter(isLabel)) {
    const isBound = variables.named(read.name, read.scope).some(({ binds }) => binds);
    if (!isBound) others.push(...derive(read));
  }
  // The source that counts is the one in the query that calls the service.
  const known = new Set(served.map(({ variable }) => variable));
  return [...served, ...others.filter(({ variable }) => !known.has(variable))];
}

/** `?ql_score_t_var_x`, `?ql_matchingword_t_moo` and the like, where `?t` is the text searched. */
function textDerivations(document: SparqlDocument): Derivation[] {
  const variables = variablesOf(document);
  const candidates = variables.occurrences.filter(({ name }) => isEngineVariable(name));
  if (candidates.length === 0) return [];
  const texts = partsOf(document, T.TriplesSameSubject)
    .filter((triples) => isTextSearch(document, triples))
    .flatMap((triples) => partsWithin(variables.occurrences, { ...triples, to: triples.from + 1 }))
    // Names may hold `_` themselves, so `?t_2` has to be tried before `?t`.
    .sort((a, b) => b.name.length - a.name.length);

  const searches = ofAnyEngine("textSearch");
  const derive = (variable: Occurrence, text: Occurrence): Derivation[] => {
    const { name } = variable;
    const search = searches.find(({ prefix }) => name.startsWith(prefix));
    const head = search?.heads.find((start) =>
      `${name}_`.startsWith(`${search.prefix}${start}${text.name}_`),
    );
    const [source] = variables.named(text.name, text.scope);
    if (!search || !head || !source || variables.named(name, text.scope)[0] !== variable) return [];
    const { mark } = search.entity;
    const rest = name.slice((search.prefix + head + text.name).length);
    const hasEntity = head === search.entity.head && rest.startsWith(mark);
    const [entity] = hasEntity ? variables.named(rest.slice(mark.length), text.scope) : [];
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
