// Explains random queries about the shop, and asks Oxigraph whether what is said is true,
// even if some of the probes fail.
import fc from "fast-check";
import { Store } from "oxigraph";
import { expect, test } from "vitest";
import { readSettings } from "../../settings.js";
import { SparqlDocument } from "../../syntax/document.js";
import { backendWith } from "../../testing/documents.js";
import { fuzzRuns } from "../../testing/samples.js";
import { explain } from "./index.js";
import { applied, PREFIXES, shop } from "./testing/shop.js";

const JSON_RESULTS = "application/sparql-results+json";
const store = new Store();
store.load(`${shop} ex:archive { ex:order0 ex:total 3 ; ex:name "Odd\\" } # \\\\u0022\\nend" }`, {
  format: "application/trig",
});

const oneOf = (words) => fc.constantFrom(...words.split(" "));
const joined = (...parts) =>
  fc
    .tuple(...parts.map((part) => (typeof part === "string" ? fc.constant(part) : part)))
    .map((texts) => texts.join(" "));

const variable = oneOf("?o ?o ?c ?v ?v $c");
const constant = oneOf(
  'ex:c1 ex:atlsa ex:Order ex:Product 12 "12" "margaret" "Lyon"@en "Odd" 2024',
);
const path = oneOf(
  "a ex:total ex:totl ex:item ex:price ex:buyer ex:name ex:placed rdfs:label ?p ^ex:buyer ex:item/ex:name",
);
const node = fc.oneof({ weight: 3, arbitrary: variable }, constant);
const subject = fc.oneof({ weight: 4, arbitrary: variable }, oneOf("ex:order1 ex:c3 []"));
const triple = joined(subject, path, node, fc.constantFrom(".", ". # note\n"));
const triples = fc.oneof(triple, joined(subject, path, node, ";", path, node, "."));
const condition = fc.oneof(
  joined(variable, oneOf("= > < !="), node),
  joined(oneOf("CONTAINS( REGEX("), variable, ",", oneOf('"bert" "World"'), ")"),
  joined("LANG(", variable, ') = "de"'),
);

const { group } = fc.letrec((tie) => ({
  group: fc
    .tuple(triples, fc.array(tie("element"), { maxLength: 2 }))
    .map(([first, rest]) => `{ ${first} ${rest.join(" ")} }`),
  element: fc.oneof(
    { maxDepth: 2, depthSize: "small" },
    { weight: 4, arbitrary: triples },
    joined("FILTER (", condition, ")"),
    joined("FILTER (", condition, oneOf("&& ||"), condition, ")"),
    joined("VALUES", variable, "{", constant, "}"),
    joined(
      fc.constantFrom("OPTIONAL", "MINUS", "FILTER NOT EXISTS", "FILTER EXISTS"),
      tie("group"),
    ),
    joined(fc.constantFrom("GRAPH ?g", "GRAPH ex:archiv"), tie("group")),
    joined(tie("group"), "UNION", tie("group")),
    joined("{ SELECT", variable, tie("group"), "}"),
  ),
}));
const query = fc.oneof(
  { weight: 3, arbitrary: joined("SELECT *", group, fc.constantFrom("", "", "OFFSET 3")) },
  joined("SELECT ?o (COUNT(*) AS ?n)", group, "GROUP BY ?o HAVING (SUM(", variable, ") > 20)"),
);

/** What an endpoint may answer in place of `reply`. */
const MISHAPS = [
  () => new Response("Out of memory", { status: 500 }),
  () => new Response("<html>Bad gateway</html>"),
  (reply) => new Response(reply.slice(0, -3)),
  () => Promise.reject(new TypeError("fetch failed")),
];
/** By the number of the probe. The first is spared, since its failure ends the explanation. */
const mishaps = fc.oneof(
  fc.constant([]),
  fc.array(fc.tuple(fc.noBias(fc.integer({ min: 2, max: 16 })), fc.constantFrom(...MISHAPS))),
);

const rowsOf = (text) => store.query(text).length;
const comments = (text) => text.split("# note").length;
const { parameters, timeout } = fuzzRuns(120);

test("it only reads, keeps its limit, and each fix gives its rows", { timeout }, async () => {
  let fixCount = 0;
  const property = fc.asyncProperty(query, mishaps, async (body, planned) => {
    const text = PREFIXES + body;
    const probes = [];
    const refused = [];
    async function fetch(url, init) {
      const probe = new URLSearchParams(init.body ?? new URL(url).search).get("query");
      probes.push(probe);
      try {
        const reply = store.query(probe, { results_format: JSON_RESULTS });
        const mishap = planned.find(([number]) => number === probes.length)?.[1];
        return (
          mishap?.(reply) ?? new Response(reply, { headers: { "content-type": JSON_RESULTS } })
        );
      } catch (error) {
        refused.push(`${error.message}\n${probe}`);
        return new Response(error.message, { status: 400 });
      }
    }
    const { causes, complete } = await explain(
      new SparqlDocument(text),
      { backend: backendWith({ url: "http://127.0.0.1/shop" }) },
      { network: { fetch }, settings: readSettings() },
    );

    expect(refused).toEqual([]);
    expect(probes.length).toBeLessThanOrEqual(60);
    for (const probe of probes) expect(probe).toMatch(/\bSELECT\b.*\bLIMIT \d+\s*$/s);
    if (planned.some(([number]) => number <= probes.length)) expect(complete).toBe(false);
    if (rowsOf(text) > 0) expect(causes).toEqual([]);
    for (const { message, fixes } of causes) {
      expect(message).not.toMatch(/undefined|null|NaN|\[object/);
      for (const fix of fixes) {
        const fixed = applied(text, fix);
        expect(Math.min(rowsOf(fixed), 10_000), fixed).toBe(fix.rows);
        expect(comments(fixed), fixed).toBe(comments(text));
        fixCount += Number(complete);
      }
    }
  });
  await fc.assert(property, parameters);
  expect(fixCount).toBeGreaterThan(20);
});
