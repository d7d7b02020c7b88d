// SELECT * WITH { SELECT * { ?s ?p ?o } } AS %all { INCLUDE %al }
// SELECT * WITH { SELECT * { ?s ?p ?o } } AS %all { INCLUDE %all }
// With Blazegraph.
import * as T from "../../../grammar/parser.terms.js";
import { includedBy } from "../../analysis/bindings.js";
import { partsOf } from "../../analysis/model/index.js";
import { include } from "../../dialects/extensions.js";
import { hasSyntax } from "../../dialects/index.js";
import { finding, type Rule } from "./rule.js";

/** With an engine that has no INCLUDE, `vendor-syntax` has said enough. */
export const unknownSubquery: Rule = (document, backend) =>
  (hasSyntax(backend?.engine, include) ? partsOf(document, T.Include) : []).flatMap((part) => {
    const name = part.child(T.SubqueryName);
    return name?.name && !includedBy(part)
      ? finding("unknown-subquery", name, `No WITH names a subquery ${name.name}`)
      : [];
  });
