import { expect, test } from "vitest";
import { table } from "../testing/results.js";
import { chartData, timeOf } from "./data.js";
import { ALL_NUMBERS, pickSpec, ROW_COUNT } from "./spec.js";

const many = (count, row) => Array.from({ length: count }, (_, i) => row(i));

function chart(result, chosen?) {
  const { values, formatX, notes } = chartData(result, pickSpec(result, chosen));
  const marks = values
    .toSorted((a, b) => a.x - b.x)
    .map((d) => `${formatX(d.x)}|${d.series}|${d.y}`);
  return { marks, notes };
}

test.each([
  [["?n ?item ?itemLabel", '1 :a "A"', '2 :b "B"'], "bar item n "],
  [["?city ?name ?id ?size", ':a "A" 1 5', ':b "B" 2 6'], "bar name size "],
  [["?year ?n", '"2001" 1', '"2002" 2'], "line year n "],
  [["?t ?n", '"2001"^^xsd:gYear 1', '"2002"^^xsd:gYear 2'], "line t n "],
  [["?n ?day", '1 "2001-01-01"^^xsd:date', '2 "2001-01-02"^^xsd:date'], "line day n "],
  [["?year ?k ?n", '2001 "a" 1', '2001 "b" 1', '2002 "a" 1', '2002 "b" 1'], "line year n k"],
  [["?name ?year ?height", '"a" 2001 1', '"b" 2001 2', '"c" 2002 2'], "scatter year height "],
  [["?a ?b", "1 5", "2 3", "3 4"], "line a b "],
  [["?a ?b", "2 5", "1 3", "3 4"], "scatter a b "],
  [["?name ?a ?b ?k", ...many(40, (i) => `"n${i}" ${i} ${i} "k${i % 2}"`)], "scatter a b k"],
  [["?party ?sex ?n", '"a" "f" 1', '"a" "m" 1', '"b" "f" 1'], "bar party n sex"],
])("%j is picked as %s", (rows, expected) => {
  const { type, x, y, series } = pickSpec(table(...rows));
  expect([type, x, y, series].join(" ")).toBe(expected);
});

test("namesakes keep a bar each, also in different series", () => {
  const result = table("?name ?k ?n", '"x" "a" 9', '"x" "b" 8', ...many(9, (i) => `"n${i}" "a" 1`));
  expect(chart(result).marks.slice(0, 2)).toEqual(["x|a|9", "x|b|8"]);
  expect(chartData(result, pickSpec(result)).categories).toHaveLength(11);
});

test("repeated names are added up, averaged or counted, and it is said", () => {
  const result = table("?name ?n", '"a" 1', '"a" 3', '"b" 5', "UNDEF 0", '"b" UNDEF');
  expect(chart(result)).toEqual({
    marks: ["b||5", "a||4", "(no value)||0"],
    notes: ["Rows with the same ?name are added up.", "Left out: 1 row with no usable ?n."],
  });
  expect(chart(result, { repeats: "mean", order: "query" }).marks[0]).toBe("a||2");
  expect(chart(result, { y: ROW_COUNT }).marks).toEqual(["a||2", "b||2", "(no value)||1"]);
});

test("several numbers become series", () => {
  const result = table("?year ?men ?women", "2001 1 2", "2002 UNDEF 4");
  const { marks } = chart(result, { y: ALL_NUMBERS });
  expect(marks).toEqual(["2001|men|1", "2001|women|2", "2002|women|4"]);
});

test("too many bars or dots are cut, and it is said", () => {
  const result = table("?name ?a ?b", ...many(6000, (i) => `"n${i}" ${i + 1} ${i + 1}`));
  const bars = chart(result, { type: "bar" });
  expect(bars.notes).toEqual(["Showing the 200 largest of 6,000 bars."]);
  expect([bars.marks.length, bars.marks[0]]).toEqual([200, "n5999||6000"]);
  const dots = chart(result);
  expect(dots.notes).toEqual(["Showing 5,000 of 6,000 values, taken evenly."]);
  expect([dots.marks.length, dots.marks.at(-1)]).toEqual([5000, "6,000||6000"]);
});

test("bars with too many parts are drawn whole", () => {
  const result = table("?name ?k ?n", ...many(5002, (i) => `"n${i % 2}" "k${i}" 1`));
  const { marks, notes } = chart(result, { x: "name", series: "k" });
  expect(marks.toSorted()).toEqual(["n0||2501", "n1||2501"]);
  expect(notes).toContain("?k has too many values for a series.");
});

test("skewed numbers get a log scale, which names what it cannot show", () => {
  const result = table("?a ?b", "3 0", "2 1e6", ...many(20, (i) => `1 ${i + 1}`));
  expect(chart(result).notes).toEqual(["The log scale leaves out 1 value of 0 or less."]);
  expect(chart(result, { log: false }).marks).toHaveLength(22);
});

test.each([
  ["2020-03-01+02:00", "2020-03-01T00:00:00.000Z"],
  ["2020-03", "2020-03-01T00:00:00.000Z"],
  ["2020-03-01T10:00:00", "2020-03-01T10:00:00.000Z"],
  ["2020-03-01T10:00:00+02:00", "2020-03-01T08:00:00.000Z"],
  ["-0044-03-15T00:00:00Z", "-000044-03-15T00:00:00.000Z"],
  ["2020-13-01", undefined],
  ["-13798000000-01-01T00:00:00Z", undefined],
])("the date %s is %s", (value, expected) => {
  const time = timeOf({ type: "literal", value });
  expect(time && new Date(time).toISOString()).toBe(expected);
});
