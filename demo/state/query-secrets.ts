// Secrets in the URLs of a query's own text, be they in an IRI, a string or a comment.
import { withoutSecrets } from "../../client/index.js";

const ADDRESS = /https?:\/\/[^\s<>"'\\]+/gi;

export function addressesWithSecrets(query: string): string[] {
  const addresses = new Set(query.match(ADDRESS));
  return [...addresses].filter((address) => withoutSecrets(address) !== address);
}

/** `query` without the secrets of these of its addresses. */
export function dropSecrets(query: string, addresses: string[]): string {
  const chosen = new Set(addresses);
  return query.replace(ADDRESS, (found) => (chosen.has(found) ? withoutSecrets(found) : found));
}
