/** Reads `\u00E9`, and the `others` by their letter. A backslash that starts no escape stays. */
export function unescape(text: string, others: Record<string, string> = {}): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:u[\dA-Fa-f]{4}|U00(?:0[\dA-Fa-f]|10)[\dA-Fa-f]{4}|[^])/g, (all) =>
    all.length > 2 ? String.fromCodePoint(parseInt(all.slice(2), 16)) : (others[all[1]!] ?? all),
  );
}

const IN_STRINGS = { t: "\t", b: "\b", n: "\n", r: "\r", f: "\f", '"': '"', "'": "'", "\\": "\\" };

export const unescapeString = (text: string): string => unescape(text, IN_STRINGS);
