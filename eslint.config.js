import { builtinModules } from "node:module";
import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const tests = ["**/*.test.ts", "**/testing/**", "e2e/**"];

/** Forbids imports from `files` whose path matches one of the patterns. */
function layer(files, ...patterns) {
  const message = "Imports point one way: see docs/architecture.md.";
  const restricted = { patterns: patterns.map((regex) => ({ regex, message })) };
  return {
    files: [files],
    ignores: tests,
    rules: { "no-restricted-imports": ["error", restricted] },
  };
}

const above = (...names) => `^(\\.\\./)+(${names.join("|")})(/|\\.js$)`;
const beside = (...names) => `^\\./(${names.join("|")})(/|\\.js$)`;

const entries = ["main", "core", "qlue-ls"];
/** Each may import those after it, and the loose files of worker/, such as protocol.ts. */
const folders = ["features", "edits", "analysis", "endpoint", "dialects", "syntax"];
const outsideWorker = [
  "^(\\.\\./)+(client|workbench|cli|demo|bench|e2e)/",
  `^(node:|(${builtinModules.join("|")})$|@codemirror/)`,
];

/** Its code costs 22 kB, which `sparql-ls/core` must not pay. Enums are in vscode-languageserver-types. */
const noConnection = {
  selector:
    "ImportDeclaration[importKind='value'][source.value=/^vscode-(jsonrpc|languageserver(?!-types))/]",
  message: "Only worker/lsp and the entries that serve may run the library.",
};

export default defineConfig(
  globalIgnores(["**/dist", "test-results", "playwright-report", "grammar/parser*.ts"]),
  js.configs.recommended,
  {
    files: ["**/*.js"],
    languageOptions: { globals: { process: "readonly", console: "readonly", URL: "readonly" } },
  },
  { files: ["**/*.ts"], extends: [tseslint.configs.recommended] },
  {
    files: ["**/*.ts"],
    ignores: tests,
    extends: [tseslint.configs.recommendedTypeChecked],
    languageOptions: { parserOptions: { projectService: true } },
    rules: {
      "@typescript-eslint/explicit-function-return-type": ["error", { allowExpressions: true }],
    },
  },
  {
    // worker/tsconfig.json keeps the DOM and Node out. These are a worker's, but Node has none.
    files: ["worker/**/*.ts"],
    ignores: [...tests, "worker/main.ts"],
    rules: {
      "no-restricted-globals": [
        "error",
        ...["self", "postMessage", "location", "navigator", "indexedDB", "caches"],
      ],
    },
  },
  {
    files: ["worker/**/*.ts"],
    ignores: [...tests, "worker/main.ts", "worker/{lsp,qlue-ls}/**"],
    rules: { "no-restricted-syntax": ["error", noConnection] },
  },
  layer("grammar/**/*.ts", above("worker", "client", "workbench", "cli", "demo"), "^vscode-"),
  // Of two layers that match a file, the later one holds.
  layer("worker/**/*.ts", ...outsideWorker),
  layer("worker/*.ts", ...outsideWorker, beside(...entries, "lsp", "service", ...folders)),
  layer("worker/main.ts", ...outsideWorker),
  layer("worker/{core,service,offline-backend}.ts", ...outsideWorker, beside(...entries, "lsp")),
  layer("worker/lsp/**/*.ts", ...outsideWorker, above(...entries, "features")),
  ...folders.map((folder, index) =>
    layer(
      `worker/${folder}/**/*.ts`,
      ...outsideWorker,
      above(...entries, "lsp", "service", "offline-backend", ...folders.slice(0, index)),
    ),
  ),
  layer(
    "client/**/*.ts",
    above("workbench", "cli", "demo"),
    "/worker/(?!(protocol|secrets|curie|json-rows|completion-triggers)\\.js$)",
  ),
  layer("workbench/**/*.ts", above("cli", "demo", "worker")),
  layer("cli/**/*.ts", above("client", "workbench", "demo")),
  layer("demo/**/*.ts", above("cli"), "^(\\.\\./)+worker/(?!main\\.js$)"),
);
