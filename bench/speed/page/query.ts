/** The only query that the scripted endpoint answers. */
export const QUERY = "SELECT * { ?s ?p ?o }";
