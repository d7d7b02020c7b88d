// Ties SERVICE blocks to backends.
import type { SyntaxNode } from "@lezer/common";
import * as T from "../../grammar/parser.terms.js";
import { prefixesOf } from "../analysis/prefixes.js";
import { resolveAddress } from "../endpoint/address.js";
import type { Backend } from "../protocol.js";
import type { SparqlDocument } from "../syntax/document.js";
import { childrenOf, enclosing, isIri } from "../syntax/nodes.js";

/** A backend's address as a query may state it: absolute, and without a password. */
export function publicAddress({ url }: Pick<Backend, "url">): string {
  const address = resolveAddress(url);
  if (!address || (url.includes("://") && !address.username && !address.password)) return url;
  address.username = address.password = "";
  return address.href;
}

const comparable = (url: string): string =>
  (resolveAddress(publicAddress({ url }))?.href ?? url).replace(/\/$/, "");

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
  return backends.find(({ url }) => comparable(url) === comparable(iri)) ?? fallback;
}
