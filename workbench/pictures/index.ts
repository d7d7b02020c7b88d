import type { ViewKind } from "../results/view.js";
import type { Run } from "../state/runs.js";
import { type Picture, requestOf } from "./default-view.js";
import { holdsTriples, shapeOf } from "./shape.js";

const asksFor =
  (picture: Picture) =>
  (run: Run): boolean =>
    requestOf(run.query).picture === picture;

function fitsChart(run: Run): boolean {
  if (holdsTriples(run) || run.rows.length === 0) return false;
  const { columns, measures } = shapeOf(run);
  return (
    asksFor("chart")(run) || (run.rows.length > 1 && columns.length > 1 && measures.length > 0)
  );
}

function fitsGraph(run: Run): boolean {
  if (holdsTriples(run)) return run.rows.length > 0;
  return asksFor("graph")(run) && shapeOf(run).columns.some(({ kind }) => kind === "resource");
}

export const pictures: ViewKind[] = [
  {
    label: "Chart",
    fits: fitsChart,
    isAskedFor: asksFor("chart"),
    create: async (context) => new (await import("./chart/chart-view.js")).ChartView(context),
  },
  {
    label: "Map",
    fits: (run) => shapeOf(run).positions.length > 0,
    isAskedFor: asksFor("map"),
    create: async (context) => (await import("./map/map-view.js")).createMapView(context),
  },
  {
    label: "Graph",
    fits: fitsGraph,
    isAskedFor: asksFor("graph"),
    create: async (context) => new (await import("./graph/graph-view.js")).GraphView(context),
  },
  {
    label: "Images",
    fits: (run) => shapeOf(run).images.length > 0,
    isAskedFor: asksFor("images"),
    create: async (context) => new (await import("./images-view.js")).ImagesView(context),
  },
];
