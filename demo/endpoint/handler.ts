// The store behind Node's HTTP server.
import type { IncomingMessage, RequestListener, ServerResponse } from "node:http";
import { Readable } from "node:stream";
import { pipeline } from "node:stream/promises";
import { checkAccess } from "./access.js";
import { HttpRefusal } from "./messages.js";
import { answerRequest, chunksOf, refusal } from "./protocol.js";
import type { StoreRunner } from "./runner.js";

const MAX_REQUEST_MIB = 64;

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

async function respond(
  store: StoreRunner,
  request: IncomingMessage,
  response: ServerResponse,
): Promise<void> {
  const abandoned = new AbortController();
  response.on("close", () => abandoned.abort());
  const { method = "", url = "" } = request;
  const { accept = "", "content-type": contentType = "" } = request.headers;
  const asked = { method, url, accept, contentType, body: await readBody(request) };
  const { status, headers, body } = await answerRequest(store, asked, abandoned.signal);
  await pipeline(Readable.from(chunksOf(body)), response.writeHead(status, headers));
}

function refuse(response: ServerResponse, error: Error): void {
  if (response.headersSent) return void response.destroy();
  const { status, headers, body } = refusal(error);
  response.writeHead(status, headers).end(body);
}

/** Answers SPARQL requests from its own origin, from `origins` and from outside a browser. */
export function sparqlHandler(store: StoreRunner, origins: string[] = []): RequestListener {
  async function handle(request: IncomingMessage, response: ServerResponse): Promise<void> {
    response.setHeader("Cache-Control", "no-store");
    response.setHeader("X-Content-Type-Options", "nosniff");
    checkAccess(request, origins);
    const { origin, "access-control-request-headers": asked = "" } = request.headers;
    if (origin) response.setHeader("Access-Control-Allow-Origin", origin);
    if (request.method !== "OPTIONS") return respond(store, request, response);
    response.writeHead(204, { "Access-Control-Allow-Headers": asked }).end();
  }

  return (request, response) => {
    handle(request, response).catch((error: Error) => refuse(response, error));
  };
}

/** Tells its own origin of the store's status and of each change, as server-sent events. */
export function statusHandler(store: StoreRunner): RequestListener {
  return (request, response) => {
    try {
      checkAccess(request, []);
    } catch (error) {
      return refuse(response, error as Error);
    }
    response.writeHead(200, { "Content-Type": "text/event-stream", "Cache-Control": "no-store" });
    const unwatch = store.watch((status) => response.write(`data: ${JSON.stringify(status)}\n\n`));
    response.on("close", unwatch);
  };
}
