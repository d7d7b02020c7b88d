import * as v from "valibot";
import { ErrorCodes, ResponseError } from "vscode-jsonrpc";
import type { ServerCapabilities } from "vscode-languageserver";
import { formatDocument, formatRange } from "../features/format/index.js";
import { formatOnType } from "../features/format/on-type.js";
import { DEFAULT_INDENTATION, styleOf, unitOf } from "../edits/style.js";
import { jump } from "../features/jump.js";
import type { JumpResult } from "../protocol.js";
import { wholeNumber } from "../validation.js";
import { position, range, textDocument } from "./params.js";
import type { Session } from "./session.js";

const options = v.nullish(
  v.object({
    tabSize: v.nullish(v.pipe(wholeNumber(), v.maxValue(255)), DEFAULT_INDENTATION.tabSize),
    insertSpaces: v.nullish(v.boolean(), DEFAULT_INDENTATION.insertSpaces),
  }),
  {},
);
const formatParams = v.object({ textDocument, options });
const rangeParams = v.object({ textDocument, range, options });
const onTypeParams = v.object({ textDocument, position, ch: v.string(), options });
const jumpParams = v.object({ textDocument, position, previous: v.nullish(v.boolean(), false) });

export function bindFormatting(session: Session): ServerCapabilities {
  session.onRequest("textDocument/formatting", formatParams, (params) => {
    const parsed = session.parsedDocument(params.textDocument.uri);
    const edits = formatDocument(parsed, styleOf(session.settings.format, params.options));
    return edits.map((edit) => parsed.lines.textEdit(edit));
  });

  session.onRequest("textDocument/rangeFormatting", rangeParams, (params) => {
    const parsed = session.parsedDocument(params.textDocument.uri);
    const style = styleOf(session.settings.format, params.options);
    const edits = formatRange(parsed, parsed.lines.span(params.range), style);
    return edits.map((edit) => parsed.lines.textEdit(edit));
  });

  session.onRequest("textDocument/onTypeFormatting", onTypeParams, (params) => {
    const parsed = session.parsedDocument(params.textDocument.uri);
    const offset = parsed.lines.offset(params.position);
    const edits = formatOnType(parsed, offset, params.ch, session.settings, unitOf(params.options));
    return edits?.map((edit) => parsed.lines.textEdit(edit));
  });

  session.onRequest("qlueLs/jump", jumpParams, (params): JumpResult | null => {
    const parsed = session.parsedDocument(params.textDocument.uri);
    if (params.position.line >= parsed.lines.count) {
      throw new ResponseError(ErrorCodes.InvalidRequest, "The position is outside the text");
    }
    const stop = jump(parsed, parsed.lines.offset(params.position), params.previous);
    if (!stop) return null;
    const { offset, insertBefore, insertAfter } = stop;
    return { position: parsed.lines.position(offset), insertBefore, insertAfter };
  });

  return {
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentOnTypeFormattingProvider: {
      firstTriggerCharacter: "\n",
      moreTriggerCharacter: [";", "."],
    },
  };
}
