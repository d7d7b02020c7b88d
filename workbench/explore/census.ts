// What the overview asks of an endpoint.
import type { Layout } from "./source.js";
import {
  type Iri,
  isWritable,
  match,
  Patterns,
  RDF_TYPE,
  type Scope,
  union,
} from "../lookup/sparql.js";
import type { Question } from "./tally.js";

const FEW_THINGS = 100;

/** VoID describes the whole dataset, in whichever graph the description stands. */
function statistics(layout: Layout, pattern: string): string {
  const named = `GRAPH ?described { ${pattern} }`;
  if (layout === "both") return union([pattern, `SELECT * WHERE { ${named} }`]);
  return layout === "named" ? named : pattern;
}

const isOneGraph = (scope: Scope): scope is Iri => typeof scope !== "string";

export const graphs = (): Question => ({ where: "GRAPH ?kind { ?s ?p ?o }" });

export function classes(scope: Scope, layout: Layout): Question {
  const stated = "?part void:class ?kind ; void:entities ?stated";
  return {
    where: match(scope, ["?thing", { iri: RDF_TYPE }, "?kind"]),
    distinct: "?thing",
    published: isOneGraph(scope) ? undefined : statistics(layout, stated),
  };
}

/** The triples for each property; with a class, the things of that class that have it. */
export function properties(scope: Scope, layout: Layout, type?: string): Question {
  const stated = "?part void:property ?kind ; void:triples ?stated";
  if (type === undefined) {
    return {
      where: match(scope, ["?thing", "?kind", "?value"]),
      published: isOneGraph(scope) ? undefined : statistics(layout, stated),
    };
  }
  const patterns = new Patterns(scope);
  const things = patterns.match(["?thing", { iri: RDF_TYPE }, { iri: type }]);
  const some = `{ SELECT ?thing WHERE { ${things} } LIMIT ${FEW_THINGS} }`;
  const ofClass = `?class void:class <${type}> ; void:propertyPartition ?part . ${stated}`;
  return {
    where: patterns.match(["?thing", "?kind", "?value"], things),
    few: patterns.match(["?thing", "?kind", "?value"], some),
    distinct: "?thing",
    published: isOneGraph(scope) || !isWritable(type) ? undefined : statistics(layout, ofClass),
  };
}
