import { expect, test } from "vitest";
import { differenceOf } from "./typist.js";

const typed = 'PREFIX a: <urn:a>\r\nASK { a:b c:d """x\r\ny""" } # note';

test.each([
  typed.replaceAll("\r", "").replace("{", "{\n  "),
  typed.replace("ASK", "PREFIX c: <urn:c>\nASK"),
])("white space and a missing PREFIX line make no difference: %j", (result) => {
  expect(differenceOf(typed, result)).toBeNull();
});

test.each([
  `${typed}\n}`,
  `${typed})`,
  typed.replace("}", ""),
  typed.replace("y", "  y"),
  typed.replace("ASK", "PREFIX a: <urn:a>\nASK"),
  typed.replace("ASK", "PREFIX unused: <urn:u>\nASK"),
])("anything else does: %j", (result) => {
  expect(differenceOf(typed, result)).not.toBeNull();
});
