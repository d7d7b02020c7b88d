// Reads the inside of a tag, and turns its expressions into functions.
import {
  checkLength,
  contains,
  filters,
  isTrue,
  TemplateError,
  tests,
  valueText,
} from "./values.js";
import type { TemplateValues, Value } from "./values.js";

export type TemplateExpression = (variables: TemplateValues) => Value;

const TOKEN = /"[^"]*"|'[^']*'|`[^`]*`|[A-Za-z_]\w*(?:\.\w+)*|\d+(?:\.\d+)?|[=!<>]=|\S/g;
const NAME = /^[A-Za-z_]/;
const MOST_TOKENS = 500;

const constants = new Map<string, Value>([
  ["true", true],
  ["True", true],
  ["false", false],
  ["False", false],
]);

type Operators = Record<string, (left: Value, right: Value) => Value>;

function concatenate(left: Value, right: Value): string {
  const text = valueText(left) + valueText(right);
  checkLength(text.length);
  return text;
}

/** From the loosest to the tightest. */
const levels: Operators[] = [
  {
    "==": (a, b) => a === b,
    "!=": (a, b) => a !== b,
    "<": (a, b) => Number(a) < Number(b),
    ">": (a, b) => Number(a) > Number(b),
    "<=": (a, b) => Number(a) <= Number(b),
    ">=": (a, b) => Number(a) >= Number(b),
    in: (a, b) => contains(b, a),
    "not in": (a, b) => !contains(b, a),
  },
  { "~": concatenate, "+": (a, b) => Number(a) + Number(b), "-": (a, b) => Number(a) - Number(b) },
  { "*": (a, b) => Number(a) * Number(b), "/": (a, b) => Number(a) / Number(b) },
];

function member(value: Value, key: string): Value {
  const has = typeof value === "object" && value !== null && Object.hasOwn(value, key);
  return has ? (value as TemplateValues)[key] : undefined;
}

export class TagReader {
  private readonly tokens: string[];
  private index = 0;

  constructor(private readonly source: string) {
    this.tokens = source.match(TOKEN) ?? [];
    if (this.tokens.length > MOST_TOKENS) throw new TemplateError("the tag is too long");
  }

  private fail(expected: string): never {
    const found = this.tokens[this.index];
    throw new TemplateError(`expected ${expected}, ${found ? `not ${found}` : "but the tag ends"}`);
  }

  /** Moves past these words, if they come next. */
  takes(phrase: string): boolean {
    const words = phrase.split(" ");
    const matches = words.every((word, offset) => this.tokens[this.index + offset] === word);
    if (matches) this.index += words.length;
    return matches;
  }

  expect(token: string): void {
    if (!this.takes(token)) this.fail(token);
  }

  name(): string {
    if (!NAME.test(this.tokens[this.index] ?? "")) this.fail("a name");
    return this.tokens[this.index++] ?? "";
  }

  end(): void {
    if (this.index < this.tokens.length) this.fail("the end of the tag");
  }

  /** An expression whose value must be defined. */
  value(): TemplateExpression {
    const expression = this.expression();
    return (variables) => {
      const value = expression(variables);
      if (value === undefined) throw new TemplateError(`${this.source.trim()} is not defined`);
      return value;
    };
  }

  expression(): TemplateExpression {
    const parts = [this.conjunction()];
    while (this.takes("or")) parts.push(this.conjunction());
    return parts.length === 1 ? parts[0]! : (v) => parts.some((part) => isTrue(part(v)));
  }

  private conjunction(): TemplateExpression {
    const parts = [this.negation()];
    while (this.takes("and")) parts.push(this.negation());
    return parts.length === 1 ? parts[0]! : (v) => parts.every((part) => isTrue(part(v)));
  }

  private negation(): TemplateExpression {
    if (!this.takes("not")) return this.operation(0);
    const operand = this.negation();
    return (variables) => !isTrue(operand(variables));
  }

  private operation(level: number): TemplateExpression {
    const operators = levels[level];
    if (!operators) return this.tested(this.filtered(this.primary()));
    let expression = this.operation(level + 1);
    for (;;) {
      const apply = Object.entries(operators).find(([mark]) => this.takes(mark))?.[1];
      if (!apply) return expression;
      const [left, right] = [expression, this.operation(level + 1)];
      expression = (variables) => apply(left(variables), right(variables));
    }
  }

  private tested(operand: TemplateExpression): TemplateExpression {
    if (!this.takes("is")) return operand;
    const isNegated = this.takes("not");
    const name = this.name();
    const test = tests.get(name);
    if (!test) throw new TemplateError(`there is no test named ${name}`);
    const [argument] = this.takes("(") ? this.list(")", () => this.expression()) : [];
    return (variables) => test(operand(variables), argument?.(variables)) !== isNegated;
  }

  private filtered(operand: TemplateExpression): TemplateExpression {
    if (!this.takes("|")) return operand;
    const name = this.name();
    const filter = filters.get(name);
    if (!filter) throw new TemplateError(`there is no filter named ${name}`);
    const given = new Map(this.takes("(") ? this.list(")", () => this.assignment()) : []);
    return this.filtered((variables) => {
      const value = operand(variables);
      if (value === undefined && name !== "default") return undefined;
      return filter(value, (key, fallback) => {
        const argument = given.get(key)?.(variables) ?? fallback;
        if (argument === undefined) throw new TemplateError(`${name} needs the argument ${key}`);
        return argument;
      });
    });
  }

  /** `name = expression` */
  assignment(): [string, TemplateExpression] {
    const name = this.name();
    this.expect("=");
    return [name, this.expression()];
  }

  private list<Item>(closer: string, read: () => Item): Item[] {
    const items: Item[] = [];
    while (!this.takes(closer)) {
      if (items.length > 0) this.expect(",");
      items.push(read());
    }
    return items;
  }

  private primary(): TemplateExpression {
    if (this.takes("(")) {
      const inner = this.expression();
      this.expect(")");
      return inner;
    }
    const token = this.tokens[this.index] ?? "";
    const isString = token.length > 1 && "\"'`".includes(token.charAt(0));
    const isNumber = /^\d/.test(token);
    const constant = isString
      ? token.slice(1, -1)
      : isNumber
        ? Number(token)
        : constants.get(token);
    if (constant === undefined && !NAME.test(token)) this.fail("a value");
    this.index++;
    if (constant !== undefined) return () => constant;

    const keys: TemplateExpression[] = token.split(".").map((key) => () => key);
    while (this.takes("[")) {
      keys.push(this.expression());
      this.expect("]");
    }
    return (variables) =>
      keys.reduce<Value>((value, key) => member(value, valueText(key(variables))), variables);
  }
}
