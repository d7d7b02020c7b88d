// Finds and reads the files that a command is to work on.
import { createReadStream, readdirSync, statSync } from "node:fs";
import { extname, join } from "node:path";
import { TOO_LARGE } from "../worker/syntax/limits.js";
import { decode, type Decoded } from "./encoding.js";
import { EXIT, explainFailure, Failure, misuse, warn } from "./failure.js";

export interface Input extends Decoded {
  /** For messages. */
  name: string;
  /** Null for standard input. */
  path: string | null;
  /** As they were read. */
  bytes: Buffer;
}

const STDIN = "-";
const EXTENSIONS = [".rq", ".ru", ".sparql"];
/** `config.ru` is Ruby. */
const NOT_OURS = ["node_modules", "config.ru"];
/** The largest document there may be, in UTF-16 with a byte-order mark. */
const MOST_BYTES = 2 * 8 * 1024 * 1024 + 2;

export class TooLarge extends Failure {}

function queriesIn(folder: string): string[] {
  return readdirSync(folder, { withFileTypes: true })
    .filter(({ name }) => !name.startsWith(".") && !NOT_OURS.includes(name))
    .sort((a, b) => (a.name < b.name ? -1 : 1))
    .flatMap((entry) => {
      const path = join(folder, entry.name);
      if (entry.isDirectory()) return queriesIn(path);
      const isQuery = EXTENSIONS.includes(extname(path).toLowerCase());
      return isQuery && (entry.isFile() || entry.isSymbolicLink()) ? [path] : [];
    });
}

function expand(path: string): string[] {
  if (path === STDIN || !statSync(path).isDirectory()) return [path];
  const found = queriesIn(path);
  if (found.length > 0) return found;
  throw new Failure(`the folder holds no file that ends in ${EXTENSIONS.join(", ")}`);
}

async function readBytes(stream: AsyncIterable<Buffer>): Promise<Buffer> {
  const chunks: Buffer[] = [];
  let length = 0;
  for await (const chunk of stream) {
    length += chunk.length;
    if (length > MOST_BYTES) throw new TooLarge(TOO_LARGE);
    chunks.push(chunk);
  }
  return Buffer.concat(chunks);
}

export const nameOf = (path: string): string => (path === STDIN ? "<stdin>" : path);

export async function readInput(path: string): Promise<Input> {
  const isStdin = path === STDIN;
  const bytes = await readBytes(isStdin ? process.stdin : createReadStream(path));
  return { ...decode(bytes), name: nameOf(path), path: isStdin ? null : path, bytes };
}

/**
 * Runs `work` on each file that the arguments name, or on standard input, and gives the highest
 * exit code. A file that fails is reported and does not stop the others.
 */
export async function forEachFile(
  paths: readonly string[],
  work: (path: string) => Promise<number>,
): Promise<number> {
  if (paths.length === 0 && process.stdin.isTTY) {
    throw misuse("name a file or folder, or pipe a query in");
  }
  let exitCode: number = EXIT.ok;
  const fail = (path: string, error: unknown): void => {
    warn(`${(error as NodeJS.ErrnoException).path ?? nameOf(path)}: ${explainFailure(error)}`);
    exitCode = EXIT.failure;
  };

  const files = new Set<string>();
  for (const path of paths.length > 0 ? paths : [STDIN]) {
    try {
      for (const file of expand(path)) files.add(file);
    } catch (error) {
      fail(path, error);
    }
  }
  for (const file of files) {
    try {
      exitCode = Math.max(await work(file), exitCode);
    } catch (error) {
      fail(file, error);
    }
  }
  return exitCode;
}
