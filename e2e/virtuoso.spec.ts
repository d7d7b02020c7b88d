import { execute } from "./support/execute.js";
import { expect, ROW_CAP, skipWithoutVirtuoso, test } from "./support/virtuoso.js";

skipWithoutVirtuoso();

const EX = "http://example.org/";
const PREFIX = `PREFIX ex: <${EX}>\n`;
const XSD = "http://www.w3.org/2001/XMLSchema#";
const uri = (local) => ({ type: "uri", value: EX + local, curie: `ex:${local}` });

const OBJECTS = [
  uri("b"),
  { type: "literal", value: 'Grüße 😀 "]},{', "xml:lang": "de" },
  { type: "literal", value: "plain" },
  { type: "literal", value: "42", datatype: `${XSD}integer` },
  { type: "bnode", value: expect.any(String) },
];
const MANY = Array.from({ length: ROW_CAP + 50 }, (_, n) => n);

let backend;
test.beforeAll(async ({ virtuoso }) => {
  const turtle = `@prefix ex: <${EX}> .
    ex:a ex:p ex:b, "Grüße 😀 \\"]},{"@de, "plain", 42, [] .
    ex:many ex:n ${MANY.join(", ")} .`;
  backend = { ...(await virtuoso(turtle)), prefixMap: { ex: EX } };
});

const run = (page, query, options) => execute(page, backend, PREFIX + query, options);

test("ping finds it, and not a path beside it", async ({ blank }) => {
  const wrong = { name: "wrong", url: new URL("/nothing", backend.url).href };
  const answers = await blank.evaluate(
    (backends) => {
      const client = sparqlLs.createClient({ backends });
      return Promise.all(backends.map(({ name }) => client.pingBackend(name)));
    },
    [backend, wrong],
  );
  expect(answers).toEqual([true, false]);
});

test("SELECT gives standard terms, by POST and by GET, with a timeout", async ({ blank }) => {
  for (const requestMethod of ["POST", "GET"]) {
    const query = `${PREFIX} SELECT ?o ?unbound { ex:a ex:p ?o }`;
    const { vars, rows, meta } = await execute(blank, { ...backend, requestMethod }, query, {
      timeoutMs: 50_000,
    });
    expect(vars).toEqual(["o", "unbound"]);
    expect(rows).toEqual(expect.arrayContaining(OBJECTS.map((o) => ({ o }))));
    expect(meta).toEqual({ "query-time-ms": expect.any(Number), "result-size-total": 5 });
  }
});

test("a query that is too long for GET keeps its end", async ({ blank }) => {
  const query = `${PREFIX} SELECT * { ex:a ex:p ?o } #${"x".repeat(12_000)}\nLIMIT 1`;
  const { rows } = await execute(blank, { ...backend, requestMethod: "GET" }, query);
  expect(rows).toHaveLength(1);
});

test("ASK gives its boolean", async ({ blank }) => {
  expect((await run(blank, "ASK { ex:a ex:p 42 }")).value).toBe(true);
  expect((await run(blank, "ASK { ex:a ex:p 43 }")).value).toBe(false);
});

test("CONSTRUCT gives typed triples, or none", async ({ blank }) => {
  const { rows } = await run(blank, "CONSTRUCT WHERE { ex:a ex:p ?o }");
  const triples = OBJECTS.map((object) => ({ subject: uri("a"), predicate: uri("p"), object }));
  expect(rows).toHaveLength(5);
  expect(rows).toEqual(expect.arrayContaining(triples));
  expect(await run(blank, "CONSTRUCT WHERE { ex:none ?p ?o }")).toMatchObject({
    type: "end",
    rows: [],
  });
});

test("an update is applied", async ({ blank }) => {
  const data = "GRAPH ex:scratch { ex:new ex:p 1 }";
  expect((await run(blank, `INSERT DATA { ${data} }`)).outcomes).toEqual([{ status: "OK" }]);
  expect((await run(blank, `ASK FROM NAMED ex:scratch { ${data} }`)).value).toBe(true);
});

test("a capped result says so", async ({ blank }) => {
  const { rows, meta } = await run(blank, "SELECT ?n { ex:many ex:n ?n }");
  expect(rows).toHaveLength(ROW_CAP);
  expect(meta).toMatchObject({
    truncated: true,
    message: expect.stringContaining(`${ROW_CAP} rows`),
  });
  const graph = await run(blank, "CONSTRUCT WHERE { ex:many ex:n ?n }");
  expect(graph.rows.length).toBeLessThan(MANY.length);
  expect(graph.meta.truncated).toBe(true);
});

test("an error has Virtuoso's words and line", async ({ blank }) => {
  const { error } = await run(blank, "SELECT * {\n  ?s ?p }");
  expect(error.message).toMatch(/^virtuoso answered 400 .*syntax error at '\}' before '\}'$/);
  expect(error.data).toMatchObject({
    type: "Http",
    range: { start: { line: 2, character: 2 }, end: { line: 2, character: 9 } },
  });
  expect((await run(blank, "SELECT (1/0 AS ?x) {}")).error.message).toContain("Division by 0");
});
