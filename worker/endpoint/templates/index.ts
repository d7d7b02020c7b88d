// The part of the Tera template language that completion and hover queries use.
import { type TemplateExpression, TagReader } from "./expression.js";
import { checkLength, escapeGuarded, isTrue, listOf, TemplateError, valueText } from "./values.js";
import type { TemplateValues } from "./values.js";

/** Throws a `TemplateError` that names the line. */
export type TeraTemplate = (variables: TemplateValues) => string;

interface Piece {
  kind: "text" | "{{" | "{%";
  source: string;
  line: number;
}

interface Output {
  text: string;
  steps: number;
}

type Step = (variables: TemplateValues, output: Output) => void;

const DEEPEST_NESTING = 64;
const MOST_STEPS = 100_000;
const CLOSERS: Record<string, string> = { "{{": "}}", "{%": "%}", "{#": "#}" };
const PREFIX_DECLARATIONS = "{% for p in prefixes %}PREFIX {{ p.0 }}: <{{ p.1 }}>\n{% endfor %}";

/** Where a tag's closing mark is; one inside a quoted string does not count. */
function tagEnd(source: string, from: number, closer: string): number {
  for (let at = from; at < source.length; at++) {
    if (source.startsWith(closer, at)) return at;
    const mark = source.charAt(at);
    if (closer !== "#}" && "\"'`".includes(mark)) at = source.indexOf(mark, at + 1);
    if (at === -1) break;
  }
  return -1;
}

function split(source: string): Piece[] {
  const pieces: Piece[] = [];
  const openers = /\{[{%#]-?/g;
  const rawEnds = /\{%-?\s*endraw\s*-?%\}/g;
  let [at, line, trims] = [0, 1, false];
  const advance = (to: number): string => {
    const passed = source.slice(at, to);
    line += passed.split("\n").length - 1;
    at = openers.lastIndex = rawEnds.lastIndex = to;
    return passed;
  };
  for (;;) {
    const opener = openers.exec(source);
    let text = advance(opener?.index ?? source.length);
    if (trims) text = text.trimStart();
    pieces.push({ kind: "text", source: opener?.[0].endsWith("-") ? text.trimEnd() : text, line });
    if (!opener) return pieces;

    const kind = opener[0].slice(0, 2);
    const closer = CLOSERS[kind] ?? "";
    const end = tagEnd(source, at + opener[0].length, closer);
    if (end === -1) throw new TemplateError(`${kind} is not closed by ${closer}`, line);
    const inside = source.slice(at + opener[0].length, end);
    trims = inside.endsWith("-");
    const tag = { source: trims ? inside.slice(0, -1) : inside, line };
    advance(end + 2);
    if (kind === "{%" && tag.source.trim() === "raw") {
      const rawEnd = rawEnds.exec(source);
      if (!rawEnd) throw new TemplateError("raw is not closed by endraw", tag.line);
      pieces.push({ kind: "text", source: advance(rawEnd.index), line });
      advance(at + rawEnd[0].length);
      trims = rawEnd[0].endsWith("-%}");
    } else if (kind === "{{" || kind === "{%") {
      pieces.push({ kind, ...tag });
    }
  }
}

function onLine<Result>(line: number, action: () => Result): Result {
  try {
    return action();
  } catch (error) {
    if (error instanceof TemplateError && !error.line) throw new TemplateError(error.reason, line);
    throw error;
  }
}

function write(output: Output, text: string): void {
  output.text += text;
  checkLength(output.text.length);
}

/** The steps up to a tag that ends them, that tag's name, and the reader for the rest of it. */
interface Block {
  run: Step;
  ending: string;
  reader: TagReader;
  line: number;
}

class Compiler {
  private index = 0;
  private depth = 0;

  constructor(private readonly pieces: Piece[]) {}

  /** With no `endings`, reads to the end of the template. */
  block(...endings: string[]): Block {
    if (this.depth++ > DEEPEST_NESTING) throw new TemplateError("tags are nested too deeply");
    const steps: [line: number, step: Step][] = [];
    const run: Step = (variables, output) => {
      output.steps += steps.length + 1;
      if (output.steps > MOST_STEPS) throw new TemplateError("the loops run too long");
      for (const [line, step] of steps) onLine(line, () => step(variables, output));
    };
    for (let piece; (piece = this.pieces[this.index++]);) {
      const { kind, source, line } = piece;
      if (kind === "text") {
        steps.push([line, (_, output) => write(output, source)]);
        continue;
      }
      const reader = onLine(line, () => new TagReader(source));
      const ending = kind === "{%" && endings.find((name) => reader.takes(name));
      if (ending) {
        if (ending !== "elif") onLine(line, () => reader.end());
        this.depth--;
        return { run, ending, reader, line };
      }
      steps.push([line, onLine(line, () => this.tag(kind, reader))]);
    }
    if (endings.length > 0) throw new TemplateError(`{% ${endings.at(-1)} %} is missing`);
    return { run, ending: "", reader: new TagReader(""), line: 0 };
  }

  private tag(kind: Piece["kind"], reader: TagReader): Step {
    if (kind === "{{") {
      const value = whole(reader, reader.value());
      return (variables, output) => write(output, valueText(value(variables)));
    }
    const name = reader.name();
    if (name === "if") return this.conditional(reader);
    if (name === "for") return this.loop(reader);
    if (name === "set") {
      const [key, value] = whole(reader, reader.assignment());
      return (variables) => void (variables[key] = value(variables));
    }
    if (name !== "include") throw new TemplateError(`{% ${name} %} is not expected here`);
    if (whole(reader, reader.expression())({}) === "prefix_declarations") {
      const declarations = compileTemplate(PREFIX_DECLARATIONS);
      return (variables, output) => write(output, declarations(variables));
    }
    throw new TemplateError('only "prefix_declarations" can be included');
  }

  private conditional(reader: TagReader): Step {
    const branches: [condition: TemplateExpression, run: Step][] = [];
    for (let condition = whole(reader, reader.expression()); ;) {
      const next = this.block("elif", "else", "endif");
      branches.push([condition, next.run]);
      if (next.ending === "else") branches.push([() => true, this.block("endif").run]);
      if (next.ending !== "elif") break;
      condition = onLine(next.line, () => whole(next.reader, next.reader.expression()));
    }
    return (variables, output) =>
      branches.find(([condition]) => isTrue(condition(variables)))?.[1](variables, output);
  }

  private loop(reader: TagReader): Step {
    const name = reader.name();
    reader.expect("in");
    const source = whole(reader, reader.expression());
    const { run } = this.block("endfor");
    return (variables, output) =>
      listOf(source(variables)).forEach((item, index0, { length }) => {
        const loop = {
          index: index0 + 1,
          index0,
          first: index0 === 0,
          last: index0 === length - 1,
        };
        run({ ...variables, [name]: item, loop }, output);
      });
  }
}

/** What was read, once it is certain that the tag holds no more. */
function whole<Read>(reader: TagReader, read: Read): Read {
  reader.end();
  return read;
}

/** Throws a `TemplateError` that names the line. */
export function compileTemplate(source: string): TeraTemplate {
  const { run } = new Compiler(split(source)).block();
  return (variables) => {
    const output = { text: "", steps: 0 };
    onLine(1, () => run({ ...variables }, output));
    return escapeGuarded(output.text);
  };
}
