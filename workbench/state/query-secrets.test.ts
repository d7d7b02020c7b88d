import { expect, test } from "vitest";
import { dropSecrets, findSecrets } from "./query-secrets.js";

const URLS = [
  "http://127.0.0.1/q?apikey=s3c%2Bret&code=staging",
  "http://127.0.0.1/proxy?to=http%3A%2F%2Fb%2F%3Fsig%3Dinner",
];

test.each([
  ["<http://127.0.0.1/q?apikey=s3c%2Bret&timeout=5>", "<http://127.0.0.1/q?timeout=5>"],
  ["<../q?apikey=s3c%2bret>", "<../q>"],
  ["<http://b/?sig=inner>", "<http://b/>"],
  ['"s3c+ret" # s3c%2Bret', '"" # '],
])("%s is shared as %s", (query, expected) => {
  expect(dropSecrets(query, [findSecrets(query, URLS).own])).toBe(expected);
});

test("a plain word and another's key are not taken for the endpoint's", () => {
  const query = 'GRAPH <urn:staging> { <item?key=7> ?p "staging" }';
  expect(findSecrets(query, URLS)).toEqual({
    own: { addresses: [], values: [] },
    other: { addresses: ["item?key=7"], values: [] },
  });
});
