// Finds the placeholders of template languages by their spelling, as their own engines do.
import type { Span } from "../span.js";

const QUOTED = /"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'/g;
/** Text with balanced braces, to a fixed depth: an unclosed one then costs linear time. */
const nested = (depth: number): string =>
  depth ? `[^{}]*(?:\\{${nested(depth - 1)}\\}[^{}]*)*` : "[^{}]*";

const TAG = new RegExp(
  [
    /\{([%#])(?:(?!\{\1)[^])*?\1\}/.source,
    /\{\{~?!--(?:(?!\{\{!)[^])*?--~?\}\}|\{\{~?[#/^>!&][^{}\n]*\}\}|\{\{![^{}]*\}\}/.source,
    /\{\{\{\s*[a-z_@.][^{}?:]*\}\}\}/.source,
    `\\$\\{${nested(6)}\\}`,
    `\\{\\{((?:${QUOTED.source}|[^{}"']|\\{[^{}]*\\})*)\\}\\}`,
  ].join("|"),
  "gi",
);

/** What is between `{{` and `}}`, less strings and filters, if these are two groups after all. */
const PATTERN =
  /^\s*(?:$|\{|\[\s*\]|[\w-]*:|SELECT\s*\*|FILTER\s*\(|[A-Z ]+\{)|\?\w|\$\w+\s+\S*[$:]\w|<[^\s<]*>|[a-z]:\w/;

/** Only seems a pattern: `ids[i:j]`, or Go's `if eq $a $b`. */
const EXPRESSION = /^[-\s]*[a-z_][\w.]*(?:\[|(?: +\$?[\w.]+)+[-\s]*$)/;

/** Those of Jinja, Tera, Liquid, Handlebars, Mustache and Go, and `${…}`; in text order. */
export function findTags(text: string): Span[] {
  const tags: Span[] = [];
  TAG.lastIndex = 0;
  for (let match; (match = TAG.exec(text));) {
    const head = match[2]?.replace(QUOTED, "0").split("|")[0];
    if (head !== undefined && PATTERN.test(head) && !EXPRESSION.test(head))
      TAG.lastIndex = match.index + 1;
    else tags.push({ from: match.index, to: TAG.lastIndex });
  }
  return tags;
}

/** Doubled braces, a field of `str.format`, an expression of an f-string, or a single brace. */
const BRACES = new RegExp(
  [
    /\{\{|\}\}|\{ (?!true |false )[a-z_][\w.]* \}/.source,
    `\\{(?:[\\p{L}\\w](?:[\\p{L}\\w.[\\]()*+-]|:(?=[\\w-]*\\])|${QUOTED.source})*(?:![rsa])?(?::[\\d.,<>]*[a-z]?|:%[^{}\\n]*)?)?\\}`,
    `\\{(?=[\\w'"])(?=[^{}\\n]{0,200}?(?:[a-z]\\(| (?:if|or|[-+*]) ))(?:${QUOTED.source}|[^{}?'"\\n]){1,200}\\}`,
    "[{}]",
  ].join("|"),
  "gu",
);

export interface FormatString {
  fields: Span[];
  /** Each `{{` and `}}`. */
  doubled: Span[];
}

/** The `{name}` fields of Python and its like. `text` has its tags masked. Null if it has none. */
export function findFields(text: string, faults: readonly Span[]): FormatString | null {
  const [fields, doubled]: [Span[], Span[]] = [[], []];
  let hasSingle = false;
  for (const { 0: found, index: from } of text.matchAll(BRACES)) {
    if (found.length > 1)
      (found[0] === found.at(-1) ? doubled : fields).push({ from, to: from + found.length });
    // Beside single braces only `{name}` counts, and most texts have none.
    else if (hasSingle || /\{\w[\w.]*\}/.test(text)) hasSingle = true;
    else return null;
  }
  // One `{{ … }}` is a group in a group. Nobody writes each of several groups that way.
  const isEvident =
    // In valid text, `{2}` is rather the count of a regular expression.
    fields.some(({ from }) => faults.length > 0 || !/[1-9]/.test(text.charAt(from + 1))) ||
    /\{\{[^{][^]*?\{\{/.test(text);
  if (!hasSingle && doubled.length > 0 && isEvident) return { fields, doubled };

  // With single braces around groups too, it takes a field where no group can stand to tell.
  const written = ({ from, to }: Span): string => text.slice(from, to);
  const offending = new Set(faults.map(({ from }) => from));
  const isMisplaced = ({ from }: Span): boolean =>
    offending.has(from) || /<(?:\w+:[^\s<>]*)?$/.test(text.slice(Math.max(0, from - 200), from));
  if (faults.length === 0) return null;
  // Numbered fields start at 0. `IN {1}` is a slip.
  const isNumbered = fields.some((field) => written(field) === "{0}" && isMisplaced(field));
  const spelling = isNumbered ? /^\{\w[\w.]*\}$/ : /^\{[a-z_][\w.]*\}$/i;
  const named = fields.filter((field) => spelling.test(written(field)));
  return named.some(isMisplaced) ? { fields: named, doubled: [] } : null;
}

export interface Blocks {
  /** The tags that write nothing. */
  silent: Set<Span>;
  /** Each `if`, `for` or section, from its opening tag to its closing one. */
  sections: Span[];
  /** Text that is not written along with the rest: other branches, and the bodies of macros. */
  hidden: Span[];
}

const HEAD = /^\{(?:(%)|\{)[-~+]?\s*([#/^]?)[\s>*]*(\w*)/;
const COMMENT = /^\{(?:#|\{[-~\s]*(?:!|\/\*))/;
const BRANCH = /^(?:else|elif|else?if|when)$/;
const STATEMENT = /^(?:set|set_global|assign|import|from|load|do|break|continue|extends)$/;
const DEFINITION = /^(?:macro|set|capture|comment|define)$/;

/** Of the branches of each block the first is shown, or with `showsLast` the last. */
export function readBlocks(text: string, tags: readonly Span[], showsLast: boolean): Blocks {
  const blocks: Blocks = { silent: new Set(), sections: [], hidden: [] };
  const ended = new Set(text.match(/(?<=\{%[-+]?\s*end)\w+/g));
  const open: { from: number; word: string; branches: Span[] }[] = [];
  for (const tag of tags) {
    const written = text.slice(tag.from, tag.to);
    const [head = "", isStatement, sigil, word = ""] = HEAD.exec(written) ?? [];
    const hasMore = /^\s+[\w.$(]/.test(written.slice(head.length));
    const block = open.at(-1);
    const opens = isStatement
      ? ended.has(word) && !(word === "set" && written.includes("="))
      : sigil === "#" || sigil === "^" || (hasMore && /^(?:if|range|with|define)$/.test(word));
    if (COMMENT.test(written)) {
      blocks.silent.add(tag);
      continue;
    }
    if (BRANCH.test(word) && (isStatement || word === "else") ? block : sigil === "^" && !word) {
      // Nothing stands between Liquid's `case` and its first `when`.
      if (block?.word === "case") block.word = word;
      else block?.branches.push(tag);
    } else if (sigil === "/" || (isStatement ? /^end/.test(word) : block && word === "end")) {
      open.pop();
      const [from, to] = [block?.from ?? tag.from, tag.to];
      const [first, last] = [block?.branches[0], block?.branches.at(-1)];
      if (DEFINITION.test(block?.word ?? "")) blocks.hidden.push({ from, to });
      else blocks.sections.push({ from, to });
      if (first && last)
        blocks.hidden.push(showsLast ? { from, to: last.to } : { from: first.from, to });
    } else if (opens) {
      open.push({ from: tag.from, word, branches: [] });
      // Another template may put anything in the place of a block.
      if (word === "block") continue;
    } else if (!isStatement || !STATEMENT.test(word)) {
      continue;
    } else if (word === "extends") {
      blocks.hidden.push({ from: tag.from, to: text.length });
    }
    blocks.silent.add(tag);
  }
  return blocks;
}
