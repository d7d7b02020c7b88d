// Turns an operation into an HTTP request of the SPARQL protocol.
import { dialectOf } from "../dialects/index.js";
import type { Backend } from "../protocol.js";
import { resolveAddress } from "./address.js";
import { type EndpointOperation, givesTriples, namesGraphs } from "./operation.js";

export interface HttpRequest {
  url: URL;
  init: RequestInit;
}

/** Virtuoso silently cuts a long URL, and proxies refuse one. */
const MAX_GET_LENGTH = 2000;

// One list for all would mislead Virtuoso. Past 128 characters, a list costs a CORS preflight.
const JSON_TYPES = ["application/sparql-results+json", "application/json"];
// RDF::Endpoint knows the last two, and its JSON has neither languages nor datatypes.
const TABLE_TYPES = [JSON_TYPES[0]!, "application/sparql-results+xml", JSON_TYPES[1]!];
const TRIPLE_TYPES = ["text/turtle", "application/n-triples"];
const QUAD_TYPES = ["application/trig", "application/n-quads"];

/** Best first. */
function acceptedTypes(operation: EndpointOperation): string[] {
  if (operation.form === "update") return [...JSON_TYPES, "*/*"];
  // In a format of triples, Jena leaves the named graphs out without a word.
  if (namesGraphs(operation)) return [...QUAD_TYPES, ...TRIPLE_TYPES];
  if (givesTriples(operation)) return [...TRIPLE_TYPES, ...QUAD_TYPES];
  return dialectOf(operation.backend.engine).ignoresWeights ? JSON_TYPES : TABLE_TYPES;
}

const weighted = (types: string[]): string =>
  types.map((type, rank) => (rank > 0 ? `${type};q=0.${10 - rank}` : type)).join(", ");

/** A backend's addresses were checked when it was added. */
const urlOf = (address: string): URL => resolveAddress(address)!;

/** The backend's URL with `path` behind it, and no parameters. */
export function urlBelow(backend: Backend, path: string): URL {
  const url = urlOf(backend.url);
  url.pathname = url.pathname.replace(/\/$/, "") + path;
  url.search = url.hash = "";
  return url;
}

const SCOPE_PARAMETERS = ["default-graph-uri", "named-graph-uri"];

/** The first parameter by which `url` chooses graphs. Query forms make URLs with empty ones. */
const scopeOf = ({ searchParams }: URL): string | undefined =>
  SCOPE_PARAMETERS.find((name) => searchParams.getAll(name).some(Boolean));

function updateUrlOf(backend: Backend): URL {
  const url = urlOf(backend.updateUrl ?? backend.url);
  const { updatePath, scopesUpdates } = dialectOf(backend.engine);
  if (updatePath && !backend.updateUrl) url.pathname = url.pathname.replace(...updatePath);
  if (scopesUpdates && !scopeOf(url)) {
    for (const name of SCOPE_PARAMETERS) {
      url.searchParams.delete(name);
      for (const graph of urlOf(backend.url).searchParams.getAll(name))
        url.searchParams.append(name, graph);
    }
  }
  return url;
}

/** The parameter by which the backend's queries see other graphs than an update would change. */
export function scopeIgnoredByUpdates({ url, updateUrl, engine }: Backend): string | undefined {
  return updateUrl || dialectOf(engine).scopesUpdates ? undefined : scopeOf(urlOf(url));
}

/** The configured headers. `fetch` refuses `user:password@` in a URL, so that moves there too. */
function takeCredentials(url: URL, configured: Backend["headers"]): Headers {
  const headers = new Headers(Object.entries(configured ?? {}));
  if ((url.username || url.password) && !headers.has("Authorization")) {
    const bytes = `${url.username}:${url.password}`.replace(/%([\da-f]{2})/gi, (_, hex: string) =>
      String.fromCharCode(parseInt(hex, 16)),
    );
    headers.set("Authorization", `Basic ${btoa(bytes)}`);
  }
  url.username = url.password = url.hash = "";
  return headers;
}

const isEmpty = (headers: Headers): boolean => headers.keys().next().done === true;

/** The number of rows to ask for, on an engine that takes one and still reports the total. */
export function rowLimitOf({ backend, form, window }: EndpointOperation): number | undefined {
  const applies = form === "select" && dialectOf(backend.engine).rowLimitParameter;
  return applies && window && window.size < Infinity ? window.offset + window.size : undefined;
}

export function operationRequest(operation: EndpointOperation): HttpRequest {
  const { backend, text, form, accessToken, timeoutMs, queryId } = operation;
  const dialect = dialectOf(backend.engine);
  const isUpdate = form === "update";
  const url = isUpdate ? updateUrlOf(backend) : urlOf(backend.url);
  const headers = takeCredentials(url, backend.headers);
  // Following a redirect would hand credentials to whatever host it names. It also turns a POST
  // into a GET, whose 200 would pass for the success of an update that never ran.
  const redirect = isUpdate || accessToken || !isEmpty(headers) ? "manual" : "follow";

  const parameters = new URLSearchParams(url.search);
  parameters.delete(isUpdate ? "query" : "update");
  parameters.set(isUpdate ? "update" : "query", text);
  const isLocal = operation.isTimeoutLocal ?? (isUpdate && dialect.timeoutStopsHalfway);
  if (timeoutMs && dialect.timeout && !isLocal) {
    parameters.set("timeout", dialect.timeout(timeoutMs));
  }
  const rowLimit = rowLimitOf(operation);
  if (rowLimit !== undefined) parameters.set(dialect.rowLimitParameter!, String(rowLimit));

  const tokenParameter = accessToken && dialect.tokenParameter;
  if (tokenParameter) parameters.set(tokenParameter, accessToken);
  else if (accessToken) headers.set("Authorization", `Bearer ${accessToken}`);
  if (queryId && dialect.cancel) headers.set(dialect.cancel.header, queryId);
  headers.set("Accept", weighted(acceptedTypes(operation)));
  const init: RequestInit = { headers, redirect, credentials: backend.credentials };

  const body = parameters.toString();
  // Servers log URLs, so a token never goes in one.
  if (backend.requestMethod === "GET" && form && !isUpdate && !tokenParameter) {
    url.search = body;
    if (url.href.length < MAX_GET_LENGTH) return { url, init: { ...init, method: "GET" } };
  }
  // QLever refuses a form POST whose URL has parameters.
  url.search = "";
  headers.set("Content-Type", "application/x-www-form-urlencoded;charset=UTF-8");
  return { url, init: { ...init, method: "POST", body } };
}

/** The request for the backend's health check, if it has one. */
export function healthCheckRequest(backend: Backend): HttpRequest | undefined {
  const { pingPath } = dialectOf(backend.engine);
  const url = backend.healthCheckUrl
    ? urlOf(backend.healthCheckUrl)
    : pingPath && urlBelow(backend, pingPath);
  if (!url) return undefined;
  const isSameHost = url.origin === urlOf(backend.url).origin;
  const headers = takeCredentials(url, isSameHost ? backend.headers : undefined);
  const credentials =
    isSameHost || backend.credentials === "omit" ? backend.credentials : undefined;
  return { url, init: { headers, credentials, redirect: isEmpty(headers) ? "follow" : "manual" } };
}
