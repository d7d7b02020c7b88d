import type * as Leaflet from "leaflet";
// @ts-expect-error This build has no types. The default one would overwrite the page's `window.L`.
import * as build from "leaflet/dist/leaflet-src.esm.js";

export const L = build as typeof Leaflet;
