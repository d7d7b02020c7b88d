import { RequestError, type ShownRejection } from "../../client/index.js";

/** Why the language server has refused a change. The error's message also names a method of the protocol. */
export function rejectionOf(error: unknown): ShownRejection["rejection"] {
  return error instanceof RequestError ? (error.data as ShownRejection["rejection"]) : undefined;
}
