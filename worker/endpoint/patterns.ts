// Writes the graph patterns of the server's own queries.

export const union = (patterns: readonly string[]): string =>
  patterns.map((pattern) => `{ ${pattern} }`).join("\nUNION ");

/** Outside a sub-select, GRAPH in a branch of a UNION can crash Blazegraph. */
export const inAnyGraph = (pattern: string, before = ""): string =>
  `SELECT * WHERE { ${before} GRAPH ?qls_g { ${pattern} } }`;

export const inGraph = (graph: { text: string } | null | undefined, pattern: string): string =>
  graph ? `GRAPH ${graph.text} { ${pattern} }` : pattern;
