// ASK { ?person <age> ?age FILTER (CONTAINS(?person, "smith")) }
// ASK { ?person <age> ?age FILTER (CONTAINS(STR(?person), "smith")) }
//
// Only where no value that an operand may have would do.
import * as T from "../../../grammar/parser.terms.js";
import { fittingType, lexicalForm } from "../../analysis/literals.js";
import {
  Expression,
  isExists,
  nodeNamesIn,
  type Part,
  partAt,
  QUERIES,
  type Variable,
} from "../../analysis/model/index.js";
import { kept } from "../../analysis/model/kept.js";
import { holdsAnyOf } from "../../analysis/model/shape.js";
import { prologueContext } from "../../analysis/prefixes.js";
import { readsFromOutside } from "../../analysis/scope.js";
import { builtInName, kindsOf, parametersOf } from "../../analysis/types/expressions.js";
import { describeKinds, Kind } from "../../analysis/types/kinds.js";
import { kindsOfVariable, typesIn } from "../../analysis/types/variables.js";
import { isWritableIri } from "../../edits/terms.js";
import { insertAt } from "../../edits/text-edits.js";
import { soleTerm } from "../../syntax/token-stream.js";
import { changeTo, changeToTyped, commonName, wrapIn } from "./fixes.js";
import { partRule, type Target } from "./part-rule.js";
import { type Finding, type Fix, fixable, type Rule, shortened } from "./rule.js";

interface Typed {
  part: Part;
  kinds: number;
}

const describe = ({ part, kinds }: Typed): string =>
  `${shortened(part.text)} is ${describeKinds(kinds)}`;

/** A literal of an unknown datatype may pass for any other. */
const mayBe = (kinds: number, wanted: number): boolean =>
  !!(kinds & wanted) ||
  (!!((kinds | wanted) & Kind.Other) && !!(kinds & Kind.Literal) && !!(wanted & Kind.Literal));

const isNumeral = (text = ""): boolean => /^-?\d+(\.\d+)?$/.test(text);

/** Writes a constant as the kind that it looks like. */
export function respell({ part, kinds }: Typed, wanted: number, { backend }: Target): Fix[] {
  const text = lexicalForm(part);
  if (text === undefined) {
    const isBare = kinds & (Kind.Number | Kind.Boolean) && part.children.length === 0;
    return isBare && part.term !== T.Var && wanted & Kind.String
      ? changeTo(part, `"${part.text}"`)
      : [];
  }
  const isNumber = wanted & Kind.Number && isNumeral(text);
  if (isNumber || (wanted & Kind.Boolean && /^(true|false)$/.test(text)))
    return changeTo(part, text);
  if (wanted & Kind.Iri && /^(https?|urn):/.test(text) && isWritableIri(text))
    return changeTo(part, `<${text}>`);
  if (wanted & Kind.Iri && soleTerm(text) === T.PNAME_LN) return changeTo(part, text);
  if (wanted & Kind.String && kinds & Kind.Tagged)
    return changeTo(part, part.children[0]?.text ?? "");
  const datatype = wanted & Kind.Date && fittingType(text, "date", "dateTime");
  return datatype ? changeToTyped(part, text, datatype, backend) : [];
}

/** Converts the value of an expression. */
function cast({ part, kinds }: Typed, wanted: number, { backend }: Target): Fix[] {
  if (wanted & Kind.String) return wrapIn(part, "STR");
  if (kinds & ~Kind.Text || part.term === T.RDFLiteral) return [];
  if (wanted & Kind.Iri) return wrapIn(part, "IRI");
  return wanted & Kind.Number ? wrapIn(part, ...commonName(part, "xsd", "decimal", backend)) : [];
}

function checkOperands(expression: Expression, operands: Typed[], target: Target): Finding[] {
  const name = builtInName(expression);
  const parameters = parametersOf(expression);
  const isJoining =
    expression.term === T.AdditiveExpression &&
    !expression.child(T.Minus) &&
    operands.every(({ kinds }) => kinds & (Kind.Text | Kind.Node)) &&
    // `?age + "1"` is meant as a sum.
    operands.some(({ part, kinds }) => !(kinds & ~Kind.Text) && !isNumeral(lexicalForm(part)));
  if (isJoining) {
    if (target.tolerates("stringPlus")) return [];
    return [
      fixable("type-mismatch", expression, "+ adds numbers. CONCAT joins strings", () =>
        changeTo(expression, `CONCAT(${operands.map(({ part }) => part.text).join(", ")})`),
      ),
    ];
  }
  const isTolerated = (kinds: number, wanted: number): boolean =>
    (name === "CONCAT" && !(kinds & Kind.Node) && target.tolerates("concatLiterals")) ||
    (name === "REGEX" && !(kinds & Kind.Literal) && target.tolerates("iriRegex")) ||
    (/^(REGEX|STRLEN|REPLACE|CONCAT)$/.test(name) && target.tolerates("implicitStr")) ||
    (kinds === Kind.Boolean && !!(wanted & Kind.Number) && target.tolerates("booleanNumbers"));
  return operands.flatMap((operand, index) => {
    const wanted = parameters[index] ?? parameters.at(-1) ?? Kind.Any;
    if (mayBe(operand.kinds, wanted) || isTolerated(operand.kinds, wanted)) return [];
    const expected = describeKinds(
      !name ? Kind.Number : wanted === Kind.Literal ? wanted : wanted & ~Kind.Duration,
    );
    const message = `${name || "Arithmetic"} takes ${expected}, but ${describe(operand)}`;
    return fixable("type-mismatch", operand.part, message, () => {
      const respelt = respell(operand, wanted, target);
      // LANG(STR(?iri)) would be another mistake.
      return respelt.length > 0 || wanted === Kind.Literal
        ? respelt
        : cast(operand, wanted, target);
    });
  });
}

function checkComparison(test: Expression, [left, ...others]: Typed[], target: Target): Finding[] {
  const { operators } = test;
  const isOrder = /^[<>]/.test(operators[0] ?? "");
  if (!left || operators.includes("LIKE")) return [];
  // In `!LANG(?a) = "en"` the ! belongs to the call alone: one mistake, however long a list is.
  const isNegated = left.part.from === test.from && left.part.children[0]?.term === T.Bang;
  if (isNegated) others.splice(1);
  return others.flatMap((right) => {
    const pair = [left, right];
    const node = pair.find(({ kinds }) => !(kinds & Kind.Literal));
    if (mayBe(left.kinds, right.kinds)) {
      if (!isOrder || !node || target.tolerates("iriOrder")) return [];
      const message = `${describe(node)}, for which ${operators[0]} is not defined`;
      return fixable("type-mismatch", test, message, () => [
        [
          "Compare with STR",
          ...pair.flatMap(({ part }) => wrapIn(part, "STR").flatMap(([, ...edits]) => edits)),
        ],
      ]);
    }
    const isTextOfIri = node && pair.some(({ part }) => builtInName(part) === "STR");
    if (isTextOfIri && target.tolerates("implicitStr")) return [];
    const all = left.kinds | right.kinds;
    // Engines negate, multiply and sum durations too, so what passes for a number may be one.
    if (all === (Kind.Number | Kind.Duration)) return [];
    if (all === (Kind.Boolean | Kind.Number) && target.tolerates("booleanNumbers")) return [];
    const verdict = isOrder ? "cannot be compared" : "are never equal";
    const message = `${describe(left)} and ${describe(right)}, so they ${verdict}`;
    return fixable("type-mismatch", others.length > 1 ? right.part : test, message, () => {
      const both = (fix: typeof cast): Fix[] => [
        ...fix(right, left.kinds, target),
        ...fix(left, right.kinds, target),
      ];
      if (isNegated)
        return [
          [
            "Negate the whole comparison",
            insertAt(left.part.from + 1, "("),
            insertAt(test.to, ")"),
          ],
        ];
      // Numbers are not ordered as their texts are.
      const respelt = both((operand, wanted) =>
        respell(operand, isOrder && all & Kind.Number ? wanted & Kind.Number : wanted, target),
      );
      // No cast makes `?person = "Ann"` true.
      if (respelt.length > 0 || pair.some(({ part }) => part.term === T.RDFLiteral)) return respelt;
      return node && isOrder
        ? []
        : all & Kind.Number
          ? both((operand, wanted) => cast(operand, wanted & Kind.Number, target))
          : both(cast);
    });
  });
}

/** `IF(?test, ?value, 1 / "")` leaves a variable unbound on purpose. */
const isDeliberate = ({ parent, operands }: Expression): boolean =>
  /^(IF|COALESCE)$/.test(builtInName(parent)) &&
  operands.some((operand) => lexicalForm(operand) === "");

function check(expression: Expression, owner: Part, target: Target): Finding[] {
  const isTest = expression.term === T.RelationalExpression;
  if (!isTest && (parametersOf(expression).length === 0 || isDeliberate(expression))) return [];
  const lookUp = (variable: Variable): number =>
    kindsOfVariable(variable, target.isSearch && owner);
  const operands = expression.operands.map((part) => ({ part, kinds: kindsOf(part, lookUp) }));
  return (isTest ? checkComparison : checkOperands)(expression, operands, target);
}

/** The expressions in a member of a group or a query, and those further in that read its variables. */
function expressionsIn(member: Part): Expression[] {
  const found = new Set<Expression>();
  const pending = [member];
  for (const part of pending) {
    if (part instanceof Expression) found.add(part);
    if (part.term !== T.GroupGraphPattern) for (const child of part.children) pending.push(child);
    else
      for (const variable of readsFromOutside(part)) {
        for (let up = variable.parent; up instanceof Expression && !isExists(up); up = up.parent)
          found.add(up);
      }
  }
  return [...found];
}

/**
 * The types that its variables had in its group when a member was last found to be sound. Null if
 * none of its expressions reads them.
 */
const lastSound = kept(
  (member): { types?: (number | undefined)[] } | null =>
    expressionsIn(member).length > 0 ? {} : null,
  prologueContext,
);

const mayHaveTests = holdsAnyOf([T.Filter, T.Bind, T.Let]);

function checkMember(member: Part, owner: Part, target: Target): Finding[] {
  const findings = (): Finding[] =>
    expressionsIn(member).flatMap((expression) => check(expression, owner, target));
  // A sub-select and the pattern of a query are owners themselves.
  if (member.term === T.SubSelect || member.term === T.GroupGraphPattern) return [];
  if (owner.term !== T.GroupGraphPattern) return findings();
  const last = mayHaveTests(member.shape) && lastSound(member);
  if (!last) return [];
  const [types, names] = [typesIn(owner), nodeNamesIn(member)];
  if (last.types?.every((kinds, index) => kinds === types.get(names[index] ?? ""))) return [];
  const found = findings();
  if (target.isSearch && found.length === 0) last.types = names.map((name) => types.get(name));
  return found;
}

const mismatches = partRule([T.GroupGraphPattern, ...QUERIES], (owner, target) =>
  owner.children.flatMap((member) => checkMember(member, owner, target)),
);

/** In `!isLiteral(?s) || LANG(?s) = "en"` the author has seen to the other kinds. */
const isGuard = (part: Part): boolean =>
  (part.term === T.ConditionalOrExpression || builtInName(part) === "IF") &&
  /is(Literal|IRI|URI|Numeric)/i.test(part.text);

/** An expression may be judged once more by a group further out, which knows more. */
export const typeMismatch: Rule = (document, backend) =>
  [
    ...new Map(mismatches(document, backend).map((one) => [`${one.from} ${one.to}`, one])).values(),
  ].filter(({ from }) => !partAt(document, from).ancestors.some(isGuard));
