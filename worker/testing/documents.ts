import { Backends } from "../endpoint/backends.js";
import { SparqlDocument } from "../syntax/document.js";

export const EX = "PREFIX ex: <http://example.org/>\n";

/** Parses a text in which ‸ marks the cursor, or two of them a selection. */
export function marked(text) {
  const from = text.indexOf("‸");
  const to = Math.max(from, text.lastIndexOf("‸") - 1);
  return {
    document: new SparqlDocument(text.replaceAll("‸", ""), "test.rq"),
    offset: from,
    selection: { from, to },
  };
}

export function backendWith(fields) {
  const backends = new Backends();
  backends.add({ name: "test", url: "http://127.0.0.1/sparql", ...fields });
  return backends.current;
}

/** Every node with its place, for comparing trees. */
export function describeTree(tree) {
  const nodes = [];
  tree.iterate({
    enter: ({ name, from, to }) => void nodes.push(`${name} ${from}-${to}`),
    leave: () => void nodes.push(")"),
  });
  return nodes.join(" ");
}
