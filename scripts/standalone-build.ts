import { fileURLToPath } from "node:url";
import type { Plugin } from "vite";

const STAND_IN = fileURLToPath(new URL("../workbench/standalone/markdown.ts", import.meta.url));

/** Gives the standalone build workbench/standalone/markdown.ts for what that file stands in for. */
export function deferMarkdown(): Plugin {
  return {
    name: "defer-markdown",
    enforce: "pre",
    applyToEnvironment: ({ name }) => name === "standalone",
    resolveId: {
      filter: { id: /^(marked|\.\.?\/sanitize\.js)$/ },
      handler: (_, importer) => (importer?.includes("/workbench/standalone/") ? null : STAND_IN),
    },
  };
}
