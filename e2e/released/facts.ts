// What an installed package offers, as a list of short statements. A release's list is recorded
// once; every later build must make all of its statements, and may make more.
import { spawnSync } from "node:child_process";
import { cpSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { pathToFileURL } from "node:url";
import { serverFacts } from "./server-facts.js";
import { valuesOf } from "./statements.js";

async function exportFacts(folder, { exports }) {
  const facts = Object.keys(exports).map((entry) => `entry ${entry}`);
  for (const [entry, { default: file }] of Object.entries(exports)) {
    // The worker starts when it is loaded, and exports nothing.
    if (!file || entry === "./worker") continue;
    const module = await import(pathToFileURL(join(folder, file)).href);
    for (const [name, value] of Object.entries(module)) {
      facts.push(`export ${entry} ${name}: ${typeof value}`);
      if (typeof value === "string" || Array.isArray(value))
        facts.push(...valuesOf(`export ${entry} ${name}`, value));
    }
  }
  return facts;
}

const CONFIGURATIONS = ["all.toml", "all.yml", "all.json", "qlue-ls-style.yaml"];
const CONFIGURATION_NAMES = ["sparql-ls", "qlue-ls"].flatMap((name) =>
  ["toml", "yml", "yaml", "json"].map((extension) => `${name}.${extension}`),
);
const ENGINES = ["QLever", "GraphDB", "Virtuoso", "MillenniumDB", "Blazegraph", "Jena", "Oxigraph"];

function commandFacts(command, project) {
  const cwd = mkdtempSync(join(tmpdir(), "sparql-ls-released-"));
  const run = (line, input = "ask{?s ?p ?o}") =>
    spawnSync(process.execPath, [command, ...line.split(" ")], { cwd, input, encoding: "utf8" });
  const exits = (line) => `${line}: exit ${run(line).status}`;
  const prints = (line) => `${line}: prints ${run(line).stdout}`;
  const reports = (line) =>
    JSON.parse(run(line).stdout || "[]").flatMap(({ message, ...finding }) =>
      valuesOf(`${line}: ${finding.code}`, { ...finding, message: typeof message }),
    );
  const rewrites = (flag) => {
    writeFileSync(join(cwd, "new.rq"), "ask{}");
    run(`format ${flag} new.rq`);
    return `format ${flag}: writes ${readFileSync(join(cwd, "new.rq"))}`;
  };
  const finds = (name) => {
    const text = name.endsWith("toml") ? "format.tab_size = 7" : '{"format": {"tabSize": 7}}';
    writeFileSync(join(cwd, name), text);
    const fact = `beside ${name}, ${prints("format")}`;
    rmSync(join(cwd, name));
    return fact;
  };
  const serves = (line) => {
    const body = JSON.stringify({
      jsonrpc: "2.0",
      id: 1,
      method: "initialize",
      params: { capabilities: {} },
    });
    const { stdout } = run(line, `Content-Length: ${body.length}\r\n\r\n${body}`);
    return `${line.replace(/\d+/, "PID")}: ${stdout.includes('"serverInfo"') ? "serves" : "is silent"}`;
  };

  try {
    cpSync(project, cwd, { recursive: true });
    return [
      ...["--help", "-h", "--version", "-V", "format -c query.rq", "format --check ."].map(exits),
      ...["check", "check query.rq", "check missing.rq", "--no-such-flag"].map(exits),
      ...ENGINES.map((engine) => exits(`check --engine ${engine}`)),
      ...["format", "format -", "format query.rq"].map(prints),
      ...["-w", "--writeback"].map(rewrites),
      ...[
        "server",
        "--stdio",
        `server --stdio --clientProcessId ${process.pid} --config all.toml`,
      ].map(serves),
      ...reports("check --json query.rq"),
      ...CONFIGURATION_NAMES.map(finds),
      ...CONFIGURATIONS.flatMap((file) => [
        prints(`format --config ${file} query.rq`),
        exits(`check --config ${file} query.rq`),
        ...reports(`check --json --config ${file} query.rq`),
      ]),
    ];
  } finally {
    rmSync(cwd, { recursive: true });
  }
}

/** `folder` holds the built package, and `project` the files that its command is run on. */
export async function factsOf(folder, project) {
  const manifest = JSON.parse(readFileSync(join(folder, "package.json"), "utf8"));
  const command = join(folder, manifest.bin["sparql-ls"]);
  const configurations = CONFIGURATIONS.map((file) => join(project, file));
  return [
    ...new Set([
      ...(await exportFacts(folder, manifest)),
      ...commandFacts(command, project),
      ...(await serverFacts(command, configurations)),
    ]),
  ];
}
