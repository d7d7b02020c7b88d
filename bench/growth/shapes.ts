/** Marks the start of the middle piece, so that requests meet the same kind of token at each size. */
export const MIDDLE = "‸";

const repeat = (count: number, piece: (i: number) => string): string =>
  Array.from({ length: count }, (_, i) => (i === count >> 1 ? MIDDLE : "") + piece(i)).join("");

const EX = "PREFIX ex: <http://example.org/>\n";
const inGroup = (patterns: string): string => `${EX}SELECT * {\n${patterns}}\n`;

/** Texts that grow with `n`, each in a way that tempts an algorithm to be quadratic. */
export const shapes: Record<string, (n: number) => string> = {
  "a chain of variables": (n) => inGroup(repeat(n, (i) => `?v${i} ex:p ?v${i + 1} .\n`)),
  "one long line": (n) => inGroup(repeat(n, (i) => `?v${i} ex:p ?v${i + 1} . `)),
  "one subject": (n) => inGroup(repeat(n, (i) => `?s ex:p ?v${i} . # ${i}\n`)),
  "one subject on one line": (n) => inGroup(repeat(n, (i) => `?s ex:p ?v${i} . `)),
  "optionals and binds": (n) =>
    inGroup(repeat(n / 2, (i) => `OPTIONAL { ?s ex:p ?v${i} }\nBIND (?v${i} AS ?w${i})\n`)),
  "sub-selects": (n) =>
    inGroup(repeat(n / 2, (i) => `{ SELECT ?s (COUNT(*) AS ?n${i})\n{ ?s ?p ?o } GROUP BY ?s }\n`)),
  unions: (n) => inGroup(`${repeat(n, (i) => `{ ?s ex:p ?v${i} } UNION\n`)}{}`),
  "a long projection": (n) =>
    `SELECT ${repeat(n, (i) => `?unbound${i} `)}{ ${repeat(n, (i) => `?s <p> ?bound${i} ; `.slice(i && 3))}}`,
  "a long expression": (n) =>
    inGroup(`?s ?p ?o FILTER (${repeat(n, (i) => `STRLEN(?o) = ${i} ||\n`)}true)`),
  "VALUES rows": (n) =>
    inGroup(`VALUES (?a ?b) {\n${repeat(n, (i) => `(<http://example.org/${i}> ${i})\n`)}}`),
  "unused prefixes": (n) => `${repeat(n, (i) => `PREFIX p${i}: <urn:p${i}:>\n`)}ASK {}`,
  "undeclared prefixes": (n) => inGroup(repeat(n, (i) => `?v${i} p${i}:p <urn:n${i >> 1}:a> .\n`)),
  operations: (n) =>
    repeat(n / 2, (i) => `${EX}DELETE { ?s ex:p ${i} } WHERE { ?s ex:p _:b${i} } ;\n`),
  "INCLUDEs of a wide subquery": (n) =>
    `${EX}SELECT * WITH { SELECT * {\n${repeat(n / 2, (i) => `?s ex:p ?v${i} .\n`)}} } AS %wide\n` +
    `WHERE {\n${repeat(n / 2, () => "{ INCLUDE %wide FILTER (?s) }\n")}}\n`,
  "named subqueries": (n) =>
    `${EX}SELECT *\n${repeat(n / 2, (i) => `WITH { SELECT ?s { ?s ex:p ?v${i} } } AS %q${i}\n`)}` +
    `WHERE {\n${repeat(n / 2, (i) => `INCLUDE %q${i}\n`)}}\n`,
  comments: (n) => inGroup(`?s ?p\n${repeat(n, (i) => `# comment ${i}\n`)}?o`),
  "broken: one missing dot": (n) =>
    inGroup(repeat(n, (i) => `?v${i} ex:p ?v${i + 1}${i === n / 4 ? "" : " ."}\n`)),
  "broken: one missing brace": (n) =>
    inGroup(repeat(n, (i) => `OPTIONAL { ?s ex:p ?v${i} ${i === n / 4 ? "" : "}"}\n`)),
  "broken: unclosed strings": (n) =>
    inGroup(repeat(n, (i) => `?v${i} ex:p "text${i % 10 ? '"' : ""} .\n`)),
  "broken: an error on each line": (n) => inGroup(repeat(n, (i) => `?v${i} ex:p .\n`)),
  "broken: unclosed groups": (n) =>
    inGroup(repeat(n, (i) => `OPTIONAL { ?s ex:p ?v${i} ${i % (n / 100) ? "}" : ""}\n`)),
  "broken: prose, not SPARQL": (n) =>
    repeat(n, (i) => `This is line ${i}, and (really) no query.\n`),
};
