import type { FormatSettings } from "../protocol.js";

/** How the editor indents: LSP's `FormattingOptions`. */
export interface Indentation {
  tabSize: number;
  insertSpaces: boolean;
}

/** The settings, with one level of indentation worked out. */
export type Style = FormatSettings & { unit: string };

/** Padding every line to a column further out would make the output grow with the square. */
export const WIDEST_ALIGNMENT = 160;

export const DEFAULT_INDENTATION: Indentation = { tabSize: 2, insertSpaces: true };

export const unitOf = ({ tabSize, insertSpaces }: Indentation): string =>
  insertSpaces ? " ".repeat(tabSize) : "\t";

export function styleOf(settings: FormatSettings, editor = DEFAULT_INDENTATION): Style {
  const tabSize = settings.tabSize ?? editor.tabSize;
  const insertSpaces = settings.insertSpaces ?? editor.insertSpaces;
  return { ...settings, unit: unitOf({ tabSize, insertSpaces }) };
}
