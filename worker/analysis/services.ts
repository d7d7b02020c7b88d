// Ties SERVICE blocks to backends.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../grammar/parser.terms.js";
import { prefixesOf } from "./prefixes.js";
import { resolveAddress } from "../endpoint/address.js";
import type { Backend } from "../protocol.js";
import { isSameEndpoint, withoutSecrets } from "../secrets.js";
import type { SparqlDocument } from "../syntax/document.js";
import { childrenOf, enclosing, isIri } from "../syntax/nodes.js";

const absolute = (url: string): string => resolveAddress(url)?.href ?? url;

/** A backend's address as a query may state it: absolute, and without secrets. */
export function publicAddress({ url }: Pick<Backend, "url">): string {
  const address = withoutSecrets(absolute(url));
  return address === absolute(url) && url.includes("://") ? url : address;
}

/** The backend whose data `node` is about: that of the nearest SERVICE, or else the default one. */
export function backendAt(
  document: SparqlDocument,
  node: SyntaxNode,
  backends: readonly Backend[],
): Backend | undefined {
  const fallback = backends.find((backend) => backend.default);
  const service = enclosing(enclosing(node, T.GroupGraphPattern), T.ServiceGraphPattern);
  const name = service && childrenOf(service).find(({ type }) => isIri(type.id));
  const iri = name && prefixesOf(document).expand(name, fallback?.prefixMap);
  if (!iri) return fallback;
  const address = absolute(iri);
  const named = backends.filter(({ url }) => isSameEndpoint(absolute(url), address));
  // Two backends may differ in nothing but their keys.
  return named.find(({ url }) => absolute(url) === address) ?? named[0] ?? fallback;
}
