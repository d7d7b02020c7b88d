import { existsSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { Backends } from "../../worker/endpoint/backends.js";
import type { Backend } from "../../worker/protocol.js";

/** One line of a JSONL file. Which fields it has depends on the file. */
export interface Case {
  id: string;
  text?: string;
  valid?: boolean;
  empty?: boolean;
  engine?: string;
  input?: string;
  expected?: string;
  settings?: object;
  kind?: string;
  placeholders?: boolean;
}

/** `failure` says why a case does not hold, and is null if it does. */
export interface Verdict {
  id: string;
  failure: string | null;
}

/** Throws if the file is missing or empty: a suite without its cases would prove nothing. */
export function readCorpusFile(folder: string, name: string): string {
  const path = join(folder, name);
  if (!existsSync(path)) throw new Error(`${path} is missing`);
  const text = readFileSync(path, "utf8");
  if (!text.trim()) throw new Error(`${path} is empty`);
  return text;
}

export function readCases(folder: string, name: string): Case[] {
  const lines = readCorpusFile(folder, `${name}.jsonl`).split("\n");
  return lines.filter((line) => line.trim()).map((line) => JSON.parse(line) as Case);
}

export const textOf = ({ text, input }: Case): string => text ?? input ?? "";

/** Without a `url` it is never contacted, and only sets the dialect and the prefixes. */
export function backendWith(fields: object): Backend {
  const backends = new Backends();
  backends.add({ name: "corpus", url: "http://127.0.0.1/sparql", ...fields });
  return backends.require(null, "backend");
}
