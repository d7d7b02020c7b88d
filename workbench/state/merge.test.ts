import { expect, test } from "vitest";
import { merge } from "./merge.js";

const [a, b, c] = [{ id: "a" }, { id: "b" }, { id: "c" }];

test.each([
  [
    "different keys",
    { n: { x: 1 } },
    { n: { x: 2 } },
    { n: { x: 1, y: 3 } },
    { n: { x: 2, y: 3 } },
  ],
  ["one key", { x: 1 }, { x: 2 }, { x: 3 }, { x: 2 }],
  ["a removed key", { x: 1 }, {}, { x: 1, constructor: 2 }, { constructor: 2 }],
  ["new items", [a], [b, a], [a, c], [b, a, c]],
  ["removed items", [a, b], [a], [b, c], [c]],
  ["an item that is removed and changed", [a], [], [{ ...a, x: 1 }], [{ ...a, x: 1 }]],
])("merges %s", (_, base, mine, theirs, expected) => {
  expect(merge(base, mine, theirs)).toEqual(expected);
});
