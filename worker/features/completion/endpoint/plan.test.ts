import { describe, expect, test } from "vitest";
import { TEMPLATE_KEYS } from "../../../protocol.js";
import { gated } from "../testing/gate.js";
import { EX } from "../testing/world.js";

const objects = `{% include "prefix_declarations" %}
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
SELECT DISTINCT ?qls_entity ?qls_label ("mine" AS ?qls_alias) (7 AS ?qls_count) {
  {{ context }} {{ local_context }} .
  ?qls_entity rdfs:label ?qls_label FILTER (LANG(?qls_label) = "en")
  {% if search_term %} FILTER STRSTARTS(?qls_label, "{{ search_term }}") {% endif %}
} ORDER BY DESC(?qls_entity) LIMIT {{ limit }} OFFSET {{ offset }}`;

const withTemplates = (queries, more = {}) => gated({ backend: { queries }, ...more });

test.each(["qls_", "qlue_ls_"])("a template with ?%s columns decides the list", async (stem) => {
  const template = objects.replaceAll("qls_", stem);
  const { items, remote } = await withTemplates({ objectCompletionContextSensitive: template });
  expect(await items(`${EX}ASK { ?x a ex:City ; ex:country ‸ }`, "endpoint")).toMatchObject([
    { label: "ex:q2", documentation: "Label: Côte d'Ivoire\nAlias: mine\nScore: 7" },
    { label: "ex:q1", labelDetails: { detail: "Germany/mine" } },
  ]);
  expect(await remote(`${EX}ASK { ex:bonn ex:country ‸ }`)).toEqual(["ex:q1"]);
});

test("the search term cannot leave its string", async () => {
  const { remote, received, queries } = await withTemplates({
    objectCompletionContextSensitive: objects,
  });
  expect(await remote(`${EX}ASK { ?x ex:country Côte d'Iv‸\n}`)).toEqual(["ex:q2"]);
  expect(await remote(`${EX}ASK { ?x ex:country a") || ("b\\‸\n}`)).toEqual([]);
  expect(queries().join()).toContain('"a\\") || (\\"b\\\\"');
  expect(received("window/logMessage")).toEqual([]);
});

describe("a template gets", () => {
  /** The value of `expression` in the template with this key. */
  async function valueOf(expression, pattern, key) {
    const intercept = (_, response) => response.writeHead(400).end();
    const queries = Object.fromEntries(
      TEMPLATE_KEYS.map((name) => [name, `${name}={{ ${expression} }}`]),
    );
    const server = await withTemplates(queries, { intercept });
    await server.remote(`${EX}ASK { ${pattern} }`);
    expect(server.voidQueries()).toEqual([]);
    return server
      .queries()
      .find((query) => query.includes(`${key}=`))
      .replace(/^\w+=/, "");
  }

  test.each([
    ["?s ‸", "?s ?qls_entity []"],
    ["?s ex:p 1 ; !‸", "?s ?qls_entity []"],
    ["?s ex:p/ex:q/‸", "?s ex:p/ex:q ?qls_inner . ?qls_inner ?qls_entity []"],
    ["?s ex:p|^‸", "[] ?qls_entity ?s"],
    ["?s ex:p/ex:q ‸", "?s ex:p/ex:q ?qls_entity"],
    ["?s ex:p [ ‸ ]", "[] ?qls_entity []"],
    ["?s ex:p [ ex:q 1 ; ex:r ‸ ]", "[] ex:q 1 ; ex:r ?qls_entity"],
    ["VALUES (?a ?b) { (1 ‸) }", "BIND(?b AS ?qls_entity)"],
  ])("the local_context of %j", async (pattern, expected) => {
    expect(await valueOf("local_context", pattern, "Insensitive")).toBe(expected);
  });

  test.each([
    ["?s ‸", ""],
    [
      "?s ex:a ?t . ?x ex:b ?y . ?t ex:c 1 . ?s ex:d 2 ; ‸",
      "{?s ex:a ?t .\n?t ex:c 1 .\n?s ex:d 2}",
    ],
    ["?s ex:a ?n FILTER (?n > 1) OPTIONAL { ?s ‸ }", "{?s ex:a ?n .\nFILTER (?n > 1)}"],
    ["?s ex:a [ ‸ ]", "{?s ex:a ?qls_node1}"],
  ])("the context of %j", async (pattern, expected) => {
    expect(await valueOf("context", pattern, "ContextSensitive")).toBe(expected);
  });

  test("the subject, and the term with its prefix expanded", async () => {
    const expression = 'subject ~ " " ~ search_term ~ " " ~ search_term_uncompressed';
    expect(await valueOf(expression, "?s ex:na‸", "Insensitive")).toBe(
      "?s ex:na http://example.org/na",
    );
    expect(await valueOf("search_term", "Meryl Str‸", "subjectCompletion")).toBe("Meryl Str");
  });
});

test("an empty template counts as none", async () => {
  const { remote, received } = await withTemplates({ objectCompletionContextSensitive: " \n" });
  expect(await remote(`${EX}ASK { ex:bonn ex:country ‸ }`)).toEqual(["ex:q1"]);
  expect(received("window/showMessage")).toEqual([]);
});

test.each([
  ["SELECT * {\n{% if %}\n}", "line 2: expected a value"],
  ["SELECT * {\n\n{{ serch_term }} }", "line 3: serch_term is not defined"],
])(
  "the broken template %j is reported once, and the built-in query serves",
  async (source, cause) => {
    const { remote, received } = await withTemplates({ objectCompletionContextSensitive: source });
    expect(await remote(`${EX}ASK { ex:bonn ex:country ‸ }`)).toEqual(["ex:q1"]);
    expect(await remote(`${EX}ASK { ex:graz ex:country ‸ }`)).toEqual(["ex:q3"]);
    const [report, ...more] = received("window/showMessage");
    expect(report.message).toContain("objectCompletionContextSensitive template of world");
    expect(report.message).toContain(cause);
    expect(more).toEqual([]);
  },
);
