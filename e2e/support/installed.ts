import { execFile } from "node:child_process";
import { existsSync } from "node:fs";
import { cp, mkdir, mkdtemp, readdir, readFile, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { promisify } from "node:util";
import { test as base } from "./harness.js";
import { serveFolder } from "./site.js";

export const checkout = fileURLToPath(new URL("../..", import.meta.url));

export async function run(cwd, command, ...args) {
  // `npm test` exports its own settings, which would point a nested npm back at the checkout.
  const inherited = Object.entries(process.env).filter(([name]) => !name.startsWith("npm_"));
  const env = { ...Object.fromEntries(inherited), NO_COLOR: "1" };
  const { stdout } = await promisify(execFile)(command, args, { cwd, env }).catch((error) => {
    throw new Error(`${error.message}\n${error.stdout}`);
  });
  return stdout;
}

/** The first block of a language under a heading of a Markdown file. */
export async function snippetOf(file, heading, language = "js") {
  const [, section] = (await readFile(join(checkout, file), "utf8")).split(`# ${heading}\n`);
  return new RegExp(`\`\`\`${language}\n(.*?)\`\`\``, "s").exec(section)[1];
}

const manifestOf = async (folder) => JSON.parse(await readFile(join(folder, "package.json")));

function needsOf({ dependencies, optionalDependencies, peerDependencies, peerDependenciesMeta }) {
  const peers = Object.keys(peerDependencies ?? {}).filter(
    (name) => !peerDependenciesMeta?.[name]?.optional,
  );
  return [...Object.keys({ ...dependencies, ...optionalDependencies }), ...peers];
}

/** Stands in for the registry: copies what manifests ask for, and only that, from the checkout. */
async function copyPackages(project, names, parent = checkout) {
  for (const name of names) {
    const nested = join(parent, "node_modules", name);
    const source = existsSync(nested) ? nested : join(checkout, "node_modules", name);
    const target = join(project, source.slice(checkout.length));
    if (!existsSync(source) || existsSync(join(target, "package.json"))) continue;
    const filter = (path) => path !== join(source, "node_modules");
    await cp(source, target, { recursive: true, filter });
    await copyPackages(project, needsOf(await manifestOf(source)), source);
  }
}

/**
 * Playwright starts a new worker after a failure, and for each set of fixtures. They share the
 * tarball through its output folder, which it empties before each run.
 */
async function packOnce(outputDir) {
  const folder = join(outputDir, "packed");
  if (!existsSync(folder)) {
    await mkdir(folder, { recursive: true });
    await run(checkout, "npm", "pack", "--pack-destination", folder);
  }
  const [tarball] = await readdir(folder);
  if (!tarball) throw new Error("npm pack failed for an earlier test of this run");
  return join(folder, tarball);
}

async function install(tarball) {
  const root = await mkdtemp(join(tmpdir(), "sparql-ls-app-"));
  const dependencies = { vite: "*", codemirror: "*", react: "*", "react-dom": "*" };
  await copyPackages(root, [...Object.keys(dependencies), ...needsOf(await manifestOf(checkout))]);
  await writeFile(join(root, "package.json"), JSON.stringify({ type: "module", dependencies }));
  await run(root, "npm", "install", "--offline", "--no-audit", "--no-fund", tarball);
  return root;
}

const PAGE = '<!doctype html><body><script type="module" src="/main.js"></script></body>';

export const test = base.extend({
  /** The folder of an empty Vite project that has installed the packed tarball. */
  project: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use, { project }) => {
      const root = await install(await packOnce(project.outputDir));
      await use(root);
      await rm(root, { recursive: true });
    },
    { scope: "worker", timeout: 15 * 60_000 },
  ],

  /** Writes files into the project, with a page that loads main.js. */
  write: async ({ project }, use) => {
    await use(async (files) => {
      for (const [name, text] of Object.entries({ "index.html": PAGE, ...files })) {
        await mkdir(dirname(join(project, name)), { recursive: true });
        await writeFile(join(project, name), text);
      }
    });
  },

  /** Writes files, runs `vite build`, and gives the URL of the result under a strict CSP. */
  publish: async ({ project, write }, use) => {
    const policy = { "content-security-policy": "script-src 'self'" };
    const site = await serveFolder(join(project, "dist"), policy);
    await use(async (files) => {
      await write(files);
      await run(project, "node", "node_modules/vite/bin/vite.js", "build");
      return site.url;
    });
    site.close();
  },
});
