import { ofAnyEngine } from "../dialects/index.js";
import type { UpdateResult } from "../protocol.js";
import { ConnectionLost } from "./body.js";
import { clip, findBreak, isHtml, summarize } from "./error-text.js";
import { connectionError, findException, formatError, parseOrUndefined } from "./errors.js";
import { exchange, type Reply } from "./exchange.js";
import { MAX_CARRIED_BYTES, MAX_ERROR_BYTES } from "./limits.js";
import type { Network } from "./network.js";
import type { EndpointOperation } from "./operation.js";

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

export function runUpdate(operation: EndpointOperation, network: Network): Promise<UpdateResult> {
  return exchange(operation, network, (reply) => readOutcome(operation, reply));
}
