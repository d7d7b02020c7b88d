import { describe, expect, test } from "vitest";
import { table } from "../testing/results.js";
import { placedPolygon } from "./geometry.js";
import { readPlaces } from "./places.js";
import { readWkt } from "./wkt.js";

const OGC = "http://www.opengis.net/def/crs";
const placesOf = (...wkts) => readPlaces(table("?at", ...wkts.map((wkt) => `"${wkt}"`)), [["at"]]);

describe("WKT", () => {
  test.each([
    "Point(10 60)",
    "\n point (\t10\n60 ) ",
    "POINT Z (10 60 5)",
    "POINT(10 60 5)",
    "POINT ZM(1e1 +60.0 5 6)",
    "MULTIPOINT((10 60))",
    "SRID=4326;POINT(10 60)",
    `<${OGC}/OGC/1.3/CRS84> POINT(10 60)`,
    `<${OGC}/EPSG/0/4326> POINT(60 10)`,
    `<${OGC}/EPSG/0/4326> GEOMETRYCOLLECTION(POINT(60 10), POINT EMPTY)`,
    "<urn:ogc:def:crs:EPSG::4258>POINT(60 10)",
    `<${OGC}/EPSG/0/3857> POINT(1113194.9 8399737.9)`,
    "<http://www.wikidata.org/entity/Q2> Point(10 60)",
  ])("%j is at 60° north, 10° east", (wkt) => {
    expect(readWkt(wkt).points).toEqual([[expect.closeTo(10, 4), expect.closeTo(60, 4)]]);
  });

  test.each([
    ["<http://www.wikidata.org/entity/Q405> Point(10 60)", "globe"],
    [`<${OGC}/EPSG/0/27700> POINT(10 60)`, "system"],
    ["SRID=28992;POINT(10 60)", "system"],
    ["POINT(10 95)", "range"],
    ["POINT(530000 180000)", "range"],
    ["POINT EMPTY", "missing"],
    ["", "missing"],
    ["POINT(10)", "unreadable"],
    ["POINT(10,5 60,5)", "unreadable"],
    ["POINT(10°30' 60°)", "unreadable"],
    ["POINT(10W 60N)", "unreadable"],
    ["POINT(a b)", "unreadable"],
    ["POLYGON((0 0, 1 1", "unreadable"],
    ["CIRCULARSTRING(0 0, 1 1, 2 0)", "unreadable"],
  ])("%j is not drawn: %s", (wkt, fault) => {
    expect(readWkt(wkt)).toBe(fault);
  });

  test("polygons keep their holes, however long their coast", () => {
    const coast = Array.from({ length: 200_000 }, (_, i) => `${i % 100} 1`).join(",");
    const wkt = `MULTIPOLYGON (((${coast})) , ((0 0,9 0,9 9,0 0),(2 1,3 1,3 2,2 1)))`;
    const sizes = readWkt(wkt).polygons.map((rings) => rings.map((ring) => ring.length));
    expect(sizes).toEqual([[200_000], [4, 4]]);
    expect(readWkt("BOX(1 2,3 4)").polygons[0][0].join(" ")).toBe("1,2 3,2 3,4 1,4 1,2");
  });
});

test.each([
  [
    ["POINT(178 -18)", "POINT(-172 -14)"],
    [178, 188],
  ],
  [["LINESTRING(140 35, -118 34)"], [140, 242]],
  [["POLYGON((170 0, -170 0, -170 9, 170 9, 170 0))"], [170, 190]],
  [["POLYGON((-180 -60, 180 -60, 180 60, -180 60, -180 -60))"], [-180, 180]],
  [
    ["POINT(-120 0)", "POINT(10 0)", "POINT(140 0)"],
    [-120, 140],
  ],
  [
    ["POINT(350 0)", "POINT(10 0)"],
    [-10, 10],
  ],
])("%j spans the longitudes %j", (wkts, span) => {
  expect(placesOf(...wkts).bounds.map(([longitude]) => longitude)).toEqual(span);
});

test("a ring around a pole is closed through it", () => {
  const ring = [0, 120, -120, 0].map((longitude) => [longitude, -70]);
  expect(placedPolygon([ring], 180)[0].join(" ")).toBe(
    "0,-70 120,-70 240,-70 360,-70 360,-90 0,-90",
  );
});

test("what is left out is counted by its cause", () => {
  const result = table("?lat ?long", "1 2", "UNDEF 2", "1 UNDEF", '"x" 2', "120 2");
  expect(readPlaces(result, [["lat", "long"]]).notes).toEqual([
    "1 place.",
    "Left out: 2 rows with no position, 1 row with a position that cannot be read, 1 row with coordinates beyond the Earth's.",
  ]);
  const { rows } = table("?at", '"LINESTRING(0 0, 1 1)"');
  const long = { unit: "row", rows: Array(10_001).fill(rows[0]) };
  expect(readPlaces(long, [["at"]]).notes[1]).toBe("Showing the first 10,000 of 10,001 rows.");
});
