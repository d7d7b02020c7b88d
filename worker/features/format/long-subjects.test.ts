import { expect, test } from "vitest";
import { format } from "../../core.js";
import { readSettings } from "../../settings.js";
import { applyEdits } from "../../syntax/span.js";
import { after } from "../actions/testing/offers.js";
import { onTypeEdits } from "./on-type.js";
import { lines, marked } from "./testing/format.js";

const LONG = `<urn:${"x".repeat(84)}>`;
const text = (width) => `"${"y".repeat(width - 2)}"`;
const ask = (...body) => lines("ASK {", ...body.map((line) => `  ${line}`), "}");

test.each([
  ["a line that would not fit", [LONG, "  a <b> ;", `  <c> ${text(40)}`]],
  ["a final dot that would not", [LONG, "  a <b> ;", `  <c> ${text(22)} .`]],
  ["a line that fits neither way", [LONG, "  a <b> ;", `  <c> ${text(130)}`]],
  ["a lone property that was written below", [LONG, `  <c> ${text(40)}`]],
])("predicates go one level in for %s", (_, body) => {
  expect(format(ask(...body))).toBe(ask(...body));
  expect(format(ask(...body).replace(/\n +/g, "\n"))).toBe(ask(...body));
});

test.each([
  ["lines that just fit", [`${LONG} a <b> ;`, `${" ".repeat(91)}<c> ${text(21)} .`]],
  ["a short subject", ["?item a <b> ;", `      <c> ${text(130)}`]],
  ["a long comment", [`${LONG} a <b> ; # ${text(40)}`, `${" ".repeat(91)}<c> 1`]],
  ["a triple on one line", [`${LONG} <c> ${text(40)}`]],
])("alignment stays for %s", (_, body) => expect(format(ask(...body))).toBe(ask(...body)));

test("the first line of a long string counts", () => {
  const written = `ASK {\n  ${LONG}\n    <c> ""${text(40).slice(0, -1)}\ny""" ;\n    a <b>\n}\n`;
  expect(format(written)).toBe(written);
});

test("Enter indents one level where little room is left", () => {
  const { document, offsets } = marked(`ASK {\n  ${LONG} a <b> ;\n‸\n}`);
  const edits = onTypeEdits(document, offsets[0], "\n", readSettings(), "  ");
  expect(applyEdits(document.text, edits)).toBe(`ASK {\n  ${LONG} a <b> ;\n    \n}`);
});

test("joining triples indents one level where they would not fit", () => {
  const joined = after(
    "Contract all triples with same subject",
    ask(`‸${LONG} a <b> .`, `${LONG} <c> ${text(40)} .`),
  );
  expect(joined).toBe(ask(`${LONG} a <b> ;`, `  <c> ${text(40)} .`));
});
