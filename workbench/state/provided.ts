// Reads the endpoints and settings that the page gives. What is wrong is named, and left out.
import * as v from "valibot";
import { ENGINES } from "../../client/index.js";
import type { WorkbenchSettings } from "../options.js";
import { clipped, uniqueName } from "../text.js";
import { DEFAULT_PREFERENCES, type Endpoint, type Preferences } from "./formats.js";
import { providedFormat, settingsFormat } from "./formats.js";
import type { HostValues } from "./host.js";
import { flattenSettings } from "./server-settings.js";

type Warn = (message: string) => void;

export function problemOf([issue]: [v.BaseIssue<unknown>, ...v.BaseIssue<unknown>[]]): string {
  return [v.getDotPath(issue), issue.message].filter(Boolean).join(": ");
}

const absolute = (url: string): string | undefined =>
  url.trim() && URL.canParse(url, document.baseURI)
    ? new URL(url, document.baseURI).href
    : undefined;

/** The one that a page means by a name or a URL. */
export function endpointCalled(endpoints: Endpoint[], wanted: string): Endpoint | undefined {
  const address = absolute(wanted);
  return (
    endpoints.find(({ name }) => name === wanted) ?? endpoints.find(({ url }) => url === address)
  );
}

export function providedEndpoints(host: HostValues, warn: Warn): Endpoint[] {
  const engine = ENGINES.find((known) => known.toLowerCase() === host.engine.toLowerCase());
  if (host.engine && !engine) {
    warn(`The engine "${host.engine}" is not one of ${ENGINES.join(", ")}.`);
  }
  const provided: Endpoint[] = [];
  const add = (given: unknown): void => {
    const parsed = v.safeParse(providedFormat, given);
    if (!parsed.success) return warn(`An endpoint was left out. ${problemOf(parsed.issues)}`);
    const { output } = parsed;
    const url = absolute(output.url);
    if (!url) return warn(`The endpoint "${clipped(output.url, 200)}" is not a URL.`);
    const name = output.name || new URL(url).host || url;
    // Stored tabs hold this id. With the URL as it was given, it survives a move of the site.
    const id = uniqueName(
      `site:${output.url}`,
      provided.map((other) => other.id),
    );
    const updateUrl = output.updateUrl && (absolute(output.updateUrl) ?? output.updateUrl);
    provided.push({ ...output, id, name, url, updateUrl, engine: output.engine ?? engine });
  };
  if (Array.isArray(host.endpoints)) host.endpoints.forEach(add);
  else warn("The property endpoints must be an array.");
  if (host.endpoint && !endpointCalled(provided, host.endpoint)) add({ url: host.endpoint });
  return provided;
}

/** The workbench's own settings, and the language server's by path. */
export function providedSettings(
  settings: WorkbenchSettings,
  warn: Warn,
): { own: Partial<Preferences>; server: Record<string, unknown> } {
  const own: Record<string, unknown> = {};
  const server: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(settings)) {
    if (value === undefined) continue;
    const parsed = v.safeParse(settingsFormat, { [key]: value });
    if (!(key in DEFAULT_PREFERENCES)) server[key] = value;
    else if (parsed.success) own[key] = value;
    else warn(`A setting was left out. ${problemOf(parsed.issues)}`);
  }
  return { own, server: flattenSettings(server) };
}
