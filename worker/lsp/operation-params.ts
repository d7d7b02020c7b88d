// What the requests that send a text to an endpoint have in common.
import * as v from "valibot";
import {
  type CancellationToken,
  ErrorCodes,
  LSPErrorCodes,
  ResponseError,
} from "vscode-languageserver";
import { EndpointError } from "../endpoint/errors.js";
import type { Backend } from "../protocol.js";
import { InvalidInput } from "../validation.js";
import { textDocument } from "./params.js";
import type { Session } from "./session.js";

export const operationParams = v.object({
  textDocument: v.nullish(textDocument),
  query: v.nullish(v.string()),
  backend: v.nullish(v.string()),
  accessToken: v.nullish(
    v.pipe(v.string(), v.trim(), v.regex(/^[ -~]*$/, "expected printable ASCII characters")),
    "",
  ),
  timeoutMs: v.nullish(v.pipe(v.number(), v.finite(), v.minValue(0), v.transform(Math.ceil)), 0),
});

interface Sending {
  text: string;
  backend: Backend;
  accessToken: string;
  timeoutMs: number;
}

export function sendingOf(
  session: Session,
  params: v.InferOutput<typeof operationParams>,
): Sending {
  const { textDocument, query, accessToken, timeoutMs } = params;
  const text = textDocument ? session.openDocument(textDocument.uri).text : query;
  if (typeof text !== "string") throw new InvalidInput("textDocument", "give this or query");
  if (typeof params.backend !== "string" && !session.backend) {
    const message = "There is no default backend to run this on. Add one with qlueLs/addBackend";
    throw new ResponseError(ErrorCodes.InvalidRequest, message);
  }
  const backend = session.backends.require(params.backend, "backend");
  return { text, backend, accessToken, timeoutMs };
}

/** An endpoint's failure as the response's error. Any other stays as it is. */
export function failureOf(error: unknown, token: CancellationToken): unknown {
  if (!(error instanceof EndpointError)) return error;
  const { RequestCancelled, RequestFailed } = LSPErrorCodes;
  const code = token.isCancellationRequested ? RequestCancelled : RequestFailed;
  return new ResponseError(code, error.message, error.data);
}
