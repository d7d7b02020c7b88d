// The SPARQL 1.1 Protocol over Node's HTTP server.
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { checkAccess } from "./access.js";
import type { StoreRunner } from "./engine.js";
import { HttpRefusal } from "./messages.js";

const CHUNK_BYTES = 64 * 1024;
const MAX_REQUEST_MIB = 64;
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

function acceptedFormats(accept = ""): string[] {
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

async function readBody(request: IncomingMessage): Promise<string> {
  const chunks: Buffer[] = [];
  let size = 0;
  for await (const chunk of request as AsyncIterable<Buffer>) {
    size += chunk.length;
    // Read on past the limit: a client that is cut off while sending never sees the refusal.
    if (size <= MAX_REQUEST_MIB * 2 ** 20) chunks.push(chunk);
  }
  if (size <= MAX_REQUEST_MIB * 2 ** 20) return Buffer.concat(chunks).toString();
  throw new HttpRefusal(413, `A request may be at most ${MAX_REQUEST_MIB} MiB.`);
}

async function readParameters(request: IncomingMessage): Promise<URLSearchParams> {
  const parameters = new URL(request.url ?? "", "http://localhost").searchParams;
  if (request.method === "GET") {
    if (parameters.has("update")) throw new HttpRefusal(405, "An update must be sent by POST.");
    return parameters;
  }
  if (request.method !== "POST") throw new HttpRefusal(405, "Use GET or POST.");
  const type = mediaType(request.headers["content-type"] ?? "");
  const body = await readBody(request);
  if (type === "application/sparql-query") parameters.append("query", body);
  else if (type === "application/sparql-update") parameters.append("update", body);
  else if (type === "application/x-www-form-urlencoded") {
    for (const [name, value] of new URLSearchParams(body)) parameters.append(name, value);
  } else throw new HttpRefusal(415, `The content type "${type}" is not of the SPARQL protocol.`);
  return parameters;
}

function* chunksOf(body: Uint8Array): Generator<Uint8Array> {
  for (let at = 0; at < body.length; at += CHUNK_BYTES) yield body.subarray(at, at + CHUNK_BYTES);
}

async function respond(
  engine: StoreRunner,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const abandoned = new AbortController();
  response.on("close", () => abandoned.abort());
  const parameters = await readParameters(request);
  const [text, ...others] = [...parameters.getAll("query"), ...parameters.getAll("update")];
  if (text === undefined || others.length > 0) {
    throw new HttpRefusal(400, "Send exactly one `query` or `update` parameter.");
  }
  if (parameters.has("update")) {
    if (parameters.has("using-graph-uri") || parameters.has("using-named-graph-uri")) {
      throw new HttpRefusal(400, "Name an update's graphs with USING, not with parameters.");
    }
    await engine.update(text, abandoned.signal);
    response.writeHead(204).end();
    return;
  }
  const task = {
    query: text,
    formats: acceptedFormats(request.headers.accept),
    defaultGraphs: parameters.getAll("default-graph-uri"),
    namedGraphs: parameters.getAll("named-graph-uri"),
  };
  const { body, format } = await engine.query(task, abandoned.signal);
  response.writeHead(200, { "Content-Type": `${format}; charset=utf-8` });
  await pipeline(Readable.from(chunksOf(body)), response);
}

/** Answers SPARQL requests from its own origin, from `origins` and from outside a browser. */
export function sparqlHandler(engine: StoreRunner, origins: string[] = []): RequestListener {
  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    checkAccess(request, origins);
    const { origin, "access-control-request-headers": asked = "" } = request.headers;
    if (origin) response.setHeader("Access-Control-Allow-Origin", origin);
    if (request.method !== "OPTIONS") return respond(engine, request, response);
    response.writeHead(204, { "Access-Control-Allow-Headers": asked }).end();
  }

  return (request, response) => {
    handle(request, response).catch((error: Error) => {
      if (response.headersSent) return void response.destroy();
      const status = error instanceof HttpRefusal ? error.status : 500;
      response.writeHead(status, { "Content-Type": "text/plain; charset=utf-8" });
      response.end(error.message);
    });
  };
}
