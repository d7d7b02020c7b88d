import * as v from "valibot";
import { createClient, type SparqlClient } from "../../client/index.js";
import { firstExample } from "../../demo/examples/index.js";
import { messageOf } from "../text.js";
import { Endpoints } from "./endpoints.js";
import { DEFAULT_PREFERENCES, type Preferences, type SiteConfiguration } from "./formats.js";
import { endpointsFormat, settingsFormat, siteFormat } from "./formats.js";
import { Runs } from "./runs.js";
import { nestSettings } from "./server-settings.js";
import { type StorageAccess, Stored } from "./stored.js";
import { Tabs } from "./tabs.js";

/** All state of the page. The panels watch it and change it, and do not know of each other. */
export interface App {
  client: SparqlClient;
  site: SiteConfiguration;
  preferences: Stored<Preferences>;
  endpoints: Endpoints;
  tabs: Tabs;
  runs: Runs;
}

async function loadSite(warn: StorageAccess["warn"]): Promise<SiteConfiguration> {
  try {
    const response = await fetch("site.json");
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const site = v.safeParse(siteFormat, await response.json());
    if (!site.success) throw new Error(v.summarize(site.issues));
    for (const { url } of site.output.endpoints) new URL(url, location.href);
    return site.output;
  } catch (error) {
    warn(`This site's endpoints could not be read from site.json: ${messageOf(error)}`);
    return { version: 1, sample: false, endpoints: [] };
  }
}

export function setPreferences({ preferences }: App, change: Partial<Preferences>): void {
  preferences.update((value) => ({ ...value, ...change }));
}

export async function createApp({ warn, withdraw }: Omit<StorageAccess, "storage">): Promise<App> {
  const report = (error: unknown): void => warn(messageOf(error));
  const client = createClient();
  client.on("message", ({ message }) => warn(message));
  const site = await loadSite(warn);

  const access: StorageAccess = { storage: () => localStorage, warn, withdraw };
  const preferences = new Stored("settings", settingsFormat, DEFAULT_PREFERENCES, access);
  const storedEndpoints = new Stored("endpoints", endpointsFormat, { endpoints: [] }, access);

  let applied = "{}";
  preferences.watch(() => {
    const { server } = preferences.value;
    if (JSON.stringify(server) === applied) return;
    applied = JSON.stringify(server);
    client.changeSettings(nestSettings(server)).catch(report);
  });

  const endpoints = new Endpoints(client, storedEndpoints, site, report);
  const { title, query } = firstExample(site.sample);
  const tabs = new Tabs(access, { title, query, endpoint: endpoints.all[0]?.id ?? "" });
  const runs = new Runs(client);
  tabs.watch(() => runs.keepOnly(tabs.shown.map(({ id }) => id)));
  tabs.watch(() => endpoints.use(tabs.active.endpoint));
  // Deleting a tab may have made room.
  tabs.watch(() => storedEndpoints.refresh());

  const refresh = (): void => {
    for (const stored of [preferences, storedEndpoints, tabs]) stored.refresh();
  };
  // A page that comes back from the browser's history has missed the storage events.
  for (const event of ["storage", "pageshow", "pagehide"]) addEventListener(event, refresh);
  document.addEventListener("visibilitychange", refresh);
  return { client, site, preferences, endpoints, tabs, runs };
}
