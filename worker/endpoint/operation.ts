import type { Backend } from "../protocol.js";

/** One query or update, and how to send it. */
export interface EndpointOperation {
  backend: Backend;
  text: string;
  /** Null where the text does not tell; it is then sent as a query. */
  form: "select" | "ask" | "construct" | "describe" | "update" | null;
  accessToken?: string;
  timeoutMs?: number;
  /** The name by which an engine that can cancel a query knows it. */
  queryId?: string;
  /** The rows that are wanted: `size` of them, after skipping `offset`. */
  window?: { offset: number; size: number };
  signal?: AbortSignal;
}

export const givesTriples = ({ form }: EndpointOperation): boolean =>
  form === "construct" || form === "describe";
