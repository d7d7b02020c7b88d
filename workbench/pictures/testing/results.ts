import { Store } from "oxigraph";

const PROLOGUE = `PREFIX : <http://example.org/>
  PREFIX xsd: <http://www.w3.org/2001/XMLSchema#>
  PREFIX rdfs: <http://www.w3.org/2000/01/rdf-schema#>
`;

export function storeOf(trig) {
  const store = new Store();
  store.load(PROLOGUE + trig, { format: "application/trig" });
  return store;
}

/** What Oxigraph gives for a SELECT, in the shape of a run. */
export function resultOf(query, store = new Store()) {
  const { head, results } = JSON.parse(store.query(PROLOGUE + query, { results_format: "json" }));
  return { query, form: "solutions", unit: "row", vars: head.vars, rows: results.bindings };
}

/** `table("?a ?b", "1 2", "3 UNDEF")` */
export function table(vars, ...rows) {
  return resultOf(`SELECT ${vars} { VALUES (${vars}) { (${rows.join(") (")}) } }`);
}
