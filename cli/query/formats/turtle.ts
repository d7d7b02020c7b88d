// Turtle, or TriG where a graph is named. A prefix is declared just before its first use.
import type { Row, Term } from "../../../worker/protocol.js";
import type { Destination, Format, ResultWriter } from "./format.js";
import { fullIri, termText } from "./terms.js";

const RDF_TYPE = "http://www.w3.org/1999/02/22-rdf-syntax-ns#type";

class TurtleWriter implements ResultWriter {
  private readonly declared = new Set<string>();
  private declarations = "";

  constructor(private readonly destination: Destination) {}

  /** Each batch stands by itself, so that no statement is left open between two. */
  rows(rows: Row[]): string {
    let text = "";
    let last: { graph: string; subject: string } | undefined;
    const close = (): string => (last ? ` .\n${last.graph && "}\n"}` : "");
    for (const row of rows) {
      if (!row.subject || !row.predicate || !row.object)
        throw new Error("it holds rows, not triples");
      const graph = row.graph ? this.text(row.graph) : "";
      const indent = graph && "  ";
      const subject = this.text(row.subject);
      if (graph !== last?.graph) text += `${close()}${graph && `${graph} {\n`}${indent}${subject} `;
      else if (subject !== last.subject) text += ` .\n${indent}${subject} `;
      else text += ` ;\n${indent}  `;
      const verb = row.predicate.value === RDF_TYPE ? "a" : this.text(row.predicate);
      text += `${verb} ${this.text(row.object)}`;
      last = { graph, subject };
    }
    const { declarations } = this;
    this.declarations = "";
    return (declarations && `${declarations}\n`) + text + close();
  }

  private readonly iriText = (iri: string): string => {
    const short = this.destination.shorten(iri);
    if (!short) return fullIri(iri);
    if (!this.declared.has(short.prefix)) {
      this.declared.add(short.prefix);
      this.declarations += `@prefix ${short.prefix}: ${fullIri(short.namespace)} .\n`;
    }
    return short.curie;
  };

  private text(term: Term): string {
    return termText(term, this.destination, this.iriText);
  }
}

export const turtle: Format = {
  start: (_vars, destination) => ({ head: "", writer: new TurtleWriter(destination) }),
};
