/**
 * The function that tests what SQL's LIKE does with this pattern, and its second argument.
 * Null for a pattern that is no plain string, or has the `*` or `[` that some engines give a meaning.
 */
export function likeAsCall(pattern: string): [name: string, argument: string] | null {
  const [, quote, open, middle, end] = /^(["'])(%?)([^"'\\*[]*?)(%?)\1$/.exec(pattern) ?? [];
  if (middle === undefined) return null;
  const plainTest = open ? (end ? "CONTAINS" : "STRENDS") : end && "STRSTARTS";
  if (plainTest && !/[%_]/.test(middle)) return [plainTest, quote + middle + quote];
  const expression = middle
    .replace(/[$()+.?\]^{|}]/g, "\\\\$&")
    .replaceAll("%", ".*")
    .replaceAll("_", ".");
  return ["REGEX", `${quote}${open ? "" : "^"}${expression}${end ? "" : "$"}${quote}`];
}
