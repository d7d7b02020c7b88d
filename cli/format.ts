import { formattable } from "../worker/features/format/template.js";
import type { OfflineService } from "../worker/service.js";
import { SparqlDocument } from "../worker/syntax/document.js";
import { templateOf } from "../worker/syntax/template/index.js";
import { encode } from "./encoding.js";
import { EXIT, Failure, printable, warn } from "./failure.js";
import { forEachFile, type Input, readInput } from "./inputs.js";
import { writeBack } from "./write-back.js";

export interface FormatFlags {
  check?: boolean;
  writeback?: boolean;
}

function formatInput({ name, text }: Input, service: OfflineService): string {
  const document = new SparqlDocument(text);
  if (document.refusal) throw new Failure(document.refusal);
  const [fault] = document.faults;
  const template = templateOf(document);
  if (template) {
    if (!formattable(template)) warn(`${name}: this template is left as it is`);
  } else if (fault) {
    const { line, character } = document.lines.position(fault.from);
    warn(`${name}:${line + 1}:${character + 1}: lines with a syntax error are left as they are`);
  }
  return service.formattedText(document);
}

export function runFormat(
  paths: readonly string[],
  { check, writeback }: FormatFlags,
  service: OfflineService,
): Promise<number> {
  return forEachFile(paths, async (file) => {
    const input = await readInput(file);
    const { name, path, form, text, bytes } = input;
    const formatted = formatInput(input, service);
    if (check) {
      if (formatted === text) return EXIT.ok;
      process.stdout.write(`${printable(name)} would be reformatted\n`);
      return EXIT.findings;
    }
    // A filter's output takes the place of its input, so it keeps that form.
    if (path === null) process.stdout.write(encode(formatted, form));
    else if (!writeback) process.stdout.write(formatted);
    else if (formatted !== text) {
      writeBack(path, bytes, encode(formatted, form));
      process.stdout.write(`${printable(name)} was reformatted\n`);
    }
    return EXIT.ok;
  });
}
