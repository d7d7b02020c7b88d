import * as v from "valibot";
import type { Tiles } from "../workbench/options.js";
import { providedFormat } from "../workbench/state/formats.js";
import { messageOf } from "../workbench/text.js";

/** site.json. A new key must be optional, so that older files go on working. */
const format = v.object({
  version: v.literal(1),
  /** The first endpoint holds the sample data. */
  sample: v.optional(v.boolean(), false),
  endpoints: v.array(v.looseObject({ ...providedFormat.entries, name: v.string() })),
  /** Oxigraph in the browser: for the sample and the visitor's files, or for files only. */
  browserStore: v.optional(v.union([v.boolean(), v.literal("files")]), false),
  /** Where `npm start` tells of its store's state. */
  storeStatus: v.optional(v.string()),
  /** The element checks it, so that a mistake here does not cost the site its endpoints. */
  tiles: v.optional(v.custom<Tiles>(() => true)),
});

export type Site = v.InferOutput<typeof format>;

export async function loadSite(warn: (message: string) => void): Promise<Site> {
  try {
    const response = await fetch("site.json");
    if (!response.ok) throw new Error(`HTTP ${response.status}`);
    const site = v.safeParse(format, await response.json());
    if (!site.success) throw new Error(v.summarize(site.issues));
    for (const { url } of site.output.endpoints) new URL(url, location.href);
    return site.output;
  } catch (error) {
    warn(`This site's endpoints could not be read from site.json: ${messageOf(error)}`);
    return v.parse(format, { version: 1, endpoints: [] });
  }
}
