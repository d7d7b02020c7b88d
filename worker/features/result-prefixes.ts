import * as T from "../../grammar/parser.terms.js";
import { mergePrefixes } from "../dialects/index.js";
import { wellKnownPrefixes } from "../edits/well-known-prefixes.js";
import type { Backend, PrefixMap } from "../protocol.js";
import { END } from "../syntax/parser-state.js";
import { nextToken } from "../syntax/token-stream.js";

/** The text's own prefixes, the backend's, then well-known ones. Needs no tree, so no limit applies. */
export function resultPrefixes(text: string, { prefixMap }: Backend): PrefixMap {
  const own: PrefixMap = {};
  let token = nextToken(text, 0);
  const next = (): string => {
    token = nextToken(text, token.to);
    return text.slice(token.from, token.to);
  };
  for (; token.term !== END && token.term !== T.LCurly; next()) {
    if (token.term === T.PREFIX) own[next().slice(0, -1)] = next().slice(1, -1);
  }
  // Of two names for a namespace the first wins, and of two namespaces for a name the last.
  // The list has dc11 before dc.
  return mergePrefixes(own, prefixMap, { dc: "" }, wellKnownPrefixes, prefixMap, own);
}
