import fc from "fast-check";

const PROLOGUE = `# Rivers and what lies along them
BASE <http://example.org/>
PREFIX ex: <http://example.org/>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
`;

const PATTERNS = `  ?river a ex:River ; rdfs:label ?name, "Ölfusá 🌊"@is . # named ones
  ?river ex:mouth/^ex:shore* [ ex:depth -12.5e0 ; ex:ports (ex:a ?port) ] .
  OPTIONAL { ?river <http://example.org/length> ?km FILTER (?km > 100 && STRLEN(?name) < 9) }
  { ?town ex:on ?river } UNION { ?town ex:near ?river {| ex:source ex:atlas |} }
  VALUES (?kind ?rank) { (ex:Stream 1) (UNDEF 2) }
  BIND (CONCAT("""two
lines""", STR(?km-1)) AS ?text)
  FILTER NOT EXISTS { << ?river ex:dry true ~ ?claim >> ex:year ?year }
  { SELECT ?river (COUNT(*) AS ?bridges) { ?bridge ex:over ?river } GROUP BY ?river }
`;

/** Valid texts that between them use most of the grammar, from one line to several buffers long. */
export const SAMPLES = [
  "SELECT * { ?s ?p ?o }",
  `${PROLOGUE}SELECT ?name (SUM(?km) AS ?total) WHERE {\n${PATTERNS}}\nGROUP BY ?name ORDER BY DESC(?total) LIMIT 5\n`,
  `${PROLOGUE}CONSTRUCT { ?river ex:p _:b } WHERE {\n${`{\n${PATTERNS}}\n`.repeat(6)}}\n`,
  `${PROLOGUE}INSERT DATA { GRAPH ex:g { ${"ex:a ex:b 'c' .\n".repeat(60)}} } ;\nDELETE { ?town ex:on ?river } WHERE {\n${PATTERNS}} ;\nCLEAR ALL`,
  `${PROLOGUE}ASK {\n${Array.from({ length: 120 }, (_, i) => `  ?v${i} ex:p${i} ?v${i + 1} .   # step ${i} of a chain that goes on for long\n`).join("")}}`,
].flatMap((text, index) =>
  index === 1 ? [text, `\uFEFF${text.replaceAll("\n", "\r\n")}`] : [text],
);

export const PIECES = [
  ...`{ } ( ) [ ] << >> <<( )>> {| |} . ; , " ' """ # < > ? $ @ ^ / * - 1 \\ : _: % 🌊`.split(" "),
  ...`?x ex: ex:p a <urn:a> SELECT WHERE FILTER OPTIONAL UNION VALUES BIND AS ORDER LIMIT COUNT( STR( foo`.split(
    " ",
  ),
  ...[
    "",
    "",
    " ",
    "\n",
    "\r",
    "\t",
    "?a ?b ?c . ",
    "{ SELECT * {",
    "PREFIX p: <urn:p> ",
    "WITH {} AS %a INCLUDE %a",
    "{{ a }}",
    "${a}",
    "{% if a %}",
  ],
];

/** An edit at a share of the text's length, so that it fits whatever the text has become. */
export const anyEdit = fc.record({
  at: fc.integer({ min: 0, max: 100_000 }),
  length: fc.oneof(fc.constant(0), fc.nat(3), fc.nat(60)),
  insert: fc.constantFrom(...PIECES),
});

export function placeEdit(text, { at, length, insert }) {
  const from = Math.round((text.length * at) / 100_000);
  return { from, to: Math.min(text.length, from + length), insert };
}

/** Seed and duration of a property test: brief and fixed, unless FUZZ_SEED or FUZZ_SECONDS is set. */
export function fuzzRuns(numRuns) {
  const seed = Number(process.env.FUZZ_SEED ?? 20);
  const seconds = Number(process.env.FUZZ_SECONDS ?? 0);
  const parameters = seconds
    ? { seed, numRuns: Infinity, interruptAfterTimeLimit: seconds * 1000 }
    : { seed, numRuns };
  return { parameters, timeout: (seconds + 240) * 1000 };
}
