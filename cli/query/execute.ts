// Runs a query or an update, and gives the exit code.
import { randomId } from "../../worker/endpoint/operation.js";
import type { ExecuteResult } from "../../worker/protocol.js";
import type { OperationForm } from "../../worker/syntax/operation.js";
import { EXIT, warn } from "../failure.js";
import { FORMATS } from "./formats/index.js";
import { jsonText } from "./formats/json.js";
import { OUTPUT_CLOSED } from "./interruption.js";
import type { Job } from "./job.js";
import { Output } from "./output.js";
import { withoutToken } from "./target.js";

export const isGraph = (form: OperationForm): boolean =>
  form === "construct" || form === "describe";

export async function execute(job: Job, form: OperationForm): Promise<number> {
  const { service, document, request, progress, format } = job;
  const output = new Output(job, isGraph(form) ? "triple" : "row");
  let response: ExecuteResult;
  try {
    const operation = { ...request, text: document.text, queryId: randomId() };
    response = await service.execute(operation, (chunk, signal) => output.take(chunk, signal));
  } catch (error) {
    progress.stop();
    if (request.signal.reason !== OUTPUT_CLOSED) output.breakOff();
    output.showNotes();
    throw error;
  }
  progress.stop();

  if ("updateResult" in response) {
    if (format === "json")
      process.stdout.write(`${withoutToken(jsonText(response), request.accessToken)}\n`);
    progress.finish("Updated");
    return EXIT.ok;
  }
  const { result } = response.queryResult;
  if (result && "boolean" in result) {
    process.stdout.write(FORMATS[format].answer?.(result.boolean) ?? `${result.boolean}\n`);
    return EXIT.ok;
  }

  const { truncated, message = "" } = output.meta ?? {};
  if (truncated) output.breakOff();
  else output.end();
  output.showNotes();
  if (truncated) {
    const why = withoutToken(message, request.accessToken);
    warn(`the result is incomplete after ${output.size}. ${why}`.trimEnd());
    return EXIT.findings;
  }
  progress.finish(output.size, output.count === 0 ? " Add --explain to find out why." : "");
  return EXIT.ok;
}
