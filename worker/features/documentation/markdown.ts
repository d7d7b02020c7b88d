// Puts text from a user or an endpoint into Markdown, so that it stays text.

/** Enough backticks to enclose `text`. */
function fenceFor(text: string, least: number): string {
  const longest = (text.match(/`+/g) ?? []).reduce((most, run) => Math.max(most, run.length), 0);
  return "`".repeat(Math.max(least, longest + 1));
}

export function codeBlock(code: string): string {
  const fence = fenceFor(code, 3);
  return `${fence}sparql\n${code}\n${fence}`;
}

export function codeSpan(code: string): string {
  const fence = fenceFor(code, 1);
  const padding = fence.length > 1 ? " " : "";
  return fence + padding + code.replace(/\s+/g, " ") + padding + fence;
}

const entities: Record<string, string> = { "&": "&amp;", "<": "&lt;", ">": "&gt;" };

/** One line with no markup, no list marker, and no address that would become a link. */
export function plainText(text: string): string {
  return text
    .replace(/\s+/g, " ")
    .trim()
    .replace(
      /[&<>\\`*_[\]#|~@$]|^[-+=]|(?<=^\d{1,9})[.)]|:(?=\/\/)|(?<=www)\./gi,
      (mark) => entities[mark] ?? `\\${mark}`,
    );
}

const MARKUP =
  /^(`{3,})sparql\n([^]*?)\n\1$|(`+) ?(.+?) ?\3|\\([^\p{L}\d])|&(?:amp|lt|gt);|\*\*/gmu;

/** What a reader sees of the Markdown that this server writes. */
export function withoutMarkdown(markdown: string): string {
  return markdown.replace(MARKUP, (mark, ...[, block, , span, escaped]: (string | undefined)[]) => {
    const entity = Object.keys(entities).find((char) => entities[char] === mark);
    return block ?? span ?? escaped ?? entity ?? "";
  });
}

/** Cuts a long text, between code points. */
export function abridge(text: string, most: number): string {
  if (text.length <= most) return text;
  return `${text.slice(0, most - 1).replace(/[\uD800-\uDBFF]$/, "")}…`;
}
