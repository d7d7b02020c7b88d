// ASK { ‸<http://a.org/shop/tea> <http://a.org/shop/price> ?o }
// PREFIX shop: <http://a.org/shop/> ASK { shop:tea shop:price ?o }
import * as T from "../../../grammar/parser.terms.js";
import type { NamedSpan } from "../../analysis/model/kept-search.js";
import { localNameOf } from "../../analysis/near-names.js";
import { fullIrisOf, prefixesOf } from "../../analysis/prefixes.js";
import { acceptsLocalName, engineThatReserves, implicitPrefixes } from "../../dialects/index.js";
import { freshName, prefixName } from "../../edits/fresh-names.js";
import { iriShortener, type Shortened } from "../../edits/shorten.js";
import { knownNamespace, wellKnownPrefixes } from "../../edits/well-known-prefixes.js";
import type { Engine } from "../../protocol.js";
import { soleTerm } from "../../syntax/token-stream.js";
import type { ActionSource } from "./action.js";
import { shortenAll } from "./shorten-uri.js";

/** Up to the last separator, if the IRI is absolute and the rest is a usable local name. */
function namespaceOf(iri: string, engine: Engine | null): string | null {
  const local = localNameOf(iri);
  const namespace = iri.slice(0, iri.length - local.length);
  const hasHost = /^[a-z][a-z0-9+.-]*:(?!\/*$)/i.test(namespace);
  return hasHost &&
    acceptsLocalName(engine, local) &&
    !iri.includes("\\") &&
    soleTerm(`:${local}`) === T.PNAME_LN
    ? namespace
    : null;
}

export const introducePrefixes: ActionSource = ({ document, backend }) => {
  const shorten = iriShortener(document, backend);
  const byNamespace = new Map<string, NamedSpan[]>();
  for (const iri of fullIrisOf(document)) {
    const namespace =
      shorten(iri) || document.isBroken(iri)
        ? null
        : namespaceOf(iri.name, backend?.engine ?? null);
    if (namespace && !byNamespace.get(namespace)?.push(iri)) byNamespace.set(namespace, [iri]);
  }
  const saving = ([namespace, iris]: [string, NamedSpan[]]): number =>
    namespace.length * (iris.length - 1);
  const repeated = [...byNamespace]
    .filter(([, iris]) => iris.length > 1)
    .sort((a, b) => saving(b) - saving(a));

  const wellKnown = new Map(
    Object.entries(wellKnownPrefixes).map(([prefix, namespace]) => [namespace, prefix]),
  );
  const implicit = implicitPrefixes(backend);
  const given = new Set<string>();
  const lastNumbers = new Map<string, number>();
  const shortened = new Map<NamedSpan, Shortened>();
  for (const [namespace, iris] of repeated) {
    const isTaken = (name: string): boolean =>
      given.has(name) ||
      engineThatReserves(name) !== undefined ||
      prefixesOf(document).isTaken(name) ||
      (implicit[name] ?? knownNamespace(name, backend) ?? namespace) !== namespace;
    const wanted = wellKnown.get(namespace) ?? prefixName(namespace);
    const prefix = freshName(wanted, isTaken, { lastNumbers });
    given.add(prefix);
    for (const iri of iris) {
      shortened.set(iri, {
        prefix,
        namespace,
        curie: `${prefix}:${iri.name.slice(namespace.length)}`,
        needsDeclaration: true,
      });
    }
  }
  const edits = shortenAll(document, [...shortened.keys()], (iri) => shortened.get(iri) ?? null);
  return [{ title: "Introduce prefixes for repeated namespaces", kind: "refactor", edits }];
};
