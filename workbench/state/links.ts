// Share links. Everything is in the fragment, which a browser sends to no server.
import { isSameEndpoint, withoutSecrets } from "../../client/index.js";
import { isWebAddress } from "../text.js";

const LINK_VERSION = "1";

export interface SharedQuery {
  title: string;
  query: string;
  /** The endpoint's URL. */
  endpoint: string | undefined;
}

export interface OpenedLink extends SharedQuery {
  /** The names of the secret parameters that the endpoint's URL had. */
  omitted: string[] | undefined;
}

function withoutLoginOrFragment(address: string): string {
  const url = new URL(address);
  url.username = url.password = url.hash = "";
  return url.href;
}

const shareable = (address: string): string => withoutSecrets(withoutLoginOrFragment(address));

/** The names of the parameters of `address` that a link leaves out, and of those that it keeps. */
export function linkParameters(address: string): { omitted: string[]; kept: string[] } {
  const all = new URL(address).searchParams;
  const shared = new URL(shareable(address)).searchParams;
  const omitted = [...all].filter(([name, value]) => !shared.has(name, value));
  return { omitted: omitted.map(([name]) => name), kept: [...new Set(shared.keys())] };
}

export function writeLink(page: string, { title, query, endpoint }: SharedQuery): string {
  const url = new URL(shareable(page));
  const fields = new URLSearchParams({ v: LINK_VERSION, title, query });
  if (endpoint && isWebAddress(endpoint)) {
    fields.set("endpoint", shareable(endpoint));
    for (const name of linkParameters(endpoint).omitted) fields.append("omitted", name);
  }
  // Chat programs end a link before a last `*` or `.`.
  url.hash = fields.toString().replace(/\*|\.$/g, (mark) => (mark === "*" ? "%2A" : "%2E"));
  return url.href;
}

/** Undefined if the fragment is no share link. Throws if it is one that cannot be read. */
export function readLink(fragment: string): OpenedLink | undefined {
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
    endpoint: isWebAddress(endpoint) ? withoutLoginOrFragment(endpoint) : undefined,
    omitted: fields.has("omitted") ? fields.getAll("omitted") : undefined,
  };
}

/** Those of `endpoints` that the link may mean. What looks like a secret can tell two apart. */
export function endpointsFor<Of extends { url: string }>(link: OpenedLink, endpoints: Of[]): Of[] {
  const { endpoint: address, omitted } = link;
  if (!address) return [];
  const hasAllOf = (one: string, other: string): boolean =>
    [...new URL(other).searchParams].every(([name, value]) =>
      new URL(one).searchParams.has(name, value),
    );
  const holdsSecret = withoutSecrets(address) !== address;
  const fitting = endpoints.filter(
    ({ url }) => isSameEndpoint(url, address) && (!holdsSecret || hasAllOf(url, address)),
  );
  const exact = fitting.filter(({ url }) => hasAllOf(address, url));
  return exact.length > 0 && !omitted ? exact : fitting;
}
