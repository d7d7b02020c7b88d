import { expect, test } from "vitest";
import { rangeText } from "./copy.js";

const literal = (value) => ({ type: "literal", value });
const copied = (value, right) =>
  rangeText(["a", "b"], [{ a: literal(value) }], { top: 0, bottom: 0, left: 0, right });

test.each([
  // The value, then as one of several cells, then alone.
  ["Paris, Texas", "Paris, Texas", "Paris, Texas"],
  ["-1.5", "-1.5", "-1.5"],
  ["=1+1", "'=1+1", "'=1+1"],
  [" @SUM(A1)", "' @SUM(A1)", "' @SUM(A1)"],
  ["two\nlines", '"two\nlines"', "two\nlines"],
  ["a\t=1", '"a\t=1"', '"a\t=1"'],
  ["a;=1", '"a;=1"', '"a;=1"'],
  ['"=1"', '"""=1"""', '"""=1"""'],
  ['"Hi"', '"""Hi"""', '"Hi"'],
])("%j", (value, inRange, alone) => {
  expect(copied(value, 1)).toBe(`${inRange}\t`);
  expect(copied(value, 0)).toBe(alone);
});
