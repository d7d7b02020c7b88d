// ASK { ?s <born> ?day FILTER (?day > 2020-01-01) }
// ASK { ?s <born> ?day FILTER (?day > "2020-01-01"^^xsd:date) }
import * as T from "../../../grammar/parser.terms.js";
import { flawOf } from "../../analysis/literals.js";
import type { Part } from "../../analysis/model/index.js";
import { changeToTyped } from "./fixes.js";
import { partRule } from "./part-rule.js";
import { fixable, type Rule } from "./rule.js";

/** As ISO 8601 has it; undefined if the numbers are no date. */
function dateIn({ text }: Part): string | undefined {
  const [, year, , month = "", day = ""] = /^(\d{4})([-/])(\d\d?)\2(\d\d?)$/.exec(text) ?? [];
  const date = `${year}-${month.padStart(2, "0")}-${day.padStart(2, "0")}`;
  // `3600/24/7` and `1000/10/10` are meant as they stand.
  const isLikely = text.includes("-") || /^(19|20)/.test(text);
  return isLikely && !flawOf(date, "date") ? date : undefined;
}

export const unquotedDate: Rule = partRule(
  [T.AdditiveExpression, T.MultiplicativeExpression],
  (numbers, { backend }) => {
    const date = dateIn(numbers);
    if (!date) return [];
    const { text } = numbers;
    const difference = text
      .split("-")
      .map(Number)
      .reduce((rest, number) => rest - number);
    const meaning = text.includes("-") ? `a subtraction that gives ${difference}` : "a division";
    return [
      fixable("unquoted-date", numbers, `${text} is ${meaning}, not a date`, () => [
        ...changeToTyped(numbers, date, "date", backend),
        ...changeToTyped(numbers, `${date}T00:00:00Z`, "dateTime", backend),
      ]),
    ];
  },
);
