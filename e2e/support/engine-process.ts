// What the engines that run as a process of their own have in common.
import { spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { setTimeout as sleep } from "node:timers/promises";
import { serve } from "./site.js";

const START_MS = 150_000;

export async function freePorts(count) {
  const sites = await Promise.all(Array.from({ length: count }, () => serve()));
  for (const site of sites) site.close();
  return sites.map(({ url }) => new URL(url).port);
}

export const emptyFolder = () => mkdtemp(join(tmpdir(), "sparql-ls-engine-"));

/** Runs a server in `folder` and waits until `url` answers with a 2xx. Gives the function that ends both. */
export async function launch([command, ...args], { folder, url, env = {} }) {
  const server = spawn(command, args, {
    cwd: folder,
    env: { ...process.env, ...env },
    stdio: ["ignore", "ignore", "pipe"],
  });
  let said = "";
  server.stderr.on("data", (chunk) => (said = `${said}${chunk}`.slice(-4000)));
  const exited = once(server, "close");
  async function close() {
    server.kill();
    await exited;
    await rm(folder, { recursive: true });
  }

  const isUp = () =>
    fetch(url, { signal: AbortSignal.timeout(START_MS) }).then(
      ({ ok }) => ok,
      () => false,
    );
  const deadline = Date.now() + START_MS;
  while (!(await isUp())) {
    if (server.exitCode !== null || server.signalCode !== null || Date.now() > deadline) {
      await close();
      throw new Error(`${command} did not start:\n${said}`);
    }
    await sleep(200);
  }
  return close;
}

/** Skips the tests of the enclosing file or group if the engine is missing, and says so. */
export function skipWithout(test, { name, isInstalled, packages }) {
  const reason = `it is not installed (Debian: apt install ${packages})`;
  // The list reporter does not print the reason for a skip.
  if (!isInstalled) console.warn(`Skipping the ${name} tests: ${reason}`);
  test.skip(!isInstalled, reason);
}
