// Makes dist/worker.js smaller than a minifier alone can. docs/worker-size.md has the steps, and
// e2e/built-worker.spec.ts checks that the result answers as the source does.
import { minify } from "terser";
import { minifySync, type Plugin } from "vite";
import { applyEdits } from "../worker/syntax/span.js";
import { reordered } from "./shrink/order.js";
import { fixedNames, withShortProperties } from "./shrink/property-names.js";
import { originsIn, parse } from "./shrink/syntax.js";
import { unreadMembers } from "./shrink/unread-members.js";
import { CUT_GRAMMAR_FEATURES, CUTS } from "./shrink/unused-branches.js";
import { withRepetitiveVariables } from "./shrink/variable-names.js";

export function shrinkWorker(): Plugin {
  const unmatched = new Set(CUTS);
  let fixed = new Set<string>();
  return {
    name: "shrink-worker",
    // The cuts are written for the libraries as they are published.
    enforce: "pre",
    applyToEnvironment: ({ name }) => name === "worker",

    transform(source, id) {
      const feature = id.endsWith("/grammar/parser.ts") && CUT_GRAMMAR_FEATURES.exec(source);
      if (feature) this.error(`The grammar now needs what unused-branches.ts cuts: ${feature[0]}`);
      let code = source;
      for (const cut of CUTS.filter(([file]) => id.includes(`/node_modules/${file}`))) {
        const [, pattern, replacement] = cut;
        if (code.search(pattern) >= 0) unmatched.delete(cut);
        code = code.replace(pattern, replacement);
      }
      if (code === source) return null;
      // What only a dead branch mentions must not count as read. shake-lsp needs its input as it is.
      return id.includes("/vscode-") ? code : minifySync(id, code, { mangle: false }).code;
    },

    renderChunk(code, chunk) {
      for (const [file, pattern] of unmatched) this.error(`${file} no longer has ${pattern}`);
      const bundle = parse(code);
      const originOf = originsIn(code, chunk);
      fixed = fixedNames(bundle, originOf, chunk.moduleIds);
      return applyEdits(code, unreadMembers(bundle, originOf));
    },

    async generateBundle(_, files) {
      for (const file of Object.values(files)) {
        if (file.type !== "chunk") continue;
        const { code } = await minify(file.code, {
          module: true,
          ecma: 2020,
          // Only classes are called with `new` here, so any function without `this` may be an arrow.
          compress: { unsafe_arrows: true, unsafe_methods: true, lhs_constants: false },
          format: { shorthand: false, wrap_func_args: false },
        });
        file.code = withRepetitiveVariables(reordered(withShortProperties(code!, fixed)));
      }
    },
  };
}
