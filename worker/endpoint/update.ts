import { dialectOf, inWords, ofAnyEngine } from "../dialects/index.js";
import { ENGINES, type UpdateResult } from "../protocol.js";
import { ConnectionLost } from "./body.js";
import { clip, findBreak, isHtml, parseOrUndefined, summarize } from "./error-text.js";
import { connectionError, EndpointError, findException, formatError } from "./errors.js";
import { exchange, type Reply } from "./exchange.js";
import { MAX_CARRIED_BYTES, MAX_ERROR_BYTES } from "./limits.js";
import type { Network } from "./network.js";
import type { EndpointOperation } from "./operation.js";
import { scopeIgnoredByUpdates } from "./request.js";

/** Why a reply that is no whole JSON does not confirm the update. Any other text does. */
function flawOf(text: string, mediaType: string, update: string): string | undefined {
  const notice = findBreak(text.slice(-MAX_ERROR_BYTES).replaceAll(update, ""), update);
  if (notice) return `reports an error: ${notice.text}`;
  // Blazegraph and Fuseki confirm in bare HTML. A login page or an application has more.
  if (isHtml(text) && /<(?:form|script)\b/i.test(text)) {
    return `is a web page, so check the backend's URL: ${summarize(text.slice(0, MAX_ERROR_BYTES), update)}`;
  }
  const isCut = mediaType.endsWith("json") && /^\s*[{[]/.test(text);
  return isCut ? `is incomplete: ${clip(text)}` : undefined;
}

async function readOutcome(operation: EndpointOperation, reply: Reply): Promise<UpdateResult> {
  const { body, mediaType } = reply;
  const { name } = operation.backend;
  await body.readOn(MAX_CARRIED_BYTES).catch((error: unknown) => {
    if (!(error instanceof ConnectionLost)) throw error;
    throw connectionError(operation, `${name} broke off its reply: ${error.message}.`);
  });
  const text = body.text();
  const exception = findException(operation, text);
  if (exception) throw exception;
  const report = parseOrUndefined(text);
  const isJudgeable = report === undefined && body.bytesRead < MAX_CARRIED_BYTES;
  const flaw = isJudgeable && flawOf(text, mediaType, operation.text);
  if (flaw) throw formatError(operation, `The reply of ${name} ${flaw}\n`);
  const reported = ofAnyEngine("updateReport").map((read) => read(report));
  return reported.find(Boolean) ?? { updateResult: [{ status: "OK" }] };
}

/** With `?default-graph-uri=g`, Fuseki's queries read g, and DELETE WHERE empties another graph. */
function checkScope({ backend }: EndpointOperation): void {
  const parameter = scopeIgnoredByUpdates(backend);
  if (!parameter) return;
  const exempt = inWords(ENGINES.filter((engine) => dialectOf(engine).scopesUpdates));
  const message =
    `The update was not sent: ${parameter} in the URL of ${backend.name} applies to queries only, ` +
    "so it could change other graphs than they show.\nName the graph in the update, with GRAPH or " +
    `WITH, and either give the backend an updateUrl or take ${parameter} out of its URL. ` +
    `If the endpoint is ${exempt}, which applies it to updates too, set the backend's engine.`;
  throw new EndpointError(message, { type: "Unknown", message });
}

export async function runUpdate(
  operation: EndpointOperation,
  network: Network,
): Promise<UpdateResult> {
  checkScope(operation);
  return exchange(operation, network, (reply) => readOutcome(operation, reply));
}
