import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { onTestFinished } from "vitest";
import { startEndpoint } from "../../../demo/endpoint/index.js";

/** A real Oxigraph over HTTP with this Turtle, until the test ends. */
export async function oxigraph(turtle = "") {
  const endpoint = await startEndpoint({ turtle });
  onTestFinished(() => endpoint.close());
  return endpoint;
}

/**
 * An endpoint that answers with `script(response, request)`, until the test ends. A request has
 * `method`, `url`, `headers`, and `parameters` from its URL and its form body together.
 */
export async function scripted(script) {
  const requests = [];
  const open = new Set();
  const server = createServer(async (incoming, response) => {
    open.add(response);
    response.on("close", () => open.delete(response));
    const { method, headers } = incoming;
    const url = new URL(incoming.url, "http://localhost");
    const body = await text(incoming).catch(() => null);
    if (body === null) return;
    const parameters = new URLSearchParams([...url.searchParams, ...new URLSearchParams(body)]);
    const request = { method, url, headers, parameters };
    requests.push(request);
    await script(response, request);
  });
  await once(server.listen(0, "127.0.0.1"), "listening");
  onTestFinished(() => {
    server.close();
    server.closeAllConnections();
  });
  const url = `http://127.0.0.1:${server.address().port}/sparql`;
  /** `open` holds the responses that have neither ended nor lost their connection. */
  return { url, server, requests, open };
}

export const JSON_TYPE = "application/sparql-results+json";

/** A script that sends this whole body. */
export const answer =
  (body, { status = 200, type = JSON_TYPE, headers = {} } = {}) =>
  (response) =>
    response.writeHead(status, { "content-type": type, ...headers }).end(body);

/** Writes with backpressure. Resolves to false once the client has gone. */
export const write = (response, data) =>
  new Promise((resolve) => {
    const gone = () => resolve(false);
    response.once("close", gone).write(data, (error) => {
      response.off("close", gone);
      resolve(!error && !response.destroyed);
    });
  });

export const HEAD = '{"head":{"vars":["n"]},"results":{"bindings":[';
export const END = "]}}";

/** The numbers from `from` up to, but not including, `to`. */
export const numbers = (from, to) => Array.from({ length: to - from }, (_, index) => from + index);

/** The JSON text of the rows that bind ?n to those numbers. */
export const rowsText = (from, to) =>
  numbers(from, to)
    .map((n) => `${n > 0 ? "," : ""}{"n":{"type":"literal","value":"${n}"}}`)
    .join("");

export const numbersIn = (rows) => rows.map((row) => Number(row.n.value));

export const XML_HEAD = `<?xml version="1.0"?>
<sparql xmlns="http://www.w3.org/2005/sparql-results#"><head><variable name="n"/></head><results>`;
export const XML_END = "</results></sparql>";

export const xmlRows = (from, to) =>
  numbers(from, to)
    .map((n) => `<result><binding name="n"><literal>${n}</literal></binding></result>`)
    .join("");
