import { expect, test } from "vitest";
import { defaultSeverities } from "../../worker/features/diagnostics/rule.js";
import { SETTING_GROUPS } from "./settings-fields.js";

test("Settings has one control for each check that is a matter of taste", () => {
  // An Error is the specification's, and `limit-exceeded` says that no check has run.
  const switchable = Object.entries(defaultSeverities)
    .filter(([code, severity]) => severity !== "error" && code !== "limit-exceeded")
    .map(([code]) => `diagnostics.${code}`);
  const offered = Object.values(SETTING_GROUPS)
    .flatMap((fields) => fields.map(({ path }) => path))
    .filter((path) => path.startsWith("diagnostics."));
  expect(offered.toSorted()).toEqual(switchable.toSorted());
});
