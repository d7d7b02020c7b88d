import type { SparqlDocument } from "../../syntax/document.js";
import type { Edit } from "../../syntax/span.js";
import type { Template } from "../../syntax/template/index.js";
import { isAloneOnLine } from "../../syntax/template/stand-ins.js";

/** Between a placeholder and these, white space cannot matter. */
const SEPARATE = /^[\s(){},;./^|*]?$/;

/**
 * The text to lay out in place of a template: each placeholder is in a token, or has a line to
 * itself and passes for a comment. Null if it is not sure that any layout would do.
 */
export function formattable(template: Template): SparqlDocument | null {
  const { filled, placeholders, hidden, hasDoubledBraces } = template;
  const { text, tree } = filled;
  if (hasDoubledBraces || hidden.length > 0 || filled.faults.length > 0) return null;
  const comments: Edit[] = [];
  for (const { from, to } of placeholders) {
    const token = tree.resolve(from, 1);
    if (!token.firstChild && token.to >= to) {
      const [before, after] = [text.charAt(token.from - 1), text.charAt(token.to)];
      const isOpenEnded =
        (token.from === from && !SEPARATE.test(before)) ||
        (token.to === to && !SEPARATE.test(after));
      if (isOpenEnded) return null;
    } else if (/^ +$/.test(text.slice(from, to)) && isAloneOnLine(text, { from, to })) {
      comments.push({ from, to, insert: "#".repeat(to - from) });
    } else {
      return null;
    }
  }
  // Beside another one that is blank, a placeholder only seemed to be alone.
  const commented = filled.edit(comments);
  return comments.every((one) => isAloneOnLine(commented.text, one)) ? commented : null;
}
