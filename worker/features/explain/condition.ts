// A FILTER, a HAVING or a VALUES that leaves no rows: what it tests, and what the data has there.
import * as T from "../../../grammar/parser.terms.js";
import {
  Expression,
  type Operation,
  outsideExists,
  type Part,
  type Variable,
} from "../../analysis/model/index.js";
import { cell } from "../../endpoint/lookups.js";
import { variablesIn } from "./elements.js";
import { sampleOf } from "./near-values.js";
import { CALM, type Context, type Proposal } from "./proposal.js";
import { CAP, type Column, columnText } from "./query.js";
import { isNumber, kindOf, type Value, writable } from "./terms.js";

/** Something that is compared with constants. */
export interface Test {
  subject: Part;
  constants: Part[];
  /** `=` for any test of equality, `<` for any of order, or the name of a function. */
  operator: string;
}

const OPERATORS: Record<string, string> = {
  IN: "=",
  SAMETERM: "=",
  ">": "<",
  "<=": "<",
  ">=": "<",
};
const MOST_TESTS = 3;

/** `250 rows`, or `more than 10,000 rows`. */
export const counted = (count: number, noun: string): string =>
  `${count > CAP ? "more than " : ""}${Math.min(count, CAP).toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export const allOf = (count: number | null, noun: string): string =>
  count === 1
    ? `the only ${noun}`
    : count && count <= CAP
      ? `all ${counted(count, noun)}`
      : `all ${noun}s`;

export const variablesOf = (part: Part): Variable[] =>
  part.is(T.Var) ? [part] : part.find(T.Var, outsideExists);

export class Condition {
  readonly tests: Test[] = [];

  constructor(
    readonly context: Context,
    /** An expression, or VALUES. */
    readonly part: Part,
    /** The solutions that reach it. */
    readonly pattern: string,
    /** The operation whose HAVING it is in. */
    readonly grouped?: Operation,
  ) {
    if (part.is(T.InlineData, T.ValuesClause)) {
      const variables = part.members.filter((member) => member.is(T.Var));
      const cells = part.members.slice(variables.length);
      variables.forEach((variable, column) =>
        this.add("=", [variable, ...cells.filter((_, at) => at % variables.length === column)]),
      );
    } else this.collect(part);
  }

  private collect(part: Part): void {
    if (!(part instanceof Expression)) return;
    const [name = ""] = part.operators;
    if (part.term === T.RelationalExpression || part.term === T.BuiltInCall)
      this.add(OPERATORS[name] ?? name, part.operands);
    else if (part.is(T.ConditionalOrExpression, T.ConditionalAndExpression))
      part.operands.forEach((operand) => this.collect(operand));
  }

  private add(operator: string, operands: Part[]): void {
    const constants = operands.filter((operand) => this.context.terms.valueOf(operand));
    const subject = operands.find((operand) => operand.holds(T.Var) || operand.holds(T.Aggregate));
    const same = this.tests.find(
      (it) => it.operator === operator && it.subject.text === subject?.text,
    );
    if (same) same.constants.push(...constants);
    else if (subject && this.tests.length < MOST_TESTS)
      this.tests.push({ subject, constants, operator });
  }

  /** The values of an expression that stands where the condition does. */
  column(expression: string): Column {
    return {
      pattern: this.pattern,
      expression,
      grouping: this.grouped?.child(T.GroupClause)?.text,
    };
  }

  /** Some values of a variable, before any grouping. */
  valuesOf(variable: Part): Promise<Value[]> {
    return sampleOf(this.context, { pattern: this.pattern, expression: variable.text });
  }

  /** The expression of the column that a variable in HAVING names. */
  aliasedBy(variable: Variable): Part | undefined {
    const items = this.grouped?.items.filter((item) => "target" in item) ?? [];
    return items.find(({ target }) => target?.name === variable.name)?.value;
  }

  /** The triple whose object is the variable. */
  sourceOf(variable: Part): Context["core"][number]["triple"] {
    return this.context.core.find(({ triple }) => triple?.object.text === variable.text)?.triple;
  }

  /** Its variables, and those from which a BIND computes them. */
  get inputs(): Variable[] {
    const computed = this.context.core.flatMap(({ part }) => (part.is(T.Bind) && part.value) || []);
    return [this.part, ...computed].flatMap(variablesOf);
  }

  /** Why an expression has no value in any row. */
  private async failure(subject: Part): Promise<string> {
    const { core, terms } = this.context;
    const variable = variablesOf(subject)[0];
    if (!variable) return `${subject.text} has no value`;
    if (this.aliasedBy(variable))
      return `it cannot see ${variable.text}, which SELECT names only later`;
    if (!core.some(({ binds }) => binds.includes(`?${variable.name}`)))
      return `nothing that it can see binds ${variable.text}`;
    const bind = core.find(
      ({ part }) => part.is(T.Bind) && part.target?.name === variable.name,
    )?.part;
    if (bind?.is(T.Bind) && bind.value && !variablesIn(bind.value).includes(variable.text))
      return this.failure(bind.value);
    const values = await this.valuesOf(variable);
    if (values.length === 0) return `${variable.text} has no value in any of them`;
    const user = variable.parent instanceof Expression ? variable.parent : undefined;
    const name = user?.callee?.text ?? user?.operators[0];
    const failing =
      user === subject || !name || name === "STR"
        ? subject instanceof Expression && (subject.callee?.text ?? subject.operators[0])
        : name;
    const holder = this.sourceOf(variable)?.path.text ?? variable.text;
    return `${holder} holds ${terms.describe(values)}, so ${failing || "it"} fails`;
  }

  /** What the data has where the condition looks, and whether that is of the kind that it expects. */
  private async finding(): Promise<[text: string, isPlausible: boolean]> {
    const { query, terms } = this.context;
    const [first] = this.tests;
    const subject = first?.subject ?? variablesOf(this.part)[0];
    if (!subject) return ["it is never true", false];
    for (const variable of variablesOf(this.part)) {
      if (
        !this.context.core.some(({ binds }) => binds.includes(`?${variable.name}`)) &&
        !this.grouped
      )
        return [await this.failure(variable), false];
    }
    const column = this.column(subject.text);
    const isAlias = subject.is(T.Var) && this.aliasedBy(subject);
    const values = isAlias ? [] : await sampleOf(this.context, column);
    const [value] = values;
    if (!value) return [await this.failure(subject), false];
    const wanted = terms.valueOf(first?.constants[0]);
    const holds = `${subject.text} ${subject.is(T.Var) ? "holds" : "gives"} ${terms.describe(values)}`;
    if (first?.operator !== "<") {
      const isText = first && /^(CONTAINS|STRSTARTS|STRENDS|REGEX)$/.test(first.operator);
      if (isText && (value.isIri || value.datatype))
        return [`${holds}, so ${first.operator} fails`, false];
      return [holds, isText || !wanted || values.some((it) => kindOf(it) === kindOf(wanted))];
    }
    if (value.isIri) return [`${holds}, which have no order`, false];
    if (
      wanted &&
      !values.some((it) => (isNumber(it) ? isNumber(wanted) : it.datatype === wanted.datatype))
    )
      return [`${holds}, which cannot be compared with ${terms.show(wanted)}`, false];
    const ends = "(MIN(?qls_x) AS ?qls_min) (MAX(?qls_x) AS ?qls_max) (COUNT(*) AS ?qls_n)";
    const bound = `${columnText(column, CAP + 1)} FILTER (BOUND(?qls_x))`;
    const [row = {}] = (await query.prober.selectWhole(query.probe(ends, bound, CAP + 1))) ?? [];
    const [low, high] = writable([row.qls_min ?? [], row.qls_max ?? []].flat()).map((end) =>
      isNumber(end) ? end.text : terms.show(end),
    );
    const among = Number(cell(row, "qls_n")) > CAP ? `in the first ${counted(CAP, "row")}, ` : "";
    return [
      high
        ? `${among}${subject.text} ${low === high ? `is ${low}` : `runs from ${low} to ${high}`}`
        : holds,
      true,
    ];
  }

  async message(best: Proposal | undefined): Promise<string> {
    const { part, grouped, pattern, context } = this;
    const rows = grouped ? columnText(this.column("COUNT(*)"), CAP + 1) : pattern;
    const all = allOf(await context.query.count(rows), grouped ? "group" : "row");
    if (part.term === T.NotExistsFunc || part.term === T.MinusGraphPattern) {
      const isLinked = variablesIn(part).some((name) =>
        context.core.some(({ binds }) => binds.includes(name)),
      );
      const reason = isLinked
        ? `its pattern matches for each. ${CALM}`
        : "it shares no variable with them, so one match anywhere in the data is enough.";
      return `${part.is(T.NotExistsFunc) ? "NOT EXISTS" : "MINUS"} removes ${all}: ${reason}`;
    }
    const [finding, isPlausible] = await this.finding();
    const claim = part.is(T.InlineData, T.ValuesClause)
      ? "No row of VALUES fits the patterns"
      : `${grouped ? "HAVING" : "The filter"} removes ${all}`;
    return `${claim}: ${finding.replace(/\s+/g, " ")}.${isPlausible && !best ? ` ${CALM}` : ""}`;
  }
}
