// Checks what was typed into the endpoint form. Each function throws a message for the user.
import { holdsLoginOrToken, type PrefixMap } from "../../client/index.js";
import { isWebAddress } from "../text.js";

const PREFIX_LINE = /^(?:@?prefix\s+)?([^\s:<>]*):\s*<([^\s<>"]+)>\s*\.?$/i;
const LOCAL_HOST = /^(localhost|[\d.]{7,}|\[[\da-f:]+\]|[\w-]+(?=:\d))(:\d+)?([/?]|$)/i;
const NAMED_HOST = /^[\p{L}\d-]+(\.[\p{L}\d-]+)+(:\d+)?([/?]|$)/u;

export function readAddress(text: string): string {
  if (!isWebAddress(text.trim()))
    throw new Error("Give a URL that starts with http:// or https://");
  const url = new URL(text.trim());
  // A key is let through: some endpoints take it nowhere but in the URL.
  if (holdsLoginOrToken(url)) {
    throw new Error("The URL is stored, so it may hold no login or token. Use the token field.");
  }
  return url.href;
}

/**
 * Reads an address as people give one: with no scheme, as a path on this site, or with a query, as
 * a browser's address bar shows it after a request.
 */
export function readPastedAddress(given: string, page: string): { url: string; query?: string } {
  let text = given.trim().replace(/^<(.*)>$/, "$1");
  if (text.startsWith("/") && URL.canParse(text, page)) text = new URL(text, page).href;
  else if (LOCAL_HOST.test(text)) text = `http://${text}`;
  else if (NAMED_HOST.test(text)) text = `https://${text}`;
  const url = new URL(readAddress(text));
  const query = url.searchParams.get("query");
  url.hash = "";
  if (query === null) return { url: url.href };
  // The request's own parameters would clash with ours.
  for (const name of ["query", "format", "output"]) url.searchParams.delete(name);
  return { url: url.href, query };
}

export function readAccessToken(text: string): string {
  const token = text.trim().replace(/^Bearer\s+/i, "");
  if (/[^ -~]/.test(token)) throw new Error("A token can hold only printable ASCII characters.");
  return token;
}

export function readPrefixes(text: string): PrefixMap {
  const entries = text.split("\n").flatMap((line, index): [string, string][] => {
    if (/^\s*(#|$)/.test(line)) return [];
    const [, prefix, namespace] = PREFIX_LINE.exec(line.trim()) ?? [];
    if (prefix !== undefined && namespace) return [[prefix, namespace]];
    throw new Error(`Line ${index + 1} is not of the form PREFIX ex: <http://example.org/>`);
  });
  return Object.fromEntries(entries);
}

export function writePrefixes(prefixes: PrefixMap): string {
  return Object.entries(prefixes)
    .map(([prefix, namespace]) => `PREFIX ${prefix}: <${namespace}>`)
    .join("\n");
}
