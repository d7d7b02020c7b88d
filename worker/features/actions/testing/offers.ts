import { readSettings } from "../../../settings.js";
import { applyEdits } from "../../../syntax/span.js";
import { marked } from "../../../testing/documents.js";
import { codeActions } from "../index.js";

const settings = readSettings();

/** The title of each action on offer, with the text that it leaves. */
export function offersAt(document, selection, backend = undefined) {
  return codeActions(document, { selection, backend, settings }).map(({ title, edit }) => {
    const edits = edit.changes[document.uri].map((change) => document.lines.edit(change));
    return { title, result: applyEdits(document.text, edits) };
  });
}

/** The text after the action at ‸; undefined if it is not offered. */
export function after(title, text, backend = undefined) {
  const { document, selection } = marked(text);
  return offersAt(document, selection, backend).find((offer) => offer.title === title)?.result;
}

export const oneLine = (text) => text?.replace(/\s+/g, " ").trim();
