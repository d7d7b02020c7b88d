import { expect, test } from "vitest";
import { editor } from "./features/completion/testing/editor.js";
import { backendAt } from "./analysis/services.js";
import { isSameEndpoint, withoutSecrets } from "./secrets.js";
import { SparqlDocument } from "./syntax/document.js";

const URL = "http://127.0.0.1/q";

test.each([
  ["http://me:p@ss@127.0.0.1/q", URL],
  [`${URL}?apikey=abc`, URL],
  [`${URL}?api%5F%6Bey=a;b&infer=false`, `${URL}?infer=false`],
  [`${URL}?graph=http://g/a&X-Amz-Signature=1&sig=2&pwd=3`, `${URL}?graph=http://g/a`],
  [`${URL}?authorization=1&code=2&user=3&jwt=4`, URL],
  [`${URL};jsessionid=1?a=1;token=2`, `${URL}?a=1`],
  [`${URL}?appid=a&app_id=b&api=s3cret&access=0a1b2c3d&k=abcdefghijklmnopq`, URL],
  [`${URL}#access_token=1`, URL],
  [`${URL}/https://me:pw@b/`, `${URL}/https://b/`],
  [`${URL}?to=http%3A%2F%2Fme%3Apw%40b%2F%3Fkey%3D1`, `${URL}?to=http%3A%2F%2Fb%2F`],
])("%s is %s in public", (address, expected) => {
  expect(withoutSecrets(address)).toBe(expected);
});

test.each([
  `${URL}?author=a@b&keyword=x%20y&design=%&postcode=1`,
  `${URL}?api=v2&access=public&k=100000`,
  `${URL}/@me/keys;v=1?`,
  "http://www.w3.org/2002/07/owl#hasKey",
  "http://example.org/ns#",
  "mailto:me@example.org",
])("%s holds no secret", (address) => {
  expect(withoutSecrets(address)).toBe(address);
});

test("secrets and spelling do not tell endpoints apart, but other parameters do", () => {
  expect(isSameEndpoint(`${URL}/?key=1&g=urn:g&a=1`, `${URL}?a=1&g=urn%3Ag`)).toBe(true);
  expect(isSameEndpoint(`${URL}?g=a`, `${URL}?g=b`)).toBe(false);
});

const backends = [
  { name: "home", url: "http://127.0.0.1/home", default: true },
  { name: "paid", url: `${URL}?apikey=s3cret&infer=false` },
  { name: "Paid Too", url: `${URL}?infer=false&apikey=other` },
];

test.each([
  ["paid", `PREFIX paid-service: <${URL}?infer=false>\nASK { SERVICE paid-service:‸ {} }`],
  ["Paid Too", `ASK { SERVICE <${URL}?infer=false>‸ {} }`],
])("SERVICE completion writes no key of %s", async (label, expected) => {
  const { accept } = await editor({ backends });
  expect(await accept("ASK { SERVICE ‸ {} }", label)).toBe(expected);
});

test.each([
  [`${URL}?infer=false`, "paid"],
  [`${URL}?infer=false&apikey=other`, "Paid Too"],
  [URL, "home"],
])("SERVICE <%s> is about %s", (iri, name) => {
  const text = `ASK { SERVICE <${iri}> { ?s ?p ?o } }`;
  const document = new SparqlDocument(text);
  const node = document.tree.resolve(text.indexOf("?p"), 1);
  expect(backendAt(document, node, backends)?.name).toBe(name);
});
