// Blazegraph, QLever and Wikidata are imitated: a gate before Oxigraph refuses what they are known to.
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { answer } from "../../../endpoint/testing/servers.js";
import { gated } from "../testing/gate.js";
import {
  crowd,
  description,
  EX,
  polyglot,
  prologue,
  searchesInCrowd,
  world,
} from "../testing/world.js";

const eventually = (read) => expect.poll(read, { timeout: 30_000 });
const ask = (pattern) => `${EX}ASK { ${pattern} }`;
const refusing = (isRefused, status, text) => (query, response) =>
  isRefused(query) && response.writeHead(status).end(text);
const shown = async ({ items }, pattern) =>
  (await items(ask(pattern), "endpoint")).map(
    (item) => `${item.label} ${item.labelDetails.detail}`,
  );

describe("labels", () => {
  test.each([null, "QLever"])(
    "in 60 languages crowd nothing out, with the engine %s",
    async (engine) => {
      // Blazegraph and QLever do not narrow these, or lose the outer variables in them.
      const intercept = refusing((query) => /OPTIONAL|>\|</.test(query), 503, "");
      const server = await gated({ turtle: polyglot, intercept, backend: { engine } });
      const towns = Array.from({ length: 60 }, (_, n) => `ex:t${n} Town ${n}`);
      expect((await shown(server, "ex:land ex:town ‸")).sort()).toEqual(towns.sort());
      expect(await shown(server, "town 59‸")).toEqual(["ex:t59 Town 59"]);
      expect(await shown(server, "ex:land ex:village ex:v1‸")).toEqual(["ex:v1 Default"]);
      await eventually(() => server.hover(ask("ex:v‸1 ?p ?o"))).toContain("**Default**");
      expect(server.received("window/logMessage")).toEqual([]);
    },
  );

  test("that are all foreign are all searched", async () => {
    const server = await gated({ turtle: polyglot });
    await server.remote(ask("ex:land ex:village ‸"));
    expect(await shown(server, "ex:land ex:village pagus qcc‸")).toEqual(["ex:v2 Pagus qcc"]);
    expect(await shown(server, "ex:land ex:village vicus‸")).toEqual([]);
  });

  test("are searched beyond the most used candidates, by the properties in use", async () => {
    const { remote, queries, received } = await gated({ turtle: crowd });
    for (const [pattern, expected] of searchesInCrowd)
      expect(await remote(ask(pattern)), pattern).toEqual(expected);
    expect(queries().find((query) => query.includes("qls_hit"))).not.toMatch(/foaf|OPTIONAL/);
    expect(received("window/logMessage")).toEqual([]);
  });

  test("that are empty hide no others", async () => {
    const turtle = `${EX}ex:a ex:p ex:b .
      ex:b <http://www.w3.org/2000/01/rdf-schema#label> ""@en, "Plain" .`;
    expect(await shown(await gated({ turtle }), "ex:a ex:p ‸")).toEqual(["ex:b Plain"]);
  });

  test("that cannot be had leave the list, and are asked for again", async () => {
    let isDown = true;
    const intercept = refusing((query) => isDown && query.includes("qls_label"), 503, "");
    const server = await gated({ intercept });
    expect(await server.remote(ask("ex:bonn ex:country ‸"))).toEqual(["ex:q1"]);
    isDown = false;
    expect(await shown(server, "ex:bonn ex:country ‸")).toEqual(["ex:q1 Germany"]);
  });
});

describe("an answer that the endpoint says it has cut", () => {
  const cut = (bindings, headers) =>
    answer(JSON.stringify({ head: { vars: ["qls_entity"] }, results: { bindings } }), { headers });
  const TIMED_OUT = { "X-SQL-State": "S1TAT" };

  test.each([{ "X-SPARQL-MaxRows": "1" }, TIMED_OUT])("is no whole list: %j", async (headers) => {
    const start = cut([{ qls_entity: { type: "uri", value: "urn:first" } }], headers);
    const intercept = (query, response) => !query.includes("qls_label") && start(response);
    const { remote } = await gated({ intercept });
    expect(await remote(ask("ex:bonn ex:country germ‸"))).toEqual(["ex:q1"]);
  });

  test("is not remembered if it is empty", async () => {
    let isSlow = true;
    const intercept = (_, response) => isSlow && cut([], TIMED_OUT)(response);
    const { remote } = await gated({ intercept });
    expect(await remote(ask("ex:bonn ex:country ‸"))).toEqual([]);
    isSlow = false;
    expect(await remote(ask("ex:bonn ex:country ‸"))).toEqual(["ex:q1"]);
  });
});

describe("an endpoint that refuses GRAPH", () => {
  const hasGraph = (query) => /\bGRAPH\b/.test(query);
  const triplesMode = refusing(hasGraph, 500, "QuadsOperationInTriplesModeException");

  test.each([
    [null, true],
    ["Blazegraph", true],
    ["Wikidata", false],
  ])(
    "gives hover and VoID, with the engine %s, and is not sent it again",
    async (engine, isTried) => {
      const turtle = world + description;
      const server = await gated({ turtle, intercept: triplesMode, backend: { engine } });
      await eventually(() => server.hover(ask("ex:q‸1 ?p ?o"))).toContain("A country in Europe.");
      const tries = server.queries().filter(hasGraph).length;
      expect(tries > 0).toBe(isTried);
      await server.request("qlueLs/executeOperation", {
        query: `${EX}INSERT DATA { ex:a ex:b 1 }`,
      });
      await eventually(() => server.hover(ask("ex:q‸3 ?p ?o"))).toContain("Österreich");
      await eventually(() => server.remote(ask("?x a sun‸"))).toEqual(["ex:Star"]);
      expect([...server.queries(), ...server.voidQueries()].filter(hasGraph)).toHaveLength(tries);
    },
  );

  test("in a branch of a UNION, as Blazegraph does, still gives the labels in named graphs", async () => {
    const intercept = refusing((query) => /UNION\s*\{\s*GRAPH/.test(query), 500, "crashed");
    const turtle = `${prologue} ex:g { ex:rome a ex:Empire ; rdfs:label "Roma"@en }`;
    const server = await gated({ turtle, intercept });
    await eventually(() => server.hover(ask("ex:r‸ome ?p ?o"))).toContain("**Roma**");
    expect(await shown(server, "GRAPH ex:g { Roma‸ }")).toEqual(["ex:rome Roma"]);
    expect(await server.remote(ask("?x a ‸"))).toEqual([]);
    expect(server.received("window/logMessage")).toEqual([]);
  });
});

describe("the plain queries", () => {
  const isCounted = (query) => /\{ SELECT|COUNT/.test(query);
  const COUNTED = { documentation: expect.stringContaining("Score: 2") };
  const germany = async ({ items }) => (await items(ask("?x ex:country germ‸"), "endpoint"))[0];

  test("serve an endpoint without sub-selects and counts, which is tried again after an hour", async () => {
    const server = await gated({ intercept: refusing(isCounted, 400, "Parse error") });
    expect(await shown(server, "?x ex:country germ‸")).toEqual(["ex:q1 Germany"]);
    expect(await shown(server, "öster‸")).toEqual(["ex:q3 Österreich"]);
    const tries = server.queries().filter(isCounted).length;
    expect(await server.remote(ask("?x ex:born ‸"))).toEqual(["ex:bonn"]);
    expect(await server.remote(ask("graz‸"))).toEqual(["ex:graz"]);
    expect(await server.remote(ask('?x rdfs:label "Deu‸"'))).toEqual(['"Deutschland"@de']);
    expect(server.queries().filter(isCounted)).toHaveLength(tries);
    vi.useFakeTimers({ toFake: ["Date"], now: Date.now() + 61 * 60_000 });
    onTestFinished(() => vi.useRealTimers());
    await server.remote(ask("?x ex:born ‸"));
    expect(server.queries().filter(isCounted)).toHaveLength(tries + 1);
  });

  test.each([
    [503, "Unavailable"],
    [500, "Virtuoso S1T00 Error SR171: Transaction timed out"],
    [500, "java.util.concurrent.TimeoutException"],
    [429, '{"exception":"Operation timed out."}'],
  ])("do not take over after %i %s", async (status, text) => {
    let failures = 1;
    const server = await gated({ intercept: refusing(() => failures-- > 0, status, text) });
    await germany(server);
    expect(await germany(server)).toMatchObject(COUNTED);
  });

  test.each([
    ["is refused in any form", [], (query) => query.includes("ex:odd")],
    [
      "follows one that worked",
      ["?x ex:born ‸"],
      (query) => query.includes("ex:odd") && isCounted(query),
    ],
  ])("do not take over for a query that %s", async (_, before, isRefused) => {
    const server = await gated({ intercept: refusing(isRefused, 400, "No") });
    for (const pattern of [...before, "?x ex:odd ‸"]) await server.remote(ask(pattern));
    expect(await germany(server)).toMatchObject(COUNTED);
  });
});

describe("QLever", () => {
  const backend = { engine: "QLever" };
  const usesIndex = (query) => query.includes("has-predicate");
  // Oxigraph has no such index, so the data spells it out.
  const indexed = `${world} ex:bonn <http://qlever.cs.uni-freiburg.de/builtin-functions/has-predicate> ex:fromIndex .`;

  test("gets an id with each lookup, and no timeout that it could refuse", async () => {
    const intercept = (_, response, parameters) =>
      parameters.has("timeout") && response.writeHead(403).end();
    const server = await gated({ backend, intercept, completion: { timeoutMs: 60_000 } });
    expect(await server.remote(ask("?x a ‸"))).toContain("ex:City");
    await eventually(() => server.hover(ask("ex:q‸1 ?p ?o"))).toContain("Europe");
    const ids = server.requests.map(({ headers }) => headers["query-id"]);
    expect(new Set(ids.filter(Boolean)).size).toBe(ids.length);
    expect(server.received("window/logMessage")).toEqual([]);
  });

  test.each([
    ["is abandoned", 0],
    ["times out", 1000],
  ])("is told to cancel a lookup that %s", async (_, timeoutMs) => {
    const sent = [];
    // Node 20 has no WebSocket.
    class WebSocket {
      constructor(url) {
        this.send = (message) => sent.push(`${message} ${new URL(url).pathname}`);
        setTimeout(() => this.onopen());
      }
      close() {}
    }
    const network = { fetch, WebSocket };
    const server = await gated({
      backend,
      network,
      intercept: () => true,
      completion: { timeoutMs },
    });
    const pending = server.remote(ask("?x ex:country ‸"));
    await eventually(() => server.requests.length).toBe(1);
    if (!timeoutMs) await server.remote(ask("?x‸"));
    await pending;
    await eventually(() => sent).toEqual([
      `cancel /sparql/watch/${server.requests[0].headers["query-id"]}`,
    ]);
  });

  test("without patterns is asked the standard way from then on", async () => {
    const exception = JSON.stringify({
      exception: "The requested feature requires a loaded patterns file",
    });
    const { remote, queries } = await gated({
      backend,
      intercept: refusing(usesIndex, 500, exception),
    });
    expect(await remote(ask("?c a ex:City ; head‸"))).toEqual(["voc:p7"]);
    const tries = queries().filter(usesIndex).length;
    expect(tries).toBeGreaterThan(0);
    expect(await remote(ask("?c a ex:Person ; ex:b‸"))).toEqual(["ex:born"]);
    expect(queries().filter(usesIndex)).toHaveLength(tries);
  });

  test("is asked the standard way for what its index does not know", async () => {
    const turtle = `${indexed} ex:g { ex:bonn a ex:City ; ex:inGraph 1 }`;
    const { remote, request, queries } = await gated({ backend, turtle });
    expect(await remote(`${EX}ASK FROM ex:g { ?c a ex:City ; ex:‸ }`)).toEqual(["ex:inGraph"]);
    expect(queries().filter(usesIndex)).toEqual([]);
    expect(await remote(ask("?c a ex:Person ; ex:b‸"))).toEqual(["ex:born"]);
    await request("qlueLs/executeOperation", { query: `${EX}INSERT DATA { ex:bonn ex:fresh 1 }` });
    expect(await remote(ask("?c a ex:City ; ex:fr‸"))).toEqual(["ex:fromIndex", "ex:fresh"]);
  });

  test("reads labels of many languages through its language index", async () => {
    const { remote, queries } = await gated({
      backend,
      turtle: polyglot,
      completion: { language: "de" },
    });
    await remote(ask("ex:land ex:town ‸"));
    const filters = queries()
      .at(-1)
      .match(/label> \?qls_label FILTER .*/g);
    expect(filters).toEqual(
      ["de", "mul", "en"].map((tag) => `label> ?qls_label FILTER (LANG(?qls_label) = "${tag}") }`),
    );
  });
});

describe("Wikidata", () => {
  const WD = "http://www.wikidata.org/entity/";
  const turtle = `${prologue} @prefix wd: <${WD}> .
    wd:Q42 rdfs:label "Douglas Adams"@mul, "Дуглас Адамс"@ru . wd:Q5 rdfs:label "human"@en .
    wd:P569 rdfs:label "date of birth"@en .
    wd:Q42 ex:wrote wd:Q1 . wd:Q1 rdfs:label "Adams' guide"@en .`;
  const isSearch = (query) => query.includes("SERVICE wikibase:mwapi");

  /** The service finds the same whatever the words, as it may by an alias. */
  function service(query, response) {
    if (!isSearch(query)) return false;
    const ids = query.includes('mwapi:type "property"') ? ["P569"] : ["Q5", "Q42"];
    const bindings = ids.map((id) => ({ qls_entity: { type: "uri", value: WD + id } }));
    return answer(JSON.stringify({ head: { vars: ["qls_entity"] }, results: { bindings } }))(
      response,
    );
  }
  const wikidata = (intercept = service) =>
    gated({ turtle, intercept, backend: { engine: "Wikidata" } });

  test("finds entities and properties through its search service alone", async () => {
    const server = await wikidata();
    for (const pattern of ["Adams‸", "?s ?p wd:Adams‸", "?s wdt:P31 wd:Q5 ; wdt:P50 Adams‸"])
      expect(await shown(server, pattern)).toEqual(["wd:Q5 human", "wd:Q42 Douglas Adams"]);
    expect(await shown(server, "?s born‸")).toEqual(["wdt:P569 date of birth"]);
    expect(await shown(server, "?s pq:born‸")).toEqual(["pq:P569 date of birth"]);
    expect(server.lists().filter((query) => !isSearch(query))).toEqual([]);
    expect(await server.accept("ASK { ?s born‸ 1 }", "wdt:P569", "endpoint")).toBe(
      "ASK { ?s wdt:P569‸ 1 }",
    );
    expect(await server.remote(ask("?s ex:wro‸"))).toEqual(["ex:wrote"]);
  });

  test("puts first what the context has listed", async () => {
    const { remote } = await wikidata();
    await remote(ask("wd:Q42 ex:wrote ‸"));
    expect(await remote(ask("wd:Q42 ex:wrote Adams‸"))).toEqual(["wd:Q1", "wd:Q5", "wd:Q42"]);
  });

  test("gets the words as one string, and is sampled if the service fails", async () => {
    const { remote, queries } = await wikidata(refusing(isSearch, 500, "No"));
    await remote(`${EX}ASK { ?s ?p a") || ("b\\‸\n}`);
    expect(queries().filter(isSearch).at(-1)).toContain('mwapi:search "a\\") || (\\"b\\\\" ;');
    expect(await remote(ask("Douglas‸"))).toEqual(["wd:Q42"]);
  });
});
