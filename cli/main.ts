#!/usr/bin/env node
import { fstatSync, writeFileSync } from "node:fs";
import { parseArgs } from "node:util";
import { version } from "../package.json";
import { Backends } from "../worker/endpoint/backends.js";
import { offlineBackend } from "../worker/offline-backend.js";
import { type Backend, type Engine, ENGINES } from "../worker/protocol.js";
import { createOfflineService } from "../worker/service.js";
import { runCheck } from "./check.js";
import { type FileConfiguration, loadConfiguration } from "./configuration.js";
import { EXIT, explainFailure, Failure, misuse, warn } from "./failure.js";
import { runFormat } from "./format.js";
import { HELP } from "./help.js";
import { onlineService } from "./online.js";
import { runQuery } from "./query/index.js";
import { runServer } from "./server.js";

const options = {
  help: { type: "boolean", short: "h" },
  version: { type: "boolean", short: "V" },
  config: { type: "string" },
  check: { type: "boolean", short: "c" },
  writeback: { type: "boolean", short: "w" },
  json: { type: "boolean" },
  fix: { type: "boolean" },
  online: { type: "boolean" },
  engine: { type: "string" },
  placeholders: { type: "boolean" },
  endpoint: { type: "string", short: "e" },
  backend: { type: "string", short: "b" },
  format: { type: "string", short: "f" },
  timeout: { type: "string" },
  update: { type: "boolean" },
  explain: { type: "boolean" },
  quiet: { type: "boolean", short: "q" },
  stdio: { type: "boolean" },
  // VS Code adds it unasked. The server ends with its input anyway.
  clientProcessId: { type: "string" },
} as const;

const optionsByCommand = new Map([
  ["format", ["config", "check", "writeback", "placeholders"]],
  ["check", ["config", "json", "fix", "online", "engine", "placeholders"]],
  [
    "query",
    ["config", "endpoint", "backend", "engine", "format", "timeout", "update", "explain", "quiet"],
  ],
  ["server", ["config", "stdio", "clientProcessId"]],
]);

type Arguments = ReturnType<typeof parseArgs<{ options: typeof options; allowPositionals: true }>>;

function readArguments(): Arguments {
  try {
    return parseArgs({ options, allowPositionals: true });
  } catch (error) {
    // The first sentence names the option; the rest is advice for another kind of mistake.
    throw misuse((error as Error).message.split(/\.\s/)[0] ?? "");
  }
}

function engineNamed(named: string | undefined): Engine | undefined {
  const engine = ENGINES.find((known) => known.toLowerCase() === named?.toLowerCase());
  if (engine || named === undefined) return engine;
  throw new Failure(`--engine: expected one of ${ENGINES.join(", ")}, not "${named}"`);
}

/** The default backend, with `--engine` in place of its own engine. */
function backendToCheckFor(configuration: FileConfiguration, engine?: Engine): Backend | undefined {
  const backends = new Backends();
  backends.add(...configuration.backends);
  return engine ? offlineBackend({ ...backends.current, engine }) : backends.current;
}

async function run(): Promise<number> {
  const { values, positionals } = readArguments();
  if (values.help || values.version) {
    process.stdout.write(values.help ? HELP : `sparql-ls ${version}\n`);
    return EXIT.ok;
  }
  const [command = values.stdio ? "server" : undefined, ...paths] = positionals;
  if (command === undefined) throw misuse("name a command: format, check, query or server");
  const allowed = optionsByCommand.get(command);
  if (!allowed) throw misuse(`there is no command "${command}"`);
  const stray = Object.keys(values).find((option) => !allowed.includes(option));
  if (stray) throw misuse(`--${stray} is not an option of ${command}`);

  if (command === "server") {
    if (paths.length > 0) throw misuse("server takes no path");
    runServer(values.config);
    return EXIT.ok;
  }
  const configuration = loadConfiguration(values.config);
  const engine = engineNamed(values.engine);
  if (command === "query") return runQuery(paths, { ...values, engine }, configuration);
  const backend = backendToCheckFor(configuration, engine);
  const { settings } = configuration;
  settings.placeholders ||= values.placeholders;
  const service = createOfflineService({ settings, backend });
  if (command === "format") return runFormat(paths, values, service);
  const online = values.online ? onlineService(configuration, backend?.engine) : undefined;
  return runCheck(paths, values, service, online);
}

// When the disk fills up during a write, Node's own stream drops the rest and reports success.
if (fstatSync(process.stdout.fd).isFile()) {
  process.stdout._write = (chunk: Buffer, _encoding, done) => {
    try {
      writeFileSync(process.stdout.fd, chunk);
    } catch (error) {
      return done(error as Error);
    }
    done();
  };
}

process.stdout.on("error", (error: NodeJS.ErrnoException) => {
  // A reader that has seen enough, such as `head`, is no failure. The work goes on to its exit code.
  if (error.code === "EPIPE") return;
  warn(`cannot write the output: ${explainFailure(error)}`);
  process.exit(EXIT.failure);
});

try {
  process.exitCode = await run();
} catch (error) {
  warn(error instanceof Failure ? error.message : `internal error: ${(error as Error).stack}`);
  process.exitCode = EXIT.failure;
}
