import { expect, test } from "vitest";
import { editor } from "./testing/editor.js";

const FOAF = "<http://xmlns.com/foaf/0.1/>";
const backends = [
  {
    name: "main",
    url: "http://127.0.0.1/main",
    prefixMap: { voc: "urn:voc:", "not legal": "urn:x:" },
  },
  { name: "maps", url: "http://user:secret@127.0.0.1/maps" },
  { name: "Old Maps", url: "http://127.0.0.1/old" },
];

test.each([
  ["PREFIX foa‸", "foaf:", `PREFIX foaf: ${FOAF}‸`],
  ["PREFIX ‸", "voc:", "PREFIX voc: <urn:voc:>‸"],
  ["PREFIX vo‸ <urn:mine:>", "voc:", "PREFIX voc:‸ <urn:mine:>"],
  ["PREFIX foaf: ‸", FOAF, `PREFIX foaf: ${FOAF}‸`],
  ["foa‸\nASK {}", "PREFIX foaf:", `PREFIX foaf: ${FOAF}‸\nASK {}`],
  ["PREFIX my: <urn:my:> ASK { ?s ‸ }", "my:", "PREFIX my: <urn:my:> ASK { ?s my:‸ }"],
  ["# about\nASK { ?s vo‸ }", "voc:", "# about\nPREFIX voc: <urn:voc:>\nASK { ?s voc:‸ }"],
  [
    "ASK { ?s ?p '1'^^‸ }",
    "xsd:integer",
    "PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>\nASK { ?s ?p '1'^^xsd:integer‸ }",
  ],
  [
    "ASK { SERVICE ‸ {} }",
    "maps",
    "PREFIX maps-service: <http://127.0.0.1/maps>\nASK { SERVICE maps-service:‸ {} }",
  ],
  [
    "PREFIX m: <http://127.0.0.1/maps> ASK { SERVICE ‸ {} }",
    "maps",
    "PREFIX m: <http://127.0.0.1/maps> ASK { SERVICE m:‸ {} }",
  ],
  ["ASK { SERVICE SILENT ‸ {} }", "Old Maps", "ASK { SERVICE SILENT <http://127.0.0.1/old>‸ {} }"],
])("accepting in %j", async (marked, label, expected) => {
  expect(await (await editor({ backends })).accept(marked, label)).toBe(expected);
});

test("PREFIX offers first what the text lacks, and nothing declared or illegal", async () => {
  const { labels } = await editor({ backends });
  const offered = await labels("PREFIX voc: <urn:v:> PREFIX ‸\nASK { ?s skos:broader ?o }");
  expect(offered[0]).toBe("skos:");
  expect(offered).not.toContain("voc:");
  expect(offered).not.toContain("not legal:");
});

test("SERVICE does not offer the backend that the query goes to", async () => {
  const { labels } = await editor({ backends });
  expect(await labels("ASK { SERVICE ‸ {} }")).toEqual(["maps", "Old Maps", "SILENT"]);
});
