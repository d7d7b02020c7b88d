// Builds the package into dist/. The playground has its own configuration in demo/.
import { rm } from "node:fs/promises";
import { builtinModules } from "node:module";
import { defineConfig, type EnvironmentOptions, type Plugin } from "vite";
import manifest from "./package.json" with { type: "json" };
import { shakeLsp } from "./scripts/shake-lsp.js";
import { shrinkWorker } from "./scripts/shrink-worker.js";
import { deferMarkdown } from "./scripts/standalone-build.js";

const installedBesideUs = Object.keys({ ...manifest.dependencies, ...manifest.peerDependencies });

/** Lists the licences of the packages that a build has bundled. */
const licensesOf = (name: string): { fileName: string } => ({ fileName: `licenses/${name}.md` });

/** One file that imports nothing, so it runs with no bundler and no import map. */
function selfContained(name: string, entry: string, moduleSideEffects = true): EnvironmentOptions {
  return {
    consumer: "client",
    build: {
      license: licensesOf(name),
      rolldownOptions: {
        input: { [name]: entry },
        preserveEntrySignatures: "strict",
        treeshake: { moduleSideEffects },
        output: { entryFileNames: "[name].js", codeSplitting: false },
      },
    },
  };
}

const library: EnvironmentOptions = {
  consumer: "client",
  build: {
    // The embedder's bundler minifies it.
    minify: false,
    license: licensesOf("index"),
    lib: {
      formats: ["es"],
      entry: {
        index: "client/index.ts",
        codemirror: "client/codemirror/index.ts",
        grammar: "grammar/index.ts",
        workbench: "workbench/index.ts",
      },
    },
    rolldownOptions: {
      external: installedBesideUs,
      preserveEntrySignatures: "strict",
      output: { entryFileNames: "[name].js", chunkFileNames: "shared-[hash].js" },
    },
  },
};

/** The workbench with CodeMirror inside. Its views are files of their own, beside it. */
const standalone: EnvironmentOptions = {
  consumer: "client",
  build: {
    license: licensesOf("standalone"),
    chunkSizeWarningLimit: 1000,
    lib: { entry: { standalone: "workbench/index.ts" }, formats: ["es"] },
    rolldownOptions: {
      preserveEntrySignatures: "allow-extension",
      output: {
        entryFileNames: "[name].js",
        chunkFileNames: "standalone-[name]-[hash].js",
        minify: true,
        comments: false,
      },
    },
  },
};

const cli: EnvironmentOptions = {
  consumer: "server",
  resolve: { noExternal: true, builtins: [...builtinModules, /^node:/] },
  build: {
    minify: true,
    license: licensesOf("cli"),
    rolldownOptions: {
      input: { cli: "cli/main.ts" },
      output: { entryFileNames: "[name].js", codeSplitting: false },
    },
  },
};

/**
 * In the source, the client starts the worker's source. In the package it must name dist/worker.js,
 * in the one form that an embedder's bundler recognises, and this build must leave that alone.
 */
function pointAtBuiltWorker(): Plugin {
  const source = 'new URL("../worker/main.ts", import.meta.url)';
  const placeholder = "__WORKER_URL__";
  return {
    name: "point-at-built-worker",
    enforce: "pre",
    transform: (code) => (code.includes(source) ? code.replace(source, placeholder) : null),
    renderChunk: (code) => code.replace(placeholder, 'new URL("./worker.js", import.meta.url)'),
  };
}

const environments = {
  worker: selfContained("worker", "worker/main.ts"),
  library,
  standalone,
  // It uses a part of service.ts, and the modules of the other features must drop out whole.
  core: selfContained("core", "worker/core.ts", false),
  dropIn: selfContained("qlue-ls", "worker/qlue-ls/index.ts"),
  cli,
};

export default defineConfig({
  plugins: [pointAtBuiltWorker(), shakeLsp(), shrinkWorker(), deferMarkdown()],
  publicDir: false,
  build: { target: "es2022", emptyOutDir: false, modulePreload: false },
  environments,
  builder: {
    async buildApp(builder) {
      await rm(new URL("dist", import.meta.url), { recursive: true, force: true });
      for (const [name, environment] of Object.entries(builder.environments)) {
        if (name in environments) await builder.build(environment);
      }
    },
  },
});
