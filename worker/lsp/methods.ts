// The methods of protocol.ts, as message types like the library's own.
import { NotificationType, RequestType } from "vscode-languageserver";
import type { Notifications, Requests, ServerNotifications } from "../protocol.js";

export const request = <Method extends keyof Requests>(
  method: Method,
): RequestType<Requests[Method]["params"], Requests[Method]["result"], void> =>
  new RequestType(method);

export const notification = <Method extends keyof (Notifications & ServerNotifications)>(
  method: Method,
): NotificationType<(Notifications & ServerNotifications)[Method]> => new NotificationType(method);
