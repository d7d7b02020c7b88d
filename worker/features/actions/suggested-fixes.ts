// SELECT ?s { ?s <born> ?day FILTER (YEAR(?day) = ‸"2020") }
// SELECT ?s { ?s <born> ?day FILTER (YEAR(?day) = 2020) }
import { type Code, defaultSeverities } from "../diagnostics/rule.js";
import { type ActionSource, quickFix } from "./action.js";

/** The fixes that a finding brings with it. */
export const suggestedFixes: ActionSource = ({ findings }) =>
  (Object.keys(defaultSeverities) as Code[])
    .flatMap((code) => findings(code))
    .flatMap((found) =>
      (found.fixes?.() ?? []).map(([title, ...edits], rank) => ({
        ...quickFix(found, title, edits),
        isPreferred: rank === 0,
      })),
    );
