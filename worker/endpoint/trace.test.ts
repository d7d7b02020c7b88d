import { expect, test } from "vitest";
import { connectTo, connectToScript, SELECT, UPDATE } from "./testing/execute.js";
import { answer, END, HEAD, oxigraph, rowsText, write } from "./testing/servers.js";

function traced(server) {
  const all = server.received("sparqlLs/trace");
  const [{ request } = {}, { response } = {}, ...pieces] = all;
  const text = pieces.map((piece) => piece.text).join("");
  return { all, request, response, text, isCut: pieces.at(-1)?.isCut };
}

test("reports nothing unless asked", async () => {
  const server = await connectTo({ url: (await oxigraph()).url });
  expect((await server.run()).kinds).toEqual(["header", "meta"]);
  expect(traced(server).all).toEqual([]);
});

test("reports the request that arrived, and a refusal's status, headers and body", async () => {
  const refusal = answer("Nein, später", { status: 403, headers: { "x-why": "closed" } });
  const server = await connectToScript(refusal, { headers: { "X-Key": "k" } });
  const { error } = await server.run({ query: UPDATE, trace: true, accessToken: "t" });
  expect(error.data.status).toBe(403);
  const { request, response, text, isCut } = traced(server);
  const [arrived] = server.endpoint.requests;
  expect(request).toMatchObject({ method: "POST", url: server.endpoint.url });
  expect(request.body).toBe(arrived.parameters.toString());
  expect(request.headers).toContainEqual(["authorization", "Bearer t"]);
  expect(arrived.headers).toMatchObject(Object.fromEntries(request.headers));
  expect(response).toMatchObject({ status: 403, statusText: "Forbidden" });
  expect(response.headers).toContainEqual(["x-why", "closed"]);
  expect([text, isCut]).toEqual(["Nein, später", false]);
});

test.each([
  [32_768, false],
  [32_769, true],
  [900_000, true],
])("of a body of %i bytes it reports the first 32 KiB", async (size, isCut) => {
  const body = (HEAD + rowsText(0, 10)).padEnd(size - END.length) + END;
  const server = await connectToScript(async (response) => {
    await write(response, body.slice(0, 32_768));
    response.end(body.slice(32_768));
  });
  expect((await server.run({ trace: true })).rows).toHaveLength(10);
  expect(traced(server)).toMatchObject({ text: body.slice(0, 32_768), isCut });
});

test("reports a request that gets no reply", async () => {
  const server = await connectToScript((response) => response.destroy(), { requestMethod: "GET" });
  await server.run({ trace: true });
  const { all, request } = traced(server);
  expect(all).toHaveLength(1);
  expect(new URL(request.url).searchParams.get("query")).toBe(SELECT);
});

test("allPrefixes: the query's names, then the backend's, then well-known ones", async () => {
  const prefixMap = { ex: "urn:backend:", theirs: "urn:both:", foaf: "urn:foaf:" };
  const server = await connectTo({ url: (await oxigraph()).url, prefixMap });
  const query = `# PREFIX no: <urn:backend:>
    PREFIX ex: <urn:query:> prefix mine:<urn:both:> PREFIX : <urn:empty:>
    SELECT ?n { VALUES ?n { ex:a <urn:backend:a> mine:a :a <urn:foaf:a> <http://xmlns.com/foaf/0.1/a>
      <http://www.wikidata.org/entity/Q1> <http://purl.org/dc/elements/1.1/title> } }`;
  const curies = async (params) =>
    (await server.run({ query, ...params })).rows.map(({ n }) => n.curie ?? "-").join(" ");
  expect(await curies({ allPrefixes: true })).toBe("ex:a - mine:a :a foaf:a - wd:Q1 dc:title");
  expect(await curies({})).toBe("- ex:a theirs:a - foaf:a - - -");
});
