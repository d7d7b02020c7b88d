import { readSettings } from "../../../settings.js";
import { SparqlDocument } from "../../../syntax/document.js";
import { styleOf } from "../../../edits/style.js";

export const style = (format = {}) => styleOf(readSettings({ format }).format);

export const lines = (...texts) => texts.join("\n") + "\n";

/** The document without its ‸ marks, and their offsets. */
export function marked(text) {
  const offsets = [...text.matchAll(/‸/g)].map(({ index }, count) => index - count);
  return { document: new SparqlDocument(text.replaceAll("‸", "")), offsets };
}
