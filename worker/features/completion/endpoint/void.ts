// The classes and predicates that an endpoint lists in its VoID description.
import type { Row } from "../../../protocol.js";
import { isInLanguage, LABEL_PROPERTIES } from "../../../endpoint/labels.js";
import { cell, mayBeCut } from "../../../endpoint/lookups.js";
import { readCandidates } from "./built-in-queries.js";
import type { Question } from "./question.js";
import type { Candidate } from "./search-term.js";

export const MOST_VOID_ROWS = 50_000;

const PARTITIONS = `{
  ?partition void:class ?qls_entity .
  OPTIONAL { ?partition void:entities ?qls_count }
  BIND ("class" AS ?kind)
} UNION {
  ?owner void:propertyPartition ?partition .
  ?partition void:property ?qls_entity .
  OPTIONAL { ?owner void:class ?class }
  OPTIONAL { ?partition void:triples ?qls_count }
  BIND ("property" AS ?kind)
}`;

export const voidQuery = (language: string): string => `PREFIX void: <http://rdfs.org/ns/void#>
SELECT DISTINCT ?kind ?class ?qls_entity ?qls_count ?qls_label WHERE {
{ ${PARTITIONS} } UNION { GRAPH ?graph { ${PARTITIONS} } }
OPTIONAL { ?qls_entity ${LABEL_PROPERTIES[0]} ?qls_label FILTER (${isInLanguage("?qls_label", language)}) }
} LIMIT ${MOST_VOID_ROWS}`;

/** Whether a description could answer this question. */
export function suitsVoid(question: Question): boolean {
  const { slot, constrained, subjectClasses, wantsClass, dataset, isInGraph } = question;
  if (dataset || isInGraph) return false;
  return slot === "predicate"
    ? !constrained || subjectClasses.length > 0
    : wantsClass && !constrained;
}

export class VoidDescription {
  private readonly classes: Candidate[];
  private readonly predicates: Candidate[];
  private readonly rowsByClass = new Map<string, Row[]>();

  constructor(
    rows: readonly Row[],
    private readonly language: string,
  ) {
    // Half a description would hide what the other half lists.
    const ofKind = (kind: string): Row[] =>
      mayBeCut(rows) ? [] : rows.filter((row) => cell(row, "kind") === kind);
    this.classes = readCandidates(ofKind("class"), language);
    this.predicates = readCandidates(ofKind("property"), language);
    for (const row of ofKind("property")) {
      const owner = cell(row, "class");
      if (owner && !this.rowsByClass.get(owner)?.push(row)) this.rowsByClass.set(owner, [row]);
    }
  }

  /** Null if the description does not say, and the endpoint has to be asked. */
  answer({ slot, subjectClasses }: Question): Candidate[] | null {
    if (subjectClasses.length === 0) {
      const all = slot === "predicate" ? this.predicates : this.classes;
      return all.length > 0 ? all : null;
    }
    const [first, ...others] = subjectClasses.flatMap((iri) => {
      const rows = this.rowsByClass.get(iri);
      return rows ? [rows] : [];
    });
    if (!first) return null;
    const lists = others.map((rows) => new Set(rows.map((row) => cell(row, "qls_entity"))));
    const shared = first.filter((row) => lists.every((list) => list.has(cell(row, "qls_entity"))));
    return readCandidates(shared, this.language);
  }
}
