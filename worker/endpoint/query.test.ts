import { expect, test, vi } from "vitest";
import { CONSTRUCT, connectToScript } from "./testing/execute.js";
import { answer, END, HEAD, numbers, numbersIn, rowsText, write } from "./testing/servers.js";

const runOn = async (script, params, backend) =>
  (await connectToScript(script, backend)).run(params);
const document = (count) => HEAD + rowsText(0, count) + END;
const QLEVER = { engine: "QLever" };

test.each([
  [null, 0, [0, 2500], undefined],
  [10, 0, [0, 10], true],
  [0, 0, [0, 0], true],
  [1200, 900, [900, 2100], true],
  [2500, 0, [0, 2500], undefined],
  [10, 2495, [2495, 2500], undefined],
  [10, 9000, [0, 0], undefined],
])("a window of %s after %i rows", async (maxResultSize, resultOffset, [from, to], truncated) => {
  const { run } = await connectToScript(answer(document(2500)));
  const { rows, meta, chunks } = await run({ maxResultSize, resultOffset });
  expect(numbersIn(rows)).toEqual(numbers(from, to));
  expect(chunks.every(({ bindings }) => !bindings || bindings.length <= 1000)).toBe(true);
  expect([meta.truncated, meta["result-size-total"]]).toEqual([truncated, truncated ? to : 2500]);

  const { result } = await run({ maxResultSize, resultOffset, lazy: false });
  expect(result.results.bindings).toEqual(rows);
  expect(result.meta?.truncated).toBe(truncated);
});

test("the window applies to triples too", async () => {
  const turtle = answer(`<urn:s> <urn:p> ${numbers(0, 9)} .\n`, { type: "text/turtle" });
  const { rows, meta } = await runOn(turtle, {
    query: CONSTRUCT,
    resultOffset: 2,
    maxResultSize: 2,
  });
  expect(rows.map(({ object }) => object.value)).toEqual(["2", "3"]);
  expect(meta.truncated).toBe(true);
});

async function endless(response) {
  await write(response, HEAD);
  for (let n = 0; await write(response, rowsText(n, n + 100)); n += 100);
}

test.each([
  ["never ends", endless, {}],
  ["stalls right there", (response) => response.write(HEAD + rowsText(0, 5)), {}],
  ["is an older QLever that ignores send", endless, QLEVER],
])("a full window closes the connection to an endpoint that %s", async (_, script, backend) => {
  const { run, endpoint } = await connectToScript(script, backend);
  const { rows, meta } = await run({ maxResultSize: 5 });
  expect(numbersIn(rows)).toEqual(numbers(0, 5));
  expect(meta.truncated).toBe(true);
  await vi.waitFor(() => expect(endpoint.open.size).toBe(0), 30_000);
});

test("QLever is read on to its meta, however late that comes", async () => {
  const late = (response) => {
    response.write(HEAD + rowsText(0, 5));
    setTimeout(() => response.end(']},"meta":{"query-time-ms":12,"result-size-total":99}}'), 700);
  };
  const { meta } = await runOn(late, { maxResultSize: 5 }, QLEVER);
  expect(meta).toEqual({ "query-time-ms": 12, "result-size-total": 99, truncated: true });
});

test("a head that follows the rows still comes first", async () => {
  const body = `{"results":{"bindings":[${rowsText(0, 9)}]},"head":{"vars":["unbound","n"]}}`;
  const { kinds, vars, rows } = await runOn(answer(body), { maxResultSize: 2 });
  expect([kinds, vars]).toEqual([
    ["header", "bindings", "meta"],
    ["unbound", "n"],
  ]);
  expect(numbersIn(rows)).toEqual([0, 1]);
});

test("rows whose head never comes are delivered before the error", async () => {
  const { vars, rows, error } = await runOn(answer(`{"results":{"bindings":[${rowsText(0, 2)}`));
  expect([vars, numbersIn(rows), error.data.type]).toEqual([["n"], [0, 1], "InvalidFormat"]);
});

test("ASK may have its boolean first, and any media type", async () => {
  const script = answer('{"boolean":true,"head":{}}', { type: "text/html" });
  expect((await runOn(script, { query: "ASK {}" })).result.boolean).toBe(true);
});

test.each([
  [{ "X-SPARQL-MaxRows": "3" }, "at most 3 rows"],
  [{ "X-SQL-State": "S1TAT" }, "ran out of time"],
])("Virtuoso's header %j marks the result as cut", async (headers, words) => {
  const { run } = await connectToScript(answer(document(3), { headers }));
  const cut = { truncated: true, message: expect.stringContaining(words) };
  expect((await run()).meta).toMatchObject(cut);
  expect((await run({ lazy: false })).result.meta).toMatchObject(cut);
});

test("a false that only means out of time is an error", async () => {
  const script = answer('{"boolean":false}', { headers: { "X-SQL-State": "S1TAT" } });
  expect((await runOn(script, { query: "ASK {}" })).error.message).toContain("ran out of time");
});

const blank = { type: "bnode", value: "b" };
const [short, triple] = [
  { s: blank, p: blank, o: blank },
  { subject: blank, predicate: blank, object: blank },
];

test.each([
  [
    '{"type":"typed-literal","datatype":"urn:t","value":"1"}',
    { type: "literal", value: "1", datatype: "urn:t" },
  ],
  ['{"value":"a","lang":"de","type":"literal"}', { type: "literal", value: "a", "xml:lang": "de" }],
  [
    '{"type":"literal","value":"\\U0001F600\\\\U0001F600\\U00000022"}',
    { type: "literal", value: '😀\\U0001F600"' },
  ],
  [JSON.stringify({ type: "triple", value: short }), { type: "triple", value: triple }],
  [JSON.stringify({ type: "statement", ...short }), { type: "triple", value: triple }],
  ["null", undefined],
])("%s is brought into standard form", async (term, expected) => {
  expect((await runOn(answer(`${HEAD}{"n":${term}}${END}`))).rows).toEqual([{ n: expected }]);
});

test("variables may be named like the format's keys, or like properties", async () => {
  const names = ["bindings", "head", "meta", "__proto__", "constructor"];
  const row = `{${names.map((name) => `"${name}":{"type":"uri","value":"urn:a"}`)}}`;
  const body = `{"head":{"vars":${JSON.stringify(names)}},"results":{"bindings":[${row}]}}`;
  const { rows } = await runOn(answer(body));
  const term = { type: "uri", value: "urn:a", curie: null };
  expect(Object.entries(rows[0])).toEqual(names.map((name) => [name, term]));
});

test("a graph that comes as rows of s, p and o gets the usual columns", async () => {
  const body = JSON.stringify({ head: { vars: ["s", "p", "o"] }, results: { bindings: [short] } });
  const { vars, rows } = await runOn(answer(body), { query: CONSTRUCT });
  expect([vars, rows]).toEqual([Object.keys(triple), [triple]]);
});

test("a graph keeps its language tags as they are written", async () => {
  const turtle = answer('<urn:s> <urn:p> "a"@en-GB, "b"@ar-EG--rtl .', { type: "text/turtle" });
  const { rows } = await runOn(turtle, { query: CONSTRUCT });
  expect(rows.map(({ object }) => object)).toEqual([
    { type: "literal", value: "a", "xml:lang": "en-GB" },
    { type: "literal", value: "b", "xml:lang": "ar-EG", "its:dir": "rtl" },
  ]);
});
