import type { Backends } from "../endpoint/backends.js";
import { EndpointError } from "../endpoint/errors.js";
import type { Network } from "../endpoint/network.js";
import type { EndpointOperation } from "../endpoint/operation.js";
import { collectQuery, type Deliver, streamQuery } from "../endpoint/query.js";
import { runUpdate } from "../endpoint/update.js";
import type { ExecuteResult, OperationType, Settings } from "../protocol.js";
import { operationForm } from "../syntax/operation.js";
import { diagnosisOf, isRejection } from "./explain-rejection.js";
import { resultPrefixes } from "./result-prefixes.js";

/** An operation as it is asked for: its form is read from its text. */
export type OperationRequest = Omit<EndpointOperation, "form"> & { allPrefixes?: boolean | null };

export function operationType({ text }: { text: string }): OperationType {
  const form = operationForm(text);
  if (form === null) return "Unknown";
  return form === "update" ? "Update" : "Query";
}

export async function execute(
  request: OperationRequest,
  deliver: Deliver | undefined,
  host: { backends: Backends; network: Network; settings: Settings },
): Promise<ExecuteResult> {
  const { text, backend } = request;
  // Some editors hand over a file's byte-order mark, and engines take it for a part of the query.
  const sent = text.replace(/^\uFEFF/, "");
  const form = operationForm(sent);
  const operation = { ...request, text: sent, form, takesPartialResult: form !== "update" };
  if (request.allPrefixes) operation.prefixMap = resultPrefixes(sent, backend);
  try {
    if (operation.form === "update") return await runUpdate(operation, host.network);
    const startedAt = performance.now();
    const result = await (deliver
      ? streamQuery(operation, host.network, deliver)
      : collectQuery(operation, host.network));
    return { queryResult: { timeMs: Math.round(performance.now() - startedAt), result } };
  } catch (error) {
    if (!(error instanceof EndpointError)) throw error;
    const { range } = error.data;
    for (const position of range ? [range.start, range.end] : []) {
      if (position.line === 0) position.character += text.length - sent.length;
    }
    if (isRejection(error.data) || error.mayHideReply) {
      const diagnosis = diagnosisOf(text, backend, host.settings);
      if (diagnosis) error.data.diagnosis = diagnosis;
    }
    throw error;
  } finally {
    // Even an update that failed or was canceled may have changed something.
    if (operation.form === "update") host.backends.dataChanged(backend);
  }
}
