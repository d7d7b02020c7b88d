import { expect, test } from "vitest";
import { requestOf } from "./default-view.js";
import { pictures } from "./index.js";
import { table } from "./testing/results.js";

const offered = (run) => pictures.filter((kind) => kind.fits(run)).map(({ label }) => label);

test.each([
  [["?name ?n", '"a" 1', '"b" 2'], ["Chart"]],
  [["?name ?n", '"a" "1.5"', '"b" "2"'], ["Chart"]],
  [["?name ?n", '"a" 1', '"b" :unknown', '"c" 2'], ["Chart"]],
  [["?name ?zip", '"a" "01234"', '"b" "04321"'], []],
  [["?name ?n", '"a" 1'], []],
  [["?name ?lat ?long", '"a" 1 2', '"b" 3 4'], ["Map"]],
  [["?birthLatitude ?birthLon", "1 2"], ["Map"]],
  [["?population ?long", "1 2", "3 4"], ["Chart"]],
  [["?where", "UNDEF", '"Point(1 2)"'], ["Map"]],
  [["?title", '"Point (of no return)"'], []],
  [["?x", "<https://example.org/a.JPG?size=2>"], ["Images"]],
  [["?image", "<https://example.org/iiif/17>"], ["Images"]],
  [["?x", "<http://commons.wikimedia.org/wiki/Special:FilePath/A.jpg>"], ["Images"]],
  [["?x", "<https://commons.wikimedia.org/wiki/File:A.jpg>"], []],
  [["?image", "<javascript:a.png>", "<file:///a.png>"], []],
  [["?s ?p ?o", ":a :b 1", ":a :b 2"], ["Graph"]],
  [["?constructor ?other", "UNDEF :a", "UNDEF :b"], []],
])("%j is offered as %j", (rows, labels) => {
  expect(offered(table(...rows))).toEqual(labels);
});

test("one position among thousands of rows is found", () => {
  const { rows, ...run } = table("?at", '"POINT(1 2)"');
  expect(offered({ ...run, rows: Array(5000).fill({}).with(4999, rows[0]) })).toEqual(["Map"]);
});

test("a table is a graph, and names alone a chart, only on request", () => {
  const run = table("?item ?parent", ":a :b", ":c :b");
  expect(offered(run)).toEqual([]);
  expect(offered({ ...run, query: "#defaultView:Graph" })).toEqual(["Graph"]);
  expect(offered({ ...run, query: "#defaultView:BarChart" })).toEqual(["Chart"]);
  expect(offered({ ...run, rows: [], query: "#defaultView:BarChart" })).toEqual([]);
});

test.each([
  ["#defaultView:Map", "map", undefined],
  ["# defaultView:Map;Table", "map", undefined],
  ["ASK {} #defaultView:BarChart", "chart", "bar"],
  ["#defaultView:BubbleChart", "chart", "bar"],
  ["#title\r\n#defaultView:LineChart\r\n", "chart", "line"],
  ["#defaultView:AreaChart", "chart", "line"],
  ["# it's\n#defaultView:ScatterChart", "chart", "scatter"],
  ["#defaultView:Graph", "graph", undefined],
  ['#defaultView:ImageGrid{"hide": "?x"}', "images", undefined],
  ["#defaultView:TreeMap", undefined, undefined],
  ["##defaultView:Map", undefined, undefined],
  [
    'ASK { ?s ?p "#defaultView:Map", <a#defaultView:Map>, """\n#defaultView:Map""" }',
    undefined,
    undefined,
  ],
])("%j asks for %s %s", (query, picture, chart) => {
  const request = requestOf(query);
  expect([request.picture, request.chart]).toEqual([picture, chart]);
});

test("the options are read even from broken JSON", () => {
  const query = '#defaultView:Map{"layer": "?kind", "hide": ["?a", "?b]}';
  expect(requestOf(query)).toMatchObject({ layer: "kind", hide: ["a", "b"] });
});
