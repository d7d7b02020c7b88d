// ‸PREFIX idle: <urn:idle:> ASK {}
// ASK {}
import { prefixesOf } from "../../analysis/prefixes.js";
import { removeCode } from "../../edits/text-edits.js";
import { type ActionSource, quickFix } from "./action.js";

export const removePrefix: ActionSource = ({ document, findings }) =>
  findings("unused-prefix-declaration", "duplicate-prefix-declaration").map((found) => {
    const declaration = prefixesOf(document).declarations.find(({ from }) => from === found.from);
    const earlier =
      found.code === "duplicate-prefix-declaration" ? declaration?.earlier : undefined;
    // Of two that differ the later one wins, so only removing the earlier keeps the meaning.
    const idle = earlier && earlier.namespace !== declaration?.namespace ? earlier : found;
    return quickFix(found, "remove prefix declaration", [removeCode(document, idle)]);
  });
