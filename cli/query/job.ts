import type { Backend } from "../../worker/protocol.js";
import type { Service } from "../../worker/service.js";
import type { SparqlDocument } from "../../worker/syntax/document.js";
import type { FormatName } from "./formats/index.js";
import type { Progress } from "./progress.js";

/** One run of `sparql-ls query`, with its arguments checked. */
export interface Job {
  service: Service;
  document: SparqlDocument;
  /** The file's, for messages. */
  name: string;
  format: FormatName;
  progress: Progress;
  request: { backend: Backend; accessToken: string; timeoutMs?: number; signal: AbortSignal };
}
