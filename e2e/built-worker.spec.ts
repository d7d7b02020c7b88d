// The build cuts, renames and reorders the worker's code. Its answers must stay those of the source.
import { readdir, readFile } from "node:fs/promises";
import { request } from "node:http";
import { join } from "node:path";
import fc from "fast-check";
import { EX, prefixMap, world } from "../worker/features/completion/testing/world.js";
import { ENGINES } from "../worker/protocol.js";
import { anyEdit, placeEdit, SAMPLES } from "../worker/testing/samples.js";
import { PROLOGUE, VENDOR_FORMS } from "../worker/testing/vendor-forms.js";
import { converse } from "./support/conversation.js";
import { expect } from "./support/harness.js";
import { checkout, test } from "./support/installed.js";
import { serveFolder } from "./support/site.js";

/** Each rule and action opens with a text that sets it off. */
async function openingExamples() {
  const folder = join(checkout, "worker/features");
  const files = (await readdir(folder, { recursive: true })).filter((name) => name.endsWith(".ts"));
  const sources = await Promise.all(files.map((name) => readFile(join(folder, name), "utf8")));
  return sources.flatMap((source) => /^\/\/ ([A-Z]{3}.*[{<].*)/.exec(source)?.[1] ?? []);
}

const SHORT = `${EX}SELECT ?a (COUNT(*) AS ?n) { ?a ex:p "x"@en, [ a ex:C ] FILTER (STRLEN(?a) > 1) } GROUP BY ?a`;
const damaged = fc.sample(anyEdit, { seed: 1, numRuns: 80 }).map((edit) => {
  const { from, to, insert } = placeEdit(SHORT, edit);
  return `${SHORT.slice(0, from)}${insert}‸${SHORT.slice(to)}`;
});

const OPERATIONS = [
  "SELECT * { ?s ?p ?o } ORDER BY ?s ?p ?o",
  "CONSTRUCT { ?s ?p ?o ; ex:q 1.5, true, 'a'@en-GB } { ?s ?p ?o } ORDER BY ?s ?p ?o LIMIT 9",
  "ASK { ?s ?p ?o }",
  "SELECT * { ?s ?p }",
  "SELECT * { ?s a ex:Persn ; ex:nmae ?name FILTER (?name = 'x') }",
  "SELECT * { ?s ?p ?o FILTER (?o > 1e9) }",
  "DELETE DATA { ex:no ex:such 1 }",
].map((text) => EX + text);
const SEARCHES = ["?s ‸", "?s a ‸", "?s ex:na‸", "?s ?p 'A‸", "?s a ex:Person‸", "ex:al‸"].map(
  (pattern) => `${EX}SELECT * { ${pattern} }`,
);
const FORMATS = [
  "application/sparql-results+json, text/turtle",
  "application/sparql-results+xml, application/n-triples",
  "text/tab-separated-values, application/trig",
  "text/csv, application/n-quads",
];
const TEMPLATE = `{% for prefix in prefixes %}PREFIX {{ prefix.0 }}: <{{ prefix.1 }}> {% endfor %}
SELECT DISTINCT ?qls_entity { {{ context }} {{ local_context }}
{% if search_term %}FILTER (CONTAINS(STR(?qls_entity), "{{ search_term | lower }}")){% endif %}
} ORDER BY ?qls_entity LIMIT {{ limit }}`;

test("the built worker answers as its source does", async ({
  blank,
  project,
  oxigraph,
  scripted,
}) => {
  test.slow();
  const built = join(project, "node_modules/sparql-ls/dist");
  const { url } = await oxigraph(world);
  const answeringIn = (accept) =>
    scripted((incoming, response) => {
      const options = { method: incoming.method, headers: { ...incoming.headers, accept } };
      delete options.headers.host;
      const relayed = request(new URL(incoming.url, url), options, (answer) =>
        answer.pipe(response.writeHead(answer.statusCode, answer.headers)),
      );
      incoming.pipe(relayed).on("error", () => response.destroy());
    });

  const texts = [...(await openingExamples()), ...SAMPLES.slice(0, 4), ...damaged];
  const queries = { predicateCompletionContextSensitive: TEMPLATE };
  const scenes = [
    { texts: [...texts, "SELECT * { {{ s }} ?p ${o} {% if a %} ?s ?p 1 {% endif %} }"] },
    ...ENGINES.map((engine) => ({
      backend: { url, engine },
      texts: (VENDOR_FORMS[engine] ?? [SHORT]).map((text) => PROLOGUE + text),
    })),
    ...(await Promise.all(FORMATS.map(answeringIn))).map((relay) => ({
      backend: { url: relay, prefixMap },
      operations: OPERATIONS,
    })),
    { backend: { url, prefixMap }, searches: [...SEARCHES, OPERATIONS[4]] },
    { backend: { url, prefixMap, queries }, searches: SEARCHES },
    ...["QLever", "Virtuoso"].map((engine) => ({
      backend: { url, engine, updateUrl: url },
      operations: OPERATIONS.slice(3),
    })),
  ];

  const misspelt = `${EX}ASK { ?s a ex:Persn }`;

  const expected = await blank.evaluate(converse, { scenes, misspelt });
  const site = await serveFolder(built, { "content-security-policy": "script-src 'self'" });
  await blank.goto(`${site.url}/licenses/worker.md`);
  const actual = await blank
    .evaluate(converse, { scenes, misspelt, script: "/worker.js" })
    .finally(site.close);
  expect(texts.length).toBeGreaterThan(110);
  for (const sign of ["syntax-error", "quickfix", "ex:Person", "partialResult", "updateResult"])
    expect(expected.join()).toContain(sign);
  const index = expected.findIndex((answer, at) => answer !== actual[at]);
  expect(actual[index]).toBe(expected[index]);
  expect(actual.length).toBe(expected.length);
});
