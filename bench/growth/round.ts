import { Lines } from "../../worker/syntax/lines.js";
import type { TimedReply, TimedServer } from "./server.js";
import { MIDDLE } from "./shapes.js";

const textDocument = { uri: "file:///growth.rq" };
const DIAGNOSTIC = "textDocument/diagnostic";
const METHODS = [
  ...["diagnostic", "codeAction", "rename", "references", "documentSymbol", "foldingRange"],
  ...["selectionRange", "semanticTokens/full", "formatting", "rangeFormatting", "onTypeFormatting"],
  ...["completion", "hover", "signatureHelp"],
]
  .map((name) => `textDocument/${name}`)
  .concat("qlueLs/jump", "qlueLs/parseTree");

export interface Timing {
  ms: number;
  /** Why the reply is no answer. */
  refusal: string | null;
  /** Null or an empty list: the request does not apply at this place. */
  isEmpty: boolean;
}

export interface Round {
  /** By the method's name without its area. */
  timings: Map<string, Timing>;
  /** What the server holds for the open document. */
  megabytes: number;
}

function timingOf({ ms, result, error }: TimedReply): Timing {
  const { items } = (result ?? {}) as { items?: { code?: string; message: string }[] };
  const limit = items?.find(({ code }) => code === "limit-exceeded");
  const isEmpty = result == null || (Array.isArray(result) && result.length === 0);
  return { ms, refusal: error ?? limit?.message ?? null, isEmpty };
}

/** Within the first match of `mark` from `middle` on, or else the last of the text. */
function offsetOf(text: string, middle: number, mark: string): number {
  const found = text.indexOf(mark, middle);
  const at = found >= 0 ? found : text.lastIndexOf(mark);
  return at >= 0 ? at + 1 : middle;
}

/** Each request is made where it has something to say: at a variable, unless it is listed here. */
const MARK_BY_METHOD: Record<string, string> = {
  "textDocument/hover": ":p",
  "textDocument/signatureHelp": "(",
  "textDocument/onTypeFormatting": "\n",
};

/** Until the first pull, diagnostics are pushed, which would do the work before it is timed. */
export async function initialize(server: TimedServer): Promise<void> {
  await server.request("initialize", { capabilities: {} });
  await server.notify("initialized", {});
  await open(server, "ASK {}");
  await server.request(DIAGNOSTIC, { textDocument });
}

const open = (server: TimedServer, text: string): Promise<void> =>
  server.notify("textDocument/didOpen", {
    textDocument: { ...textDocument, languageId: "sparql", version: 1, text },
  });

/** The server takes messages in order, so it has dealt with all before once this is answered. */
const settle = (server: TimedServer): Promise<TimedReply> =>
  server.request("qlueLs/listBackends", {});

/** Opens the text anew, and times each request once and then a keystroke. */
export async function playRound(server: TimedServer, marked: string): Promise<Round> {
  const text = marked.replaceAll(MIDDLE, "");
  const middle = marked.slice(0, marked.lastIndexOf(MIDDLE)).replaceAll(MIDDLE, "").length;
  const lines = new Lines(text);
  await server.notify("textDocument/didClose", { textDocument });
  await settle(server);
  const before = await server.heapMegabytes();
  await open(server, text);
  await settle(server);

  const timings = new Map<string, Timing>();
  for (const method of METHODS) {
    if (method === "textDocument/rename" && !text.includes("?")) continue;
    const position = lines.position(offsetOf(text, middle, MARK_BY_METHOD[method] ?? "?"));
    const reply = await server.request(method, {
      textDocument,
      position,
      positions: [position],
      range: { start: position, end: position },
      context: { diagnostics: [], includeDeclaration: true, triggerKind: 1 },
      newName: "renamed",
      ch: "\n",
      sources: "local",
      options: { tabSize: 2, insertSpaces: true },
    });
    timings.set(method.replace(/^\w+\//, ""), timingOf(reply));
  }

  const position = lines.position(offsetOf(text, middle, "?"));
  const startedAt = performance.now();
  await server.notify("textDocument/didChange", {
    textDocument: { ...textDocument, version: 2 },
    contentChanges: [{ range: { start: position, end: position }, text: "x" }],
  });
  const reply = await server.request(DIAGNOSTIC, { textDocument });
  timings.set("keystroke", timingOf({ ...reply, ms: performance.now() - startedAt }));
  return { timings, megabytes: (await server.heapMegabytes()) - before };
}
