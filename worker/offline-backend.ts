import { Backends } from "./endpoint/backends.js";
import type { Backend, BackendInput } from "./protocol.js";

export type OfflineOptions = Pick<BackendInput, "engine" | "prefixMap" | "implicitPrefixes">;

/** Diagnostics know an endpoint's dialect as a backend. This one is checked, and never contacted. */
export function offlineBackend({ engine, prefixMap, implicitPrefixes }: OfflineOptions): Backend {
  const backends = new Backends();
  backends.add({ name: "offline", url: "http://localhost/", engine, prefixMap, implicitPrefixes });
  return backends.require(null, "backend");
}
