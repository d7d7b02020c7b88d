// Makes a fresh clone ready to run. It comes before any install, so it uses Node alone.
import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, statSync } from "node:fs";
import { findChromium } from "./chromium.js";

const readJson = (path) => JSON.parse(readFileSync(path, "utf8"));

function fail(message) {
  console.error(message);
  process.exit(1);
}

function succeeds(command, timeout) {
  return spawnSync(command, { shell: true, stdio: "inherit", timeout }).status === 0;
}

function checkNode() {
  const wanted = readJson("package.json").engines.node.replace(">=", "");
  if (process.versions.node.localeCompare(wanted, "en", { numeric: true }) < 0) {
    fail(`This needs Node ${wanted} or later, and found ${process.versions.node}.`);
  }
}

function isInstalled([folder, { version, optional }]) {
  const manifest = `${folder}/package.json`;
  if (folder === "" || optional) return true;
  return existsSync(manifest) && readJson(manifest).version === version;
}

function installPackages() {
  if (Object.entries(readJson("package-lock.json").packages).every(isInstalled)) return;
  console.log("Installing packages...");
  if (!succeeds("npm install --include=dev --ignore-scripts --no-save --no-audit --no-fund")) {
    fail("The packages could not be installed: see npm's message above.");
  }
}

function generateParser() {
  const changed = (path) => statSync(path, { throwIfNoEntry: false })?.mtimeMs ?? 0;
  if (changed("grammar/parser.ts") > changed("grammar/sparql.grammar")) return;
  if (!succeeds("npm run --silent generate")) fail("The parser could not be generated.");
}

async function installBrowser() {
  if (findChromium()) return;
  const { chromium } = await import("@playwright/test");
  if (existsSync(chromium.executablePath())) return;
  console.log("No Chromium on the PATH. Downloading Playwright's...");
  if (!succeeds("npx playwright install chromium", 600_000)) {
    fail("Install Chromium (for instance `apt install chromium`), or set CHROMIUM_PATH to one.");
  }
}

checkNode();
if (process.argv.includes("--browser")) {
  await installBrowser().catch((error) => fail(error.message));
} else {
  installPackages();
  generateParser();
}
