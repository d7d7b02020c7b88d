import * as v from "valibot";
import { type SiteConfiguration, siteFormat } from "../workbench/state/formats.js";
import { messageOf } from "../workbench/text.js";

export async function loadSite(warn: (message: string) => void): Promise<SiteConfiguration> {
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
