// qlue-ui draws only chunks, and only the kinds of error that Qlue-ls had when it was written.
import { PLACED_ERROR } from "../dialects/common.js";
import { EndpointError } from "../endpoint/errors.js";
import type { ExecuteErrorData, ResultChunk } from "../protocol.js";
import type { Service } from "../service.js";
import { Lines } from "../syntax/lines.js";

const XSD_BOOLEAN = "http://www.w3.org/2001/XMLSchema#boolean";
const START = { line: 0, character: 0 };

function tableOf(answer: boolean, timeMs: number): ResultChunk[] {
  return [
    { header: { head: { vars: ["boolean"] } } },
    { bindings: [{ boolean: { type: "literal", value: String(answer), datatype: XSD_BOOLEAN } }] },
    { meta: { "result-size-total": 1, "query-time-ms": timeMs } },
  ];
}

/** It always has `metadata`: without that, qlue-ui writes the query into its page as HTML. */
function asException({ data, message }: EndpointError, query: string): ExecuteErrorData {
  const isUnshown = data.type === "Http" || data.type === "Unknown";
  if (!isUnshown && (data.type !== PLACED_ERROR || data.metadata)) return data;
  const range = data.range ?? { start: START, end: START };
  const { from, to } = new Lines(query).span(range);
  const { line, character } = range.start;
  return {
    exception: message,
    query,
    ...data,
    type: PLACED_ERROR,
    status: "ERROR",
    metadata: { line: line + 1, positionInLine: character, startIndex: from, stopIndex: to - 1 },
  };
}

export const withVisibleOutcomes =
  (execute: Service["execute"]): Service["execute"] =>
  async (request, deliver) => {
    const outcome = await execute(request, deliver).catch((error: unknown) => {
      if (!(error instanceof EndpointError)) throw error;
      throw new EndpointError(error.message, asException(error, request.text));
    });
    const { result, timeMs = 0 } = "queryResult" in outcome ? outcome.queryResult : {};
    if (deliver && result && "boolean" in result) {
      const signal = request.signal ?? new AbortController().signal;
      for (const chunk of tableOf(result.boolean, timeMs)) await deliver(chunk, signal);
    }
    return outcome;
  };
