// One mistake gets one Warning: that which names its cause.
import type { Settings } from "../../protocol.js";
import { overlaps } from "../../syntax/span.js";
import type { Code, Finding } from "./rule.js";

const ECHOES: [cause: Code, ...echoes: Code[]][] = [
  ["disjoint-negation", "misspelt-variable", "unbound-variable"],
  ["unbound-variable", "type-mismatch"],
  ["unquoted-date", "type-mismatch"],
  ["misspelt-variable", "cartesian-product"],
];

/** Each is compared with each echo. */
const MOST_CAUSES = 100;

export function withoutEchoes(findings: Finding[], severities: Settings["diagnostics"]): Finding[] {
  for (const [cause, ...echoes] of ECHOES) {
    if (severities[cause] === "off") continue;
    const causes = findings.filter(({ code }) => code === cause).slice(0, MOST_CAUSES);
    if (causes.length === 0) continue;
    findings = findings.filter(
      (found) =>
        !echoes.includes(found.code) ||
        // A product is marked on one of its patterns, and the slip may be in the other.
        !causes.some((one) => found.code === "cartesian-product" || overlaps(one, found)),
    );
  }
  return findings;
}
