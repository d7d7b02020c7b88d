// How the language server's worker reaches the stores, which the page holds.
import type { ProtocolReply, ProtocolRequest } from "../endpoint/protocol.js";

/** No name under .invalid can exist (RFC 6761), and `fetch` is kept from trying. */
export const STORE_HOST = "in-this-browser.invalid";

export const storeUrl = (name: string): string => `https://${STORE_HOST}/${name}`;

/** The first message to the worker, which carries the port for the others. */
export const PORT_MESSAGE = "store-port";

/** Without `request`, it takes back the one with that id. */
export interface Asked {
  id: number;
  request?: ProtocolRequest;
}

export interface Answered {
  id: number;
  reply: ProtocolReply;
}
