// `sparql-ls query`: checks what it is asked to do before anything is sent.
import type { Backends } from "../../worker/endpoint/backends.js";
import { EndpointError } from "../../worker/endpoint/errors.js";
import type { Network } from "../../worker/endpoint/network.js";
import { diagnosisOf, isRejection } from "../../worker/features/explain-rejection.js";
import type { Backend, Settings } from "../../worker/protocol.js";
import { createService, type Service } from "../../worker/service.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { type OperationForm, operationForm } from "../../worker/syntax/operation.js";
import { Refusal } from "../../worker/validation.js";
import type { FileConfiguration } from "../configuration.js";
import { EXIT, explainFailure, Failure, misuse, warn } from "../failure.js";
import { type Input, nameOf, readInput } from "../inputs.js";
import { network } from "../network.js";
import { execute, isGraph } from "./execute.js";
import { explain } from "./explain.js";
import { type FormatName, FORMATS } from "./formats/index.js";
import { OUTPUT_CLOSED, watchForInterruption } from "./interruption.js";
import type { Job } from "./job.js";
import { Progress } from "./progress.js";
import { diagnosisText, reportFailure } from "./report.js";
import { backendsFor, readToken, type TargetFlags } from "./target.js";

export interface QueryFlags extends TargetFlags {
  format?: string;
  timeout?: string;
  update?: boolean;
  explain?: boolean;
  quiet?: boolean;
}

async function readQuery([path = "-", ...more]: readonly string[]): Promise<Input> {
  if (more.length > 0) throw misuse("query takes one file. An endpoint goes behind --endpoint");
  if (path === "-" && process.stdin.isTTY) throw misuse("name a file, or pipe a query in");
  try {
    return await readInput(path);
  } catch (error) {
    if (/^https?:\/\//.test(path)) throw misuse("an endpoint goes behind --endpoint");
    if (/\s/.test(path) && /[{<]/.test(path))
      throw new Failure(
        "expected a file. To run this text, pipe it in: echo '…' | sparql-ls query",
      );
    throw new Failure(`${nameOf(path)}: ${explainFailure(error)}`);
  }
}

function namedFormat({ format, explain }: QueryFlags): FormatName | undefined {
  if (format === undefined) return undefined;
  const names = explain ? ["table", "json"] : Object.keys(FORMATS);
  if (names.includes(format.toLowerCase())) return format.toLowerCase() as FormatName;
  const when = explain ? " with --explain" : "";
  throw new Failure(`--format: expected one of ${names.join(", ")}${when}, not "${format}"`);
}

function formatFor(form: OperationForm, named: FormatName | undefined): FormatName {
  if (isGraph(form)) return named ?? "turtle";
  if (named === "turtle" && form !== "update")
    throw new Failure(`--format turtle needs CONSTRUCT or DESCRIBE, not ${form.toUpperCase()}`);
  return named ?? (process.stdout.isTTY ? "table" : "tsv");
}

function readTimeout(seconds: string | undefined): number | undefined {
  if (seconds === undefined) return undefined;
  if (/^\d*\.?\d+s?$/.test(seconds)) return Math.ceil(parseFloat(seconds) * 1000);
  throw new Failure(`--timeout: expected a number of seconds, not "${seconds}"`);
}

/** Virtuoso caps a graph without a word, which is looked for only once the engine is known. */
function noticingVirtuoso(backend: Backend): Network {
  return {
    ...network,
    async fetch(...request) {
      const response = await network.fetch(...request);
      if (response.headers.get("Server")?.startsWith("Virtuoso/")) backend.engine ??= "Virtuoso";
      return response;
    },
  };
}

function serviceFor(backends: Backends, settings: Settings, network: Network): Service {
  return createService({
    settings,
    backends,
    backend: backends.current,
    network,
    client: {},
    // These are about completion's lookups and templates.
    logWarning() {},
    showWarning() {},
  });
}

export async function runQuery(
  paths: readonly string[],
  flags: QueryFlags,
  configuration: FileConfiguration,
): Promise<number> {
  if (flags.explain && flags.update) throw misuse("--explain runs no update, so drop --update");
  const named = namedFormat(flags);
  const timeoutMs = readTimeout(flags.timeout);
  const accessToken = readToken();
  const { name, text } = await readQuery(paths);
  const backends = backendsFor(flags, configuration);
  const backend = backends.require(null, "backend");
  const document = new SparqlDocument(text);

  function refuse(message: string): number {
    warn(message);
    const diagnosis = diagnosisOf(text, backend, configuration.settings);
    if (diagnosis) process.stderr.write(diagnosisText({ name, document }, diagnosis));
    return EXIT.findings;
  }

  const form = operationForm(text);
  // Some engines run an update that is sent as a query, so what cannot be told apart stays here.
  if (form === null) return refuse(`${name} holds no query or update, so nothing was sent`);
  if (form === "update" && !flags.update && !flags.explain)
    throw new Failure(`${name} is an update. Add --update to run it on ${backend.name}`);

  const job: Job = {
    name,
    document,
    format: formatFor(form, named),
    service: serviceFor(
      backends,
      configuration.settings,
      flags.explain ? network : noticingVirtuoso(backend),
    ),
    progress: new Progress(flags.quiet),
    request: { backend, accessToken, timeoutMs, signal: watchForInterruption() },
  };
  try {
    return await (flags.explain ? explain(job) : execute(job, form));
  } catch (error) {
    job.progress.stop();
    if (job.request.signal.reason === OUTPUT_CLOSED) return EXIT.ok;
    if (error instanceof Refusal) return refuse(error.message);
    if (!(error instanceof EndpointError)) throw error;
    if (flags.explain && isRejection(error.data))
      error.data.diagnosis ??= diagnosisOf(text, backend, configuration.settings);
    reportFailure(job, error);
    return EXIT.findings;
  }
}
