// What real Jena sends for quads, as XML and for a text that it cannot split into tokens.
import { execute } from "./support/execute.js";
import { expect, test } from "./support/harness.js";
import { jena } from "./support/jena.js";
import { serve } from "./support/site.js";

if (!jena.isInstalled) console.warn(`Skipping the replies of Jena: apt install ${jena.packages}`);
test.skip(!jena.isInstalled);

let running, backend;
test.beforeAll(async () => {
  test.setTimeout(180_000);
  running = await jena.start();
  backend = await running.load(
    '<urn:s> <urn:p> "<é&😀\\r\\n"@en-GB, 1.5, <urn:o>, "" . <urn:g> { <urn:s> <urn:p> 2 }',
  );
});
test.afterAll(() => running?.close());

test("a template with GRAPH gives quads", async ({ blank }) => {
  const query = "CONSTRUCT { ?s ?p 0 . GRAPH ?g { ?s ?p ?o } } { GRAPH ?g { ?s ?p ?o } }";
  const { vars, rows } = await execute(blank, backend, query);
  expect(vars).toEqual(["subject", "predicate", "object", "graph"]);
  expect(rows.map(({ object, graph }) => `${object.value} ${graph?.value}`).sort()).toEqual([
    "0 undefined",
    "2 urn:g",
  ]);
});

test("its XML gives what its JSON gives", async ({ blank }) => {
  const types = [];
  const onlyXml = await serve(async (request, response) => {
    const headers = { accept: "application/sparql-results+xml" };
    const reply = await fetch(backend.url + request.url.slice(1), { headers });
    types.push(reply.headers.get("content-type"));
    response.writeHead(200, { "access-control-allow-origin": "*" }).end(await reply.text());
  });
  const query = "SELECT ?o ?t ?no { ?s ?p ?o BIND (<< ?s ?p ?o >> AS ?t) } ORDER BY ?o";
  const json = await execute(blank, backend, query);
  const xml = await execute(blank, { name: "xml", url: onlyXml.url, requestMethod: "GET" }, query);
  onlyXml.close();
  expect([json.rows.length, types]).toEqual([4, [expect.stringContaining("+xml")]]);
  expect([xml.vars, xml.rows]).toEqual([json.vars, json.rows]);
});

test("a lexical error marks the text that could not be read", async ({ blank }) => {
  for (const [line, marked] of [
    ["\t?s oops ?o }", "oops"],
    ["oops ?p oops\n}", "oops"],
    ["?s ?p ?o } oops", "oops"],
    ['?s ?p "é\\t😀\n}', '"é\\t😀'],
    ["?s ?p ` }", "`"],
  ]) {
    const { start, end } = (await execute(blank, backend, `ASK {\n${line}`)).error.data.range;
    expect([start.line, line.slice(start.character, end.character)], line).toEqual([1, marked]);
  }
});
