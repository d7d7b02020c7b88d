// Makes dist/worker.js smaller than a minifier alone can.
import { minify } from "terser";
import type { Plugin } from "vite";

export function shrinkWorker(): Plugin {
  return {
    name: "shrink-worker",
    applyToEnvironment: ({ name }) => name === "worker",
    async generateBundle(_, bundle) {
      for (const file of Object.values(bundle)) {
        if (file.type === "chunk") file.code = (await minify(file.code, { module: true })).code!;
      }
    },
  };
}
