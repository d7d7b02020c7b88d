import js from "@eslint/js";
import { defineConfig, globalIgnores } from "eslint/config";
import tseslint from "typescript-eslint";

const tests = ["**/*.test.ts", "**/testing/**", "e2e/**"];

/** Forbids imports from `folder` whose path matches one of the patterns. */
function layer(folder, ...patterns) {
  const message = "Imports point one way: see docs/architecture.md.";
  return {
    files: [`${folder}/**/*.ts`],
    ignores: tests,
    rules: {
      "no-restricted-imports": [
        "error",
        { patterns: patterns.map((regex) => ({ regex, message })) },
      ],
    },
  };
}

const above = (...names) => `^(\\.\\./)+(${names.join("|")})(/|\\.js$)`;
const outsideWorker = [above("client", "cli", "demo", "bench"), "^node:", "^@codemirror/"];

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
    files: ["worker/**/*.ts"],
    ignores: tests,
    rules: {
      "no-restricted-globals": ["error", "window", "document", "process", "Buffer"],
    },
  },
  layer("grammar", above("worker", "client", "cli", "demo"), "^vscode-"),
  layer("worker", ...outsideWorker),
  layer("worker/syntax", ...outsideWorker, above("analysis", "features", "endpoint", "lsp")),
  layer("worker/analysis", ...outsideWorker, above("features", "edits", "lsp")),
  layer("worker/endpoint", ...outsideWorker, above("syntax", "analysis", "features", "lsp")),
  layer("worker/features", ...outsideWorker, above("lsp")),
  layer("client", above("cli", "demo"), "/worker/(?!(protocol|secrets)\\.js$)"),
  layer("cli", above("client", "demo")),
  layer("demo", above("cli"), "^(\\.\\./)+worker/"),
);
