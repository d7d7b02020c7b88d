// Says why an operation failed, and where in its text.
import type { Range } from "vscode-languageserver-types";
import type { EndpointError } from "../../worker/endpoint/errors.js";
import type { Diagnosis } from "../../worker/protocol.js";
import { codeFrame } from "../code-frame.js";
import { printable, warn } from "../failure.js";
import type { Job } from "./job.js";
import { counted } from "./progress.js";
import { TOKEN_VARIABLE, withoutToken } from "./target.js";

export type Source = Pick<Job, "name" | "document">;

/** A headline that editors can jump to, and the line with carets. */
export function located({ name, document }: Source, range: Range, message: string): string {
  const place = `${name}:${range.start.line + 1}:${range.start.character + 1}`;
  return `${printable(`${place}: ${message}`)}\n${codeFrame(document, range)}`;
}

export function diagnosisText(
  source: Source,
  { diagnostic, errorCount, fixes }: Diagnosis,
): string {
  const { range, message, code } = diagnostic;
  const words = typeof message === "string" ? message : message.value;
  const advice = fixes.slice(0, 3).map(({ title }) => `  fix: ${printable(title)}\n`);
  if (errorCount > 1)
    advice.push(`  sparql-ls check lists ${counted(errorCount - 1, "more error")}\n`);
  return located(source, range, `error: ${words} [${code}]`) + advice.join("");
}

export function reportFailure(job: Job, { message, data, status }: EndpointError): void {
  const { accessToken } = job.request;
  const isRefused = status === 401 || status === 403;
  const hint = isRefused ? `\nA token is taken from ${TOKEN_VARIABLE}.` : "";
  const { diagnosis, range } = data;
  const words = withoutToken(message, accessToken);
  // Our diagnosis says it better than the lines in which a parser lists what it expected.
  warn((diagnosis ? words.replace(/\n.*/s, " …") : words) + hint);
  const place = diagnosis
    ? diagnosisText(job, diagnosis)
    : range && located(job, range, "error: The endpoint names this place");
  if (place) process.stderr.write(withoutToken(place, accessToken));
}
