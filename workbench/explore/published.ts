// The example queries that an endpoint describes with SHACL's vocabulary.
import type { Row, Term } from "../../client/index.js";
import type { Example } from "../options.js";
import type { App } from "../state/app.js";
import { clipped } from "../text.js";
import { bestText } from "../lookup/languages.js";
import { split } from "../lookup/iri.js";
import { type Layout, Source, targetOf, textOf } from "./source.js";
import { isWritable, union } from "../lookup/sparql.js";

const PROLOGUE = `PREFIX sh: <http://www.w3.org/ns/shacl#>
PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
PREFIX spex: <https://purl.expasy.org/sparql-examples/ontology#>
`;
const FORMS = ["sh:select", "sh:ask", "sh:construct", "sh:describe", "spex:describe"];
const MOST_ROWS = 2000;
const MOST_PAGES = 10;
const TITLE_CHARACTERS = 90;
const DESCRIPTION_CHARACTERS = 300;
const HTML_TAG = /<\/[a-z][a-z\d]*>|<(br|p|img|hr)(\s[^<>]*)?\/?>/i;

/** A comment without its markup. A parsed document runs no script and loads nothing. */
function plainText(term: Term | undefined): string {
  let text = textOf(term);
  if (HTML_TAG.test(text) || (term?.type === "literal" && term.datatype?.endsWith("#HTML"))) {
    const { body } = new DOMParser().parseFromString(text, "text/html");
    for (const unseen of body.querySelectorAll("script, style")) unseen.remove();
    for (const block of body.querySelectorAll("br, p, li, div")) block.before(" ");
    for (const block of body.querySelectorAll("p, li, div")) block.after(" ");
    text = body.textContent ?? "";
  }
  return text.replace(/\s+/g, " ").trim();
}

/** Declares those of `declared` that the query uses and lacks. */
function withPrefixes(query: string, declared: Row[]): string {
  const lines = new Map<string, string>();
  for (const row of declared) {
    const [prefix, namespace] = [textOf(row.prefix), textOf(row.namespace)];
    if (!/^(\p{L}[\p{L}\d_-]*)?$/u.test(prefix) || !isWritable(namespace)) continue;
    const isUsed = new RegExp(`(?<![\\p{L}\\d_:<-])${prefix}:`, "u").test(query);
    const isDeclared = new RegExp(`^[^#\\n]*?\\b[Pp][Rr][Ee][Ff][Ii][Xx]\\s*${prefix}:`, "m");
    if (isUsed && !isDeclared.test(query)) lines.set(prefix, `PREFIX ${prefix}: <${namespace}>\n`);
  }
  return [...lines.values(), query].join("");
}

/** Reads on where the endpoint's row limit has cut the answer. */
async function allRows(source: Source, query: string): Promise<Row[]> {
  const rows: Row[] = [];
  for (let page = 0; page < MOST_PAGES && rows.length < MOST_ROWS; page++) {
    const answer = await source.select(PROLOGUE + query, MOST_ROWS - rows.length, rows.length);
    rows.push(...answer.rows);
    if (!answer.isCut) break;
  }
  return rows;
}

function groupBy(rows: Row[], key: (row: Row) => string): Map<string, Row[]> {
  const groups = new Map<string, Row[]>();
  for (const row of rows) if (!groups.get(key(row))?.push(row)) groups.set(key(row), [row]);
  return groups;
}

function exampleOf(rows: Row[], declared: Row[], languages: string[]): Example {
  const best = (name: string): string =>
    plainText(
      bestText(
        rows.flatMap((row) => row[name] ?? []),
        languages,
      ),
    );
  const [{ example, text } = {}] = rows;
  const comment = best("comment");
  const name = example?.type === "uri" ? split(example.value)[1] : "";
  const title = clipped(best("label") || comment || name || "Example", TITLE_CHARACTERS);
  const own = declared.filter((row) => textOf(row.text) === textOf(text));
  return {
    title,
    description: title === comment ? "" : clipped(comment, DESCRIPTION_CHARACTERS),
    query: withPrefixes(textOf(text).trim(), own),
  };
}

export async function findExamples(
  app: App,
  backend: string,
  signal: AbortSignal,
): Promise<Example[]> {
  const source = new Source(targetOf(app, backend), AbortSignal.any([signal, app.signal]));
  const layout = await source.layout();
  const scopes: Layout[] = layout === "both" ? ["default", "named"] : [layout];
  const read = async (columns: string, pattern: string, order: string): Promise<Row[]> => {
    const rows: Row[] = [];
    for (const scope of scopes) {
      const where = scope === "named" ? `GRAPH ?graph { ${pattern} }` : pattern;
      const query = `SELECT DISTINCT ${columns} WHERE { ${where} } ORDER BY ${order}`;
      rows.push(...(await allRows(source, query)));
    }
    return rows;
  };
  const forms = union(FORMS.map((form) => `?example ${form} ?text`));
  const examples = `?example a sh:SPARQLExecutable . ${forms}`;
  const rows = await read(
    "?example ?text ?label ?comment ?prefixes",
    `${examples}
    OPTIONAL { ?example rdfs:label ?label } OPTIONAL { ?example rdfs:comment ?comment }
    OPTIONAL { ?example sh:prefixes ?prefixes }`,
    "?example",
  );
  // By text, as a blank node's label holds for one answer only. The filter spares the many unused.
  const declared = rows.some(({ prefixes }) => prefixes)
    ? await read(
        "?example ?text ?prefix ?namespace",
        `${examples} ?example sh:prefixes ?set . ?set sh:declare ?one .
        ?one sh:prefix ?prefix ; sh:namespace ?namespace
        FILTER (CONTAINS(STR(?text), CONCAT(STR(?prefix), ":")))`,
        "?example ?prefix",
      )
    : [];
  const written = rows.filter(({ text }) => text?.type === "literal" && text.value.trim());
  const name = ([row]: Row[]): string => textOf(row?.example);
  return [...groupBy(written, ({ text }) => textOf(text)).values()]
    .sort((a, b) => name(a).localeCompare(name(b), "en", { numeric: true }))
    .map((own) => exampleOf(own, declared, source.target.languages));
}
