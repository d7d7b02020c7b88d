import * as v from "valibot";
import { RequestType } from "vscode-languageserver";
import { randomId } from "../endpoint/operation.js";
import { FlowControl } from "../endpoint/flow-control.js";
import type { Deliver } from "../endpoint/query.js";
import type { PrefixMap } from "../protocol.js";
import type { OperationRequest } from "../service.js";
import { InvalidInput, wholeNumber } from "../validation.js";
import { failureOf, operationParams, sendingOf } from "./operation-params.js";
import { notification, request } from "./params.js";
import type { Session } from "./session.js";

const executeParams = v.object({
  ...operationParams.entries,
  maxResultSize: v.nullish(wholeNumber()),
  resultOffset: v.nullish(wholeNumber(), 0),
  lazy: v.nullish(v.boolean()),
  queryId: v.nullish(v.string()),
  maxPendingBatches: v.nullish(wholeNumber(1)),
  allPrefixes: v.nullish(v.boolean()),
  trace: v.nullish(v.boolean()),
  jsonRows: v.nullish(v.boolean()),
});
type Params = v.InferOutput<typeof executeParams>;

const queryIdParams = v.object({ queryId: v.string() });
const partialResult = notification("qlueLs/partialResult");
const jsonRows = notification("sparqlLs/jsonRows");
const traceNotification = notification("sparqlLs/trace");

function operationOf(session: Session, params: Params, queryId: string): OperationRequest {
  const { maxResultSize, resultOffset } = params;
  return {
    ...sendingOf(session, params),
    allPrefixes: params.allPrefixes,
    // The id goes into a header and a URL path as it is: a client may watch the query under it.
    queryId: /^\w[\w.~:-]{0,199}$/.test(queryId) ? queryId : randomId(),
    window: { offset: resultOffset, size: maxResultSize ?? Infinity },
  };
}

export function bindExecution(session: Session): void {
  const running = new Map<string, { cancel: () => void; flow: FlowControl }>();
  let lastPrefixes: PrefixMap | undefined;

  session.onRequest(request("qlueLs/executeOperation"), executeParams, async (params, token) => {
    const queryId = params.queryId ?? randomId();
    if (running.has(queryId)) throw new InvalidInput("queryId", `"${queryId}" is still running`);
    const controller = new AbortController();
    const operation = { ...operationOf(session, params, queryId), signal: controller.signal };
    if (params.trace) {
      operation.trace = (trace) =>
        void session.connection.sendNotification(traceNotification, { ...trace, queryId });
    }

    const flow = new FlowControl(params.maxPendingBatches ?? Infinity);
    const deliver: Deliver = async (chunk, signal) => {
      if ("bindings" in chunk) await flow.reserve(signal);
      await session.connection.sendNotification(partialResult, { ...chunk, queryId });
    };
    if (params.lazy && params.jsonRows) {
      operation.deliverJson = async (json, prefixes, signal) => {
        await flow.reserve(signal);
        const news = prefixes !== lastPrefixes && { prefixes };
        lastPrefixes = prefixes;
        await session.connection.sendNotification(jsonRows, { json, queryId, ...news });
      };
    }
    // A canceled query frees its id at once, and must not later remove its successor's entry.
    const release = (): void => {
      if (running.get(queryId)?.flow === flow) running.delete(queryId);
    };
    const cancel = (): void => {
      release();
      controller.abort();
    };
    running.set(queryId, { cancel, flow });
    token.onCancellationRequested(cancel);
    if (token.isCancellationRequested) cancel();

    try {
      return await session.service.execute(operation, params.lazy ? deliver : undefined);
    } catch (error) {
      throw failureOf(error, token);
    } finally {
      release();
    }
  });

  const cancelQuery = ({ queryId }: { queryId: string }): void => running.get(queryId)?.cancel();
  session.onNotification(notification("qlueLs/cancelQuery"), queryIdParams, cancelQuery);
  // qlue-ui sends it as a request.
  const cancelRequest = new RequestType<{ queryId: string }, void, void>("qlueLs/cancelQuery");
  session.onRequest(cancelRequest, queryIdParams, cancelQuery);

  session.onNotification(notification("sparqlLs/acknowledge"), queryIdParams, ({ queryId }) => {
    running.get(queryId)?.flow.acknowledge();
  });
}
