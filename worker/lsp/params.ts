// Schemas that several handlers take, and message types for the methods of protocol.ts.
import * as v from "valibot";
import { NotificationType, RequestType } from "vscode-languageserver";
import type { Notifications, Requests, ServerNotifications } from "../protocol.js";
import { wholeNumber } from "../validation.js";

export const position = v.object({ line: wholeNumber(), character: wholeNumber() });
export const range = v.object({ start: position, end: position });
export const textDocument = v.object({ uri: v.string() });

export const noParams = v.unknown();
export const documentParams = v.object({ textDocument });
export const positionParams = v.object({ textDocument, position });
export const rangeParams = v.object({ textDocument, range });

type Notified = Notifications & ServerNotifications;

export const request = <Method extends keyof Requests>(
  method: Method,
): RequestType<Requests[Method]["params"], Requests[Method]["result"], void> =>
  new RequestType(method);

export const notification = <Method extends keyof Notified>(
  method: Method,
): NotificationType<Notified[Method]> => new NotificationType(method);
