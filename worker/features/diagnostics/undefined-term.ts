// ASK { ?s rdfs:lable ?o }
// ASK { ?s rdfs:label ?o }
import * as T from "../../../grammar/parser.terms.js";
import { commonIri } from "../../analysis/literals.js";
import {
  defines,
  standardVocabularies,
  type StandardVocabulary,
  standardVocabularyOf,
} from "../../analysis/standard-terms.js";
import { closestSpelling } from "../../syntax/spelling.js";
import { changeTo, commonName } from "./fixes.js";
import { partRule } from "./part-rule.js";
import { fixable, type Rule, shortened } from "./rule.js";

/** The terms that `local` may stand for, likeliest first. */
function guesses(own: StandardVocabulary, local: string): [StandardVocabulary, string][] {
  const lower = local.toLowerCase();
  // Datatypes and other terms are not taken for each other.
  const others = standardVocabularies.filter(
    (one) =>
      one !== own &&
      (one.prefix === "xsd"
        ? /^rdf/.test(own.prefix) && defines(one, local)
        : own.prefix !== "xsd"),
  );
  const searches: [StandardVocabulary[], (names: readonly string[]) => string | undefined][] = [
    [[own, ...others], (names) => names.find((name) => name.toLowerCase() === lower)],
    [[own], (names) => closestSpelling(local, names)],
    [
      [own],
      (names) => names.find((name) => lower.length > 2 && name.toLowerCase().startsWith(lower)),
    ],
    [others, (names) => closestSpelling(local, names)],
  ];
  for (const [vocabularies, search] of searches) {
    const found = vocabularies.flatMap((one): [StandardVocabulary, string][] => {
      const name = search(one.names);
      return name ? [[one, name]] : [];
    });
    if (found.length > 0) return found;
  }
  return [];
}

export const undefinedTerm: Rule = partRule(
  [T.PNAME_LN, T.IRIREF],
  (term, { backend, isSearch }) => {
    const iri = commonIri(term);
    const own = standardVocabularyOf(iri);
    const local = own && iri.slice(own.namespace.length);
    if (!local || defines(own, local) || term.parent?.is(T.PrefixDecl, T.BaseDecl)) return [];
    // `STRSTARTS(STR(?p), STR(rdf:_))` finds the members of a container. `$name` is a template's.
    if (/^_$|[$%]/.test(local)) return [];
    const { faults, text } = term.model.document;
    const mayGoOn = faults.length > 0 || /^[\r\n]?$/.test(text.charAt(term.to));
    // `owl:Cla` is on its way to `owl:Class`.
    if (mayGoOn && !isSearch && own.names.some((name) => name.startsWith(local))) return [];
    const meant = guesses(own, local);
    const names = meant.map(([{ prefix }, name]) => `${prefix}:${name}`).join(" or ");
    const message = `${own.prefix.toUpperCase()} defines no term ${shortened(local)}${names && `. Did you mean ${names}?`}`;
    return [
      fixable("undefined-term", term, message, () =>
        meant.flatMap(([{ prefix, namespace }, name]) =>
          term.term === T.IRIREF
            ? changeTo(term, `<${namespace}${name}>`).map(
                ([, ...edits]) => [`Change to ${prefix}:${name}`, ...edits] as const,
              )
            : changeTo(term, ...commonName(term, prefix, name, backend)),
        ),
      ),
    ];
  },
);
