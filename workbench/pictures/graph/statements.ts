// From rows to statements.
import type { Row, Term } from "../../../client/index.js";
import { RDFS_LABEL } from "../../lookup/labels.js";
import { termOf } from "../../results/syntax.js";
import { labelColumnOf } from "../names.js";
import { holdsTriples, type Result, shapeOf } from "../shape.js";
import type { Statement } from "./model.js";

export const LABEL: Term = { type: "uri", value: RDFS_LABEL, curie: "rdfs:label" };
const UNNAMED: Term = { type: "literal", value: "" };

function tripleOf(row: Row): Statement[] {
  const { subject = row.s, predicate = row.p, object = row.o } = row;
  return subject && predicate && object ? [{ subject, predicate, object }] : [];
}

/** Reads a row of `result`. As on Wikidata, a table's first resource links to its others. */
export function readerOf(result: Result): (row: Row) => Statement[] {
  if (holdsTriples(result)) return tripleOf;
  const { columns } = shapeOf(result);
  const ends = columns
    .filter(({ name, kind }) => kind === "resource" && name !== "edge" && name !== "edgeLabel")
    .map(({ name }) => ({ name, label: labelColumnOf(result, name) }));
  return (row) => {
    const statements: Statement[] = [];
    let first: Term | undefined;
    for (const { name, label } of ends) {
      const term = termOf(row, name);
      if (!term || term.type === "literal") continue;
      const column: Term = ends.length > 2 ? { type: "literal", value: name } : UNNAMED;
      const predicate = row.edgeLabel ?? row.edge ?? column;
      statements.push(first ? { subject: first, predicate, object: term } : { subject: term });
      first ??= term;
      const text = label && termOf(row, label);
      if (text && text.type === "literal") {
        statements.push({ subject: term, predicate: LABEL, object: text });
      }
    }
    return statements;
  };
}
