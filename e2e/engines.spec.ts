// The same tests on each real engine, through the real worker in Chromium.
import {
  description,
  EX,
  prefixMap,
  prologue,
  world,
} from "../worker/features/completion/testing/world.js";
import { freePorts, skipWithout } from "./support/engine-process.js";
import { execute } from "./support/execute.js";
import { expect, test } from "./support/harness.js";
import { jena } from "./support/jena.js";
import { lookups } from "./support/lookups.js";
import { oxigraph } from "./support/oxigraph.js";
import { rdfEndpoint } from "./support/rdf-endpoint.js";
import { LANGUAGES, regionNames, regions } from "./support/regions.js";
import { virtuoso } from "./support/virtuoso.js";

const uri = (local) => ({ type: "uri", value: prefixMap.ex + local, curie: `ex:${local}` });
const TERMS = `${prologue} ex:a ex:p ex:b, "Grüße \\"]},{<&"@de, "plain", 42, [] . ex:wide ex:p "語 😀" .`;
const OBJECTS = [
  uri("b"),
  { type: "literal", value: 'Grüße "]},{<&', "xml:lang": "de" },
  { type: "literal", value: "plain" },
  { type: "literal", value: "42", datatype: `${prefixMap.xsd}integer` },
  { type: "bnode", value: expect.any(String) },
];

const COMPLETIONS = [
  ["?c a ex:Country ; ‸", "a ex:area ex:capital rdfs:comment rdfs:label"],
  ["?c a ex:City OPTIONAL { ?c head‸ }", "voc:p7"],
  ["?c a ‸", "ex:City ex:Country ex:Person"],
  ["ex:ada ex:born/‸", "a ex:country"],
  ['?c rdfs:label "Germ‸"', '"Germany"@en'],
  ['?c rdfs:label "Germany‸"', '"Germany"@en'],
  ['ex:q1 rdfs:label "x"@‸', "@de @en"],
  ["?c ex:capital ?r FILTER (?r = ex:be‸)", "ex:berlin"],
  ["ex:ada ex:born [ ex:country ‸ ]", "ex:q1"],
  ["?c ex:area ?a FILTER (?a < 100) ?x ex:country ?c ; a ‸", "ex:City"],
  ["?x ex:country germ‸", "ex:q1"],
  ["?x ex:country öster‸", "ex:q3"],
  ["?x ex:country Côte d'Iv‸", "ex:q2"],
  ["?x ex:speaks C++ (‸", "ex:q4"],
  ["?x ex:capital ex:yam‸", "ex:yamoussoukro"],
  ["?x ?p Germany‸", '"Germany"@en ex:q1'],
  ["ex:q1 ex:area ‸", "357"],
  ["Germ‸", "ex:q1"],
  ["?c a ex:Country VALUES ?c { ‸ }", "ex:q1 ex:q2 ex:q3"],
];

/** By preferred language, what is typed to find Switzerland. */
const SEARCHES = { en: "Switz", ja: "スイス" };

/** `columns` is where an engine places the fault in the line `  ?s ?p }`. */
const ENGINES = [
  { ...oxigraph, columns: [8, 9], servesAnyPath: true },
  { ...virtuoso, columns: [2, 9] }, // It names only the line.
  { ...jena, columns: [8, 9] },
  // It names no position, and reads a query as Latin-1, so it finds no subject by a Japanese label.
  { ...rdfEndpoint, columns: undefined, searches: { en: SEARCHES.en } },
];

for (const engine of ENGINES) {
  test.describe(engine.name, () => {
    skipWithout(test, engine);

    let running;
    const loaded = new Map();
    /** A backend with this data, which is loaded once. */
    async function serving(turtle) {
      if (!loaded.has(turtle)) loaded.set(turtle, { ...(await running.load(turtle)), prefixMap });
      return loaded.get(turtle);
    }
    const run = async (page, text, turtle = TERMS, options = {}) =>
      execute(page, await serving(turtle), EX + text, options);

    test.beforeAll(async () => {
      test.setTimeout(180_000);
      running = await engine.start();
    });
    test.afterAll(() => running?.close());

    test("ping finds it, and not an address beside it", async ({ blank }) => {
      const backend = await serving(TERMS);
      const nowhere = engine.servesAnyPath
        ? `http://127.0.0.1:${(await freePorts(1))[0]}`
        : backend.url;
      const wrong = { name: "wrong", url: new URL("/nothing", nowhere).href };
      const answers = await blank.evaluate(
        (backends) => {
          const client = sparqlLs.createClient({ backends });
          return Promise.all(backends.map(({ name }) => client.pingBackend(name)));
        },
        [backend, wrong],
      );
      expect(answers).toEqual([true, false]);
    });

    test("SELECT gives standard terms, by POST and by GET", async ({ blank }) => {
      for (const requestMethod of ["POST", "GET"]) {
        const backend = { ...(await serving(TERMS)), requestMethod };
        const query = `\uFEFF${EX} SELECT ?o ?unbound { ex:a ex:p ?o }`;
        const { vars, rows, meta, error } = await execute(blank, backend, query, {
          timeoutMs: 50_000,
        });
        expect(error).toBeUndefined();
        expect(vars).toEqual(["o", "unbound"]);
        expect(rows).toEqual(expect.arrayContaining(OBJECTS.map((o) => ({ o }))));
        expect(meta).toEqual({ "query-time-ms": expect.any(Number), "result-size-total": 5 });
      }
    });

    test("SELECT keeps any character", async ({ blank }) => {
      const { rows } = await run(blank, "SELECT ?o { ex:wide ex:p ?o }");
      expect(rows).toEqual([{ o: { type: "literal", value: "語 😀" } }]);
    });

    test("ASK gives its boolean", async ({ blank }) => {
      expect((await run(blank, "ASK { ex:a ex:p 42 }")).value).toBe(true);
      expect((await run(blank, "ASK { ex:a ex:p 43 }")).value).toBe(false);
    });

    test("CONSTRUCT and DESCRIBE give typed triples, or none", async ({ blank }) => {
      const triples = OBJECTS.map((object) => ({ subject: uri("a"), predicate: uri("p"), object }));
      for (const query of ["CONSTRUCT WHERE { ex:a ex:p ?o }", "DESCRIBE ex:a"]) {
        const { rows } = await run(blank, query);
        expect(rows, query).toHaveLength(5);
        expect(rows, query).toEqual(expect.arrayContaining(triples));
      }
      const wide = await run(blank, "CONSTRUCT WHERE { ex:wide ex:p ?o }");
      expect(wide.rows).toMatchObject([{ object: { value: "語 😀" } }]);
      const none = await run(blank, "CONSTRUCT WHERE { ex:none ?p ?o }");
      expect(none).toMatchObject({ type: "end", rows: [] });
    });

    test("an update changes what queries see", async ({ blank }) => {
      for (const [update, isThere] of [
        ["INSERT DATA { ex:new ex:q 1 }", true],
        ["DELETE WHERE { ex:new ex:q ?o }", false],
      ]) {
        expect(await run(blank, update)).toMatchObject({ outcomes: [{ status: "OK" }] });
        expect((await run(blank, "ASK { ex:new ex:q 1 }")).value).toBe(isThere);
      }
    });

    test("an error has the engine's words and position", async ({ blank }) => {
      const { error } = await run(blank, "SELECT * { # 😀\n  ?s ?p }");
      expect(error.message).toMatch(/answered 400 .*(syntax error|expected|encountered)/is);
      expect(error.data).toMatchObject({ type: "Http", diagnosis: { errorCount: 1 } });
      const [start, end] = engine.columns?.map((character) => ({ line: 2, character })) ?? [];
      expect(error.data.range).toEqual(start && { start, end });
    });

    test("completion", async ({ blank }) => {
      const { offered, failures } = await lookups(blank, await serving(world));
      for (const [pattern, expected] of COMPLETIONS) {
        expect.soft(await offered(pattern), pattern).toBe(expected);
      }
      expect(await failures()).toEqual([]);
    });

    test("hover", async ({ blank }) => {
      const { hover, failures } = await lookups(blank, await serving(world));
      await expect
        .poll(() => hover("ex:q‸1 ?p ?o"))
        .toContain("**Germany**\n\nA country in Europe.");
      await expect.poll(() => hover("ex:q‸3 ?p ?o")).toContain("**Österreich**");
      expect(await failures()).toEqual([]);
    });

    test("VoID", async ({ blank }) => {
      const { offered, failures } = await lookups(blank, await serving(world + description));
      await expect.poll(() => offered("?x a ‸")).toBe("ex:Planet ex:Star");
      expect(await offered("?x a ex:Planet ; ‸")).toBe("ex:mass ex:moon");
      expect(await failures()).toEqual([]);
    });

    test("completion and hover in a named graph", async ({ blank }) => {
      const backend = await running.load(`${prologue} ex:other ex:p 1 .`);
      const label = '<http://www.w3.org/2000/01/rdf-schema#label> "Norway"@en';
      const update = `${EX} INSERT DATA { GRAPH ex:north { ex:oslo ex:in ex:no . ex:no ${label} } }`;
      expect((await execute(blank, backend, update)).error).toBeUndefined();
      const whole = { ...backend, url: backend.url.split("?")[0] };
      const { offered, hover, failures } = await lookups(blank, whole);
      await expect.poll(() => hover("ex:n‸o ?p ?o")).toContain("**Norway**");
      expect(await offered("GRAPH ex:nor‸ {}")).toBe("ex:north");
      expect(await offered("GRAPH ex:north { ?x ex:in Norw‸ }")).toBe("ex:no");
      expect(await offered("GRAPH ex:north { Norw‸ }")).toBe("ex:no");
      expect(await failures()).toEqual([]);
    });

    for (const [language, typed] of Object.entries(engine.searches ?? SEARCHES)) {
      test(`of labels in 60 languages, lookups take those in ${language}`, async ({ blank }) => {
        const names = regionNames(language);
        expect([new Set(LANGUAGES).size, Object.keys(names).length]).toEqual([60, 60]);
        const { labelled, hover, failures } = await lookups(blank, await serving(regions), {
          language,
        });
        await expect.poll(() => hover("ex:J‸P ?p ?o")).toContain(`**${names["ex:JP"]}**`);
        expect(await labelled("ex:atlas ex:lists ‸")).toEqual(names);
        for (const pattern of [`?x ex:lists ${typed}‸`, `${typed}‸`]) {
          expect(await labelled(pattern), pattern).toEqual({ "ex:CH": names["ex:CH"] });
        }
        expect(await failures()).toEqual([]);
      });
    }

    // Last, since an engine without a time limit of its own stays busy.
    test("a timeout never passes for a whole result", async ({ blank }) => {
      const endless = `SELECT (COUNT(*) AS ?n) { ?a ?b ?c . ?d ?e ?f . ?g ?h ?i
        FILTER (STRLEN(CONCAT(STR(?c), STR(?f), STR(?i))) = 7) }`;
      const { error, meta } = await run(blank, endless, regions, { timeoutMs: 1000 });
      const said = error?.message ?? (meta.truncated && meta.message);
      expect(said).toMatch(/timed out|ran out of time/);
    });
  });
}
