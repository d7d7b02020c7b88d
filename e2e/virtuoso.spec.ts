// What only Virtuoso does. What it shares with other engines is in engines.spec.ts.
import { execute } from "./support/execute.js";
import { expect, ROW_CAP, skipWithoutVirtuoso, test } from "./support/virtuoso.js";

skipWithoutVirtuoso();

const EX = "http://example.org/";
const PREFIX = `PREFIX ex: <${EX}>\n`;
const MANY = Array.from({ length: ROW_CAP + 50 }, (_, n) => n);

let backend;
test.beforeAll(async ({ virtuoso }) => {
  const turtle = `@prefix ex: <${EX}> .
    ex:a ex:p 1, 2 .
    ex:many ex:n ${MANY.join(", ")} .`;
  backend = { ...(await virtuoso(turtle)), prefixMap: { ex: EX } };
});

const run = (page, query, options) => execute(page, backend, PREFIX + query, options);

test("a query that is too long for GET keeps its end", async ({ blank }) => {
  const query = `${PREFIX} SELECT * { ex:a ex:p ?o } #${"x".repeat(12_000)}\nLIMIT 1`;
  const { rows } = await execute(blank, { ...backend, requestMethod: "GET" }, query);
  expect(rows).toHaveLength(1);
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
