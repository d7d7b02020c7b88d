import { expect, test } from "vitest";
import { resultOf, storeOf } from "../pictures/testing/results.js";
import { loadLabels } from "./labels.js";

test("an IRI that the engine refuses costs the others no label", async () => {
  const store = storeOf(':a rdfs:label "A" .');
  const labels = new Map();
  const source = {
    target: { labels, languages: ["en", ""] },
    layout: async () => "default",
    select: async (query) => resultOf(query, store),
  };
  await loadLabels(source, ["http://example.org/100%", "http://example.org/a", "urn:a#1#2"]);
  expect([...labels.values()]).toEqual(["A", "", ""]);
});
