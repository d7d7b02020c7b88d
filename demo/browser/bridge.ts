// The page's end of wire.ts.
import { HttpRefusal } from "../endpoint/messages.js";
import { answerRequest, refusal } from "../endpoint/protocol.js";
import type { ProtocolReply, ProtocolRequest } from "../endpoint/protocol.js";
import type { BrowserStore } from "./browser-store.js";
import { type Answered, type Asked, PORT_MESSAGE } from "./wire.js";

async function route(
  stores: BrowserStore[],
  request: ProtocolRequest,
  abandoned: AbortSignal,
): Promise<ProtocolReply> {
  const [, name, below] = new URL(request.url).pathname.split("/");
  const store = stores.find(({ path }) => path === name);
  if (!store) throw new HttpRefusal(404, "This site does not offer that data in the browser.");
  // Being picked is no reason to download a store, and being busy does not make it unreachable.
  if (below === "health") return { status: 204, headers: {}, body: new Uint8Array() };
  return answerRequest(store, request, abandoned);
}

/** Starts the language server with a way to `stores`. */
export function startLanguageWorker(stores: BrowserStore[]): Worker {
  const worker = new Worker(new URL("./language-worker.ts", import.meta.url), { type: "module" });
  const { port1, port2 } = new MessageChannel();
  const running = new Map<number, AbortController>();
  port1.onmessage = async ({ data: { id, request } }: MessageEvent<Asked>) => {
    if (!request) return running.get(id)?.abort();
    const abandoned = new AbortController();
    running.set(id, abandoned);
    const reply = await route(stores, request, abandoned.signal).catch(refusal);
    running.delete(id);
    port1.postMessage({ id, reply } satisfies Answered, [reply.body.buffer]);
  };
  worker.postMessage(PORT_MESSAGE, [port2]);

  // A port tells nobody of its worker's end, and that worker's query must not hold the store.
  const terminate = worker.terminate.bind(worker);
  worker.terminate = () => {
    terminate();
    port1.close();
    for (const abandoned of running.values()) abandoned.abort();
  };
  return worker;
}
