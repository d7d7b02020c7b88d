import { expect, test } from "vitest";
import { CONSTRUCT, connectToScript, SELECT } from "./testing/execute.js";
import {
  answer,
  END,
  HEAD,
  rowsText,
  write,
  XML_END,
  XML_HEAD,
  xmlRows,
} from "./testing/servers.js";

const MIB = 1024 * 1024;
const filler = "x".repeat(MIB);
const OPEN_ROW = '{"n":{"type":"literal","value":"';

/** Answers with `start` and then `piece` for ever, and any later request with one row. */
async function refusal(start, piece, params = {}, status = 200) {
  const { run, endpoint } = await connectToScript(async (response) => {
    if (endpoint.requests.length > 1) return response.end(HEAD + rowsText(0, 1) + END);
    await write(response.writeHead(status), start);
    while (await write(response, piece));
  });
  const outcome = await run(params);
  await expect.poll(() => endpoint.open.size, { timeout: 30_000 }).toBe(0);
  expect((await run()).rows).toHaveLength(1);
  return outcome;
}

test.each([
  ["one row", `${HEAD}${rowsText(0, 1)},${OPEN_ROW}`, SELECT, 1],
  ["the text before the rows", '{"head":{"link":["', SELECT, 0],
  ["the text after the rows", `${HEAD}${rowsText(0, 1)}]},"more":"`, SELECT, 1],
  ["one row", `${XML_HEAD}${xmlRows(0, 1)}<result><binding name="n"><uri><![CDATA[`, SELECT, 1],
  ["the text before the rows", '<sparql><head><link href="', SELECT, 0],
  ["one triple", '<urn:s> <urn:p> 1, "', CONSTRUCT, 1],
])("%s is refused past 64 MiB", async (what, start, query, finished) => {
  const { error, rows } = await refusal(start, filler, { query });
  expect(error.message).toContain(`${what} is larger than the limit of 64 MiB`);
  expect(rows).toHaveLength(finished);
});

test.each([
  [SELECT, `${HEAD}${OPEN_ROW}`, `"}}${END}`],
  [
    SELECT,
    `${XML_HEAD}<result><binding name="n"><literal>`,
    `</literal></binding></result>${XML_END}`,
  ],
  [CONSTRUCT, '<urn:s> <urn:p> "', '" .\n'],
])("a literal of 30 MiB is read: %s", async (query, start, end) => {
  const body = start + filler.repeat(30) + end;
  const { rows } = await (
    await connectToScript(answer(body, { type: "text/plain" }))
  ).run({ query });
  expect(Object.values(rows[0]).at(-1).value).toHaveLength(30 * MIB);
});

test("a result that is not lazy is refused past 256 MiB, with the way out", async () => {
  const { error } = await refusal(HEAD, `${OPEN_ROW}${filler}"}},`, { lazy: false });
  expect(error.message).toMatch(/limit of 256 MiB.*lazy/);
});

test("64 KiB of an error body are kept", async () => {
  const { error } = await refusal("", filler, {}, 500);
  expect(error.data.body).toHaveLength(64 * 1024);
  expect(error.message.length).toBeLessThan(1000);
});

test("QLever's exception is found in a body that is longer than that", async () => {
  const { error } = await refusal('{"exception":"Timed out.","tree":"', filler, {}, 429);
  expect(error.data).toMatchObject({ type: "QLeverException", exception: "Timed out." });
});

test("a triple term is refused past a depth of 256", async () => {
  const blank = '{"type":"bnode","value":"b"}';
  const level = `{"type":"triple","value":{"subject":${blank},"predicate":${blank},"object":`;
  const nested = (depth) => `{"n":${level.repeat(depth)}${blank}${"}}".repeat(depth)}}`;
  const { run } = await connectToScript(answer(`${HEAD}${nested(256)},${nested(50_000)}${END}`));
  const { rows, error } = await run();
  expect(rows).toHaveLength(1);
  expect(error.message).toContain("nested deeper than the limit of 256");
});

test("a triple term in Turtle has the same limit", async () => {
  const nested = (depth) =>
    `<urn:s> <urn:p> ${"<<( <urn:s> <urn:p> ".repeat(depth)}1${" )>>".repeat(depth)} .\n`;
  const { run } = await connectToScript(answer(nested(256) + nested(257), { type: "text/turtle" }));
  const { rows, error } = await run({ query: CONSTRUCT });
  expect(rows).toHaveLength(1);
  expect(error.message).toContain("nested deeper than 256");
});
