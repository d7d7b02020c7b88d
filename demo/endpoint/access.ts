import type { IncomingMessage } from "node:http";
import { HttpRefusal } from "./messages.js";

const LOOPBACK_HOST = /^(localhost|127\.0\.0\.1|\[::1\])(:\d+)?$/i;

/** Refuses a request that a browser makes on behalf of a site other than ours or `origins`. */
export function checkAccess({ headers }: IncomingMessage, origins: string[]): void {
  // A site that points its own name at 127.0.0.1 is same-origin to the browser, but not by name.
  if (!LOOPBACK_HOST.test(headers.host ?? "")) {
    throw new HttpRefusal(403, "This endpoint answers only as localhost or 127.0.0.1.");
  }
  // An image or a link carries no Origin. Programs other than browsers send neither header.
  const site = headers["sec-fetch-site"] ?? "none";
  const allowed = headers.origin
    ? [`http://${headers.host}`, ...origins].includes(headers.origin) || origins.includes("*")
    : site === "none" || site === "same-origin";
  if (!allowed) throw new HttpRefusal(403, "This endpoint does not answer other web sites.");
}
