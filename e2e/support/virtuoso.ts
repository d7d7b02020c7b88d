import { execFile, spawn, spawnSync } from "node:child_process";
import { once } from "node:events";
import { mkdtemp, rm, writeFile } from "node:fs/promises";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { promisify } from "node:util";
import { expect, test as base } from "./harness.js";
import { serve } from "./site.js";

export { expect };

/** The most rows that this Virtuoso returns. */
export const ROW_CAP = 100;

const isInstalled = !spawnSync("virtuoso-t", ["+version"], { stdio: "ignore" }).error;

// Both ports stay on loopback, because the administrator's login is the default one.
const configuration = (sqlPort, httpPort) => `
[Parameters]
ServerPort = 127.0.0.1:${sqlPort}
DisableUnixSocket = 1
CaseMode = 2
DirsAllowed = .
NumberOfBuffers = 2000
[HTTPServer]
ServerPort = 127.0.0.1:${httpPort}
ServerRoot = .
ServerThreads = 10
Charset = UTF-8
[SPARQL]
ResultSetMaxRows = ${ROW_CAP}
MaxQueryExecutionTime = 60
`;

async function twoFreePorts() {
  const sites = [await serve(), await serve()];
  for (const site of sites) site.close();
  return sites.map(({ url }) => new URL(url).port);
}

/** Runs Virtuoso in an empty folder, with updates and CORS allowed, for as long as `use` takes. */
async function withVirtuoso(use) {
  const folder = await mkdtemp(join(tmpdir(), "sparql-ls-virtuoso-"));
  const [sqlPort, httpPort] = await twoFreePorts();
  await writeFile(join(folder, "virtuoso.ini"), configuration(sqlPort, httpPort));
  const server = spawn("virtuoso-t", ["+foreground", "+configfile", "virtuoso.ini"], {
    cwd: folder,
    stdio: "ignore",
  });
  const exited = once(server, "exit");
  const url = `http://127.0.0.1:${httpPort}/sparql`;

  async function sql(statement) {
    const args = [`127.0.0.1:${sqlPort}`, "dba", "dba", `exec=${statement}`];
    const { stdout, stderr } = await promisify(execFile)("isql-vt", args);
    expect(stdout + stderr).not.toContain("*** Error");
  }

  let graphs = 0;
  /** Loads Turtle into a graph of its own, and gives a backend whose default graph that is. */
  async function load(turtle) {
    const graph = `urn:graph:${++graphs}`;
    await writeFile(join(folder, "data.ttl"), turtle);
    await sql(`DB.DBA.TTLP(file_to_string_output('data.ttl'), '', '${graph}');`);
    return { name: "virtuoso", url: `${url}?default-graph-uri=${graph}`, engine: "Virtuoso" };
  }

  try {
    const isUp = () =>
      fetch(`${url}?query=ASK{}`).then(
        ({ ok }) => ok,
        () => false,
      );
    await expect.poll(isUp, { timeout: 120_000, intervals: [200] }).toBe(true);
    await sql('GRANT SPARQL_UPDATE TO "SPARQL";');
    await sql("DB.DBA.VHOST_REMOVE(lpath=>'/sparql');");
    await sql(
      "DB.DBA.VHOST_DEFINE(lpath=>'/sparql', ppath=>'/!sparql/', is_dav=>1, vsp_user=>'dba', opts=>vector('noinherit',1,'cors','*'));",
    );
    await use(load);
  } finally {
    server.kill();
    await exited;
    await rm(folder, { recursive: true });
  }
}

/** The harness, plus `await virtuoso(turtle)`, which gives a backend with just that data. */
export const test = base.extend({
  virtuoso: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    ({}, use) => withVirtuoso(use),
    { scope: "worker", timeout: 180_000 },
  ],
});

/** To be called at the top of a file whose tests need Virtuoso. */
export function skipWithoutVirtuoso() {
  const reason = "virtuoso-t is not on the PATH (Debian: apt install virtuoso-opensource-7-bin)";
  // The list reporter does not print the reason for a skip.
  if (!isInstalled) console.warn(`Skipping the Virtuoso tests: ${reason}`);
  test.skip(!isInstalled, reason);
}
