// ASK { ?s <born> "2020-13-45"^^xsd:date }
// ASK { ?s <born> "2020-12-31"^^xsd:date }
import * as T from "../../../grammar/parser.terms.js";
import { datatypeOf, fittingType, flawOf, xsdName } from "../../analysis/literals.js";
import { Kind, kindOfDatatype } from "../../analysis/types/kinds.js";
import { changeTo, changeToTyped } from "./fixes.js";
import { fixedText, partRule } from "./part-rule.js";
import { fixable, type Rule, shortened } from "./rule.js";

/** What the text most likely means, in other spellings. */
function respellings(text: string, isDate: boolean): string[] {
  const trimmed = text.trim();
  const date = trimmed
    .replace(/(?<=^\d{4}(\d\d)?)(?=\d)/g, "-")
    .replace(/^\+?(\d{4})[-/.](\d\d?)[-/.]/, "$1-$2-")
    .replace(/(?<=^[\d-]{4,7})-00(?![:\d])/g, "-01")
    .replace(" ", "T")
    .replace(/(?<=[-T:])\d(?!\d)/g, "0$&");
  const completed = ["", "T00:00:00", ":00", "Z", "-01", "-01-01"].map((rest) => date + rest);
  return [trimmed, trimmed.toLowerCase(), ...(isDate ? completed : [])];
}

const DATES = ["date", "dateTime", "gYear", "gYearMonth", "time"];
const LOOSE_DATE = /^[+-]?\d+(-(0?\d|1[0-2])(-([0-2]?\d|3[01])([T ][\d:.]+)?)?)?(Z|[+-][\d:]+)?$/;

export const invalidLiteral: Rule = partRule(
  [T.RDFLiteral, T.FunctionCall],
  (part, { backend, tolerates }) => {
    const isCast = part.is(T.FunctionCall);
    const datatype = xsdName(isCast ? part.callee : datatypeOf(part));
    const literal = isCast ? part.operands[0] : part;
    const text = datatype && !(isCast && literal?.children[1]) ? fixedText(literal) : undefined;
    // `xsd:integer("")` leaves a variable unbound on purpose.
    if (!literal || text === undefined || (isCast && !text)) return [];
    const flaw = flawOf(isCast ? text.trim() : text, datatype);
    const kind = kindOfDatatype(datatype);
    const isLoose = /^date/.test(datatype) && LOOSE_DATE.test(text) && !flaw?.includes("month");
    if (!flaw || (isLoose && tolerates("looseDates"))) return [];
    const message = `"${shortened(text)}" is not a valid xsd:${datatype}, ${flaw}`;
    return [
      fixable("invalid-literal", literal, message, () => {
        const respelt = respellings(text, kind === Kind.Date).find(
          (other) => !flawOf(other, datatype),
        );
        const others =
          kind === Kind.Date ? DATES : kind === Kind.Number ? ["integer", "decimal", "double"] : [];
        // 20200101 and a count of seconds would pass for years.
        const isFarOff = kind === Kind.Date && /^\d{5}/.test(text);
        const other = !isCast && !isFarOff && fittingType(text, ...others);
        return [
          ...(respelt ? changeTo(literal.children[0] ?? literal, `"${respelt}"`) : []),
          ...(other ? changeToTyped(part, text, other, backend) : []),
        ];
      }),
    ];
  },
);
