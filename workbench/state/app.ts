import { type ClientOptions, createClient, type SparqlClient } from "../../client/index.js";
import type { Theme, WorkbenchResult } from "../options.js";
import { messageOf } from "../text.js";
import { Endpoints } from "./endpoints.js";
import { DEFAULT_PREFERENCES, endpointsFormat } from "./formats.js";
import { type Preferences, settingsFormat } from "./formats.js";
import type { Host } from "./host.js";
import { endpointCalled, providedEndpoints, providedSettings } from "./provided.js";
import { rejectionOf } from "./rejection.js";
import { Runs } from "./runs.js";
import { nestSettings } from "./server-settings.js";
import { type StorageAccess, Stored } from "./stored.js";
import { Tabs } from "./tabs.js";

/** All state of one element. The panels watch it and change it, and do not know of each other. */
export interface App {
  /** Holds all that the element shows. */
  root: HTMLElement;
  /** Fires when the element is removed. */
  signal: AbortSignal;
  host: Host;
  /** Its keys are the element's own. Undefined if the page has not switched storage on. */
  storage: StorageAccess | undefined;
  client: SparqlClient;
  preferences: Stored<Preferences>;
  endpoints: Endpoints;
  tabs: Tabs;
  runs: Runs;
  /** Runs the active tab. Gives undefined if it has no endpoint. */
  run(): Promise<WorkbenchResult | undefined>;
}

export interface AppOptions extends Pick<App, "root" | "signal" | "host" | "run"> {
  access: StorageAccess;
  /** Whether `access` outlasts the page. */
  isStored: boolean;
  clientOptions: ClientOptions | undefined;
  /** What a first visit shows. */
  first: { title: string; query: string };
}

export function setPreferences({ preferences }: App, change: Partial<Preferences>): void {
  preferences.update((value) => ({ ...value, ...change }));
}

/** The user's choice, or else the page's. */
export function themeOf({ preferences, host }: App): Theme {
  const chosen = [preferences.value.theme, host.value.theme];
  return chosen.find((theme) => theme === "light" || theme === "dark") ?? "system";
}

function createPreferences({ host, access }: AppOptions, client: SparqlClient): App["preferences"] {
  let provided = providedSettings(host.value.settings, access.warn);
  const initial = { ...DEFAULT_PREFERENCES, ...provided.own, given: provided.own };
  const preferences = new Stored<Preferences>("settings", settingsFormat, initial, access);

  let applied = "{}";
  const apply = (): void => {
    const server = { ...provided.server, ...preferences.value.server };
    if (JSON.stringify(server) === applied) return;
    applied = JSON.stringify(server);
    client.changeSettings(nestSettings(server)).catch((error) => {
      const reason = rejectionOf(error)?.reason;
      access.warn(reason ? `The settings were not changed. ${reason}` : messageOf(error));
    });
  };
  preferences.watch(apply);
  host.follow(["settings"], () => {
    const earlier = provided.own;
    provided = providedSettings(host.value.settings, access.warn);
    // Only news count: a page gives the same again on each visit, maybe after the element's start.
    const news = Object.keys({ ...earlier, ...provided.own })
      .map((key) => [key, provided.own[key] ?? DEFAULT_PREFERENCES[key]] as const)
      .filter(
        ([key, value]) => value !== (preferences.value.given?.[key] ?? DEFAULT_PREFERENCES[key]),
      );
    if (news.length > 0) {
      const change = Object.fromEntries(news);
      preferences.update((old) => ({ ...old, ...change, given: { ...old.given, ...change } }));
    }
    apply();
  });
  return preferences;
}

/** The id of the endpoint that the page names, or else of the first. */
export function defaultEndpoint({ host, endpoints }: Pick<App, "host" | "endpoints">): string {
  return (endpointCalled(endpoints.all, host.value.endpoint) ?? endpoints.all[0])?.id ?? "";
}

function followEndpoints(app: App, warn: StorageAccess["warn"]): void {
  const { host, endpoints, tabs } = app;
  let named = host.value.endpoint;
  host.follow(["endpoint", "endpoints", "engine"], () => {
    const hadNone = endpoints.all.length === 0;
    const hadOne = endpoints.find(tabs.active.endpoint) !== undefined;
    endpoints.provide(providedEndpoints(host.value, warn));
    const isLeft = (hadNone || hadOne) && !endpoints.find(tabs.active.endpoint);
    const endpoint = defaultEndpoint(app);
    if ((isLeft || named !== host.value.endpoint) && endpoint !== tabs.active.endpoint) {
      tabs.edit(tabs.active.id, { endpoint });
    }
    named = host.value.endpoint;
  });
  // A stored tab may name an endpoint that the page no longer has, and only a picker could mend that.
  tabs.watch(() => {
    const endpoint = defaultEndpoint(app);
    if (host.value.picker || !endpoint || endpoints.find(tabs.active.endpoint)) return;
    tabs.edit(tabs.active.id, { endpoint });
  });
  if (!host.value.picker && named && tabs.active.endpoint !== defaultEndpoint(app)) {
    tabs.edit(tabs.active.id, { endpoint: defaultEndpoint(app) });
  }
  tabs.watch(() => endpoints.use(tabs.active.endpoint));
}

export function createApp(options: AppOptions): App {
  const { root, signal, host, run, access } = options;
  const client = createClient(options.clientOptions);
  client.on("message", ({ message }) => access.warn(message));
  const preferences = createPreferences(options, client);

  const storedEndpoints = new Stored("endpoints", endpointsFormat, { endpoints: [] }, access);
  const provided = providedEndpoints(host.value, access.warn);
  const report = (error: unknown): void => {
    const rejection = rejectionOf(error);
    if (!rejection) access.warn(messageOf(error));
    // Picking or removing that endpoint fails too, which is no news.
    else if (rejection.method === "qlueLs/addBackend") {
      access.warn(`An endpoint cannot be used. ${rejection.reason}`);
    }
  };
  const endpoints = new Endpoints(client, storedEndpoints, provided, report);
  const first = { ...options.first, endpoint: defaultEndpoint({ host, endpoints }) };
  const tabs = new Tabs(access, first);
  host.watch(() => (tabs.isSingle = !host.value.tabs));
  const runs = new Runs(client);
  const app: App = {
    ...{ root, signal, host, run, client, preferences, endpoints, tabs, runs },
    storage: options.isStored ? access : undefined,
  };

  tabs.watch(() => runs.keepOnly(tabs.shown.map(({ id }) => id)));
  followEndpoints(app, access.warn);
  // Deleting a tab may have made room.
  tabs.watch(() => storedEndpoints.refresh());

  const refresh = (): void => {
    for (const stored of [preferences, storedEndpoints, tabs]) stored.refresh();
  };
  // A page that comes back from the browser's history has missed the storage events.
  for (const event of ["storage", "pageshow", "pagehide"]) {
    addEventListener(event, refresh, { signal });
  }
  document.addEventListener("visibilitychange", refresh, { signal });
  return app;
}
