// A browser does not tell which redirect it has followed.
import { execute } from "./support/execute.js";
import { expect, test } from "./support/harness.js";
import { serve } from "./support/site.js";

const CONSTRUCT = "CONSTRUCT WHERE { ?s ?p ?o }";

/** `route` gives a status and a location, or the object of the one triple to answer with. */
async function run(page, route) {
  const posts = [];
  const site = await serve(({ method, url }, response) => {
    if (method === "POST") posts.push(url);
    const [status, text] = route(method, url);
    response.writeHead(status, { "access-control-allow-origin": "*", location: text });
    response.end(`<urn:s> <urn:p> "${text}" .`);
  });
  const { rows } = await execute(page, { name: "a", url: `${site.url}/old` }, CONSTRUCT);
  site.close();
  return { posts, objects: rows.map(({ object }) => object.value) };
}

test("a 303 points to the result, and the query is sent once", async ({ blank }) => {
  const outcome = await run(blank, (method, url) => {
    if (url === "/result") return [200, "answer"];
    return method === "POST" ? [303, "/result"] : [200, "service"];
  });
  expect(outcome).toEqual({ posts: ["/old"], objects: ["answer"] });
});

test("an endpoint that has moved gets the query, and is not taken at its description", async ({
  blank,
}) => {
  const outcome = await run(blank, (method, url) => {
    if (url === "/old") return [302, "/new"];
    return [200, method === "POST" ? "answer" : "service"];
  });
  expect(outcome).toEqual({ posts: ["/old", "/new"], objects: ["answer"] });
});
