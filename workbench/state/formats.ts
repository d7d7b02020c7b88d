// Version 1 of what the workbench stores, and the formats of what a page gives it.
// Unknown keys of stored values are kept.
import * as v from "valibot";
import { ENGINES } from "../../client/index.js";

const natural = v.pipe(v.number(), v.integer(), v.minValue(0));

const tab = v.looseObject({
  id: v.string(),
  title: v.string(),
  query: v.string(),
  /** An endpoint's id; empty for none. */
  endpoint: v.string(),
});

const closedTab = v.looseObject({
  ...tab.entries,
  /** When it was closed, in milliseconds since 1970, and where it stood among the tabs. */
  closing: v.looseObject({ time: natural, position: natural }),
});

export const tabsFormat = v.looseObject({
  tabs: v.array(tab),
  closed: v.optional(v.array(closedTab), []),
  active: v.optional(v.string()),
});

const backend = {
  name: v.string(),
  url: v.string(),
  prefixMap: v.optional(v.record(v.string(), v.string())),
  engine: v.optional(v.picklist(ENGINES)),
  updateUrl: v.optional(v.string()),
  requestMethod: v.optional(v.picklist(["GET", "POST"])),
  implicitPrefixes: v.optional(v.boolean()),
  credentials: v.fallback(v.optional(v.picklist(["omit", "same-origin", "include"])), undefined),
  headers: v.optional(v.record(v.string(), v.string())),
  description: v.optional(v.string()),
};

const endpoint = v.looseObject({ id: v.string(), ...backend });

/** An endpoint as a page gives it to the element. */
export const providedFormat = v.looseObject({ ...backend, name: v.optional(v.string()) });

export const galleryFormat = v.array(
  v.object({
    title: v.string(),
    examples: v.array(v.object({ title: v.string(), query: v.string() })),
  }),
);

export const tilesFormat = v.object({ url: v.string(), attribution: v.string() });

export const endpointsFormat = v.looseObject({ endpoints: v.array(endpoint) });

export const settingsFormat = v.looseObject({
  theme: v.optional(v.picklist(["system", "light", "dark"]), "system"),
  wrapLines: v.optional(v.boolean(), true),
  jumpWithTab: v.optional(v.boolean(), false),
  /** Keeps a runaway result from taking the page, with its unsaved text, out of memory. */
  maxRows: v.optional(v.pipe(natural, v.minValue(1)), 2_000_000),
  /** 0 for none. */
  timeoutSeconds: v.optional(natural, 0),
  showParseTree: v.optional(v.boolean(), false),
  editorPercent: v.optional(natural, 42),
  /** Only the language server's settings that were changed, by path: `format.tabSize`. */
  server: v.optional(v.record(v.string(), v.unknown()), {}),
  /** What the page last gave for the settings above, by which a new default is told from an old. */
  given: v.optional(v.record(v.string(), v.unknown())),
});

export type Tab = v.InferOutput<typeof tab>;
export type ClosedTab = v.InferOutput<typeof closedTab>;
export type StoredTabs = v.InferOutput<typeof tabsFormat>;
export type Endpoint = v.InferOutput<typeof endpoint>;
export type StoredEndpoints = v.InferOutput<typeof endpointsFormat>;
export type Preferences = v.InferOutput<typeof settingsFormat>;

export const DEFAULT_PREFERENCES: Preferences = v.parse(settingsFormat, {});
