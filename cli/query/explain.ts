// `sparql-ls query --explain`: the rows that each step leaves, and why there are none.
import { CAP } from "../../worker/features/explain/query.js";
import type { Cause, Explanation, ExplanationFix, ExplanationStep } from "../../worker/protocol.js";
import type { SparqlDocument } from "../../worker/syntax/document.js";
import { applyEdits } from "../../worker/syntax/span.js";
import { codeFrame } from "../code-frame.js";
import { EXIT, printable, warn } from "../failure.js";
import { jsonText } from "./formats/json.js";
import type { Job } from "./job.js";
import { counted } from "./progress.js";
import { located, type Source } from "./report.js";

const LONGEST_EXCERPT = 100;
const MOST_CHANGED_LINES = 4;

function excerpt(text: string): string {
  const line = [
    ...text
      .slice(0, 20 * LONGEST_EXCERPT)
      .replace(/\s*[\r\n]\s*/g, " ")
      .trim(),
  ];
  const rest = line.length > LONGEST_EXCERPT ? "…" : "";
  return printable(line.slice(0, LONGEST_EXCERPT).join("")) + rest;
}

function stepsText({ text, lines }: SparqlDocument, steps: ExplanationStep[]): string {
  const table = steps.map(({ range, rows, capped }) => {
    const { from, to } = lines.span(range);
    const count = rows === null ? "?" : `${rows.toLocaleString("en")}${capped ? "+" : ""}`;
    return { count, line: String(range.start.line + 1), step: excerpt(text.slice(from, to)) };
  });
  table.unshift({ count: "rows", line: "line", step: "step" });
  const width = Math.max(...table.map(({ count }) => count.length));
  return table
    .map(({ count, line, step }) => `${count.padStart(width)}  ${line.padStart(4)}  ${step}\n`)
    .join("");
}

/** Nobody can click a fix here, so it shows the lines that it writes. */
function fixText({ text, lines }: SparqlDocument, { title, edits, rows }: ExplanationFix): string {
  const changes = edits.map((edit) => lines.edit(edit));
  const linesOf = (whole: string): string[] => whole.split(/\r\n?|\n/).map((line) => line.trim());
  const before = new Set(["", ...linesOf(text)]);
  const written = linesOf(applyEdits(text, changes)).filter((line) => !before.has(line));
  if (written.length > MOST_CHANGED_LINES) written.splice(MOST_CHANGED_LINES, Infinity, "…");
  const count = `${rows >= CAP ? "at least " : ""}${counted(rows, "row")}`;
  const outcome = rows > 0 ? count : `${count} while other causes remain`;
  const shown = written.map((line) => `     + ${excerpt(line)}\n`);
  return `  fix: ${printable(title)} (${outcome})\n${shown.join("")}`;
}

function causeText(source: Source, { ranges: [first, ...others], message, fixes }: Cause): string {
  return [
    first ? located(source, first, message) : `${printable(message)}\n`,
    ...others.map((range) => codeFrame(source.document, range)),
    ...fixes.map((fix) => fixText(source.document, fix)),
  ].join("");
}

function verdict({ steps, causes, complete }: Explanation): string[] {
  if (!complete)
    return ["INCOMPLETE: some questions went unanswered, or time or requests ran out.\n"];
  if (causes.length > 0) return [];
  if (steps.length === 0) return ["There is no pattern to explain.\n"];
  return [steps.at(-1)?.rows ? "The patterns have solutions.\n" : "No cause was found.\n"];
}

function explanationText(source: Source, explanation: Explanation): string {
  const { steps, causes } = explanation;
  return [
    ...(steps.length > 0 ? [stepsText(source.document, steps)] : []),
    ...causes.map((cause) => causeText(source, cause)),
    ...verdict(explanation),
  ].join("\n");
}

export async function explain(job: Job): Promise<number> {
  const { service, document, request, progress, format } = job;
  progress.status = "Trying parts of the query";
  const explanation = await service.explain(document, request);
  progress.stop();
  const isJson = format === "json";
  process.stdout.write(
    isJson ? `${jsonText(explanation, 2)}\n` : explanationText(job, explanation),
  );
  if (explanation.complete) return EXIT.ok;
  if (isJson || !process.stdout.isTTY) warn("the explanation is incomplete");
  return EXIT.findings;
}
