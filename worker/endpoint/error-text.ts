// Finds the sentence that matters in what an endpoint wrote about a failure.

const MAX_SUMMARY_LENGTH = 800;

// What engines append to a body that they break off after a 200. A backend need not name its
// engine, so every body is searched for all of them.
const QLEVER_BREAK = /!!!!>># An error has occurred/;
export const JENA_BREAK = /##\s+Query cancelled due to timeout/;
const BLAZEGRAPH_ECHO = "SPARQL-QUERY: queryStr=";
const OTHER_BREAKS = [JENA_BREAK, new RegExp(BLAZEGRAPH_ECHO), /Virtuoso \w{5} Error /];

export const isHtml = (text: string): boolean =>
  /^\s*<(?:!doctype html|html|head|body|h1|title)\b/i.test(text);

const ENTITIES: Record<string, string> = { lt: "<", gt: ">", amp: "&", quot: '"', nbsp: " " };

function textOfHtml(html: string): string {
  return html
    .replace(/<(script|style)\b[^]*?(?:<\/\1>|$)|<[^<>]*>/gi, " ")
    .replace(/&(lt|gt|amp|quot|nbsp);/g, (_, name: string) => ENTITIES[name]!)
    .replace(/\s+/g, " ");
}

/** Keeps both ends: the cause is at the start of an error text, but at the end of a cut row. */
export function clip(text: string): string {
  const half = MAX_SUMMARY_LENGTH / 2;
  const trimmed = text.trim();
  if (trimmed.length <= MAX_SUMMARY_LENGTH) return trimmed;
  // Half a character is more than the JSON parser of some editors takes.
  return `${trimmed.slice(0, half)} … ${trimmed.slice(-half)}`.replace(/\p{Surrogate}/gu, "");
}

/** The text without markup, stack frames and the echo of the query. */
export function summarize(body: string, query: string): string {
  const text = (isHtml(body) ? textOfHtml(body) : body)
    .replace(BLAZEGRAPH_ECHO + query, "")
    // A proxy may have changed the query; the echo then ends where the Java exception starts.
    .replace(/SPARQL-QUERY: queryStr=[^]*?\n(?=[a-z]+\.[\w.]+(?:Exception|Error)\b)/, "")
    .replace(/\n\nSPARQL query:[^]*/, "")
    .replace(/\n[\t ]+(?:at [\w$.]+[/(.<]|\.\.\. \d+ more).*/g, "")
    .replace(/\nCaused by: [^]*/, "")
    .replaceAll("java.util.concurrent.ExecutionException: ", "");
  return clip(text);
}

/** The endpoint's own words on why it broke off, if `tail` holds any. */
export function findBreak(tail: string, query: string): { text: string; isQLever: boolean } | null {
  const qleverStart = tail.search(QLEVER_BREAK);
  if (qleverStart >= 0) {
    const notice = tail.slice(qleverStart);
    return { text: clip(notice.replace(/^[^]*?The error message was:/, "")), isQLever: true };
  }
  const start = OTHER_BREAKS.map((marker) => tail.search(marker)).find((index) => index >= 0);
  if (start === undefined) return null;
  const notice = summarize(tail.slice(start), query);
  return { text: clip(notice.replace(/\s*(?:##|\*{4})\s*/g, " ")), isQLever: false };
}
