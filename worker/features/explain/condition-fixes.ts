// The mistakes that are made in a condition, likeliest first.
import * as T from "../../../grammar/parser.terms.js";
import { lexicalForm, XSD } from "../../analysis/literals.js";
import { Expression, type Variable } from "../../analysis/model/index.js";
import { bareDatatype, quoted } from "../../edits/terms.js";
import { insertAt, removeCode, replacing } from "../../edits/text-edits.js";
import type { Edit } from "../../syntax/span.js";
import { closestSpelling } from "../../syntax/spelling.js";
import {
  type Condition,
  givesConstants,
  SEARCHES_TEXT,
  type Test,
  variablesOf,
} from "./condition.js";
import { edited } from "./elements.js";
import { namesIn, nearValues, nearWords, retyped, sampleOf } from "./near-values.js";
import { type Proposal, replaceConstant, swapped, together } from "./proposal.js";
import { CAP, SLOT } from "./query.js";
import { iri, isNumber, kindOf, type Value, writable } from "./terms.js";
import { Suspect } from "./triple-facts.js";

type ConditionRemedy = (condition: Condition) => Proposal[] | Promise<Proposal[]>;

const MOST_CONSTANTS = 5;
const TAKES_STRINGS =
  /^(REGEX|CONTAINS|STR(STARTS|ENDS|LEN|BEFORE|AFTER)|[LU]CASE|SUBSTR|REPLACE)$/;
const TAKES_NUMBERS = /^([-+*/<>]|[<>]=|SUM|AVG|MIN|MAX|ABS|ROUND|CEIL|FLOOR)$/;

const forEachTest =
  (propose: (condition: Condition, test: Test) => Promise<Proposal[]>): ConditionRemedy =>
  async (condition) =>
    (await Promise.all(condition.tests.map((test) => propose(condition, test)))).flat();

/** The best replacement for each of several constants, or all for a single one. */
async function replacements(
  { context }: Condition,
  { constants }: Test,
  find: (wrong: Value) => Promise<Value[]>,
): Promise<Proposal[]> {
  const choices: Proposal[][] = [];
  for (const part of constants.slice(0, MOST_CONSTANTS)) {
    const wrong = context.terms.valueOf(part)!;
    const values = await find(wrong);
    choices.push(values.map((value) => replaceConstant(context, part, value, !!wrong.isIri)));
  }
  const best = choices.flatMap((proposals) => proposals[0] ?? []);
  return best.length > 1 ? [together(best)] : choices.flat();
}

const unseenVariable: ConditionRemedy = (condition) => {
  const { context, part } = condition;
  const bound = context.query.operation.find(T.Var).filter(({ binds }) => binds);
  const names = bound.map(({ name }) => name);
  const proposals = variablesOf(part).flatMap((variable): Proposal | [] => {
    const value = condition.aliasedBy(variable);
    const near = !names.includes(variable.name) && closestSpelling(variable.name, names);
    const written = value && (value.is(T.Aggregate) ? value.text : `(${value.text})`);
    const insert = written ?? (near && `?${near}`);
    return insert
      ? { title: `Change ${variable.text} to ${insert}`, edits: [replacing(variable, insert)] }
      : [];
  });
  // Some engines do see an alias in HAVING, so there only rows prove the fix.
  const cure = condition.grouped ? undefined : true;
  return proposals.length > 0 ? [{ ...together(proposals), cure }] : [];
};

/** `LANG(?name) = "EN"`, or a language where the data has no tags. */
const otherLanguage = forEachTest(async (condition, test) => {
  const { context, part } = condition;
  if (!test.subject.is(T.BuiltInCall) || test.subject.operators[0] !== "LANG") return [];
  const tags = writable(await context.query.values(condition.columnOf(test.subject), CAP, 300));
  const filter = part.parent;
  const isOnlyTest = test.subject.parent === part;
  if (tags.length === 1 && tags[0]?.text === "" && isOnlyTest && filter?.is(T.Filter)) {
    const edits = [removeCode(context.query.document, filter)];
    return [
      {
        title: "Remove the filter",
        edits,
        cure: true,
        note: "These strings have no language tag.",
      },
    ];
  }
  return replacements(condition, test, ({ text }) => {
    const start = text.slice(0, 2).toLowerCase();
    const near = tags.filter(
      (tag) => tag.text.toLowerCase().startsWith(start) || tags.length === 1,
    );
    return Promise.resolve(near.sort((a, b) => a.text.length - b.text.length).slice(0, 2));
  });
});

const nearConstant = forEachTest(async (condition, test) => {
  if (test.operator !== "=") return [];
  const column = condition.columnOf(test.subject);
  return replacements(condition, test, (wrong) => nearValues(condition.context, column, wrong));
});

/** `?age > "18"`, `?date < "2020-01-01"` */
const otherDatatype = forEachTest(async (condition, test) => {
  if (!/^[=<]$/.test(test.operator)) return [];
  return replacements(condition, test, async (wrong) => {
    const forms = await retyped(condition.context, condition.columnOf(test.subject), wrong);
    // As strings, "9" would come after "10".
    return forms.flatMap((form) => {
      const datatype = isNumber(form) ? bareDatatype(form.text) : form.datatype;
      const fits = isNumber(form)
        ? datatype && !isNumber(wrong)
        : datatype || test.operator === "=";
      return fits ? { ...form, datatype } : [];
    });
  });
});

/** `?born < 1950` */
const yearOfDate = forEachTest(async (condition, { subject, constants }) => {
  if (!/^\d{4}$/.test(constants[0]?.text ?? "") || !subject.is(T.Var)) return [];
  if (!(await condition.valuesOf(subject)).some((value) => kindOf(value) === "dates")) return [];
  const uses = variablesOf(condition.part.closest(T.Filter) ?? condition.part).filter(
    ({ name, parent }) =>
      name === subject.name && parent?.members.some(({ text }) => /^\d{4}$/.test(text)),
  );
  const year = `YEAR(${subject.text})`;
  return [{ title: `Use ${year}`, edits: uses.map((use) => replacing(use, year)) }];
});

/** `CONTAINS(?name, "oslo")`, `REGEX(?name, "Olso")` */
const otherWord = forEachTest(async (condition, { operator, subject, constants }) => {
  const [pattern, flags] = constants;
  if (!SEARCHES_TEXT.test(operator) || !pattern) return [];
  if (pattern.from < subject.from)
    return [{ title: "Swap the arguments", edits: swapped(pattern, subject) }];
  const isRegex = operator === "REGEX";
  const test = { operator, subject, constants: isRegex ? constants.slice(0, 1) : constants };
  const respelt = await replacements(condition, test, async (wrong) => {
    const words = await nearWords(condition.context, condition.columnOf(subject), wrong);
    // A word of the data must not turn into a pattern.
    return words.filter(({ text }) => !isRegex || !/[^\p{L}\p{N} ]/u.test(text + wrong.text));
  });
  if (!isRegex || flags?.text.includes("i")) return respelt;
  const edits = flags
    ? [replacing(flags, quoted(`${lexicalForm(flags)}i`))]
    : [insertAt(pattern.to, ', "i"')];
  return [...respelt, { title: "Ignore case", edits }];
});

/** Wraps the variable in a function wherever the operation uses it in a way that needs that. */
function wrapped(variable: Variable, name: string, uses: RegExp): Edit[] {
  const operation = variable.closest(T.SubSelect) ?? variable.model.root;
  return operation.find(T.Var).flatMap(({ parent, from, to, text, name: other }) => {
    const isUse = parent instanceof Expression && uses.test(parent.operators[0] ?? "");
    return isUse && other === variable.name ? { from, to, insert: `${name}(${text})` } : [];
  });
}

const cast: ConditionRemedy = async (condition) => {
  const { terms } = condition.context;
  const proposals: Proposal[] = [];
  const byName = new Map(condition.inputs.map((variable) => [variable.name, variable]));
  for (const variable of [...byName.values()].slice(0, MOST_CONSTANTS)) {
    const values = await condition.valuesOf(variable);
    const types = values.map(
      ({ text, datatype, isIri }) => !datatype && !isIri && bareDatatype(text.trim()),
    );
    const edits: Edit[] = [];
    const isNumeric = types.some(Boolean);
    const isWhole = types.every((type) => !type || type.endsWith("integer"));
    const name = isNumeric
      ? terms.write(iri(XSD + (isWhole ? "integer" : "decimal")), edits)
      : "STR";
    const areIris = values.some(({ isIri }) => isIri);
    const isCompared = condition.tests.some(
      ({ operator, constants }) => operator === "<" && !constants[0],
    );
    const needsStr = areIris || values.some(({ datatype }) => datatype);
    const uses = isNumeric ? TAKES_NUMBERS : areIris && isCompared ? /^[<>]=?$/ : TAKES_STRINGS;
    const calls = isNumeric || needsStr ? wrapped(variable, name, uses) : [];
    if (calls.length > 0)
      proposals.push({ title: `Use ${name}(${variable.text})`, edits: [...edits, ...calls] });
  }
  return proposals.length > 0 ? [together(proposals)] : [];
};

/** `ex:price ?price FILTER (?price > 5)`, where the price is a node that has an amount. */
const missingStep: ConditionRemedy = async (condition) => {
  const { context, part, pattern, grouped } = condition;
  const [variable] = variablesOf(part);
  const source = variable && condition.sourceOf(variable);
  // Any step at all would satisfy `isLiteral(?x)`.
  const isCompared = condition.tests.some(({ constants, other }) => constants[0] ?? other);
  if (!source || source.isShared || source.path.text.includes("|")) return [];
  if (grouped || !isCompared || !(part instanceof Expression)) return [];
  if (!(await condition.valuesOf(variable)).some(({ isIri, isBlank }) => isIri || isBlank))
    return [];
  const renamed = variablesOf(part)
    .filter(({ name }) => name === variable.name)
    .map((use) => replacing(use, "?qls_via"));
  const step = `${pattern} ${variable.text} ${SLOT} ?qls_via FILTER (isLiteral(?qls_via) && (${edited(part, renamed)}))`;
  return (await sampleOf(context, { pattern: step })).slice(0, 3).map((link) => {
    const edits: Edit[] = [];
    const text = `${source.path.text}/${context.terms.write(link, edits)}`;
    edits.push(replacing(source.path, text));
    return { title: `Add the missing step: ${text}`, edits, cure: true };
  });
};

/** The text that is looked for is in another predicate, such as the label and not the name. */
const otherPredicate = forEachTest(async (condition, { subject, constants, operator }) => {
  const { context, grouped } = condition;
  const [variable] = variablesOf(subject);
  const source = variable && condition.sourceOf(variable);
  const element = context.around.find(({ triple }) => triple === source);
  const [predicate] = source?.predicates ?? [];
  const { text = "", datatype } = context.terms.valueOf(constants[0]) ?? {};
  if (!source?.isPlain || source.isShared || !element || !predicate || grouped) return [];
  if (datatype || !text || operator === "<" || subject.text.toUpperCase().startsWith("LANG"))
    return [];
  const column = new Suspect(context, element, source).changed({ path: SLOT });
  return (await namesIn(context, column)).map((name) => ({
    ...replaceConstant(context, predicate, name, false),
    cure: true as const,
    note: `${context.terms.show(name)} has such a value.`,
  }));
});

/** Unless a remedy knows better, a filter is cured if it lets a row pass once it is edited. */
export function withCure({ part, pattern, grouped }: Condition, proposal: Proposal): Proposal {
  const text = edited(part, proposal.edits);
  const cure = givesConstants(part) ? `${text} ${pattern}` : `${pattern} FILTER (${text})`;
  return grouped || text === part.text ? proposal : { cure, ...proposal };
}

export const conditionRemedies: ConditionRemedy[] = [
  unseenVariable,
  otherLanguage,
  nearConstant,
  yearOfDate,
  otherDatatype,
  cast,
  otherWord,
  missingStep,
  otherPredicate,
];
