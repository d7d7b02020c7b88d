import { expect, test } from "vitest";
import { createShortener } from "./curie.js";

const EX = "http://example.org/";

test.each(["a", "", "1st", "_a", "a.b", "a-b", "a:b", ":", "%C3%A9", "é·", "𝒳"])(
  "%j is a legal local name",
  (local) => {
    expect(createShortener({ ex: EX })(EX + local)).toEqual({
      prefix: "ex",
      namespace: EX,
      curie: `ex:${local}`,
    });
  },
);

test.each([
  "a/b",
  "a#b",
  "a.",
  ".a",
  "-a",
  "·",
  "a b",
  "a(b)",
  "a,b",
  "5%",
  "%zz",
  "a\\-",
  "\ud800",
])("%j is not", (local) => expect(createShortener({ ex: EX })(EX + local)).toBeNull());

test("the longest namespace that leaves a legal name wins", () => {
  const shorten = createShortener({ ex: EX, go: `${EX}GO_`, deep: `${EX}deep/`, again: EX });
  const curies = ["GO_1", "GO_-1", "deep/a", "a"].map((local) => shorten(EX + local).curie);
  expect(curies).toEqual(["go:1", "ex:GO_-1", "deep:a", "ex:a"]);
});

test("a namespace needs no slash, and a prefix may be empty", () => {
  expect(createShortener({ "": "urn:isbn:" })("urn:isbn:42").curie).toBe(":42");
});

test("an illegal prefix is never used, and one named like a property is", () => {
  const map = JSON.parse(`{"__proto__":"${EX}","1a":"${EX}","a.":"${EX}","constructor":"${EX}"}`);
  expect(createShortener(map)(`${EX}a`).curie).toBe("constructor:a");
});
