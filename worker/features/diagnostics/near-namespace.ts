// PREFIX rdfs: <https://www.w3.org/2000/01/rdf-schema> ASK { ?s rdfs:label ?o }
// PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#> ASK { ?s rdfs:label ?o }
import * as T from "../../../grammar/parser.terms.js";
import { type Part, partAt } from "../../analysis/model/index.js";
import { localNameOf } from "../../analysis/near-names.js";
import { type PrefixDeclaration, prefixesOf } from "../../analysis/prefixes.js";
import { standardVocabularies } from "../../analysis/standard-terms.js";
import { ofAnyEngine } from "../../dialects/index.js";
import { wellKnownPrefixes } from "../../edits/well-known-prefixes.js";
import type { Backend } from "../../protocol.js";
import { editDistance } from "../../syntax/spelling.js";
import { partRule } from "./part-rule.js";
import { type Finding, fixable, type Rule } from "./rule.js";

const loosely = (namespace: string): string =>
  namespace.toLowerCase().replace(/^https?:\/\/(www\.)?|\/?[#/]$/g, "");

/** Others, such as schema.org and QUDT, are found in data with both schemes. */
const SETTLED =
  /^(w3\.org\/\d|w3\.org\/ns\/(?!activity)|xmlns\.com|purl\.|dbpedia|opengis|rdfs\.org)/;

const OF_ENGINES = ofAnyEngine("homeNamespaces");

const KNOWN = new Map(Object.values(wellKnownPrefixes).map((known) => [loosely(known), known]));

function meantBy(namespace: string): string | undefined {
  const key = loosely(namespace);
  const known = KNOWN.get(key);
  // XML's own namespace has no separator.
  if (!known || known === namespace || key.startsWith("w3.org/xml")) return undefined;
  if (SETTLED.test(key) || OF_ENGINES.some((own) => own.test(known))) return known;
  return /[#/]$/.test(namespace) ? undefined : namespace + known.slice(-1);
}

function report(iri: Part, namespace: string, meant: string, backend?: Backend): Finding[] {
  const isBackends = Object.values(backend?.prefixMap ?? {}).includes(namespace);
  if (isBackends || !iri.name.startsWith(namespace)) return [];
  const message =
    meant.slice(0, -1) === namespace
      ? `This namespace lacks its final ${meant.slice(-1)}`
      : `The well-known namespace is <${meant}>. IRIs match only if they are the same to the letter`;
  const edit = { from: iri.from + 1, to: iri.from + 1 + namespace.length, insert: meant };
  return [
    fixable("near-namespace", iri, message, () => [
      [`Change to <${meant}${iri.name.slice(namespace.length)}>`, edit],
    ]),
  ];
}

const inFullIris = partRule([T.IRIREF], (iri, { backend }) => {
  const local = localNameOf(iri.name);
  const namespace = iri.name.slice(0, -local.length);
  // <http://www.w3.org/2006/time/2016> is a version of the vocabulary, and no term of it.
  const meant = /^\D/.test(local) && meantBy(namespace);
  // The name of a graph, a document or a service is its owner's choice.
  const isTerm =
    meant &&
    !iri.parent?.is(
      T.PrefixDecl,
      T.BaseDecl,
      T.DatasetClause,
      T.UsingClause,
      T.Load,
      T.GraphGraphPattern,
      T.ServiceGraphPattern,
    );
  return isTerm ? report(iri, namespace, meant, backend) : [];
});

export const nearNamespace: Rule = (document, backend) => {
  const prefixes = prefixesOf(document);
  const suspects = new Map<PrefixDeclaration | undefined, string>();
  for (const declaration of prefixes.declarations) {
    const { prefix, namespace } = declaration;
    const standard =
      standardVocabularies.find((one) => one.prefix === prefix)?.namespace ?? namespace;
    const isSlip =
      standard !== namespace && namespace.length < 64 && editDistance(standard, namespace) <= 3;
    const meant = meantBy(namespace) ?? (isSlip && standard);
    if (meant && !document.isBroken(declaration)) suspects.set(declaration, meant);
  }
  const uses =
    suspects.size > 0
      ? prefixes.usesOf(prefixes.declarations.filter((one) => suspects.has(one)))
      : [];
  const inDeclarations = uses.flatMap(({ name, from, text }) => {
    const declaration = prefixes.declarationAt(name, from);
    // `ex:` alone may name the vocabulary itself, and `ex:\#a` brings its own separator.
    const meant = /^[^:]*:[^\\]/.test(text) && suspects.get(declaration);
    if (!declaration || !meant) return [];
    suspects.delete(declaration);
    return report(partAt(document, declaration.to - 1), declaration.namespace, meant, backend);
  });
  return inDeclarations.concat(inFullIris(document, backend));
};
