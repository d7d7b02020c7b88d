// Keeps a syntax error from causing other findings. In `SELECT ?a { ?b ex:p a }` nothing binds ?a
// only because a ? is missing, so a finding counts only if the mended text has it too.
import * as T from "../../../grammar/parser.terms.js";
import type { SparqlDocument } from "../../syntax/document.js";
import { EditMap } from "../../syntax/edit-map.js";
import { perVersion } from "../../syntax/fold.js";
import { failedAgain, type SyntaxFault } from "../../syntax/recovery.js";
import { isJunk } from "../../syntax/token-stream.js";
import { slipsOf, unexplainedFaults } from "../slips/index.js";
import { isRepairedAlike } from "../slips/parser-repair.js";
import type { Finding, Rule } from "./rule.js";

/** Null where the tree is the mended text's already. */
const mendedVersion = perVersion((document) => {
  const slips = slipsOf(document);
  if (slips.every((slip) => isRepairedAlike(document, slip))) return null;
  const edits = slips.flatMap(({ fixes }) => fixes[0].edits);
  return { document: document.edit(edits), map: new EditMap(edits) };
});

/** Whether recovery had to drop text or guess at braces, so that what is near it may be misread. */
function upsetsShape(document: SparqlDocument, fault: SyntaxFault): boolean {
  if (fault.kind !== "unexpected") return fault.kind === "unclosed-string";
  const addsBrace = fault.repair.inserted.some((term) => term === T.LCurly || term === T.RCurly);
  const dropsText = fault.repair.skipTo > (isJunk(fault.term) ? fault.to : fault.from);
  return fault.from < document.text.length && (dropsText || failedAgain(fault) || addsBrace);
}

/** Whether the tree may group the patterns otherwise than the author did. */
export const hasDoubtfulShape = perVersion((document) =>
  document.faults.some((fault) => upsetsShape(document, fault)),
);

const isBeyondMending = perVersion((document) =>
  unexplainedFaults(document).some((fault) => upsetsShape(document, fault)),
);

/** For a rule that relates distant parts: it is silent while nobody knows how they are meant. */
export const whenShapeIsKnown =
  (rule: Rule): Rule =>
  (document, backend) =>
    document.faults.length > 0 && isBeyondMending(document) ? [] : rule(document, backend);

export const withoutFollowUps =
  (rule: Rule): Rule =>
  (document, backend) => {
    const findings = rule(document, backend);
    const mended = findings.length > 0 && document.faults.length > 0 && mendedVersion(document);
    if (!mended) return findings;
    const key = ({ code }: Finding, from: number): string => `${code} ${from}`;
    const lasting = new Set(
      rule(mended.document, backend).map((found) => key(found, mended.map.original(found).from)),
    );
    return findings.filter((found) => lasting.has(key(found, found.from)));
  };
