import { describe, expect, test } from "vitest";
import { applyEdits } from "../../syntax/span.js";
import { connect } from "../../testing/connect.js";
import { marked } from "../../testing/documents.js";
import { rename } from "./rename.js";
import { namedThingAt } from "./symbol.js";

const LABELS = 'SERVICE wikibase:label { bd:serviceParam wikibase:language "de" }';

function renamed(text, newName) {
  const { document, offset } = marked(text);
  return applyEdits(document.text, rename(document, namedThingAt(document, offset), newName));
}

/** Each § stands for a name that goes from `ship` to `boat`. */
function expectToFollow(text) {
  expect(renamed(text.replaceAll("§", "ship"), "boat")).toBe(
    text.replaceAll("§", "boat").replace("‸", ""),
  );
}

describe("the label service's variables", () => {
  test.each([
    `SELECT ?§AltLabel ?§Description { ‸?§ :p 1 ${LABELS} } ORDER BY ?§Label`,
    `SELECT (MIN(?§Label) AS ?§Label) { ‸?§ :p 1 ${LABELS} } ORDER BY ?§Label`,
    `SELECT ?§Description { ‸?§ :p 1 OPTIONAL { ?§ :note ?§Description } ${LABELS} }`,
    `SELECT * { ‸?§ :p 1 { ?§ :name ?§Label } UNION { ?§ :q 2 } ${LABELS} }`,
    `SELECT ?§Label { ‸?§ :p ?n BIND (LCASE(?n) AS ?§Label) ${LABELS} }`,
    `SELECT ?§Label { ?ship :q 1 { SELECT ?§Label { ‸?§ :p 1 ${LABELS} } } }`,
    `SELECT ?§Label WITH { SELECT ‸?§ { ?§ :p 1 } } AS %all { INCLUDE %all ${LABELS} }`,
    `CONSTRUCT { ?§ :name ?§Label } { ‸?§ :p 1 ${LABELS} }`,
    `SELECT ?shipLabel { ‸?§ :name ?shipLabel ${LABELS} }`,
    "SELECT ?shipLabel { ‸?§ :p 1 OPTIONAL { ?§ :name ?shipLabel } }",

    `SELECT (COUNT(*) AS ?shipLabel) { ‸?§ :p 1 ${LABELS} } ORDER BY ?shipLabel`,
  ])("in %s", expectToFollow);

  test.each([
    [`SELECT ‸?aLabel { ?a :name ?aLabel ${LABELS} }`, "name"],
    ["SELECT ‸?aLabel { ?a :p 1 SERVICE wikibase:label { ?a rdfs:label ?aLabel } }", "name"],
    [`SELECT ‸?shpLabel { ?ship :p 1 ${LABELS} }`, "shipLabel"],
    [`SELECT ?a { ?a :name ‸?n ${LABELS} }`, "aLabel"],
  ])("%s may be renamed to %s", (text, name) => {
    const [old] = /(?<=‸)\?\w+/.exec(text);
    expect(renamed(text, name)).toBe(text.replace("‸", "").replaceAll(old, `?${name}`));
  });

  test.each([
    [`SELECT ‸?aAltLabel { ?a :p 1 ${LABELS} }`, "alias", "named after ?a."],
    [`SELECT ‸?aLabel { ?a :p ?b ${LABELS} }`, "bLabel", "named after ?a."],
    [`SELECT ?aLabel { ?a :p 1 OPTIONAL { ?a :q ‸?aLabel } ${LABELS} }`, "n", "named after ?a."],
    [`SELECT ?n { ?a :p 1 OPTIONAL { ?a :q ‸?n } ${LABELS} }`, "aLabel", "fill ?aLabel from ?a"],
    [`SELECT ?bLabel { ‸?a :p 1 OPTIONAL { ?a :q ?bLabel } ${LABELS} }`, "b", "fill ?bLabel"],
    [`SELECT ?aLabel { ‸?a :p 1 ${LABELS} }`, "aAlt", "no longer fill ?aLabel"],
    [`SELECT ?aLabel { ‸?a :p ?bLabel ${LABELS} }`, "b", "?bLabel is already used"],
    [
      `SELECT ?aLabel { { SELECT ?aLabel { ‸?a :p 1 ${LABELS} } } UNION { SELECT ?aLabel { ?a :p 2 ${LABELS} } } }`,
      "b",
      "no longer fill ?aLabel",
    ],
  ])("%s is not renamed to %s", (text, name, reason) => {
    expect(() => renamed(text, name)).toThrow(reason);
  });

  test("the reason comes before a name is asked for", async () => {
    const { document, offset } = marked(`SELECT ‸?aLabel { ?a :p 1 ${LABELS} }`);
    const server = await connect();
    const textDocument = await server.open(document.text);
    const params = { textDocument, position: document.lines.position(offset) };
    await expect(server.request("textDocument/prepareRename", params)).rejects.toThrow(
      "?aLabel gets its value from the label service",
    );
  });
});

describe("the variables of QLever's text search", () => {
  const words = 'ql:contains-word "sail*"';
  test.each([
    `SELECT ?ql_score_prefix_§_sail ?ql_matchingword_§_sail { ‸?§ ${words} }`,
    `SELECT ?x { ‸?§ ${words} ; ql:contains-entity ?x } ORDER BY ?ql_score_§_var_x`,
    `SELECT ?ql_score_t_var_§ { ?t ${words} . ?t ql:contains-entity ‸?§ }`,
    `SELECT ?ql_score_word_§_a ?ql_score_word_ship_2_a { ‸?§ ${words} . ?ship_2 ${words} }`,
    `SELECT ?ql_matchingword_t_ship { ?t ${words} ; :about ‸?§ }`,
    "PREFIX q: <http://qlever.cs.uni-freiburg.de/builtin-functions/> SELECT ?ql_score_§_fixedEntity_x { ‸?§ q:contains-entity :x }",
  ])("in %s", expectToFollow);

  test.each([
    [`SELECT ‸?ql_matchingword_t_sail { ?t ${words} }`, "word", "named after ?t."],
    [`SELECT ?n { ?t ${words} ; :p ‸?n }`, "ql_matchingword_t_sail", "would then fill"],
  ])("%s is not renamed to %s", (text, name, reason) => {
    expect(() => renamed(text, name)).toThrow(reason);
  });
});

describe("comments that tools read", () => {
  test.each([
    '#defaultView:Map{"hide":["?§","?ship2"],"layer":"?§"}\n# about ?ship\nSELECT * { ‸?§ :p ?ship2 }',
    `SELECT ?§Label { ‸?§ :p 1 ${LABELS} } # defaultView:Map{"layer":"?§Label"}`,
    '#defaultView:Map{"hide":"?ship"}\nSELECT ?ship { ?ship :p ?a { SELECT ?a { ?a :q ‸?§ } } }',
    '#TEMPLATE={"template":"Crew of ?§","variables":{"?§":{"query":"SELECT ?id { ?ship :p ?id }"}}}\nSELECT ?a { { SELECT ?a { BIND (:x AS ‸?§) } } }',
    '#+ endpoint: http://h.test/q?ship=1\n#+ transform: {\n#+   "id": "?§"\n#+ }\nSELECT * { ‸?§ :p 1 }',
  ])("in %j", expectToFollow);

  const parameters = (name) =>
    `#+ tags:\n#+   - port\n#+ enumerate:\n#+   - ${name}\n#+ defaults:\n#+   - ${name}: urn:x\nSELECT * { ?s :p ‸?_${name}_iri }`;

  test("a listed parameter follows its variable, which has to stay one", () => {
    expect(renamed(parameters("port"), "_dock_iri")).toBe(parameters("dock").replace("‸", ""));
    expect(() => renamed(parameters("port"), "dock")).toThrow("lists the parameter port");
  });

  test("the comment keeps its ? when the variable gets a $", () => {
    expect(renamed('#defaultView:Map{"hide":"?a"}\nSELECT * { ‸?a :p 1 }', "$b")).toBe(
      '#defaultView:Map{"hide":"?b"}\nSELECT * { $b :p 1 }',
    );
  });
});

test("a prefix gets no name that Virtuoso reserves", () => {
  expect(() => renamed("PREFIX ‸q: <urn:q:> LOAD q:a", "sql")).toThrow("reserves");
});

test.each([
  "ASK { ‸?§ :p ?a FILTER EXISTS { SELECT * { ?a :q ?b FILTER (?b != ?§) } } }",
  "PREFIX ‸§: <urn:a:> ASK { §:s §:p 1 } LIMIT 1 §:o",
])("no use is left behind in %s", expectToFollow);

test("a parameter in a one-line list follows", () => {
  expect(renamed("#+ enumerate: [port, ship]\nASK { ‸?_ship_iri :p ?_port }", "_boat_iri")).toBe(
    "#+ enumerate: [port, boat]\nASK { ?_boat_iri :p ?_port }",
  );
});

test("a column that the view finds by its name keeps it", () => {
  const query = "SELECT ‸?layer { :a :p ?layer }";
  expect(() => renamed(`#defaultView:Map\n${query}`, "kind")).toThrow("Map view");
  expect(renamed(`#defaultView:Table\n${query}`, "kind")).toContain("?kind");
});
