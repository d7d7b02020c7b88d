import { randomUUID } from "node:crypto";
import * as fs from "node:fs";
import { dirname, join } from "node:path";
import { explainFailure, Failure } from "./failure.js";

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

function replace(path: string, expected: Buffer, bytes: Buffer): void {
  const target = fs.realpathSync(path);
  const original = fs.statSync(target);
  if (!original.isFile()) throw new Failure("it is not a regular file");
  // Renaming would get past a file's write protection.
  fs.accessSync(target, fs.constants.W_OK);
  const temporary = join(dirname(target), `.sparql-ls-${randomUUID()}.tmp`);
  try {
    writeLike(original, temporary, bytes);
    // Last of all, since there is no rename that compares first.
    if (!fs.readFileSync(target).equals(expected)) {
      throw new Failure("it was changed by another program meanwhile");
    }
    fs.renameSync(temporary, target);
  } finally {
    fs.rmSync(temporary, { force: true });
  }
}

/**
 * Replaces a file's content in one step, so that it is never half written. Links stay links.
 * Fails if the file no longer holds the `expected` bytes. Times are too coarse to tell.
 */
export function writeBack(path: string, expected: Buffer, bytes: Buffer): void {
  try {
    replace(path, expected, bytes);
  } catch (error) {
    throw new Failure(`${explainFailure(error)}, so nothing was written to it`);
  }
}
