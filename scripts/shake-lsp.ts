// The LSP packages ship as CommonJS compiled by tsc, of which a bundler must keep every byte. This
// turns their few fixed forms back into ES modules, so that what the worker never calls drops out.
import type { Plugin } from "vite";

const PACKAGES = /node_modules\/vscode-(jsonrpc|languageserver(-protocol|-types)?)\/lib\/.*\.js$/;

/** `var X; (function (X) { … })(X || …);` fills an enum or a namespace, and does nothing else. */
const NAMESPACE =
  /^(export )?var (\w+);\n(\(function \(\w+\) \{\n.*?)^\}\)\(\2 \|\| \((exports\.)?.*?;/gms;
const REQUIRE = /^(?:const|var) (\w+) = (?:__import(?:Star|Default)\()?require\(("[^"]+")\)\)?;/gm;
const REEXPORT = /^Object\.defineProperty\(exports, "(\w+)", .*return (\w+)\.(\w+); \} \}\);/gm;

function withPureNamespaces(code: string): string {
  return code.replace(NAMESPACE, (_, esm?: string, name = "", body = "", cjs?: string) => {
    const [, parameter] = /\((\w+)\)/.exec(body as string) ?? [];
    return `${esm ?? (cjs ? "export " : "")}var ${name} = /* @__PURE__ */ ${body} return ${parameter}; })({});`;
  });
}

function asModule(code: string): string {
  const paths = new Map(Array.from(code.matchAll(REQUIRE), ([, name, path]) => [name, path]));
  return (
    code
      .replace(/^var __\w+ = \(this && .*?^\}\)*(\(\))?;\n(?=\S)/gms, "")
      .replace(/^Object\.defineProperty\(exports, "__esModule".*|^exports\..* = void 0;$/gm, "")
      .replace(REQUIRE, "import * as $1 from $2;")
      // The browser entries are imported for their effect; their names clash with the common ones.
      .replace(/^__exportStar\(require\(("[^"]+\/browser")\), exports\);/gm, "import $1;")
      .replace(/^__exportStar\(require\(("[^"]+")\), exports\);/gm, "export * from $1;")
      .replace(
        REEXPORT,
        (_, name, from: string, inner) => `export { ${inner} as ${name} } from ${paths.get(from)};`,
      )
      .replace(/^exports\.(\w+) = (\w+);/gm, "export { $2 as $1 };")
      .replace(/^exports\.(\w+) = /gm, "export const $1 = ")
      .replace(/\bexports\.(?=\w)/g, "")
  );
}

export function shakeLsp(): Plugin {
  return {
    name: "shake-lsp",
    // The command runs on Node's builds of the packages, and its size matters little.
    applyToEnvironment: ({ config }) => config.consumer === "client",
    transform: {
      filter: { id: PACKAGES },
      handler(source, id) {
        const pure = withPureNamespaces(source);
        const code = source.includes('"__esModule"') ? asModule(pure) : pure;
        const left = /^[^/*\n]*(\brequire\(|\(exports\b|__import).*/m.exec(code)?.[0];
        if (left) this.error(`${id} has a form that this plugin does not know: ${left}`);
        return code;
      },
    },
  };
}
