import * as v from "valibot";
import { DidChangeConfigurationNotification } from "vscode-languageserver";
import { mergeSettings, readSettings } from "../settings.js";
import { InvalidInput, isRecord } from "../validation.js";
import { noParams, notification, request } from "./params.js";
import type { Session } from "./session.js";

/** Backends come as a list, or as Qlue-ls's map under `backends.backends`, or as that map alone. */
function listBackends(backends: unknown): unknown[] {
  if (backends === undefined || backends === null) return [];
  if (Array.isArray(backends)) return backends;
  if (!isRecord(backends)) throw new InvalidInput("backends", "expected a list of backends");
  if ("backends" in backends) return listBackends(backends.backends);
  return Object.entries(backends).map(([name, backend]) => ({ name, ...(backend as object) }));
}

/** Lua, and so Neovim, writes an empty table as a list. It changes nothing. */
const isEmptyList = (value: unknown): boolean => Array.isArray(value) && value.length === 0;

/** Merges settings and registers backends: all of it, or nothing if a part is invalid. */
export function configure(session: Session, configuration: unknown): void {
  if (configuration === undefined || configuration === null || isEmptyList(configuration)) return;
  if (!isRecord(configuration)) throw new InvalidInput("", "expected an object");
  const sections = Object.entries(configuration).filter(([, section]) => !isEmptyList(section));
  const settings = mergeSettings(session.settings, Object.fromEntries(sections));
  session.backends.add(...listBackends(configuration.backends));
  session.settings = settings;
  session.configurationChanged();
}

export function bindSettings(session: Session): void {
  session.onRequest(request("qlueLs/defaultSettings"), noParams, () => readSettings());

  session.onNotification(notification("qlueLs/changeSettings"), v.unknown(), (settings) => {
    session.settings = readSettings(settings);
    session.configurationChanged();
  });

  const params = v.object({ settings: v.optional(v.unknown()) });
  session.onNotification(DidChangeConfigurationNotification.type, params, ({ settings }) => {
    // Editors usually file a server's settings under its name.
    const section = isRecord(settings) ? (settings["sparql-ls"] ?? settings.sparqlLs) : undefined;
    configure(session, section ?? settings);
  });
}
