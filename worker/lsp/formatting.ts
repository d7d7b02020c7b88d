import * as v from "valibot";
import * as lsp from "vscode-languageserver";
import { DEFAULT_INDENTATION } from "../edits/style.js";
import { wholeNumber } from "../validation.js";
import { position, range, request, textDocument } from "./params.js";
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

export function bindFormatting(session: Session): lsp.ServerCapabilities {
  const { service } = session;
  const on = session.onDocumentRequest.bind(session);
  on(lsp.DocumentFormattingRequest.type, formatParams, (document, { options }) =>
    service.format(document, options),
  );
  on(lsp.DocumentRangeFormattingRequest.type, rangeParams, (document, { range, options }) =>
    service.formatRange(document, range, options),
  );
  on(lsp.DocumentOnTypeFormattingRequest.type, onTypeParams, (document, params) =>
    service.formatOnType(document, params.position, params.ch, params.options),
  );
  on(request("qlueLs/jump"), jumpParams, (document, { position, previous }) => {
    if (position.line < document.lines.count) return service.jump(document, position, previous);
    throw new lsp.ResponseError(lsp.ErrorCodes.InvalidRequest, "The position is outside the text");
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
