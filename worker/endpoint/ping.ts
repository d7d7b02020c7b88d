import type { Backend } from "../protocol.js";
import type { Network } from "./network.js";
import { pingRequest } from "./request.js";

const PING_TIMEOUT_MS = 5000;

/** Whether the backend answers with a 2xx status in time. */
export async function ping(backend: Backend, { fetch }: Network): Promise<boolean> {
  const { url, init } = pingRequest(backend);
  const controller = new AbortController();
  const timer = setTimeout(() => controller.abort(), PING_TIMEOUT_MS);
  try {
    return (await fetch(url.href, { ...init, signal: controller.signal })).ok;
  } catch {
    return false;
  } finally {
    clearTimeout(timer);
    controller.abort(); // The body is not needed.
  }
}
