import { existsSync, readFileSync } from "node:fs";
import { dirname, extname, join, relative } from "node:path";
import { parse as parseToml } from "smol-toml";
import { parse as parseYaml } from "yaml";
import { Backends } from "../worker/endpoint/backends.js";
import type { Settings } from "../worker/protocol.js";
import { readSettings } from "../worker/settings.js";
import { InvalidInput, isRecord } from "../worker/validation.js";
import { pathAsWritten, withCamelCaseKeys } from "./configuration-keys.js";
import { decode } from "./encoding.js";
import { explainFailure, Failure } from "./failure.js";

export interface FileConfiguration {
  settings: Settings;
  /** Checked, and in the form that `Backends.add` takes. */
  backends: Record<string, unknown>[];
}

const FORMAT_VERSION = 1;

const yaml = (text: string): unknown => parseYaml(text, { merge: true, logLevel: "error" });
const parsers = new Map<string, (text: string) => unknown>([
  [".toml", parseToml],
  [".yml", yaml],
  [".yaml", yaml],
  [".json", JSON.parse],
]);

const NAMES = ["sparql-ls", "qlue-ls"].flatMap((name) =>
  [...parsers.keys()].map((extension) => name + extension),
);

function findFile(folder: string): string | null {
  const found = NAMES.map((name) => join(folder, name)).find((path) => existsSync(path));
  if (found) return relative(".", found);
  return dirname(folder) === folder ? null : findFile(dirname(folder));
}

function parseFile(path: string): unknown {
  const parse = parsers.get(extname(path).toLowerCase());
  if (!parse) throw new Failure(`the name must end in ${[...parsers.keys()].join(", ")}`);
  const { text } = decode(readFileSync(path));
  try {
    return parse(text.replace(/\r\n?/g, "\n"));
  } catch (error) {
    throw new Failure((error as Error).message.trimEnd());
  }
}

/** Runs `read` on the part of the file at `path`, and names a bad key as the file spells it. */
function readPart<Value>(path: string, part: unknown, read: (part: unknown) => Value): Value {
  try {
    return read(withCamelCaseKeys(part));
  } catch (error) {
    if (!(error instanceof InvalidInput)) throw error;
    const key = [path, pathAsWritten(error.field, part)].filter(Boolean).join(".");
    throw new Failure(`${key}: ${error.reason}`);
  }
}

/** A list, or a map by name, which Qlue-ls has one level deeper. */
function readBackends(backends: unknown, path: string): FileConfiguration["backends"] {
  if (backends === undefined || backends === null) return [];
  if (typeof backends !== "object")
    throw new Failure(`${path}: expected a list or map of backends`);
  if (path === "backends" && "backends" in backends) {
    return readBackends(backends.backends, "backends.backends");
  }
  return Object.entries(backends).map(([key, written]) =>
    readPart(`${path}.${key}`, written, (part) => {
      if (!isRecord(part)) throw new InvalidInput("", "expected a backend with a url");
      const backend = Array.isArray(backends) ? part : { name: key, ...part };
      new Backends().add(backend);
      return backend;
    }),
  );
}

function readContent(content: unknown): FileConfiguration {
  if (!isRecord(content)) throw new Failure("expected keys and values");
  const { version = FORMAT_VERSION, backends, ...settings } = content;
  if (version !== FORMAT_VERSION) {
    const found = JSON.stringify(version);
    throw new Failure(`version: this release reads version ${FORMAT_VERSION}, not ${found}`);
  }
  // As `[[format]]` makes one. It would pass for a section with no keys.
  const list = Object.keys(readSettings()).find((key) => Array.isArray(settings[key]));
  if (list) throw new Failure(`${list}: a list is not allowed here`);
  return {
    settings: readPart("", settings, readSettings),
    backends: readBackends(backends, "backends"),
  };
}

/** From the named file, or else the nearest one in the working directory or above it. */
export function loadConfiguration(named: string | undefined): FileConfiguration {
  const path = named ?? findFile(process.cwd());
  if (path === null) return readContent({});
  try {
    return readContent(parseFile(path) ?? {});
  } catch (error) {
    throw new Failure(`${path}: ${explainFailure(error)}`);
  }
}
