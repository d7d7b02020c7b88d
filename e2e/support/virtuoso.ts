import { execFile, spawnSync } from "node:child_process";
import { writeFile } from "node:fs/promises";
import { join } from "node:path";
import { promisify } from "node:util";
import { emptyFolder, freePorts, launch, skipWithout } from "./engine-process.js";
import { expect, test as base } from "./harness.js";

export { expect };

/** The most rows that this Virtuoso returns. */
export const ROW_CAP = 100;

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

/** Runs Virtuoso in an empty folder, with updates and CORS allowed. */
async function start() {
  const folder = await emptyFolder();
  const [sqlPort, httpPort] = await freePorts(2);
  await writeFile(join(folder, "virtuoso.ini"), configuration(sqlPort, httpPort));
  const url = `http://127.0.0.1:${httpPort}/sparql`;
  const command = ["virtuoso-t", "+foreground", "+configfile", "virtuoso.ini"];
  const close = await launch(command, { folder, url: `${url}?query=ASK{}` });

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
    await sql('GRANT SPARQL_UPDATE TO "SPARQL";');
    await sql("DB.DBA.VHOST_REMOVE(lpath=>'/sparql');");
    await sql(
      "DB.DBA.VHOST_DEFINE(lpath=>'/sparql', ppath=>'/!sparql/', is_dav=>1, vsp_user=>'dba', opts=>vector('noinherit',1,'cors','*'));",
    );
  } catch (error) {
    await close();
    throw error;
  }
  return { load, close };
}

/** `start()` gives `{ load, close }`, and `load(turtle)` a backend with just that data. */
export const virtuoso = {
  name: "Virtuoso",
  packages: "virtuoso-opensource-7-bin",
  isInstalled: !spawnSync("virtuoso-t", ["+version"], { stdio: "ignore" }).error,
  start,
};

/** The harness, plus `await virtuoso(turtle)`, which gives a backend with just that data. */
export const test = base.extend({
  virtuoso: [
    // eslint-disable-next-line no-empty-pattern -- Playwright reads the pattern
    async ({}, use) => {
      const { load, close } = await start();
      await use(load);
      await close();
    },
    { scope: "worker", timeout: 180_000 },
  ],
});

/** To be called at the top of a file whose tests need Virtuoso. */
export const skipWithoutVirtuoso = () => skipWithout(test, virtuoso);
