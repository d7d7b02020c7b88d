// Natural Earth's countries. They are modules, so that they load wherever the script does.
import type * as Leaflet from "leaflet";
import { feature } from "topojson-client";
import type { GeometryCollection, Topology } from "topojson-specification";
import { partsOf, placedPolygon, type Point } from "./geometry.js";
import { L } from "./leaflet.js";

/** Polygons, each with its holes. */
export type Outlines = Point[][][];

export async function loadOutlines(detail: "coarse" | "fine"): Promise<Outlines> {
  const { default: text } = await (detail === "coarse"
    ? import("world-atlas/countries-110m.json?raw")
    : import("world-atlas/countries-50m.json?raw"));
  const world = JSON.parse(text) as Topology<{ countries: GeometryCollection }>;
  return feature(world, world.objects.countries).features.flatMap(
    ({ geometry }) => partsOf(geometry, (position) => position as Point).polygons,
  );
}

export const toLatLng = ([longitude, latitude]: Point): Leaflet.LatLngTuple => [
  latitude,
  longitude,
];

export function landLayer(
  outlines: Outlines,
  centre: number,
  options: Leaflet.PolylineOptions,
): Leaflet.FeatureGroup {
  const polygons = outlines.map((rings) => {
    const paths = placedPolygon(rings, centre, true).map((ring) => ring.map(toLatLng));
    return L.polygon(paths, { weight: 0.8, fillOpacity: 1, interactive: false, ...options });
  });
  return L.featureGroup(polygons);
}
