// The SPARQL 1.1 Protocol, whatever carries it: Node's HTTP server, or messages in a browser.
import { HttpRefusal } from "./messages.js";
import type { StoreRunner } from "./runner.js";

export interface ProtocolRequest {
  method: string;
  url: string;
  accept: string;
  contentType: string;
  body: string;
}

export interface ProtocolReply {
  status: number;
  headers: Record<string, string>;
  body: Uint8Array<ArrayBuffer>;
}

const CHUNK_BYTES = 64 * 1024;
const DEFAULT_FORMATS = ["application/sparql-results+json", "text/turtle"];
const FORMATS = [
  ...DEFAULT_FORMATS,
  "application/sparql-results+xml",
  "text/csv",
  "text/tab-separated-values",
  "application/n-triples",
  "application/rdf+xml",
  "application/ld+json",
];

function mediaType(header: string): string {
  return header.replace(/;.*/, "").trim().toLowerCase();
}

function acceptedFormats(accept: string): string[] {
  const wanted = accept
    .split(",")
    .map((entry) => ({
      type: mediaType(entry),
      weight: Number(/;\s*q=([\d.]+)/.exec(entry)?.[1] ?? 1),
    }))
    .filter(({ type, weight }) => FORMATS.includes(type) && weight > 0)
    .sort((a, b) => b.weight - a.weight);
  return [...new Set([...wanted.map(({ type }) => type), ...DEFAULT_FORMATS])];
}

function readParameters({ method, url, contentType, body }: ProtocolRequest): URLSearchParams {
  const parameters = new URL(url, "http://localhost").searchParams;
  if (method === "GET") {
    if (parameters.has("update")) throw new HttpRefusal(405, "An update must be sent by POST.");
    return parameters;
  }
  if (method !== "POST") throw new HttpRefusal(405, "Use GET or POST.");
  const type = mediaType(contentType);
  if (type === "application/sparql-query") parameters.append("query", body);
  else if (type === "application/sparql-update") parameters.append("update", body);
  else if (type === "application/x-www-form-urlencoded") {
    for (const [name, value] of new URLSearchParams(body)) parameters.append(name, value);
  } else throw new HttpRefusal(415, `The content type "${type}" is not of the SPARQL protocol.`);
  return parameters;
}

export function* chunksOf(body: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < body.length; at += CHUNK_BYTES) yield body.subarray(at, at + CHUNK_BYTES);
}

export function refusal(error: Error): ProtocolReply {
  return {
    status: error instanceof HttpRefusal ? error.status : 500,
    headers: { "Content-Type": "text/plain; charset=utf-8" },
    body: new TextEncoder().encode(error.message),
  };
}

/** Rejects with what `refusal` turns into a reply. */
export async function answerRequest(
  store: Pick<StoreRunner, "query" | "update">,
  request: ProtocolRequest,
  abandoned: AbortSignal,
): Promise<ProtocolReply> {
  const parameters = readParameters(request);
  const [text, ...others] = [...parameters.getAll("query"), ...parameters.getAll("update")];
  if (text === undefined || others.length > 0) {
    throw new HttpRefusal(400, "Send exactly one `query` or `update` parameter.");
  }
  if (parameters.has("update")) {
    if (parameters.has("using-graph-uri") || parameters.has("using-named-graph-uri")) {
      throw new HttpRefusal(400, "Name an update's graphs with USING, not with parameters.");
    }
    await store.update(text, abandoned);
    return { status: 204, headers: {}, body: new Uint8Array() };
  }
  const task = {
    query: text,
    formats: acceptedFormats(request.accept),
    defaultGraphs: parameters.getAll("default-graph-uri"),
    namedGraphs: parameters.getAll("named-graph-uri"),
  };
  const { body, format } = await store.query(task, abandoned);
  return { status: 200, headers: { "Content-Type": `${format}; charset=utf-8` }, body };
}
