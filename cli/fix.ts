import type { OfflineService } from "../worker/service.js";
import type { SparqlDocument } from "../worker/syntax/document.js";
import { encode } from "./encoding.js";
import { printable } from "./failure.js";
import type { Input } from "./inputs.js";
import { writeBack } from "./write-back.js";

/** A fix may bring another error to light, and one round takes on a limited number. */
const MOST_ROUNDS = 100;

/**
 * Makes the certain fixes in the file, or on standard output if the text came from standard input.
 * Gives the document as it is then, and a line for each fix.
 */
export function fixInput(
  { name, path, form, bytes }: Input,
  original: SparqlDocument,
  service: OfflineService,
): [SparqlDocument, string[]] {
  let document = original;
  const notes: string[] = [];
  for (let round = 0; round < MOST_ROUNDS; round++) {
    const fixes = service.certainFixes(document);
    if (fixes.length === 0) break;
    for (const { from, title } of fixes) {
      const { line, character } = document.lines.position(from);
      notes.push(printable(`${name}:${line + 1}:${character + 1}: fixed: ${title}`));
    }
    document = document.edit(fixes.flatMap(({ edits }) => edits));
  }
  if (path === null) process.stdout.write(encode(document.text, form));
  else if (notes.length > 0) writeBack(path, bytes, encode(document.text, form));
  return [document, notes];
}
