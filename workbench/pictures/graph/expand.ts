// A node's neighbours from the endpoint, a page at a time.
import type { Row, Term } from "../../../client/index.js";
import { findLabels, LABEL_ROWS, SEARCHES } from "../../lookup/labels.js";
import { isReadable } from "../../lookup/languages.js";
import { isAskable } from "../../lookup/sparql.js";
import { LABEL } from "./statements.js";
import type { Statement } from "./model.js";

/** Of links out, of links in, and of values. */
export const PAGE = 20;

export type Ask = (query: string) => Promise<Row[]>;
type Part = "out" | "in" | "values";

/** How far a node has been expanded. */
export interface Progress {
  page: number;
  /** Those that have more. */
  parts: Part[];
  inGraphs: boolean;
}

export const START: Progress = { page: 0, parts: ["out", "in", "values"], inGraphs: false };

export const canExpand = (term: Term): term is Extract<Term, { type: "uri" }> =>
  term.type === "uri" && isAskable(term.value);

function queryFor(iri: string, part: Part, progress: Progress, languages: string[]): string {
  const triple = part === "in" ? `?other ?p <${iri}>` : `<${iri}> ?p ?other`;
  const filter = {
    in: "",
    out: "FILTER (!isLITERAL(?other))",
    values: `FILTER (isLITERAL(?other) && (${isReadable("?other", languages)}))`,
  }[part];
  const pattern = progress.inGraphs ? `GRAPH ?graph { ${triple} }` : triple;
  // With no ORDER BY, which would read all of a class's millions of members.
  return `SELECT ?p ?other WHERE { ${pattern} ${filter} } LIMIT ${PAGE + 1} OFFSET ${progress.page * PAGE}`;
}

let replies = 0;

export async function expand(
  ask: Ask,
  term: Term,
  progress: Progress,
  languages: string[],
): Promise<{ statements: Statement[]; progress: Progress }> {
  if (!canExpand(term)) throw new Error("Its name cannot be written in a query.");
  const statements: Statement[] = [];
  const parts: Part[] = [];
  for (const part of progress.parts) {
    const rows = await ask(queryFor(term.value, part, progress, languages));
    if (rows.length > PAGE) parts.push(part);
    replies++;
    for (const { p: predicate, other } of rows.slice(0, PAGE)) {
      if (!predicate || !other) continue;
      // A blank node's label means something only within one reply.
      const end = other.type === "bnode" ? { ...other, value: `${other.value}-${replies}` } : other;
      const [subject, object] = part === "in" ? [end, term] : [term, end];
      statements.push({ subject, predicate, object });
    }
  }
  const { page, inGraphs } = progress;
  if (statements.length === 0 && page === 0 && !inGraphs) {
    // Some engines have no named graphs, and refuse the question.
    const inNamed = expand(ask, term, { ...START, inGraphs: true }, languages);
    return inNamed.catch(() => ({ statements, progress: { page, parts, inGraphs } }));
  }

  const ends = statements.flatMap(({ subject, object }) => (object ? [subject, object] : []));
  const iris = new Map(ends.filter(canExpand).map((end) => [end.value, end]));
  const searches = SEARCHES.filter((search) => search.inGraphs === inGraphs);
  // The links are worth showing without labels too.
  const select: Ask = (query) => ask(`${query} LIMIT ${LABEL_ROWS}`).catch(() => []);
  for await (const found of findLabels(select, [...iris.keys()], languages, searches)) {
    for (const [iri, object] of found) {
      const subject = iris.get(iri);
      if (subject) statements.push({ subject, predicate: LABEL, object });
    }
  }
  return { statements, progress: { page: page + 1, parts, inGraphs } };
}
