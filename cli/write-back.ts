import { createHash, randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { causeOf, Failure } from "./failure.js";

/** By path, a digest of what the command has last seen in a file. Times are too coarse to tell. */
const seen = new Map<string, string>();

const digestOf = (bytes: Buffer): string => createHash("sha256").update(bytes).digest("hex");

/** Notes what a file holds. `writeBack` replaces that and nothing else. */
export function noteContent(path: string, bytes: Buffer): void {
  seen.set(path, digestOf(bytes));
}

function writeLike(original: fs.Stats, path: string, bytes: Buffer): void {
  const file = fs.openSync(path, "wx", 0o600);
  try {
    fs.writeFileSync(file, bytes);
    try {
      fs.fchownSync(file, original.uid, original.gid);
    } catch {
      // Only root may give a file away. For anyone else it becomes theirs, as in most editors.
    }
    fs.fchmodSync(file, original.mode);
    fs.fsyncSync(file);
  } finally {
    fs.closeSync(file);
  }
}

function replace(path: string, bytes: Buffer): void {
  const target = fs.realpathSync(path);
  const original = fs.statSync(target);
  if (!original.isFile()) throw new Failure("it is not a regular file");
  // Renaming would get past a file's write protection.
  fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.sparql-ls-${randomUUID()}.tmp`);
  try {
    writeLike(original, temporary, bytes);
    // Last of all, since there is no rename that compares first.
    if (digestOf(fs.readFileSync(target)) !== seen.get(path)) {
      throw new Failure("it was changed by another program meanwhile. Run the command again");
    }
    fs.renameSync(temporary, target);
    noteContent(path, bytes);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/**
 * Replaces a file's content in one step, so that it is never half written. Links stay links.
 * Fails if the file no longer holds what `readInput` found at `path`.
 */
export function writeBack(path: string, bytes: Buffer): void {
  try {
    replace(path, bytes);
  } catch (error) {
    throw new Failure(`left unchanged, because it cannot be written: ${causeOf(error)}`);
  }
}
