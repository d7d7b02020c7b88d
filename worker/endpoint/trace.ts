// Tells a client that has asked for it what was sent, and how the reply begins.
import type { Trace } from "../protocol.js";
import { MAX_TRACED_BYTES } from "./limits.js";
import type { HttpRequest } from "./request.js";

export type Tracer = (trace: Trace) => void;

export function traceRequest(trace: Tracer, { url, init }: HttpRequest): void {
  const headers = [...new Headers(init.headers)];
  trace({ request: { method: init.method!, url: url.href, headers, body: init.body as string } });
}

/** Returns what is to hear of each slice of the body, and of where it starts. */
export function traceResponse(
  trace: Tracer,
  { status, statusText, url, headers }: Response,
): (slice: Uint8Array, offset: number) => void {
  trace({ response: { status, statusText, url, headers: [...headers] } });
  const decoder = new TextDecoder();
  return (slice, offset) => {
    const room = MAX_TRACED_BYTES - offset;
    if (room < 0) return;
    const text = decoder.decode(slice.subarray(0, room), { stream: true });
    trace({ text, isCut: slice.length > room });
  };
}
