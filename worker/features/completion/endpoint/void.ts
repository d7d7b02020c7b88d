// The classes and predicates that an endpoint lists in its VoID description.
import { inAnyGraph, union } from "../../../endpoint/patterns.js";
import type { Row } from "../../../protocol.js";
import type { LookupSeries } from "../../../endpoint/lookup-series.js";
import { DEFAULT_GRAPH, labelsOf } from "../../../endpoint/label-lookup.js";
import { cell, type Labels, mayBeCut } from "../../../endpoint/lookups.js";
import { irisOf, readCandidates } from "./candidate-rows.js";
import type { Question } from "./question.js";
import type { Candidate } from "./search-term.js";

export const MOST_VOID_ROWS = 50_000;
const MOST_TERMS = 10_000;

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

const voidQuery = (where: string): string => `PREFIX void: <http://rdfs.org/ns/void#>
SELECT DISTINCT ?kind ?class ?qls_entity ?qls_count WHERE {
${where}
} LIMIT ${MOST_VOID_ROWS}`;

/** Null if a lookup has failed. */
export async function loadVoid(series: LookupSeries): Promise<VoidDescription | null> {
  const everywhere = voidQuery(union([PARTITIONS, inAnyGraph(PARTITIONS)]));
  const inDefault = (): Promise<Row[] | null> => series.select(voidQuery(PARTITIONS));
  // Other graphs than the chosen ones may describe other data.
  const rows = await (series.isScoped
    ? inDefault()
    : series.selectOr("graphs", everywhere, inDefault));
  if (!rows) return null;
  const iris = [...new Set(irisOf(rows))];
  // Half a description would hide what the other half lists.
  if (mayBeCut(rows) || iris.length > MOST_TERMS) return new VoidDescription([], new Map());
  const labels = await labelsOf(series, DEFAULT_GRAPH, iris);
  return labels.size < iris.length ? null : new VoidDescription(rows, labels);
}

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
    private readonly labels: ReadonlyMap<string, Labels>,
  ) {
    const ofKind = (kind: string): Row[] => rows.filter((row) => cell(row, "kind") === kind);
    this.classes = readCandidates(ofKind("class"), labels);
    this.predicates = readCandidates(ofKind("property"), labels);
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
    return readCandidates(shared, this.labels);
  }
}
