// Finds the sentence that matters in what an endpoint wrote about a failure.
import type { ExceptionFormat } from "../dialects/dialect.js";
import { ofAnyEngine } from "../dialects/index.js";
import { resolveReferences } from "./xml-scanner.js";

const MAX_SUMMARY_LENGTH = 800;

const BREAK_NOTICES = ofAnyEngine("breakNotice");

export const isHtml = (text: string): boolean =>
  /^\s*<(?:!doctype html|html|head|body|h1|title)\b/i.test(text);

function textOfHtml(html: string): string {
  const text = html.replace(/<(script|style)\b[^]*?(?:<\/\1>|$)|<[^<>]*>|&nbsp;/gi, " ");
  return resolveReferences(text).replace(/\s+/g, " ");
}

/** Keeps both ends: the cause is at the start of an error text, but at the end of a cut row. */
export function clip(text: string): string {
  const half = MAX_SUMMARY_LENGTH / 2;
  const trimmed = text.trim();
  if (trimmed.length <= MAX_SUMMARY_LENGTH) return trimmed;
  // Half a character is more than the JSON parser of some editors takes.
  return `${trimmed.slice(0, half)} … ${trimmed.slice(-half)}`.replace(/\p{Surrogate}/gu, "");
}

function withoutEchoes(body: string, query: string): string {
  let text = body;
  for (const opening of ofAnyEngine("leadingEcho")) {
    text = text.replace(opening + query, "");
    // A proxy may have changed the query; the echo then ends where the Java exception starts.
    const start = text.indexOf(opening);
    const length = text.slice(start).search(/(?<=\n)[a-z]+\.[\w.]+(?:Exception|Error)\b/);
    if (start >= 0 && length >= 0) text = text.slice(0, start) + text.slice(start + length);
  }
  return ofAnyEngine("trailingEcho").reduce((rest, opening) => rest.split(opening)[0]!, text);
}

export function parseOrUndefined(json: string): unknown {
  try {
    return JSON.parse(json);
  } catch {
    return undefined;
  }
}

const MESSAGE_KEY = /^(?:.*(?:message|description)|msg|errors?|title|details?|reason)$/i;

/** The sentences of an error in JSON. No standard names their keys. */
function messagesIn(json: unknown, depth = 0): string[] {
  if (typeof json === "string") return [json];
  if (typeof json !== "object" || !json || depth > 4) return [];
  return Object.entries(json)
    .filter(([key]) => Array.isArray(json) || MESSAGE_KEY.test(key))
    .flatMap(([, value]) => messagesIn(value, depth + 1));
}

function plainText(body: string): string {
  if (isHtml(body)) return textOfHtml(body);
  return [...new Set(messagesIn(parseOrUndefined(body)))].join("\n") || body;
}

/** The text without markup, stack frames and the echo of the query. */
export function summarize(body: string, query: string): string {
  const text = withoutEchoes(plainText(body), query)
    .replace(/\n[\t ]+(?:at [\w$.]+[/(.<]|\.\.\. \d+ more).*/g, "")
    .replace(/\nCaused by: [^]*/, "")
    .replaceAll("java.util.concurrent.ExecutionException: ", "");
  return clip(text);
}

/** The endpoint's own words on why it broke off, if `tail` holds any. */
export function findBreak(
  tail: string,
  query: string,
): { text: string; format?: ExceptionFormat } | null {
  for (const format of ofAnyEngine("exceptions")) {
    const text = format.breakNotice.exec(tail)?.[1];
    if (text !== undefined) return { text: clip(text), format };
  }
  const starts = BREAK_NOTICES.map((notice) => tail.search(notice)).filter((start) => start >= 0);
  if (starts.length === 0) return null;
  const notice = summarize(tail.slice(Math.min(...starts)), query);
  return { text: clip(notice.replace(/\s*(?:##|\*{4})\s*/g, " ")) };
}

export const isBreakComment = (comment: string): boolean =>
  BREAK_NOTICES.some((notice) => notice.exec(comment)?.[0].startsWith("#"));
