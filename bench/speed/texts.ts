import * as T from "../../grammar/parser.terms.js";
import { partsOf } from "../../worker/analysis/model/index.js";
import { prefixesOf } from "../../worker/analysis/prefixes.js";
import { SparqlDocument } from "../../worker/syntax/document.js";

export interface Text {
  text: string;
  /** An empty line in the middle, where a pattern may stand. */
  line: number;
}

const lineCount = (text: string): number => text.split("\n").length;

function assemble(prologue: string, blocks: string[]): Text {
  const middle = Math.ceil(blocks.length / 2);
  const before = `${prologue}SELECT * WHERE {\n${blocks.slice(0, middle).join("")}`;
  return { text: `${before}\n${blocks.slice(middle).join("")}}\n`, line: lineCount(before) - 1 };
}

const generatedBlock = (i: number): string => `  ?item${i} a ex:Thing ;
    ex:link${i}/ex:next ?item${i + 1} ;
    ex:size ?size${i} .
  OPTIONAL {
    ?item${i} rdfs:label ?label${i} .
    FILTER (LANG(?label${i}) = "en" && ?size${i} > ${i})
  }
  BIND (CONCAT(STR(?size${i}), " m") AS ?text${i}) # step ${i}
`;

export function generatedText(lines: number): Text {
  const prologue =
    "PREFIX ex: <http://example.org/vocabulary/>\nPREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>\n";
  return assemble(
    prologue,
    Array.from({ length: Math.round((lines - 6) / 8) }, (_, i) => generatedBlock(i)),
  );
}

/** Real queries as sub-selects of one query, since real ones of thousands of lines are rare. */
export function realText(queries: string[], lines: number): Text {
  const prefixes = new Map<string, string>();
  const blocks: string[] = [];
  let total = 3;
  // A stride, so that the queries come from all over the corpus.
  for (let i = 0; i < queries.length && total + prefixes.size < lines - 5; i++) {
    const document = new SparqlDocument(queries[(i * 401) % queries.length] ?? "");
    const [select] = partsOf(document, T.SelectQuery);
    if (!select || select.child(T.NamedSubquery) || select.child(T.DatasetClause)) continue;
    const block = `{\n${document.slice(select).replaceAll("\r", "")}\n}\n`;
    const added = prefixesOf(document).declarations.filter(({ prefix }) => !prefixes.has(prefix));
    if (total + prefixes.size + added.length + lineCount(block) > lines + 2) continue;
    for (const { prefix, namespace } of added) prefixes.set(prefix, namespace);
    blocks.push(block);
    total += lineCount(block) - 1;
  }
  return assemble(
    [...prefixes].map(([prefix, iri]) => `PREFIX ${prefix}: <${iri}>\n`).join(""),
    blocks,
  );
}
