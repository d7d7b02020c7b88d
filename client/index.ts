export * from "../worker/protocol.js";
export { holdsLoginOrToken, isSameEndpoint, withoutSecrets } from "../worker/secrets.js";
export { createClient } from "./client.js";
export type { ClientEvents, ClientOptions, OpenDocument, SparqlClient } from "./client.js";
export { ExecutionError, RequestError, WorkerError } from "./errors.js";
export type { Operation, ResultEvent, StreamOptions } from "./results.js";
export type { ClientStatus } from "./supervisor.js";
