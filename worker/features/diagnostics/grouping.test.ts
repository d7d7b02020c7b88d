import { expect, test } from "vitest";
import { examine } from "../../testing/slips.js";

test("grouping by a name that SELECT gives is one Error, whose fix moves the expression", () => {
  expect(
    examine("SELECT (?n * 2 AS ?twice) (SUM(?n) AS ?sum) { :a :p ?n } GROUP BY ?twice"),
  ).toMatchObject({
    messages: [expect.stringContaining("Write GROUP BY (?n * 2 AS ?twice)")],
    fixed: ["SELECT ?twice (SUM(?n) AS ?sum) { :a :p ?n } GROUP BY (?n * 2 AS ?twice)"],
  });
});

test.each([
  "SELECT (SUM(?n) AS ?sum) { :a :p ?n } GROUP BY ?sum",
  "SELECT (STR(?n) AS ?n) { :a :p ?n } GROUP BY ?n",
])("an aggregate, or a name that WHERE binds, is not moved to GROUP BY: %s", (text) => {
  expect(examine(text)).toMatchObject({
    errors: [expect.stringContaining("AS needs a new variable")],
    fixed: [],
  });
});

test.each([
  [
    "GROUP BY LANG(?n) ORDER BY DESC(lang( ?n ))",
    "Name the key, as in GROUP BY (lang( ?n ) AS ?key)",
  ],
  ["GROUP BY (?n + 1) HAVING (?n + 1 > 2)", "Name the key"],
  ["GROUP BY (LANG(?n) AS ?tag) ORDER BY LANG(?n)", "Write ?tag instead of LANG(?n)"],
  ["GROUP BY LANG(?n) ORDER BY STR(?n)", "Group by it"],
])("advice for a variable that grouping hides: %s", (modifiers, advice) => {
  expect(examine(`SELECT (COUNT(*) AS ?all) { :a :p ?n } ${modifiers}`).messages).toEqual([
    expect.stringContaining(advice),
  ]);
});

test.each([
  ["SELECT (?half * 2 AS ?whole) (?n / 2 AS ?half) { :a :p ?n }", "?half is bound later in SELECT"],
  ["SELECT (SUM(?kg) AS ?kg) { :a :p ?n }", "?kg is never bound"],
])("an alias that is read before it is bound: %s", (text, message) => {
  expect(examine(text).messages).toEqual([expect.stringContaining(message)]);
});

test("a name that is selected already is not suggested for another column", () => {
  expect(examine("SELECT ?size1 ?size2 { :a :p ?size1 }").messages).toEqual([
    "?size2 is never bound",
  ]);
});
