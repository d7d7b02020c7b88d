// Fifty queries at once against an endpoint that fails at random bytes, in rounds.
// FUZZ_SECONDS sets the duration, and FUZZ_SEED the seed of the first round.
import { setImmediate, setTimeout as sleep } from "node:timers/promises";
import fc from "fast-check";
import { expect, test } from "vitest";
import { CancellationTokenSource, Trace } from "vscode-jsonrpc/node";
import { readJsonRows } from "../json-rows.js";
import { BREAKS } from "./testing/breaks.js";
import { CONSTRUCT, connectToScript, SELECT } from "./testing/execute.js";
import { END, HEAD, numbers, write, XML_END, XML_HEAD } from "./testing/servers.js";

const SECONDS = Number(process.env.FUZZ_SECONDS ?? 2);
const FIRST_SEED = Number(process.env.FUZZ_SEED ?? 1);
const AN_HOUR = 3_600_000;
const GRAPH_TYPES = {
  Turtle: "text/turtle",
  "N-Quads": "application/n-quads",
  TriG: "application/trig",
};
const FRAMES = { JSON: [HEAD, END], XML: [XML_HEAD, XML_END], TriG: ["<urn:g> {\n", "}"] };

const sometimes = (arbitrary) => fc.oneof(fc.constant(null), fc.constant(null), arbitrary);
const planArbitrary = fc.record({
  format: fc.constantFrom("JSON", "JSON", "XML", ...Object.keys(GRAPH_TYPES)),
  count: fc.oneof(fc.nat(5), fc.nat(60), fc.nat(1500)),
  chunkSizes: fc.array(fc.oneof(fc.integer({ min: 1, max: 9 }), fc.nat(9000)), { maxLength: 60 }),
  fault: fc.constantFrom(null, null, "reset", "stall", "garbage", ...Object.keys(BREAKS)),
  cutAt: fc.noBias(fc.nat()),
  garbage: fc.uint8Array({ maxLength: 40 }),
  backend: fc.constantFrom("test", "qlever"),
  lazy: fc.constantFrom(true, true, false),
  jsonRows: fc.boolean(),
  maxPendingBatches: sometimes(fc.integer({ min: 1, max: 3 })),
  maxResultSize: sometimes(fc.nat(80)),
  resultOffset: sometimes(fc.nat(40)),
  cancel: sometimes(fc.record({ afterMs: fc.nat(200), byToken: fc.boolean() })),
});

const valueOf = (id, n) => `${id} ${n} é😀"]},{\\`;

/** Adds the bytes that the endpoint will send, and how many rows are whole within them. */
function prepare(plan, id) {
  const { format, count, cutAt, garbage } = plan;
  const isGraph = format in GRAPH_TYPES;
  const pieces = numbers(0, count).map((n) => {
    if (format === "XML") {
      return `<result><binding name="object"><literal>${valueOf(id, n)}</literal></binding></result>`;
    }
    const value = JSON.stringify(valueOf(id, n));
    if (isGraph) return `<urn:s> <urn:p> ${value} ${format === "N-Quads" ? "<urn:g> " : ""}.\n`;
    return `${n > 0 ? "," : ""}{"object":{"type":"literal","value":${value}}}`;
  });
  const [start, end] = FRAMES[format] ?? ["", ""];
  const whole = Buffer.from(start + pieces.join("") + end);
  // A graph has no closing mark, so a silent end between two triples cannot be noticed.
  const fault = isGraph && plan.fault === "MillenniumDB" ? "reset" : plan.fault;
  const cut = fault ? cutAt % (whole.length || 1) : whole.length;
  // No format has room for these two bytes, so the garbage is never valid by chance.
  const tail = fault === "garbage" ? [10, 1, ...garbage] : (BREAKS[fault]?.text ?? "");

  let offset = start.length;
  const ends = pieces.map((piece) => (offset += Buffer.byteLength(piece)));
  // Whether a triple counts once its dot has come depends on the next byte. A quad is whole with its graph.
  const ending = { Turtle: "\n", TriG: "\n", "N-Quads": " .\n" }[format] ?? "";
  const [least, most] = [0, ending.length].map(
    (slack) => ends.filter((at) => at <= cut + slack).length,
  );
  const body = Buffer.concat([whole.subarray(0, cut), Buffer.from(tail)]);
  return { ...plan, id, isGraph, fault, body, least, most, chunks: [] };
}

async function play({ format, body, chunkSizes, fault }, response) {
  response.writeHead(200, { "content-type": GRAPH_TYPES[format] ?? "application/json" });
  let from = 0;
  for (const size of [...chunkSizes, body.length]) {
    const chunk = body.subarray(from, (from += size));
    if (chunk.length > 0 && !(await write(response, chunk))) return;
    await setImmediate();
  }
  if (fault === "reset") response.socket?.resetAndDestroy();
  else if (fault !== "stall") response.end();
}

async function execute(server, plan) {
  const { id, backend, lazy, maxPendingBatches, maxResultSize, resultOffset, cancel } = plan;
  const params = {
    ...{ backend, lazy, maxPendingBatches, maxResultSize, resultOffset },
    query: `${plan.isGraph ? CONSTRUCT : SELECT} #${id}`,
    queryId: id,
    jsonRows: plan.jsonRows,
    timeoutMs: plan.fault === "stall" ? 1 + (plan.cutAt % 400) : AN_HOUR,
  };
  const source = new CancellationTokenSource();
  const answer = server.request("qlueLs/executeOperation", params, source.token).then(
    ({ queryResult }) => ({ result: queryResult.result, chunks: [...plan.chunks] }),
    (error) => ({ error, chunks: [...plan.chunks] }),
  );
  if (cancel) {
    await sleep(cancel.afterMs);
    if (cancel.byToken) source.cancel();
    else await server.notify("qlueLs/cancelQuery", { queryId: id });
  }
  return answer;
}

/** Checks one answer, and names its kind. */
function check(plan, { result, error, chunks }) {
  const { id, fault, lazy, count } = plan;
  const offset = plan.resultOffset ?? 0;
  const windowEnd = offset + (plan.maxResultSize ?? Infinity);
  const within = (rows) => Math.max(Math.min(rows, windowEnd) - offset, 0);
  const rows = result?.results.bindings ?? chunks.flatMap((chunk) => chunk.bindings ?? []);
  const values = rows.map(({ object }) => object.value);
  expect(values).toEqual(numbers(offset, offset + rows.length).map((n) => valueOf(id, n)));
  expect(rows.length).toBeLessThanOrEqual(within(plan.most));
  expect(plan.chunks, "chunks after the answer").toHaveLength(chunks.length);

  const order = chunks.map((chunk) => Object.keys(chunk)[0][0]).join("");
  expect(order).toMatch(!lazy ? /^$/ : error ? /^(hb*)?$/ : /^hb*m$/);
  if (!error) {
    expect(rows).toHaveLength(within(count));
    const { truncated, "result-size-total": total } =
      (lazy ? chunks.at(-1).meta : result.meta) ?? {};
    if (lazy) expect(total).toBe(Math.min(count, windowEnd));
    if (fault || count > windowEnd) expect(truncated).toBe(true);
    if (fault || truncated) expect(plan.most).toBeGreaterThanOrEqual(windowEnd);
    return truncated ? "truncated" : "whole";
  }
  const { type } = error.data;
  if (type === "Canceled") expect(plan.cancel).not.toBeNull();
  else if (fault === "reset" || fault === "stall") expect(type).toBe("Connection");
  else {
    expect(fault).not.toBeNull();
    expect(["InvalidFormat", "Deserialization", "QLeverException"]).toContain(type);
    expect(error.message).toContain(BREAKS[fault]?.words ?? "");
    if (lazy) expect(rows.length).toBeGreaterThanOrEqual(within(plan.least));
  }
  return type;
}

const countHandles = () =>
  process.getActiveResourcesInfo().filter((kind) => /Timeout|MessagePort/.test(kind)).length;

async function eventually(condition, what) {
  for (let turn = 0; !condition() && turn < 3000; turn++) await sleep(10);
  expect(condition(), what).toBe(true);
}

test(
  "every query gets its own rows and one answer, and leaves nothing behind",
  { timeout: (SECONDS + 120) * 1000 },
  async () => {
    let plans = new Map();
    const server = await connectToScript((response, { parameters }) =>
      play(plans.get(parameters.get("query").split("#")[1]), response),
    );
    const { client, endpoint } = server;
    await server.notify("qlueLs/addBackend", {
      name: "qlever",
      url: endpoint.url,
      engine: "QLever",
    });
    const take = (chunk) => {
      const { queryId } = chunk;
      plans.get(queryId).chunks.push(chunk);
      if (chunk.bindings) void server.notify("sparqlLs/acknowledge", { queryId });
    };
    const kinds = new Set();
    client.onNotification("qlueLs/partialResult", take);
    client.onNotification("sparqlLs/jsonRows", ({ json, queryId }) => {
      kinds.add(plans.get(queryId).jsonRows ? "text" : "unasked text");
      take({ bindings: readJsonRows(json, () => null), queryId });
    });
    let requests = 0;
    let answers = 0;
    // The trace also shows a second response, which the connection would otherwise drop.
    await client.trace(Trace.Messages, {
      log: (line) => (answers += Number(line.startsWith("Received response"))),
    });
    await sleep(200);
    const handles = countHandles();
    const deadline = Date.now() + SECONDS * 1000;

    for (let seed = FIRST_SEED; seed < FIRST_SEED + 3 || Date.now() < deadline; seed++) {
      // Each round has the same ids, and an id that was left registered would be refused.
      const round = fc
        .sample(planArbitrary, { seed, numRuns: 50 })
        .map((plan, n) => prepare(plan, `q${n}`));
      plans = new Map(round.map((plan) => [plan.id, plan]));
      const outcomes = await Promise.all(round.map((plan) => execute(server, plan)));
      await eventually(() => endpoint.open.size === 0, `FUZZ_SEED=${seed}: a connection is left`);
      await eventually(() => countHandles() <= handles, `FUZZ_SEED=${seed}: a timer is left`);
      expect(answers).toBe((requests += round.length));
      round.forEach((plan, n) => {
        try {
          kinds.add(check(plan, outcomes[n]));
        } catch (cause) {
          const { id, fault, format } = plan;
          const facts = JSON.stringify({ id, fault, format, error: outcomes[n].error?.message });
          throw new Error(`FUZZ_SEED=${seed}: ${facts}`, { cause });
        }
      });
      endpoint.requests.length = 0;
    }
    expect([...kinds]).toEqual(
      expect.arrayContaining(["whole", "Connection", "InvalidFormat", "text"]),
    );
    expect(kinds).not.toContain("unasked text");
  },
);
