// ASK { ?s rdfs:lable ?o }
// ASK { ?s rdfs:label ?o }
import * as T from "../../../grammar/parser.terms.js";
import { commonIri } from "../../analysis/literals.js";
import { localNameOf, nearestIris } from "../../analysis/near-names.js";
import {
  defines,
  standardVocabularies,
  standardVocabularyOf,
  type StandardVocabulary,
} from "../../analysis/standard-terms.js";
import { replaceToken } from "../../edits/text-edits.js";
import { perVersion } from "../../syntax/fold.js";
import { commonName } from "./fixes.js";
import { partRule } from "./part-rule.js";
import { fixable, type Rule, shortened } from "./rule.js";

const MOST_GUESSES = 2;
/** Each is compared with all standard terms. */
const MOST_GUESSED = 20;

/** For each undefined IRI of a text, the terms that it may stand for. */
const guessesIn = perVersion(() => new Map<string, string[]>());

/** The same for recent texts, so that a keystroke does not compare them all again. */
const recentGuesses = new Map<string, string[]>();

function guess(iri: string, own: StandardVocabulary, local: string): string[] {
  const known = recentGuesses.get(iri);
  if (known) return known;
  // Datatypes and other terms are not taken for each other, unless the name is the same.
  const terms = standardVocabularies
    .filter((one) => (one.prefix === "xsd") === (own.prefix === "xsd") || defines(one, local))
    .flatMap(({ namespace, names }) => names.map((name) => namespace + name));
  const guesses = nearestIris(iri, terms, MOST_GUESSES);
  if (recentGuesses.size > 2 * MOST_GUESSED) recentGuesses.clear();
  recentGuesses.set(iri, guesses);
  return guesses;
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
    const { document } = term.model;
    const { faults, text } = document;
    const mayGoOn = faults.length > 0 || /^[\r\n]?$/.test(text.charAt(term.to));
    // `owl:Cla` is on its way to `owl:Class`.
    if (mayGoOn && !isSearch && own.names.some((name) => name.startsWith(local))) return [];
    const guesses = guessesIn(document);
    if (!isSearch && !guesses.has(iri) && guesses.size < MOST_GUESSED) {
      guesses.set(iri, guess(iri, own, local));
    }
    const meant = (guesses.get(iri) ?? []).map(
      (other) => [standardVocabularyOf(other)?.prefix ?? "", localNameOf(other), other] as const,
    );
    const advice = meant[0] ? `. Did you mean ${meant[0][0]}:${meant[0][1]}?` : "";
    const message = `${own.prefix.toUpperCase()} defines no term ${shortened(local)}${advice}`;
    return [
      fixable("undefined-term", term, message, () =>
        meant.map(([prefix, name, other]) => {
          const [written, ...declaration] =
            term.term === T.IRIREF ? [`<${other}>`] : commonName(term, prefix, name, backend);
          const title = `Change to ${prefix}:${name}`;
          return [title, ...declaration, replaceToken(document, term, written)];
        }),
      ),
    ];
  },
);
