// What a literal in the text stands for.
import * as T from "../../grammar/parser.terms.js";
import { commonPrefixes } from "../dialects/common.js";
import { unescapeString } from "../syntax/escapes.js";
import { type Part, Term } from "./model/index.js";

export const XSD = commonPrefixes.xsd ?? "";

/** The IRI of a term, where the commonest prefixes need no declaration; else empty. */
export const commonIri = (part: Part | undefined): string =>
  (part instanceof Term && part.iri(commonPrefixes)) || "";

/** `date` for xsd:date; empty for a term that is not of XML Schema. */
export function xsdName(part: Part | undefined): string {
  const iri = commonIri(part);
  return iri.startsWith(XSD) ? iri.slice(XSD.length) : "";
}

export const datatypeOf = (literal: Part): Term | undefined =>
  literal.members.find((part) => part instanceof Term);

/** The content of a quoted literal. */
export function lexicalForm(part: Part | undefined): string | undefined {
  const text = part?.term === T.RDFLiteral ? part.child(T.String)?.name : undefined;
  const quotes = text && /^("""|''')/.test(text) ? 3 : 1;
  return text && unescapeString(text.slice(quotes, -quotes));
}

const YEAR = "-?(?:[1-9]\\d{4,}|\\d{4})";
const MONTH = "(?:0[1-9]|1[0-2])";
const DAY = "(?:0[1-9]|[12]\\d|3[01])";
const DATE = `${YEAR}-${MONTH}-${DAY}`;
const TIME = "(?:(?:[01]\\d|2[0-3]):[0-5]\\d:[0-5]\\d(?:\\.\\d+)?|24:00:00(?:\\.0+)?)";
const ZONE = "(?:Z|[+-](?:(?:0\\d|1[0-3]):[0-5]\\d|14:00))";
const DECIMAL = "[+-]?(?:\\d+(?:\\.\\d*)?|\\.\\d+)";
const DOUBLE = `${DECIMAL}(?:[eE][+-]?\\d+)?|[+-]?INF|NaN`;
const MONTHS = "(?:\\d+Y)?(?:\\d+M)?";
const DAYS = "(?:\\d+D)?(?:T(?=.)(?:\\d+H)?(?:\\d+M)?(?:\\d+(?:\\.\\d+)?S)?)?";

/** For each datatype its lexical space, and a member of it. */
const FORMS = new Map<string, [RegExp, string]>(
  Object.entries({
    boolean: ["true|false|0|1", "true"],
    integer: ["[+-]?\\d+", "12"],
    decimal: [DECIMAL, "1.5"],
    double: [DOUBLE, "1.5E3"],
    float: [DOUBLE, "1.5E3"],
    date: [`${DATE}${ZONE}?`, "2020-12-31"],
    dateTime: [`${DATE}T${TIME}${ZONE}?`, "2020-12-31T23:59:00"],
    dateTimeStamp: [`${DATE}T${TIME}${ZONE}`, "2020-12-31T23:59:00Z"],
    time: [`${TIME}${ZONE}?`, "23:59:00"],
    gYear: [`${YEAR}${ZONE}?`, "2020"],
    gYearMonth: [`${YEAR}-${MONTH}${ZONE}?`, "2020-12"],
    gMonth: [`--${MONTH}${ZONE}?`, "--12"],
    gMonthDay: [`--${MONTH}-${DAY}${ZONE}?`, "--12-31"],
    gDay: [`---${DAY}${ZONE}?`, "---31"],
    duration: [`-?P(?=.)${MONTHS}${DAYS}`, "P1Y2DT3H"],
    dayTimeDuration: [`-?P(?=.)${DAYS}`, "P2DT3H"],
    yearMonthDuration: [`-?P(?=.)${MONTHS}`, "P1Y2M"],
    hexBinary: ["[\\da-fA-F]*", "0FB7"],
  }).map(([name, [form, example = ""]]) => [name, [RegExp(`^(?:${form})$`), example]]),
);

/** The types that are derived from xsd:integer, with their least and greatest values. */
export const INTEGER_RANGES = new Map<string, [bigint | number, bigint | number]>([
  ["positiveInteger", [1, Infinity]],
  ["nonNegativeInteger", [0, Infinity]],
  ["negativeInteger", [-Infinity, -1]],
  ["nonPositiveInteger", [-Infinity, 0]],
]);
["Byte", "Short", "Int", "Long"].forEach((name, index) => {
  const half = 1n << BigInt((8 << index) - 1);
  INTEGER_RANGES.set(name.toLowerCase(), [-half, half - 1n]);
  INTEGER_RANGES.set(`unsigned${name}`, [0, 2n * half - 1n]);
});

/** Reading a longer number would take more than linear time. */
const MOST_DIGITS = 100;

/** Why `text` is no value of the XSD datatype; undefined if it is one, or if that is not known. */
export function flawOf(text: string, datatype: string): string | undefined {
  const range = INTEGER_RANGES.get(datatype);
  if (range) {
    const [least, most] = range;
    const value = /^[+-]?\d+$/.test(text) && (text.length > MOST_DIGITS ? +text : BigInt(text));
    const fits = value !== false && least <= value && value <= most;
    return fits ? undefined : `which is a whole number from ${least} to ${most}`;
  }
  const [form, example] = FORMS.get(datatype) ?? [];
  if (form && !form.test(text)) return `which is written like "${example}"`;
  if (datatype === "hexBinary" && text.length % 2) return "which has two digits for each byte";
  // Leap years repeat after 400 years, and so show in the last four digits.
  const [, year = 0, month, day] = (form && /(?:(\d{4})|^-)-(\d\d)-(\d\d)(?!:)/.exec(text)) ?? [];
  const days = new Date(Date.UTC(2000 + (+year % 400), Number(month), 0)).getUTCDate();
  return Number(day) > days ? `since that month has ${days} days` : undefined;
}

/** The first of these datatypes of which `text` is a value. */
export const fittingType = (text: string, ...datatypes: string[]): string | undefined =>
  datatypes.find((datatype) => !flawOf(text, datatype));
