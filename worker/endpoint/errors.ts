// Each way in which an exchange can fail, with its type and a message to act on.
import * as v from "valibot";
import type { ExceptionFields, ExceptionFormat } from "../dialects/dialect.js";
import { dialectOf, ofAnyEngine } from "../dialects/index.js";
import type { ExecuteErrorData } from "../protocol.js";
import { rangeInMessage, rangeOfUnits } from "./error-range.js";
import { clip, parseOrUndefined, summarize } from "./error-text.js";
import type { EndpointOperation } from "./operation.js";

export class EndpointError extends Error {
  /** The HTTP status, where it was not a success. */
  status?: number;
  /** How long the endpoint asks to be left alone. */
  retryAfterMs?: number;
  /** The operation's own `timeoutMs` ran out. */
  timedOut = false;
  /** No reply could be read, from an engine whose refusals a browser hides. */
  mayHideReply = false;

  constructor(
    message: string,
    readonly data: ExecuteErrorData,
  ) {
    super(message);
  }
}

/** An update that was sent and not confirmed is neither done nor undone for certain. */
const doubt = ({ form }: EndpointOperation): string =>
  form === "update" ? " The update may or may not have been applied." : "";

export function canceled(operation: EndpointOperation): EndpointError {
  const what = operation.form === "update" ? "update" : "query";
  const data = { type: "Canceled", query: operation.text } as const;
  return new EndpointError(`The ${what} was canceled.${doubt(operation)}`, data);
}

export function connectionError(operation: EndpointOperation, sentence: string): EndpointError {
  const message = sentence + doubt(operation);
  const data = { type: "Connection", query: operation.text, message, statusText: message } as const;
  return new EndpointError(message, data);
}

export function formatError(
  operation: EndpointOperation,
  sentence: string,
  type: "InvalidFormat" | "Deserialization" = "InvalidFormat",
): EndpointError {
  const message = sentence + doubt(operation);
  return new EndpointError(message, { type, query: operation.text, message });
}

export function timedOut(operation: EndpointOperation): EndpointError {
  const { backend, timeoutMs } = operation;
  const sentence = `${backend.name} timed out: it did not finish within ${timeoutMs} ms. Raise the timeout, or ask for less.`;
  return Object.assign(connectionError(operation, sentence), { timedOut: true });
}

export function unreachable(operation: EndpointOperation, url: URL, error: unknown): EndpointError {
  // Node names the cause; a browser hides it, even behind an error page that lacks CORS headers.
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  // For a name with several addresses, such as localhost, it gives only a code.
  const { message, code } = (cause ?? {}) as { message?: string; code?: string };
  const reason = message || code;
  const { name, engine, credentials } = operation.backend;
  const isBrowser = globalThis.location !== undefined;
  const mayHideReply = isBrowser && !!dialectOf(engine).hidesErrors;
  const hidden = mayHideReply
    ? `${engine} sends no CORS headers with an error or the reply to an update, so in a browser it may well have answered. `
    : "";
  const cookies =
    credentials === "include"
      ? " With credentials, it must name this page's origin, not *, and send Access-Control-Allow-Credentials."
      : "";
  const browserAdvice = isBrowser
    ? ` In a browser, the endpoint must allow this page through CORS, and an https page cannot reach an http endpoint (mixed content).${cookies}`
    : "";
  const failure = connectionError(
    operation,
    `Could not connect to ${name} at ${url.origin}${url.pathname}${reason ? ` (${reason})` : ""}. ${hidden}` +
      `Check the URL and that the server is running.${browserAdvice}`,
  );
  return Object.assign(failure, { mayHideReply });
}

export function engineException(
  { backend, text }: EndpointOperation,
  { type, indexUnit }: ExceptionFormat,
  { exception, query = text, metadata }: ExceptionFields,
  verb = "reported",
): EndpointError {
  const data = { type, exception, query, status: "ERROR", metadata } as const;
  const range = metadata && rangeOfUnits(text, metadata.startIndex, metadata.stopIndex, indexUnit);
  return new EndpointError(
    `${backend.name} ${verb}: ${clip(exception)}`,
    range ? { ...data, range } : data,
  );
}

/** The error that `body` describes, if it is in the format of some engine. */
export function findException(
  operation: EndpointOperation,
  body: string,
): EndpointError | undefined {
  for (const format of ofAnyEngine("exceptions")) {
    const json = parseOrUndefined(body) ?? parseOrUndefined(`${format.opening.exec(body)?.[0]}}`);
    const reply = v.safeParse(format.schema, json);
    if (reply.success) return engineException(operation, format, reply.output);
  }
  return undefined;
}

const UNSTATED_PAUSE_MS = 60_000;

/** A browser hides Retry-After unless the endpoint exposes it, so the body counts too. */
function retryAfterMs({ status, headers }: Response, body: string): number | undefined {
  const stated = (key: "retryNotice" | "banNotice"): string | undefined =>
    ofAnyEngine(key)
      .map((notice) => notice.exec(body)?.[1])
      .find(Boolean);
  // Any other error text may quote a query that holds such words.
  const ban = status === 403 ? stated("banNotice") : undefined;
  if (!ban && status !== 429 && status !== 503) return undefined;
  const value = ban ?? headers.get("Retry-After") ?? stated("retryNotice") ?? "";
  if (/^\d+(?:\.\d+)?$/.test(value)) return Number(value) * 1000;
  const delay = Date.parse(value) - Date.now();
  // A pause that seems over tells of a clock that is wrong.
  if (delay > 0) return delay;
  return status === 503 ? undefined : UNSTATED_PAUSE_MS;
}

export function waitAdvice(milliseconds: number): string {
  const seconds = Math.ceil(milliseconds / 1000);
  if (seconds <= 120) return `Try again in ${seconds} s.`;
  const minutes = Math.ceil(seconds / 60);
  return `Try again in ${minutes <= 120 ? `${minutes} min` : `${Math.ceil(minutes / 60)} h`}.`;
}

export const redirectAdvice = ({ url }: Response): string =>
  `It redirected to ${url.split("?")[0]}: give the backend its final URL.`;

function adviceFor(
  operation: EndpointOperation,
  response: Response,
  delay: number | undefined,
): string {
  const { status } = response;
  if (delay !== undefined) return waitAdvice(delay);
  if (response.redirected) return redirectAdvice(response);
  if (status === 401 || status === 403) {
    if (operation.accessToken) return "Check the access token.";
    if (operation.backend.credentials === "include")
      return "It may need a login or an access token.";
    return `It may need an access token${globalThis.location ? ", or the backend's credentials set to send cookies" : ""}.`;
  }
  if (status !== 404 && status !== 405) return "";
  if (operation.form === "update") return "Check the backend's updateUrl.";
  if (status === 404) return "Check the backend's url.";
  return operation.backend.requestMethod === "GET"
    ? `Check the backend's url, or set its requestMethod to "POST". A long query is always sent by POST.`
    : `Check the backend's url, or set its requestMethod to "GET".`;
}

function plainHttpError(
  operation: EndpointOperation,
  response: Response,
  body: string,
  delay: number | undefined,
): EndpointError {
  const { backend, text } = operation;
  const { status, statusText, type } = response;
  const data = { type: "Http", status, statusText, body } as const;
  if (type === "opaqueredirect" || (status >= 300 && status < 400)) {
    const message = `${backend.name} answered with a redirect, which updates and credentials do not follow. Give the backend its final URL.${doubt(operation)}`;
    return new EndpointError(message, data);
  }
  const summary = summarize(body, text);
  const range = rangeInMessage(text, summary, body);
  const answer = `${backend.name} answered ${status} ${statusText}`.trimEnd();
  const message = `${answer}${summary ? `: ${summary}` : "."}\n${adviceFor(operation, response, delay)}`;
  return new EndpointError(message.trimEnd(), range ? { ...data, range } : data);
}

export function httpError(
  operation: EndpointOperation,
  response: Response,
  body: string,
): EndpointError {
  const exception = findException(operation, body);
  // A 429 with an exception, such as QLever's, means that the query timed out.
  const isTimeout = exception && !response.headers.has("Retry-After");
  const delay = isTimeout ? undefined : retryAfterMs(response, body);
  const error =
    exception && delay === undefined ? exception : plainHttpError(operation, response, body, delay);
  return Object.assign(error, { status: response.status, retryAfterMs: delay });
}
