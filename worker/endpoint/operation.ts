import type { Backend, PrefixMap, Trace } from "../protocol.js";
import { hasQuadTemplate, type OperationForm } from "../syntax/operation.js";

/** One query or update, and how to send it. */
export interface EndpointOperation {
  backend: Backend;
  text: string;
  /** Null where the text does not tell; it is then sent as a query. */
  form: OperationForm | null;
  accessToken?: string;
  timeoutMs?: number;
  /** Waits a little past `timeoutMs` for an engine that then sends what it has. */
  takesPartialResult?: boolean;
  /** The endpoint is not told of `timeoutMs`. */
  isTimeoutLocal?: boolean;
  /** The name by which an engine that can cancel a query knows it. */
  queryId?: string;
  /** The rows that are wanted: `size` of them, after skipping `offset`. */
  window?: { offset: number; size: number };
  /** What shortens the result's IRIs, in place of the backend's `prefixMap`. */
  prefixMap?: PrefixMap;
  /** Takes a batch of a streamed result as the JSON of its rows, where that saves parsing it. */
  deliverJson?: (json: string, prefixes: PrefixMap, signal: AbortSignal) => Promise<void>;
  trace?: (trace: Trace) => void;
  signal?: AbortSignal;
}

export const givesTriples = ({ form }: EndpointOperation): boolean =>
  form === "construct" || form === "describe";

export const namesGraphs = ({ form, text }: EndpointOperation): boolean =>
  form === "construct" && hasQuadTemplate(text);

/** Whoever knows the id of a query on QLever can watch and cancel it, so it must not be guessed. */
export function randomId(): string {
  return Array.from(crypto.getRandomValues(new Uint32Array(4)), (n) => n.toString(36)).join("-");
}
