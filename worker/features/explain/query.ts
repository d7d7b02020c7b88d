// The operation that is explained, and the forms of the probes that are written for it.
import * as T from "../../../grammar/parser.terms.js";
import { type Operation, type Part, partsOf, Term } from "../../analysis/model/index.js";
import { cell } from "../../endpoint/lookups.js";
import type { Term as Value } from "../../protocol.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { type Element, elementsOf, standalone } from "./elements.js";
import type { Prober } from "./prober.js";

/** Rows are counted up to this. */
export const CAP = 10_000;
/** The most rows that are read in search of a name or a value. */
export const SCAN = 250_000;
const BATCH = 12;

/** The variable that stands for the term under suspicion. */
export const SLOT = "?qls_slot";

/** The values of an expression over the solutions of a pattern. */
export interface Column {
  pattern: string;
  /** `SLOT` if absent. */
  expression?: string;
  /** A GROUP BY clause. */
  grouping?: string;
}

/** A sub-select that binds `?qls_x`. */
export const columnText = (
  { pattern, expression = SLOT, grouping = "" }: Column,
  most: number,
): string => `{ SELECT (${expression} AS ?qls_x) WHERE { ${pattern} } ${grouping} LIMIT ${most} }`;

export const textOf = (elements: Element[]): string => elements.map(({ text }) => text).join("\n");

/** The query, or the first operation of an update that has a pattern. */
export function explainedOperation(document: SparqlDocument): Operation | undefined {
  const kinds = [T.SelectQuery, T.ConstructQuery, T.DescribeQuery, T.AskQuery] as const;
  return partsOf(document, ...kinds, T.Modify, T.DeleteWhere)
    .filter((operation) => operation.where ?? operation.is(T.DeleteWhere))
    .sort((a, b) => a.from - b.from)[0];
}

export class ProbedQuery {
  readonly elements: Element[];
  /** FROM or USING. */
  readonly sources: Part[];
  private readonly prologue: string;
  /** The same as FROM clauses. */
  readonly dataset: string;
  /** Whether a pattern has solutions, for those that have been seen. */
  private readonly verdicts = new Map<string, boolean>();

  constructor(
    readonly operation: Operation,
    readonly prober: Prober,
  ) {
    this.prologue = partsOf(this.document, T.Prologue)
      .flatMap(({ to, text }) => (to <= operation.from ? `${text}\n` : []))
      .join("");
    this.sources = operation.members.filter((part) => part.is(T.DatasetClause, T.UsingClause));
    this.dataset = this.sources.map(({ text }) => text.replace(/^USING/i, "FROM")).join(" ");
    const [first] = operation.members;
    const hasWith = this.isUpdate && first instanceof Term && !this.dataset;
    this.elements = elementsOf(operation, hasWith ? first : undefined);
  }

  get document(): SparqlDocument {
    return this.operation.model.document;
  }

  get isUpdate(): boolean {
    return this.operation.is(T.Modify, T.DeleteWhere);
  }

  /** Every probe has this form, so it only reads, and is bounded. */
  probe(
    columns: string,
    pattern: string,
    most: number,
    order = "",
    dataset = this.dataset,
  ): string {
    return `${this.prologue}SELECT ${columns} ${dataset} WHERE {\n${pattern}\n} ${order} LIMIT ${most}`;
  }

  /** The solutions of a pattern, up to `most`. Null, here and below, if that was not found out. */
  async count(pattern: string, most = CAP + 1): Promise<number | null> {
    if (this.verdicts.get(pattern) === false) return 0;
    const solutions = `{ SELECT (1 AS ?qls_row) WHERE { ${pattern} } LIMIT ${most} }`;
    // Virtuoso applies the outer LIMIT to the rows that it counts.
    const rows = await this.prober.selectWhole(this.probe("(COUNT(*) AS ?qls_n)", solutions, most));
    if (!rows) return null;
    // Some engines give no row for the count of nothing.
    const count = Number(cell(rows[0] ?? {}, "qls_n")) || 0;
    // Virtuoso counts one solution in a graph that is outside the dataset.
    if (count === 1 && /GRAPH/i.test(pattern) && (await this.matches(pattern)) === false) return 0;
    this.verdicts.set(pattern, count > 0);
    return count;
  }

  async matches(pattern: string): Promise<boolean | null> {
    if (!this.verdicts.has(pattern)) {
      const rows = await this.prober.select(this.probe("*", pattern, 1));
      if (rows) this.verdicts.set(pattern, rows.length > 0);
    }
    return this.verdicts.get(pattern) ?? null;
  }

  /** Learns with few requests what `matches` will say of each of many triples. */
  async prepare(triples: Element[]): Promise<void> {
    const open = triples.filter(({ text }) => !this.verdicts.has(text));
    while (open.length > 1) {
      const batch = open.splice(0, BATCH);
      const branches = batch.map(
        ({ text, variables: [first = ""] }, index) =>
          `{ SELECT (${index} AS ?qls_x) ${first} WHERE { ${text} } LIMIT 1 }`,
      );
      const rows = await this.prober.selectWhole(this.probe("*", branches.join("\nUNION "), BATCH));
      const found = rows?.map((row) => Number(cell(row, "qls_x")));
      if (found) batch.forEach(({ text }, at) => this.verdicts.set(text, found.includes(at)));
    }
  }

  /** Distinct values among the first `scan` rows of a column. `more` may test and join `?qls_x`. */
  async values(
    column: Column,
    scan: number,
    most: number,
    more = "",
    order = "",
  ): Promise<Value[]> {
    const pattern = `${columnText(column, scan)} ${more}`;
    const rows = await this.prober.select(this.probe("DISTINCT ?qls_x", pattern, most, order));
    return rows?.flatMap((row) => row.qls_x ?? []) ?? [];
  }

  /** The rows of a SELECT, or else the solutions of the pattern, up to the cap. */
  async rows(): Promise<number | null> {
    const { operation, elements } = this;
    const whole = textOf(elements);
    const clauses = [T.GroupClause, T.HavingClause, T.LimitClause, T.OffsetClause];
    const modifiers = operation.members.filter((part) => part.is(...clauses));
    const select = operation.child(T.SelectClause);

    // An aggregate over nothing gives a row, but that is no answer.
    const isOneGroup = operation.isGrouped && !operation.child(T.GroupClause);
    const isAsk = operation.term === T.AskQuery;
    const matches = !(isOneGroup || isAsk) || (await this.matches(whole));
    if (!matches || isAsk) return matches === null ? null : Number(matches);
    const head = select ? standalone(select) : "SELECT (1 AS ?qls_one)";
    const body = select && operation.where ? standalone(operation.where) : `{ ${whole} }`;
    const tail = modifiers.map((part) => standalone(part));
    // Virtuoso refuses a sub-select that has OFFSET alone.
    if (!operation.child(T.LimitClause)) tail.push(`LIMIT ${CAP}`);
    if (select && operation.values) tail.push(operation.values.text);
    return this.count(`{ ${head} WHERE ${body} ${tail.join(" ")} }`, CAP);
  }
}
