// What passes between a StoreRunner and its thread, which runs Oxigraph.

/** RDF to load. */
export interface RdfInput {
  /** Named in an error. */
  name: string;
  content: string | Uint8Array;
  /** A media type. */
  format: string;
  baseIri?: string;
  /** A user's file. If all its triples are in named graphs, the default graph gets a copy. */
  isFile?: boolean;
}

/** A file as it was saved. The thread unpacks and decodes it, which would hold up a page. */
export interface SavedFile {
  name: string;
  bytes: Uint8Array<ArrayBuffer>;
}

export type Source = RdfInput | SavedFile;

/** What a source has added to the store. */
export interface Loaded {
  name: string;
  triples: number;
  /** How many of `triples` are in named graphs. */
  named: number;
  /** Those were copied to the default graph. */
  copied: boolean;
  prefixes: Record<string, string>;
}

export interface Progress {
  name: string;
  /** From 0 to 1. */
  done: number;
}

export interface QueryTask {
  query: string;
  /** Media types, best first. The first that suits the query's form is used. */
  formats: string[];
  defaultGraphs: string[];
  namedGraphs: string[];
}

export type Task =
  | QueryTask
  | { update: string }
  | { load: Source }
  /** Reads it as `load` would, and changes nothing. */
  | { check: Source };

export interface Answer {
  /** A query's result, or after an update the whole store as N-Quads. */
  body: Uint8Array<ArrayBuffer>;
  format: string;
  loaded?: Loaded;
}

export interface FailedReply {
  error: string;
  /** The WebAssembly instance trapped or ran out of memory, and cannot be used again. */
  fatal: boolean;
}

export type ThreadMessage = Answer | FailedReply | Progress;

/** What the page is told of a store. */
export interface StoreStatus {
  /** `stopping`: an operation runs on, though its client has left. */
  phase: "ready" | "stopping" | "reloading" | "failed";
  /** Why the last thread was ended. */
  cause?: "cancel" | "time" | "memory";
  operation?: "query" | "update" | "load";
  /** Updates have changed the data. */
  isUpdated: boolean;
}

/** A failure with the HTTP status that reports it. */
export class HttpRefusal extends Error {
  constructor(
    readonly status: number,
    message: string,
  ) {
    super(message);
  }
}

/** A trap, a stack overflow or the limit on strings, as opposed to a refusal by Oxigraph. */
export function isFatal(error: Error): boolean {
  return (
    error instanceof WebAssembly.RuntimeError || error instanceof RangeError || "code" in error
  );
}
