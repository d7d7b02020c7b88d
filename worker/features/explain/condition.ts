// A FILTER, a HAVING or a VALUES that leaves no rows: what it tests, and what the data has there.
import * as T from "../../../grammar/parser.terms.js";
import {
  Expression,
  type Operation,
  outsideExists,
  type Part,
  Term,
  type Variable,
} from "../../analysis/model/index.js";
import { replacing } from "../../edits/text-edits.js";
import { cell } from "../../endpoint/lookups.js";
import { edited, type Triple, variablesIn } from "./elements.js";
import { sampleOf } from "./near-values.js";
import { calm, type Context, type Proposal } from "./proposal.js";
import { CAP, type Column, columnText } from "./query.js";
import { isNumber, kindOf, type Value, writable } from "./terms.js";

/** Something that is compared with constants. */
export interface Test {
  subject: Part;
  constants: Part[];
  /** What else it is compared with. */
  other?: Part;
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
export const SEARCHES_TEXT = /^(CONTAINS|STRSTARTS|STRENDS|REGEX)$/;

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

/** VALUES, or `BIND (ex:oslo AS ?city)`. */
export function givesConstants(part: Part): boolean {
  if (!part.is(T.Bind)) return part.term === T.InlineData || part.term === T.ValuesClause;
  return part.value instanceof Term && !part.value.is(T.Var);
}

export class Condition {
  readonly tests: Test[] = [];

  constructor(
    readonly context: Context,
    /** An expression, or a part that `givesConstants`. */
    readonly part: Part,
    /** The solutions that reach it. */
    readonly pattern: string,
    /** The operation whose HAVING it is in. */
    readonly grouped?: Operation,
    /** The tests of that HAVING which the groups have passed. */
    private readonly passed: Part[] = [],
  ) {
    if (givesConstants(part)) {
      const variables = part.members.filter((member) => member.is(T.Var));
      const cells = part.members.filter((member) => !member.is(T.Var));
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
    const other = operands.find((operand) => operand !== subject && !constants.includes(operand));
    const same = this.tests.find(
      (it) => it.operator === operator && it.subject.text === subject?.text,
    );
    if (same) same.constants.push(...constants);
    else if (subject && this.tests.length < MOST_TESTS)
      this.tests.push({ subject, constants, other, operator });
  }

  /** The values of an expression that stands where the condition does. */
  column(expression: string, passed = this.passed): Column {
    const having = passed[0]
      ? `HAVING (${passed.map(({ text }) => `(${text})`).join(" && ")})`
      : "";
    const grouping = `${this.grouped?.child(T.GroupClause)?.text ?? ""} ${having}`;
    return { pattern: this.pattern, expression, grouping };
  }

  /** The column of one of its parts. A probe has no aliases, so those are written out. */
  columnOf(part: Part): Column {
    const aliases = variablesOf(part).flatMap((variable) => {
      const value = this.aliasedBy(variable);
      return value ? replacing(variable, `(${value.text})`) : [];
    });
    return this.column(edited(part, aliases));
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
  sourceOf({ name }: Variable): Triple | undefined {
    return this.context.core.find(({ triple }) => triple?.object.text === `?${name}`)?.triple;
  }

  /** Its variables, and those from which a BIND computes them. */
  get inputs(): Variable[] {
    const computed = this.context.core.flatMap(({ part }) => (part.is(T.Bind) && part.value) || []);
    return [this.part, ...computed].flatMap(variablesOf);
  }

  private isBound({ name }: Variable): boolean {
    const isKey = this.grouped?.groupKeys.some((key) => key.name === name);
    return isKey || this.context.core.some(({ binds }) => binds.includes(`?${name}`));
  }

  /** Why an expression has no value in any row. `reader` names what evaluates it. */
  private async failure(subject: Part, reader = "it"): Promise<string> {
    const { core, terms } = this.context;
    const variables = variablesOf(subject);
    const variable = variables.find((it) => !this.isBound(it)) ?? variables[0];
    if (!variable) return `${subject.text} has no value`;
    if (this.aliasedBy(variable))
      return `it cannot see ${variable.text}, which SELECT names only later`;
    if (!this.isBound(variable)) return `nothing that ${reader} can see binds ${variable.text}`;
    // Only one that stands earlier, since BINDs may name each other in a circle.
    const before = reader === "it" ? Infinity : subject.from;
    const bind = core.find(
      ({ part, to }) => part.is(T.Bind) && part.target?.name === variable.name && to < before,
    )?.part;
    if (bind?.is(T.Bind) && bind.value)
      return this.failure(bind.value, `the BIND of ${variable.text}`);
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
  private async finding(isFixed: boolean): Promise<[text: string, isPlausible: boolean]> {
    const { context, part } = this;
    const { query, terms } = context;
    const { constants = [], other, operator = "" } = this.tests[0] ?? {};
    const subject = this.tests[0]?.subject ?? variablesOf(part)[0];
    if (!subject || subject.holds(T.GroupGraphPattern))
      return ["it is true for none", part.holds(T.Var)];
    // If writing an alias out does not help, this engine may well see it.
    const unseen = variablesOf(part).find(
      (it) => !this.isBound(it) && (isFixed || !this.aliasedBy(it)),
    );
    if (unseen) return [await this.failure(unseen), false];
    const name = subject.is(T.Var) ? `?${subject.name}` : "";
    const isRequired = context.core.some((it) => it.bindsCertainly.includes(name));
    if (
      isRequired &&
      subject.parent instanceof Expression &&
      subject.parent.operators[0] === "BOUND"
    )
      return [`${subject.text} is always bound, since its pattern is not OPTIONAL`, false];

    const column = this.columnOf(subject);
    const values = await sampleOf(context, column);
    const [value] = values;
    if (!value) return [query.prober.isComplete ? await this.failure(subject) : "", false];
    const says = ({ text, term }: Part, sample: Value[]): string =>
      `${text} ${term === T.Var ? "holds" : "gives"} ${terms.describe(sample)}`;
    const holds = says(subject, values);
    const isNode = value.isIri || value.isBlank;
    if (SEARCHES_TEXT.test(operator))
      return isNode || value.datatype ? [`${holds}, so ${operator} fails`, false] : [holds, true];
    if (operator === "<" && isNode) return [`${holds}, which have no order`, false];

    const rival = !constants[0] && /^[=<]$/.test(operator) && other;
    const others = rival ? await sampleOf(context, this.columnOf(rival)) : [];
    if (rival && !others[0] && query.prober.isComplete) return [await this.failure(rival), false];
    const wanted = terms.valueOf(constants[0]) ?? others[0];
    const contrast = other && others[0] ? `, and ${says(other, others)}` : "";
    const isAlike = !wanted || values.some((it) => kindOf(it) === kindOf(wanted));
    if (operator !== "<" || contrast) return [holds + contrast, isAlike];
    if (
      wanted &&
      !values.some((it) => (isNumber(it) ? isNumber(wanted) : it.datatype === wanted.datatype))
    )
      return [`${holds}, which cannot be compared with ${terms.show(wanted)}`, false];
    return [(await this.range(subject)) ?? holds, true];
  }

  /** `?price runs from 0.1 to 5.9` */
  private async range(subject: Part): Promise<string | undefined> {
    const { query, terms } = this.context;
    const column = this.columnOf(subject);
    const ends = "(MIN(?qls_x) AS ?qls_min) (MAX(?qls_x) AS ?qls_max) (COUNT(*) AS ?qls_n)";
    const bound = `${columnText(column, CAP + 1)} FILTER (BOUND(?qls_x))`;
    const [row = {}] = (await query.prober.selectWhole(query.probe(ends, bound, CAP + 1))) ?? [];
    const [low, high] = writable([row.qls_min ?? [], row.qls_max ?? []].flat()).map((end) =>
      isNumber(end) ? end.text : terms.show(end),
    );
    const among = Number(cell(row, "qls_n")) > CAP ? `in the first ${counted(CAP, "row")}, ` : "";
    return (
      high &&
      `${among}${subject.text} ${low === high ? `is ${low}` : `runs from ${low} to ${high}`}`
    );
  }

  async message(best: Proposal | undefined): Promise<string> {
    const { part, grouped, pattern, context } = this;
    const rows = grouped ? columnText(this.column("COUNT(*)"), CAP + 1) : pattern;
    // A filter in a group of its own meets one empty row, which is none that its author knows of.
    const count = rows.trim() ? await context.query.count(rows) : null;
    const isLater = grouped
      ? this.passed[0]
      : context.core.some((it) => it.isFilter && it.part !== part);
    const all =
      allOf(count, grouped ? "group" : "row") + (isLater ? " left by the other tests" : "");
    if (part.term === T.NotExistsFunc || part.term === T.MinusGraphPattern) {
      const isLinked = variablesIn(part).some((name) =>
        context.core.some(({ binds }) => binds.includes(name)),
      );
      const reason = isLinked
        ? `its pattern matches for each.${calm(context, best)}`
        : "it shares no variable with them, so one match anywhere in the data is enough.";
      return `${part.is(T.NotExistsFunc) ? "NOT EXISTS" : "MINUS"} removes ${all}: ${reason}`;
    }
    const [finding, isPlausible] = await this.finding(!!best);
    const claim = givesConstants(part)
      ? `${part.is(T.Bind) ? "The value of BIND does not fit" : "No row of VALUES fits"} the patterns`
      : `${grouped ? "HAVING" : "The filter"} removes ${all}`;
    // Blanks within a line may be those of a string.
    const reason = finding && `: ${finding.replace(/[\r\n]\s*/g, " ")}`;
    return `${claim}${reason}.${isPlausible ? calm(context, best) : ""}`;
  }
}
