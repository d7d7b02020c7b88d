import { once } from "node:events";
import { createServer, type ServerResponse } from "node:http";
import type { AddressInfo } from "node:net";
import { text } from "node:stream/consumers";

export const HELD_QUERY = "SELECT ?held { ?held ?p ?o }";

/** An endpoint that answers HELD_QUERY row by row, as the test tells it. No engine can be made to. */
export async function startHeldEndpoint() {
  let response: ServerResponse | undefined;
  let sent = 0;
  let closed = false;
  const server = createServer(async (request, reply) => {
    const query = new URLSearchParams(await text(request)).get("query");
    reply.writeHead(200, {
      "Access-Control-Allow-Origin": "*",
      "Content-Type": "application/sparql-results+json",
    });
    if (query !== HELD_QUERY) return void reply.end('{"head":{},"boolean":true}');
    reply.write('{"head":{"vars":["held"]},"results":{"bindings":[');
    reply.on("close", () => (closed = true));
    response = reply;
    server.emit("asked");
  }).listen(0, "127.0.0.1");
  await once(server, "listening");

  return {
    url: `http://127.0.0.1:${(server.address() as AddressInfo).port}/sparql`,
    async sendRows(count: number) {
      if (!response) await once(server, "asked");
      const row = () => JSON.stringify({ held: { type: "literal", value: `row ${++sent}` } });
      response!.write((sent > 0 ? "," : "") + Array.from({ length: count }, row).join(","));
    },
    end: (tail = "]}}") => void response!.end(tail),
    wasClosed: () => closed,
    close() {
      server.close();
      server.closeAllConnections();
    },
  };
}
