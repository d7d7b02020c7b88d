export interface SnippetField {
  /** The order of visiting. 0 is the last. */
  index: number;
  from: number;
  to: number;
}

export interface Snippet {
  text: string;
  /** In order of position, never overlapping. */
  fields: SnippetField[];
}

// An escape; $1 or ${1}; ${1|a,b|}; the opening of ${1:…}; a closing brace; any other text.
const PIECE =
  /\\([$}\\])|\$(\d+)|\$\{(\d+)\}|\$\{(\d+)\|((?:\\.|[^|\\])*)\|\}|\$\{(\d+):|(\})|[^]/g;

function firstChoice(choices: string): string {
  const [first = ""] = /^(?:\\.|[^,\\])*/.exec(choices) ?? [];
  return first.replace(/\\([$}\\,|])/g, "$1");
}

/**
 * Reads LSP's snippet syntax. A choice gives its first value, and a nested field is part of the
 * outer one. There are no snippet variables, because `$name` is a SPARQL variable.
 */
export function parseSnippet(source: string): Snippet {
  let text = "";
  const fields: SnippetField[] = [];
  const open: { index: number; from: number }[] = [];
  const placeholders = new Map<number, string>();

  const closeField = (index: number, from: number): void => {
    if (!placeholders.has(index)) placeholders.set(index, text.slice(from));
    if (open.length === 0) fields.push({ index, from, to: text.length });
  };

  for (const match of source.matchAll(PIECE)) {
    const [piece, escaped, bare, braced, chosen, choices = "", opened, brace] = match;
    const whole = bare ?? braced ?? chosen;
    const from = text.length;
    const closed = brace ? open.pop() : undefined;
    if (closed) closeField(closed.index, closed.from);
    else if (opened) open.push({ index: Number(opened), from });
    else if (whole) {
      text += chosen ? firstChoice(choices) : (placeholders.get(Number(whole)) ?? "");
      closeField(Number(whole), from);
    } else text += escaped ?? piece;
  }
  return { text, fields };
}
