import { LanguageSupport, LRLanguage } from "@codemirror/language";
import type { LRParser } from "@lezer/lr";
import { highlighting } from "./highlight.js";
import { folding, indentation } from "./layout.js";
import { parser as bareParser } from "./parser.js";

/** The Lezer parser for SPARQL 1.1 and 1.2, Query and Update, with highlighting tags. */
export const parser: LRParser = bareParser.configure({ props: [highlighting] });

export const sparqlLanguage: LRLanguage = LRLanguage.define({
  name: "sparql",
  parser: parser.configure({ props: [indentation, folding] }),
  languageData: {
    commentTokens: { line: "#" },
    closeBrackets: { brackets: ["(", "[", "{", "'", '"', "'''", '"""'] },
    indentOnInput: /^\s*[}\])]$/,
  },
});

/** Highlighting, indentation and folding for CodeMirror, with no language server. */
export function sparql(): LanguageSupport {
  return new LanguageSupport(sparqlLanguage);
}
