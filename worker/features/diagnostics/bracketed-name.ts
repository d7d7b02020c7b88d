// PREFIX shop: <http://example.org/> ASK { ?s <shop:price> ?o }
// PREFIX shop: <http://example.org/> ASK { ?s shop:price ?o }
import * as T from "../../../grammar/parser.terms.js";
import { prefixesOf } from "../../analysis/prefixes.js";
import { commonPrefixes } from "../../dialects/common.js";
import {
  engineThatReserves,
  mergePrefixes,
  ofAnyEngine,
  predeclaredPrefixes,
} from "../../dialects/index.js";
import { declarePrefixes } from "../../edits/prefix-edits.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { changeTo } from "./fixes.js";
import { partRule } from "./part-rule.js";
import { fixable, type Rule, shortened } from "./rule.js";

/** Schemes of IRIs that serve as prefixes too. */
const SCHEMES = /^(https?|urn|tag|geo|doi|info|data|file|mailto|tel|did|ark|java)$/;

const CUSTOMARY = mergePrefixes(commonPrefixes, ...ofAnyEngine("wellKnownPrefixes"));

export const bracketedName: Rule = partRule([T.IRIREF], (iri, { backend }) => {
  const { name, model } = iri;
  const prefix = /^([^:/]*):[^/]/.exec(name)?.[1];
  if (prefix === undefined || SCHEMES.test(prefix) || engineThatReserves(prefix)) return [];
  const declared = prefixesOf(model.document).declarationAt(prefix, iri.from)?.namespace;
  // `<p:1>` is a toy IRI more often than it is Wikidata's prefix.
  const namespace = declared ?? (prefix.length > 1 ? CUSTOMARY[prefix] : undefined);
  if (!namespace || namespace.startsWith(`${prefix}:`) || iri.parent?.is(T.PrefixDecl, T.BaseDecl))
    return [];
  const message = `In angle brackets a prefix is not expanded, so this is not the name ${shortened(name)}`;
  return [
    fixable("bracketed-name", iri, message, () => {
      const isKnown = declared ?? predeclaredPrefixes(backend)[prefix];
      const meant = backend?.prefixMap[prefix] ?? namespace;
      const declaration = declarePrefixes(model.document, isKnown ? [] : [[prefix, meant]]);
      return soleTerm(name) === T.PNAME_LN ? changeTo(iri, name, ...declaration) : [];
    }),
  ];
});
