// Each way in which an exchange can fail, with its type and a message to act on.
import * as v from "valibot";
import type { ExecuteErrorData } from "../protocol.js";
import { qleverRange, rangeInMessage } from "./error-range.js";
import { clip, summarize } from "./error-text.js";
import type { Operation } from "./operation.js";

export class EndpointError extends Error {
  /** The HTTP status, where it was not a success. */
  status?: number;
  /** How long the endpoint asks to be left alone, where it says. */
  retryAfterMs?: number;
  /** The operation's own `timeoutMs` ran out. */
  timedOut = false;

  constructor(
    message: string,
    readonly data: ExecuteErrorData,
  ) {
    super(message);
  }
}

/** An update that was sent and not confirmed is neither done nor undone for certain. */
const doubt = ({ form }: Operation): string =>
  form === "update" ? " The update may or may not have been applied." : "";

export function canceled(operation: Operation): EndpointError {
  const what = operation.form === "update" ? "update" : "query";
  const data = { type: "Canceled", query: operation.text } as const;
  return new EndpointError(`The ${what} was canceled.${doubt(operation)}`, data);
}

export function connectionError(operation: Operation, sentence: string): EndpointError {
  const message = sentence + doubt(operation);
  const data = { type: "Connection", query: operation.text, message, statusText: message } as const;
  return new EndpointError(message, data);
}

export function formatError(
  operation: Operation,
  sentence: string,
  type: "InvalidFormat" | "Deserialization" = "InvalidFormat",
): EndpointError {
  const message = sentence + doubt(operation);
  return new EndpointError(message, { type, query: operation.text, message });
}

export function timedOut(operation: Operation): EndpointError {
  const { backend, timeoutMs } = operation;
  const sentence = `${backend.name} timed out: it did not finish within ${timeoutMs} ms. Raise the timeout, or ask for less.`;
  return Object.assign(connectionError(operation, sentence), { timedOut: true });
}

export function unreachable(operation: Operation, url: URL, error: unknown): EndpointError {
  // Node names the cause; a browser hides it, even behind an error page that lacks CORS headers.
  const cause = error instanceof Error && error.cause instanceof Error ? error.cause : error;
  const reason = cause instanceof Error && cause.message ? ` (${cause.message})` : "";
  return connectionError(
    operation,
    `Could not connect to ${operation.backend.name} at ${url.origin}${url.pathname}${reason}. ` +
      "Check the URL and that the server is running. In a browser, the endpoint must allow " +
      "this page through CORS, and an https page cannot reach an http endpoint (mixed content).",
  );
}

const qleverReply = v.object({
  exception: v.string(),
  query: v.fallback(v.optional(v.string()), undefined),
  metadata: v.fallback(
    v.nullable(
      v.object({
        line: v.number(),
        positionInLine: v.number(),
        startIndex: v.number(),
        stopIndex: v.number(),
      }),
    ),
    null,
  ),
});

export function qleverException(
  { backend, text }: Operation,
  { exception, query = text, metadata }: v.InferOutput<typeof qleverReply>,
  verb = "reported",
): EndpointError {
  const data = { type: "QLeverException", exception, query, status: "ERROR", metadata } as const;
  return new EndpointError(
    `${backend.name} ${verb}: ${clip(exception)}`,
    metadata ? { ...data, range: qleverRange(text, metadata) } : data,
  );
}

export function parseOrUndefined(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

/** The error that `body` describes, if it is one of QLever's. */
export function findQLeverException(operation: Operation, body: string): EndpointError | undefined {
  // The execution tree behind the message can run past what is kept of an error body.
  const opening = /^\s*\{\s*"exception"\s*:\s*"(?:[^"\\]|\\.)*"/;
  const json = parseOrUndefined(body) ?? parseOrUndefined(`${opening.exec(body)?.[0]}}`);
  const reply = v.safeParse(qleverReply, json);
  return reply.success ? qleverException(operation, reply.output) : undefined;
}

function retryAfterMs(response: Response, body: string): number | undefined {
  // Wikidata does not expose the header to scripts, but repeats it in the body.
  const value = response.headers.get("Retry-After") ?? /retry in (\d+) seconds/.exec(body)?.[1];
  if (!value) return undefined;
  const delay = /^\d+$/.test(value) ? Number(value) * 1000 : Date.parse(value) - Date.now();
  return Number.isFinite(delay) ? Math.max(delay, 0) : undefined;
}

export const redirectAdvice = ({ url }: Response): string =>
  `It redirected to ${url.split("?")[0]}: give the backend its final URL.`;

function adviceFor(operation: Operation, response: Response, delay: number | undefined): string {
  const { status } = response;
  if (delay !== undefined) return `Try again in ${Math.ceil(delay / 1000)} s.`;
  if (response.redirected) return redirectAdvice(response);
  if (status === 401 || status === 403) {
    return operation.accessToken ? "Check the access token." : "It may need an access token.";
  }
  if (status !== 404 && status !== 405) return "";
  return `Check the backend's ${operation.form === "update" ? "updateUrl" : "url"}.`;
}

function plainHttpError(
  operation: Operation,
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

export function httpError(operation: Operation, response: Response, body: string): EndpointError {
  const delay = retryAfterMs(response, body);
  const error =
    findQLeverException(operation, body) ?? plainHttpError(operation, response, body, delay);
  return Object.assign(error, { status: response.status, retryAfterMs: delay });
}
