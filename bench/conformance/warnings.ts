// The cases of kind `warning` that name no engine. Those that do are among the verdicts.
import { findAll } from "../../worker/features/diagnostics/index.js";
import { type Code, defaultSeverities } from "../../worker/features/diagnostics/rule.js";
import { SparqlDocument } from "../../worker/syntax/document.js";
import { type Case, readCases, textOf } from "./cases.js";

/** A case says in words what it expects. This is the code of that Warning, by the case's id. */
const EXPECTED: Record<string, Code> = {
  "having-alias": "alias-in-having",
  "having-implicit-group": "unbound-variable",
  "minus-disjoint": "disjoint-negation",
  "not-exists-disjoint": "disjoint-negation",
  "typo-after-fixed-subject": "misspelt-variable",
  "typo-after-values": "misspelt-variable",
  "typo-hidden-by-filter": "cartesian-product",
  "duplicate-column": "duplicate-column",
  "unquoted-date": "unquoted-date",
  "ill-typed-literal": "invalid-literal",
  "namespace-without-separator": "near-namespace",
  "prefixed-name-in-brackets": "bracketed-name",
  "bad-regex": "invalid-regex",
};

export const warningCases = (folder: string): Case[] =>
  readCases(folder, "faults").filter(({ kind, engine }) => kind === "warning" && !engine);

/** Null if the text gets one Warning, which is the expected one where that is known, and no Error. */
export function checkWarning(testCase: Case): string | null {
  const document = new SparqlDocument(textOf(testCase));
  const codes = findAll(document, { backend: undefined, severities: {} })
    .map(({ code }) => code)
    .filter((code) => defaultSeverities[code] !== "information");
  const [code] = codes;
  if (!code) return "nothing reported";
  const isExpected =
    defaultSeverities[code] === "warning" && code === (EXPECTED[testCase.id] ?? code);
  return isExpected && codes.length === 1 ? null : `reported ${codes.join(", ")}`;
}
