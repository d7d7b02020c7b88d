import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { expect, test } from "vitest";
import { connectToScript } from "../../worker/endpoint/testing/execute.js";
import { answer } from "../../worker/endpoint/testing/servers.js";
import { curlCommand } from "./curl.js";

/** Runs a query through the real server. `address` changes the endpoint's URL. */
async function send(params, backend = {}, address = (url) => url) {
  const server = await connectToScript(answer('{"boolean":true}'));
  const url = address(server.endpoint.url);
  await server.notify("qlueLs/addBackend", { name: "test", url, ...backend });
  await server.run({ query: "ASK {}", ...params, trace: true });
  const [{ request }] = server.received("sparqlLs/trace");
  return { command: curlCommand(request), requests: server.endpoint.requests };
}

const AWKWARD = `ASK { ?s ?p "it's $HOME \`echo a\` $(echo b) !! \\" \\\\' & = + %20 @x é 😀" }\n\t# '`;

test.each([
  ["POST", AWKWARD],
  ["GET", AWKWARD],
  ["POST", "ASK {} # \u001b[0m \r \u202e"],
  ["POST", 'INSERT DATA { <urn:a> <urn:b> "\'" }'],
])("a shell and curl send the same %s for %j", async (requestMethod, query) => {
  const address = (url) => `${url}/it's[1]?infer=urn:g&a%40b=@c&empty=`;
  const backend = { requestMethod, headers: { "Accept-Language": "de" } };
  const { command, requests } = await send({ query }, backend, address);
  expect(command).toMatch(/^[\n\t\P{C}]*$/u);
  await promisify(execFile)("sh", ["-c", command], { env: { PATH: process.env.PATH } });
  const [original, repeated] = requests.map(({ method, url, parameters, headers }) => [
    ...[method, url.pathname, [...parameters]],
    ...[headers.accept, headers["content-type"], headers["accept-language"]],
  ]);
  expect(repeated).toEqual(original);
});

const inner = encodeURIComponent("http://127.0.0.1/sparql?key=s3cret");
const service = "ASK { SERVICE <http://ann:s3cret@127.0.0.1/?token=s3cret&x=1> {} }";

test.each([
  ["authorization: Bearer YOUR_TOKEN", { accessToken: "s3cret" }],
  ["access-token=YOUR_ACCESS_TOKEN", { accessToken: "s3cret" }, { engine: "QLever" }],
  ["x-tenant: YOUR_X_TENANT", {}, { headers: { "X-Tenant": "s3cret" } }],
  ["authorization: YOUR_AUTHORIZATION", {}, { headers: { Authorization: "Key s3cret" } }],
  ["--user 'YOUR_USER:YOUR_PASSWORD'", {}, {}, (url) => url.replace("//", "//ann:s3cret@")],
  ["apikey=YOUR_APIKEY", {}, {}, (url) => `${url}?apikey=s3cret`],
  ["apikey=YOUR_APIKEY", {}, { requestMethod: "GET" }, (url) => `${url}?apikey=s3cret`],
  [";jsessionid=YOUR_JSESSIONID", {}, {}, (url) => `${url};jsessionid=s3cret`],
  ["sparql?key=YOUR_KEY", {}, {}, (url) => `${url}?url=${inner}`],
  ["<http://YOUR_USER:YOUR_PASSWORD@127.0.0.1/?token=YOUR_TOKEN&x=1>", { query: service }],
  ["# YOUR_SECRET", { query: "ASK {} # s3cret", accessToken: "s3cret" }],
  ["# YOUR_SECRET", { query: "ASK {} # s3cret" }, {}, (url) => `${url}?apikey=s3cret`],
])("writes %s in place of a secret", async (placeholder, params, ...rest) => {
  const { command } = await send(params, ...rest);
  expect(command).toContain(placeholder);
  expect(command).not.toMatch(/s3cret|YW5uOnMzY3JldA/);
});
