// Share links. Everything is in the fragment, which a browser sends to no server.
import { withoutSecrets } from "../../client/index.js";
import { isWebAddress } from "../text.js";

const LINK_VERSION = "1";

export interface SharedQuery {
  title: string;
  query: string;
  /** The endpoint's URL. */
  endpoint: string | undefined;
}

function publicAddress(address: string): string {
  const url = new URL(address);
  url.hash = "";
  return withoutSecrets(url.href);
}

export function writeLink(page: string, { title, query, endpoint }: SharedQuery): string {
  const url = new URL(publicAddress(page));
  const fields = new URLSearchParams({ v: LINK_VERSION, title, query });
  if (endpoint && isWebAddress(endpoint)) fields.set("endpoint", publicAddress(endpoint));
  // Chat programs end a link before a last `*` or `.`.
  url.hash = fields.toString().replace(/\*|\.$/g, (mark) => (mark === "*" ? "%2A" : "%2E"));
  return url.href;
}

/** Undefined if the fragment is no share link. Throws if it is one that cannot be read. */
export function readLink(fragment: string): SharedQuery | undefined {
  const fields = new URLSearchParams(fragment.replace(/^#/, ""));
  // YASGUI's links have the same `query` and `endpoint`, and no version.
  if ((fields.get("v") ?? LINK_VERSION) !== LINK_VERSION) {
    throw new Error("This link is from a newer playground, and this one cannot open it.");
  }
  const query = fields.get("query");
  if (query === null) {
    if (fields.has("v")) throw new Error("This link holds no query. It may have been cut short.");
    return undefined;
  }
  const endpoint = fields.get("endpoint") ?? "";
  return {
    title: fields.get("title") || fields.get("tabTitle") || "Shared query",
    query,
    endpoint: isWebAddress(endpoint) ? publicAddress(endpoint) : undefined,
  };
}
