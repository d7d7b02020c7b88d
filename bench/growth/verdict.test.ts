import { expect, test } from "vitest";
import { judge } from "./verdict.js";

const rounds = (timings) =>
  timings.map((timing) => ({
    timings: new Map([["hover", { refusal: null, isEmpty: false, ...timing }]]),
  }));

test.each([
  ["twenty times passes", [{ ms: 1 }], [{ ms: 20 }], null, true],
  ["a short time is not rounded up", [{ ms: 0.1 }], [{ ms: 2.1 }], /grows 21×/, true],
  ["the best rounds count", [{ ms: 9 }, { ms: 1 }], [{ ms: 30 }, { ms: 90 }], /grows 30×/, true],
  ["a quick refusal misses", [{ ms: 1 }], [{ ms: 1, refusal: "too large" }], /too large/, false],
  ["falling silent misses", [{ ms: 1 }], [{ ms: 1, isEmpty: true }], /and none/, false],
  ["silence is no answer", [{ ms: 1, isEmpty: true }], [{ ms: 1, isEmpty: true }], null, false],
])("%s", (_, usual, large, miss, isAnswered) => {
  expect(judge(rounds(usual), rounds(large))).toMatchObject([
    { miss: miss && expect.stringMatching(miss), isAnswered },
  ]);
});
