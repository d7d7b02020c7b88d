// Wikidata's comment: #defaultView:Map{"hide": ["?coord"], "layer": "?country"}
export type Picture = "chart" | "map" | "graph" | "images";
export type ChartType = "bar" | "line" | "scatter";

export interface Request {
  picture?: Picture;
  chart?: ChartType;
  /** Columns to leave out of captions. */
  hide: string[];
  /** The column that colours a map. */
  layer?: string;
}

const NEAREST = new Map<string, [Picture, ChartType?]>([
  ["barchart", ["chart", "bar"]],
  // It sizes one bubble for each name: a bar chart's data, not a scatter chart's.
  ["bubblechart", ["chart", "bar"]],
  ["linechart", ["chart", "line"]],
  ["areachart", ["chart", "line"]],
  ["scatterchart", ["chart", "scatter"]],
  ["map", ["map"]],
  ["graph", ["graph"]],
  ["imagegrid", ["images"]],
]);

/** Strings and IRIs are matched only to be passed over. */
const COMMENTS = /("""|''')[^]*?\1|"(?:[^"\\\n]|\\.)*"|'(?:[^'\\\n]|\\.)*'|<[^<>\s]*>|\\.|#.*/g;

/** Read leniently, since published queries often have broken JSON here. */
function variablesAfter(key: string, tail: string): string[] {
  const value = new RegExp(`"${key}"\\s*:\\s*(\\[[^\\]]*|"[^"]*)`).exec(tail)?.[1];
  return value?.match(/[\p{L}\p{N}_]+/gu) ?? [];
}

export function requestOf(query: string): Request {
  for (const [text] of /defaultView/i.test(query) ? query.matchAll(COMMENTS) : []) {
    const [, name, tail = ""] = /^#\s*defaultView\s*:\s*(\w+)(.*)/i.exec(text) ?? [];
    if (!name) continue;
    const [picture, chart] = NEAREST.get(name.toLowerCase()) ?? [];
    const [layer] = variablesAfter("layer", tail);
    return { picture, chart, hide: variablesAfter("hide", tail), layer };
  }
  return { hide: [] };
}
