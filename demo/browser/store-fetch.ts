// Replaces the `fetch` of the language server's worker by one that also reaches the page's stores.
import { chunksOf, type ProtocolReply } from "../endpoint/protocol.js";
import { type Answered, type Asked, PORT_MESSAGE, STORE_HOST } from "./wire.js";

const waiting = new Map<number, (reply: ProtocolReply) => void>();
let port: MessagePort;
let lastId = 0;

addEventListener("message", (event) => {
  if (event.data !== PORT_MESSAGE) return;
  // It is no JSON-RPC.
  event.stopImmediatePropagation();
  port = event.ports[0]!;
  port.onmessage = ({ data }: MessageEvent<Answered>) => waiting.get(data.id)?.(data.reply);
});

/** In pieces, as from a server: the reader then shows the first rows early, and can be stopped. */
function streamOf(body: Uint8Array): ReadableStream<Uint8Array> {
  const chunks = chunksOf(body);
  const turn = new MessageChannel();
  return new ReadableStream({
    async pull(controller) {
      // A task for each piece, or no other message would be heard until the last.
      await new Promise((resolve) => {
        turn.port1.onmessage = resolve;
        turn.port2.postMessage(null);
      });
      const next = chunks.next();
      if (!next.done) return controller.enqueue(next.value);
      turn.port1.close();
      controller.close();
    },
    cancel: () => turn.port1.close(),
  });
}

async function askPage(input: RequestInfo | URL, init?: RequestInit): Promise<Response> {
  const asked = new Request(input, init);
  const { method, url, headers } = asked;
  // A Request's own signal stops following the caller's once the Request is collected.
  const signal = init?.signal ?? asked.signal;
  const [accept, contentType] = [headers.get("Accept") ?? "", headers.get("Content-Type") ?? ""];
  const request = { method, url, accept, contentType, body: await asked.text() };
  signal.throwIfAborted();
  const id = ++lastId;
  const reply = await new Promise<ProtocolReply>((resolve, reject) => {
    waiting.set(id, resolve);
    signal.addEventListener("abort", () => {
      port.postMessage({ id } satisfies Asked);
      reject(signal.reason as Error);
    });
    port.postMessage({ id, request } satisfies Asked);
  }).finally(() => waiting.delete(id));
  return new Response(reply.status === 204 ? null : streamOf(reply.body), reply);
}

const fetchFromNetwork = fetch;
globalThis.fetch = (input, init) => {
  const { hostname } = new URL(input instanceof Request ? input.url : input, location.href);
  return hostname === STORE_HOST ? askPage(input, init) : fetchFromNetwork(input, init);
};
