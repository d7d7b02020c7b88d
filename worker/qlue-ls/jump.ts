import * as v from "valibot";
import { type Position, RequestType, type TextEdit } from "vscode-languageserver";
import { formattingEdits } from "../features/format/index.js";
import { styleOf } from "../edits/style.js";
import { jump } from "../features/jump.js";
import { position, textDocument } from "../lsp/params.js";
import type { Session } from "../lsp/session.js";
import type { Edit } from "../syntax/span.js";
import { wholeNumber } from "../validation.js";

type Params = v.InferInput<typeof jumpParams>;
type Jumped = { edits: TextEdit[]; position: Position | null };

/** The method that a `qlueLs/jump` with `options` is passed on as. */
export const FORMAT_AND_JUMP = new RequestType<Params, Jumped, void>("qlueLs/formatAndJump");

const jumpParams = v.object({
  textDocument,
  position,
  previous: v.nullish(v.boolean(), false),
  options: v.object({ tabSize: v.pipe(wholeNumber(), v.maxValue(255)), insertSpaces: v.boolean() }),
});

/** Where `offset` is after edits in text order. Within replaced text it moves to the end. */
function offsetAfter(edits: Edit[], offset: number): number {
  let shift = 0;
  for (const { from, to, insert } of edits) {
    if (from >= offset) break;
    if (to > offset) return from + shift + insert.length;
    shift += insert.length - (to - from);
  }
  return offset + shift;
}

/** Qlue-ls 3.4's jump: one edit that formats and makes room, and the cursor's place after it. */
export function bindFormatAndJump(session: Session): void {
  session.onDocumentRequest(FORMAT_AND_JUMP, jumpParams, (before, params) => {
    const settings = { ...session.settings.format, contractTriples: false };
    const layout = formattingEdits(before, styleOf(settings, params.options));
    const formatted = before.edit(layout);
    const cursor = offsetAfter(layout, before.lines.offset(params.position));
    const stop = jump(formatted, cursor, params.previous);
    if (!stop) return { edits: [], position: null };

    const lead = stop.insertBefore ?? "";
    const room = { from: stop.offset, to: stop.offset, insert: lead + (stop.insertAfter ?? "") };
    const after = formatted.edit([room]);
    return {
      edits: [before.lines.textEdit({ from: 0, to: before.text.length, insert: after.text })],
      position: after.lines.position(stop.offset + lead.length),
    };
  });
}
