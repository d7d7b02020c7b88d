import * as v from "valibot";
import { ExecuteCommandRequest } from "vscode-languageserver";
import { REOPEN_COMPLETION } from "../protocol.js";
import { InvalidInput } from "../validation.js";
import type { Offer, Session } from "./session.js";

const commandParams = v.object({ command: v.string(), arguments: v.optional(v.unknown()) });

export function bindCommands(session: Session): void {
  session.onRequest(ExecuteCommandRequest.type, commandParams, async (params) => {
    const run = session.commands.get(params.command);
    if (!run) throw new InvalidInput("command", `there is no command "${params.command}"`);
    await run(params.arguments);
    return null;
  });
}

/**
 * For editors that hand an item's command back to the server, and complain if it is not announced.
 * Not for a page: it registers the command itself, and an announcement would take that over.
 */
export function bindIdleReopen(session: Session): Offer {
  session.commands.set(REOPEN_COMPLETION, () => null);
  return { executeCommandProvider: { commands: [REOPEN_COMPLETION] } };
}
