import { afterAll, beforeAll, describe, expect, test } from "vitest";
import { startEndpoint } from "../../../../demo/endpoint/index.js";
import { oxigraph } from "../../../endpoint/testing/servers.js";
import { editor } from "../testing/editor.js";
import { EX, prefixMap, prologue, world } from "../testing/world.js";

const graphs = `
ex:archive { ex:rome a ex:Empire ; ex:founded -753 . ex:rome rdfs:label "Roman Empire"@en }
ex:drafts { ex:atlantis a ex:Myth }`;

let endpoint;
beforeAll(async () => void (endpoint = await startEndpoint({ turtle: world + graphs })));
afterAll(() => endpoint.close());

const open = (completion = {}, url = endpoint.url) =>
  editor({ backends: [{ name: "world", url, prefixMap }], settings: { completion } });

async function offered(text) {
  const { remote, received } = await open();
  const labels = await remote(text.includes("PREFIX") ? text : EX + text);
  // A failure would be hidden by the fallback.
  expect(received("window/logMessage")).toEqual([]);
  return labels.sort().join(" ");
}

const OF_COUNTRIES = "a ex:area ex:capital rdfs:comment rdfs:label";
const OF_CITIES = "a ex:country voc:p7";

describe("the context narrows the list", () => {
  test.each([
    ["?c a ex:Country ; ‸", OF_COUNTRIES],
    ["?c a ex:Country . $c ‸", OF_COUNTRIES],
    ["?c ‸\n ?c a ex:Country", OF_COUNTRIES],
    ["?c ‸ ?o ; a ex:Country", OF_COUNTRIES],
    ["?c a ex:Country OPTIONAL { ?c ‸ }", OF_COUNTRIES],
    ["?c a ex:Country FILTER NOT EXISTS { ?c ‸ }", OF_COUNTRIES],
    ["{ ?c a ex:Person } UNION { ?c a ex:City ; ‸ }", OF_CITIES],
    ["?c a ex:Country ; ex:capital ?x . ?y a ex:Nothing . ?x ‸", OF_CITIES],
    ["?c a ex:Country OPTIONAL { ?c ex:capital ?x } ?x ex:country ?y ; ‸", OF_CITIES],
    ["?c a ex:Country ; ‸\n OPTIONAL { ?c ex:nothing ?x }", OF_COUNTRIES],
    ["?c a ex:Country ; ‸ ?n FILTER (?n != 1)", OF_COUNTRIES],
    ["?c a ex:Country ; ‸ ?n BIND (?n * 2 AS ?m) FILTER (?m > 1)", OF_COUNTRIES],
    ["?c ex:area ?a FILTER (?a < 100) ?c ‸", "a ex:area rdfs:label"],
    ["?c a ex:Country MINUS { ?c ex:capital [] } ?c ‸", "a ex:area rdfs:label"],
    ["?x a ex:City BIND (?x AS ?y) ?y ‸", OF_CITIES],
    ["VALUES ?c { ex:bonn } ?c ‸", "a ex:country"],
    ["{ SELECT ?c { ?c a ex:City } } ?c ‸", OF_CITIES],
    ["?c a ex:Person { SELECT ?c { ?c a ex:City ; ‸ } }", OF_CITIES],
    ["_:c a ex:City . _:c ‸", OF_CITIES],
    ["?c a ex:City ; unknown:p 1 ; ‸", OF_CITIES],
    ["?c a ex:City . ?c ex:broken . ?c ‸", OF_CITIES],
    ["ex:ada ‸", "a ex:born ex:speaks"],
    ["?c ‸ ex:q1", "ex:country"],
    ["ex:q1 ex:capital/‸", OF_CITIES],
    ["ex:ada ex:born/(ex:nothing|‸)", "a ex:country"],
    ["ex:ada ex:speaks|ex:born/ex:country/‸", OF_COUNTRIES],
    ["ex:bonn ^‸", "ex:born"],
    ["ex:ada !(ex:born|‸)", "a ex:born ex:speaks"],
    ["?c ex:capital [ ‸ ]", OF_CITIES],
    ["[ a ex:City ] ‸", OF_CITIES],
    ["ex:ada ex:born [ ex:country ‸ ]", "ex:q1"],
    ["?c ex:capital ?x . ?x ex:country ‸", "ex:q1 ex:q2"],
    ["?x ex:country ‸\n ex:ada ex:born ?x", "ex:q1"],
    ["?c ex:capital ?x ; a ‸", "ex:Country"],
    ["<< ex:ada ex:born ‸ >>", "ex:bonn"],
    ["?c a ex:Country VALUES ?c { ‸ }", "ex:q1 ex:q2 ex:q3"],
    ["?c ex:capital ?x VALUES (?c ?x) { (ex:q1 ‸) }", "ex:berlin ex:yamoussoukro"],
    ["ex:‸ ex:capital ?x", "ex:q1 ex:q2"],
    ["GRAPH ex:archive { ?s ‸ }", "a ex:founded rdfs:label"],
    ["GRAPH ?g { ?s a ‸ }", "ex:Empire ex:Myth"],
    ["GRAPH ?g { ?s a ex:Myth OPTIONAL { ?s ‸ } }", "a"],
    ["GRAPH ex:archive { Roman‸ }", "ex:rome"],
  ])("%j", async (pattern, expected) => {
    expect(await offered(`SELECT * { ${pattern} }`)).toBe(expected);
  });

  test.each([
    ["SELECT * { ?c a ex:City ; ‸", OF_CITIES],
    ["SELECT * { ?c a ex:Country } VALUES ?c { ‸ }", "ex:q1 ex:q2 ex:q3"],
    ["SELECT * { ?c ‸ } VALUES ?c { ex:bonn }", "a ex:country"],
    ["SELECT * FROM ex:drafts { ?s a ‸ }", "ex:Myth"],
    ["BASE <http://example.org/> ASK { <bonn> ‸ }", "a ex:country"],
    ["CONSTRUCT { ?c ‸ } WHERE { ?c a ex:City }", OF_CITIES],
    ["CONSTRUCT { ?x ‸ } WHERE { ?c a ex:Country OPTIONAL { ?c ex:capital ?x } }", OF_CITIES],
    ["CONSTRUCT WHERE { ?c a ex:City . ?c ‸ }", OF_CITIES],
    ["DELETE WHERE { ?c a ex:City . ?c ‸ } ORDER BY ?c LIMIT 1", OF_CITIES],
    ["DELETE { ?c ‸ } WHERE { ?c a ex:City }", OF_CITIES],
    ["DELETE WHERE { ?c a ex:City . ?c ‸ }", OF_CITIES],
    ["WITH ex:drafts DELETE {} WHERE { ?s a ‸ }", "ex:Myth"],
    ["INSERT DATA { ex:new ex:cap‸ }", "ex:capital"],
    ["INSERT DATA { ex:bonn ex:country ‸ }", "ex:q1 ex:q2 ex:q3"],
    ["SELECT * FROM ‸ {}", "ex:archive ex:drafts"],
    ["ASK { GRAPH dra‸ {} }", "ex:drafts"],
    ["DROP GRAPH ‸", "ex:archive ex:drafts"],
    ["DESCRIBE Germ‸", "ex:q1"],
  ])("%j", async (text, expected) => {
    expect(await offered(text)).toBe(expected);
  });

  test("an empty answer still wins", async () => {
    expect(await offered("ASK { ?c a ex:Nothing ; ‸ }")).toBe("");
  });
});

describe("the search term", () => {
  test.each([
    ["?x ex:country germ‸", "ex:q1"],
    ["?x ?p MANY‸", '"Germany"@en ex:q1'],
    ["?x ex:country Côte d'Iv‸", "ex:q2"],
    ["?x ex:country öster‸", "ex:q3"],
    ["?x ex:speaks C++ (‸", "ex:q4"],
    ["?x ex:speaks C..‸", ""],
    ['?x ex:speaks a"b\\‸', ""],
    ["?x ex:capital yamous‸", "ex:yamoussoukro"],
    ["?x ex:capital example‸", ""],
    ["?x head co‸", "voc:p7"],
    ["?x ex:country ex:Germ‸", "ex:q1"],
    ["?x <http://example.org/voc‸", "voc:p7"],
    ["?x nobody:‸", ""],
    ["Germ‸", "ex:q1"],
    ["graz‸", "ex:graz"],
    ["Ge‸", ""],
  ])("%j", async (pattern, expected) => {
    expect(await offered(`ASK { ${pattern} }`)).toBe(expected);
  });

  test("takes the namespace of its own prefix, even if another starts the same", async () => {
    expect(await offered(`${EX}PREFIX exv: <${prefixMap.voc}> ASK { ex:berlin exv:‸ }`)).toBe(
      "exv:p7",
    );
  });

  test("may have the empty prefix", async () => {
    expect(await offered(`PREFIX : <${prefixMap.ex}> ASK { :bonn :‸ }`)).toBe(":country");
  });
});

test("items are ranked by use, show their label, and stop at the limit", async () => {
  const { items } = await open({ resultSizeLimit: 1 });
  expect(await items(`${EX}ASK { ?x ex:country ‸ }`, "endpoint")).toMatchObject([
    {
      label: "ex:q1",
      kind: 12,
      sortText: "00100",
      labelDetails: { detail: "Germany" },
      documentation: "Label: Germany\nScore: 2",
      command: { command: "triggerNewCompletion" },
    },
  ]);
});

test("labels come in the preferred language", async () => {
  const { items } = await open({ language: "de-CH" });
  const found = await items(`${EX}ASK { ?x ex:country deutsch‸ }`, "endpoint");
  expect(found.map((item) => item.labelDetails.detail)).toEqual(["Deutschland"]);
});

test("the length that a subject needs is a setting", async () => {
  const { remote } = await open({ subjectCompletionTriggerLength: 2 });
  expect(await remote("ASK { Ge‸ }")).toEqual(["ex:q1"]);
});

test("a label that was seen names the next variable", async () => {
  const { remote, variables } = await open();
  await remote("ASK { ?city head‸ }");
  expect(await variables("ASK { ?city voc:p7 ?‸ }")).toEqual([
    "?head_count",
    "?city_head_count",
    "?city",
  ]);
});

describe("an accepted item leaves legal text", () => {
  test.each([
    ["ASK { ?x ex:country Germ‸ }", "ex:q1", "ASK { ?x ex:country ex:q1 .\n  ‸ }"],
    ["ASK { ?x ex:capital/ex:‸ }", "ex:country", "ASK { ?x ex:capital/ex:country ‸ }"],
    ["ASK { ?x ex:ca‸pitol/ex:country ?y }", "ex:capital", "ASK { ?x ex:capital‸/ex:country ?y }"],
    ["ASK { ?x a ‸ ; ex:area ?n }", "ex:Country", "ASK { ?x a ex:Country‸ ; ex:area ?n }"],
    ["ASK { ?x ‸ex:q1 }", "ex:country", "ASK { ?x ex:country ‸ex:q1 }"],
    ["ASK { ?x <http://example.org/cap‸> 1 }", "ex:capital", "ASK { ?x ex:capital‸ 1 }"],
    ["ASK { ?x head‸ 1 }", "voc:p7", `PREFIX voc: <${prefixMap.voc}>\nASK { ?x voc:p7‸ 1 }`],
  ])("%j", async (marked, label, expected) => {
    expect(await (await open()).accept(EX + marked, label, "endpoint")).toBe(EX + expected);
  });

  test("a prefix that the text gives another meaning is not used", async () => {
    const text = "PREFIX voc: <urn:other:> ASK { ?x head‸ 1 }";
    expect(await offered(text)).toBe(`<${prefixMap.voc}p7>`);
  });

  test("literals are quoted and escaped, and odd IRIs stay whole", async () => {
    const written = [
      '"http://example.org/home"',
      '"say \\"hi\\"\\n\\\\"@en',
      '"2024-01-01"^^xsd:date',
      "-5",
      "1.5",
      "true",
      "<http://example.org/a/b>",
      "<http://example.org/end.>",
    ];
    const { url } = await oxigraph(`${prologue} ex:s ex:p [], ${written.join(", ")} .`);
    const { remote, accept } = await open({}, url);
    const marked = `${EX}ASK { ex:s ex:p ‸ . }`;
    expect((await remote(marked)).sort()).toEqual(written.toSorted());
    expect(await accept(marked, written[0], "endpoint")).toBe(
      marked.replace("‸", `${written[0]}‸`),
    );
    expect(await accept(marked, written[2], "endpoint")).toContain(
      `PREFIX xsd: <${prefixMap.xsd}>`,
    );
  });
});

test("inside SERVICE, the backend with that URL answers", async () => {
  const other = await oxigraph(`${prologue} ex:q1 ex:anthem ex:song .`);
  const backends = [
    { name: "world", url: endpoint.url, prefixMap },
    { name: "music", url: other.url, prefixMap },
  ];
  const { remote } = await editor({ backends });
  const inside = `ASK { ?c a ex:Country SERVICE <${other.url}> { OPTIONAL { ?c ‸ } } }`;
  expect(await remote(EX + inside)).toEqual(["ex:anthem"]);
  const named = `PREFIX music: <${other.url}> ASK { SERVICE SILENT music: { ?c ‸ } }`;
  expect(await remote(named)).toEqual(["ex:anthem"]);
  const behind = `ASK { SERVICE <${other.url}> { ?c ex:anthem [] } ?c a ex:City ; ‸ }`;
  expect((await remote(EX + behind)).sort().join(" ")).toBe(OF_CITIES);
});

test("a whole label is found beyond the sample", { timeout: 240_000 }, async () => {
  const filler = (from) => Array.from({ length: 51_000 }, (_, n) => `ex:s ex:p ex:n${from + n} .`);
  const needle = 'ex:s ex:p ex:wanted . ex:wanted rdfs:label "Needle"@en .';
  const { url } = await oxigraph([prologue, ...filler(0), needle, ...filler(60_000)].join("\n"));
  const { remote } = await open({}, url);
  expect(await remote(`${EX}ASK { ?s ex:p needl‸ }`)).toEqual([]);
  expect(await remote(`${EX}ASK { ?s ex:p needle‸ }`)).toEqual(["ex:wanted"]);
});

test("QLever is asked through ql:has-predicate", async () => {
  // Oxigraph has no such index, so the data spells it out.
  const hasPredicate = "<http://qlever.cs.uni-freiburg.de/builtin-functions/has-predicate>";
  const { url } = await oxigraph(`${world} ex:bonn ${hasPredicate} ex:fromIndex .`);
  const { remote } = await editor({ backends: [{ name: "q", url, prefixMap, engine: "QLever" }] });
  expect(await remote(`${EX}ASK { ?c a ex:City ; ‸ }`)).toEqual(["ex:fromIndex"]);
  expect(await remote(`${EX}ASK { ?c ‸ }`)).toEqual(["ex:fromIndex"]);
});
