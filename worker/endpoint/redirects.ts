// Gets a query's reply across redirects. A 303 points to the result. A 301 or 302 turns the POST into
// a GET with no query, which many engines answer with Turtle about themselves: that is no result.
import { formatError, redirectAdvice, unreachable } from "./errors.js";
import type { Network } from "./network.js";
import { type EndpointOperation, givesTriples } from "./operation.js";
import { operationRequest } from "./request.js";

export function mediaTypeOf({ headers }: Response): string {
  const [mediaType = ""] = (headers.get("Content-Type") ?? "").split(";");
  return mediaType.trim().toLowerCase();
}

/** Some servers use a 303 to send everything to https, or to add a slash. */
const isSamePlace = (target: URL, { host, pathname }: URL): boolean =>
  target.host === host &&
  target.pathname.replace(/\/$/, "") === pathname.replace(/\/$/, "") &&
  !target.search;

export async function fetchReply(
  operation: EndpointOperation,
  { fetch }: Network,
  signal: AbortSignal,
): Promise<Response> {
  const { url, init } = operationRequest(operation);
  const ask = (address: string, changes?: RequestInit): Promise<Response> =>
    fetch(address, { ...init, ...changes, signal }).catch((error: unknown) => {
      throw unreachable(operation, url, error);
    });
  if (init.method === "GET" || init.redirect === "manual") return ask(url.href);
  const asGet = {
    method: "GET",
    body: null,
    headers: { Accept: new Headers(init.headers).get("Accept")! },
  };

  // Only outside a browser does `fetch` tell which redirect it has met.
  const isBrowser = globalThis.location !== undefined;
  if (!isBrowser) {
    const first = await ask(url.href, { redirect: "manual" });
    const location = first.headers.get("Location");
    if (first.status < 300 || first.status >= 400 || !location) return first;
    const target = new URL(location, url);
    const isResult = first.status === 303 && !isSamePlace(target, url);
    if (isResult && /^https?:/.test(target.href)) return ask(target.href, asGet);
  }

  const response = await ask(url.href);
  if (!response.redirected || response.status === 429) return response;
  if (response.ok && /results\+(?:json|xml)$/.test(mediaTypeOf(response))) return response;
  if (response.ok && isBrowser) {
    // An endpoint that has moved sends a request with no query to the same place.
    const probe = await ask(url.href, asGet).catch(() => response);
    if (probe.url !== response.url) return response;
  }
  // Another host may be a login page, which is not to get the query.
  if (new URL(response.url).hostname === url.hostname)
    return ask(response.url, { redirect: "manual" });
  if (!response.ok || !givesTriples(operation)) return response;
  throw formatError(operation, `${operation.backend.name} has moved. ${redirectAdvice(response)}`);
}
