// What passes between the HTTP side and the thread that runs Oxigraph.

/** RDF to load. */
export interface RdfInput {
  /** Named in an error. */
  name: string;
  content: string | Uint8Array;
  /** A media type. */
  format: string;
  baseIri?: string;
}

export interface QueryTask {
  query: string;
  /** Media types, best first. The first that suits the query's form is used. */
  formats: string[];
  defaultGraphs: string[];
  namedGraphs: string[];
}

export type Task = { load: RdfInput[] } | QueryTask | { update: string };

export interface Answer {
  /** A query's result, or after an update the whole store as N-Quads. */
  body: Uint8Array<ArrayBuffer>;
  format: string;
  triples: number;
}

export interface FailedReply {
  error: string;
  /** The WebAssembly instance trapped or ran out of memory, and cannot be used again. */
  fatal: boolean;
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
