import { expect, test } from "vitest";
import { check } from "../core.js";
import { editor } from "../features/completion/testing/editor.js";

const PROBED = "rdf rdfs owl xsd fn sesame rdf4j foaf dc hint bd bds skos wd wdsubgraph wikibaseqs";
const allBut = (...left) => PROBED.split(" ").filter((prefix) => !left.includes(prefix));
const RDF4J = ["rdf", "rdfs", "owl", "xsd", "fn", "sesame", "rdf4j"];

test.each([
  ["RDF4J", RDF4J, RDF4J],
  ["GraphDB", RDF4J, RDF4J],
  ["Wikidata", allBut("rdf4j"), allBut("rdf4j")],
  ["Blazegraph", allBut("rdf4j"), allBut("rdf4j", "skos", "wd", "wdsubgraph", "wikibaseqs")],
])(
  "the prefixes that %s accepts, and those that completion leaves undeclared",
  async (engine, accepted, known) => {
    const isAccepted = (prefix) =>
      check(`ASK { ?s ?p ${prefix}:a }`, { engine }).every(
        ({ code }) => code !== "undeclared-prefix",
      );
    expect(allBut().filter(isAccepted)).toEqual(accepted);

    const { accept } = await editor({
      backends: [{ name: "b", url: "http://127.0.0.1/", engine }],
    });
    const undeclared = [];
    for (const prefix of accepted) {
      const text = await accept(`ASK { ?s ?p ${prefix}‸ }`, `${prefix}:`);
      if (!text.startsWith(`PREFIX ${prefix}: <`)) undeclared.push(prefix);
    }
    expect(undeclared).toEqual(known);
  },
);
