import { type Diagnostic, DiagnosticSeverity } from "vscode-languageserver-types";
import type { OfflineService, Service } from "../worker/service.js";
import { SparqlDocument } from "../worker/syntax/document.js";
import { codeFrame } from "./code-frame.js";
import { EXIT, printable, warn } from "./failure.js";
import { fixInput } from "./fix.js";
import { forEachFile, nameOf, readInput, TooLarge } from "./inputs.js";

const SEVERITIES = ["error", "warning", "information", "hint"] as const;

/** One entry of `--json`. Lines and columns count from 1, and the end is exclusive. */
interface Report {
  file: string;
  line: number;
  column: number;
  endLine: number;
  endColumn: number;
  severity: (typeof SEVERITIES)[number];
  code: string;
  message: string;
}

function toReport(file: string, { range, severity, code, message }: Diagnostic): Report {
  return {
    file,
    line: range.start.line + 1,
    column: range.start.character + 1,
    endLine: range.end.line + 1,
    endColumn: range.end.character + 1,
    severity: SEVERITIES[(severity ?? DiagnosticSeverity.Error) - 1] ?? "error",
    code: String(code),
    message: typeof message === "string" ? message : message.value,
  };
}

/** An error whatever the settings say: a file that was not checked must not pass. */
function pastLimit(message: string): Diagnostic {
  const start = { line: 0, character: 0 };
  return { range: { start, end: start }, code: "limit-exceeded", message };
}

export interface CheckFlags {
  json?: boolean;
  fix?: boolean;
}

interface Examined {
  /** Absent if it is past a limit. */
  document?: SparqlDocument;
  diagnostics: Diagnostic[];
  fixed?: string[];
  isUnanswered?: boolean;
}

async function examine(
  path: string,
  { fix }: CheckFlags,
  service: OfflineService,
  online: Service | undefined,
): Promise<Examined> {
  try {
    const input = await readInput(path);
    const read = new SparqlDocument(input.text);
    const [document, fixed] = fix ? fixInput(input, read, service) : [read];
    if (document.refusal) return { diagnostics: [pastLimit(document.refusal)] };
    const isUnanswered = online && !(await online.checkTerms(document));
    return { document, fixed, isUnanswered, diagnostics: (online ?? service).diagnose(document) };
  } catch (error) {
    if (error instanceof TooLarge) return { diagnostics: [pastLimit(error.message)] };
    throw error;
  }
}

const headline = ({ file, line, column, severity, message, code }: Report): string =>
  printable(`${file}:${line}:${column}: ${severity}: ${message} [${code}]`);

export async function runCheck(
  paths: readonly string[],
  flags: CheckFlags,
  service: OfflineService,
  online: Service | undefined,
): Promise<number> {
  const reports: Report[] = [];
  // As a filter, the command keeps standard output for the fixed text.
  const isFilter = flags.fix && (paths.length === 0 || paths.includes("-"));
  const out = isFilter ? process.stderr : process.stdout;
  const exitCode = await forEachFile(paths, async (path) => {
    const examined = await examine(path, flags, service, online);
    const { document, diagnostics, fixed = [], isUnanswered } = examined;
    (flags.json ? process.stderr : out).write(fixed.map((note) => `${note}\n`).join(""));
    let hasError = false;
    let output = "";
    for (const diagnostic of diagnostics) {
      const report = toReport(nameOf(path), diagnostic);
      hasError ||= report.severity === "error";
      if (flags.json) reports.push(report);
      else
        output += `${headline(report)}\n${document ? codeFrame(document, diagnostic.range) : ""}\n`;
    }
    out.write(output);
    if (isUnanswered) {
      warn(`${nameOf(path)}: its terms were not checked, as the backend gave no answer or no data`);
      return EXIT.failure;
    }
    return hasError ? EXIT.findings : EXIT.ok;
  });
  if (flags.json) out.write(`${JSON.stringify(reports, null, 2)}\n`);
  return exitCode;
}
