// What a keyword expands to. A tab at the start of a line is one level of indentation.

const block = (inside = "$0"): string => `{\n\t${inside}\n}`;
const transfer = "<${1:source}> TO <${2:target}>";

/** The rest of the snippet for each keyword that has one. */
export const snippetTails: Readonly<Record<string, string>> = {
  SELECT: ` * WHERE ${block()}`,
  CONSTRUCT: ` ${block("${1:?s ?p ?o}")} WHERE ${block()}`,
  ASK: ` ${block()}`,
  WHERE: ` ${block()}`,
  BASE: " <${1:iri}>",
  VERSION: ' "1.2"',
  LOAD: " <${1:iri}>",
  ADD: ` ${transfer}`,
  MOVE: ` ${transfer}`,
  COPY: ` ${transfer}`,
  "INSERT DATA": ` ${block()}`,
  "DELETE DATA": ` ${block()}`,
  "DELETE WHERE": ` ${block()}`,
  DATA: ` ${block()}`,
  OPTIONAL: ` ${block()}`,
  MINUS: ` ${block()}`,
  UNION: ` ${block()}`,
  LATERAL: ` ${block()}`,
  EXISTS: ` ${block()}`,
  "NOT EXISTS": ` ${block()}`,
  "FILTER EXISTS": ` ${block()}`,
  "FILTER NOT EXISTS": ` ${block()}`,
  SERVICE: ` $1 ${block()}`,
  GRAPH: ` $1 ${block()}`,
  FILTER: " ($0)",
  HAVING: " ($0)",
  IN: " ($0)",
  "NOT IN": " ($0)",
  ASC: "($0)",
  DESC: "($0)",
  BIND: " (${1:1} AS ?${2:name})",
  LET: " (?${1:name} := ${2:1})",
  VALUES: " ?${1:name} { $0 }",
  LIMIT: " ${1:10}",
  OFFSET: " ${1:10}",
  SEPARATOR: ' = "${1:, }"',
};

export interface Pattern {
  label: string;
  filterText?: string;
  topic?: string;
  snippet: string;
}

/** Snippets that stand where a group may. */
export const groupPatterns: readonly Pattern[] = [
  {
    label: "{ } UNION { }",
    filterText: "UNION",
    topic: "UNION",
    snippet: `${block("$1")} UNION ${block()}`,
  },
  {
    label: "Sub select",
    topic: "SELECT",
    snippet: block("SELECT * WHERE {\n\t\t$0\n\t}"),
  },
];

/** Snippets that stand where an update operation may. */
export const updatePatterns: readonly Pattern[] = [
  { label: "INSERT WHERE", topic: "INSERT", snippet: `INSERT ${block("$1")} WHERE ${block()}` },
  {
    label: "DELETE MODIFY",
    topic: "DELETE",
    snippet: `DELETE ${block("$1")} INSERT ${block("$2")} WHERE ${block()}`,
  },
];

export const metadataPattern: Pattern = {
  label: "Query Metadata",
  snippet: "#+ summary: $1\n#+ endpoint: $2\n$0",
};
