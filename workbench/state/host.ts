import type { GallerySection, Tiles, WorkbenchEndpoint, WorkbenchSettings } from "../options.js";
import { isEqual } from "./merge.js";
import { Observable } from "./observable.js";

/** The attributes that switch a part on. */
export const FEATURES = ["tabs", "picker", "examples", "share", "tools"] as const;
export type Feature = (typeof FEATURES)[number];

export interface HostValues extends Record<Feature, boolean> {
  endpoint: string;
  engine: string;
  theme: string;
  endpoints: WorkbenchEndpoint[];
  settings: WorkbenchSettings;
  gallery: GallerySection[];
  tiles: Tiles | undefined;
}

/** What the page has set on the element, as it changes. */
export class Host extends Observable {
  constructor(public value: HostValues) {
    super();
  }

  /** A framework sets equal values again on every render. */
  set(value: HostValues): void {
    if (isEqual(value, this.value)) return;
    this.value = value;
    this.changed();
  }

  /** Calls `listener` now, and whenever one of these values changes. */
  follow(keys: (keyof HostValues)[], listener: () => void): void {
    let seen: unknown[] | undefined;
    this.watch(() => {
      const values = keys.map((key) => this.value[key]);
      if (isEqual(values, seen)) return;
      seen = values;
      listener();
    });
  }
}
