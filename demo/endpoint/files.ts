// Reads a user's RDF files from disk.
import { readFileSync } from "node:fs";
import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { gunzipSync } from "node:zlib";
import { isGzip, rdfText, type TextSource } from "./rdf-text.js";

const READ_ERRORS: Record<string, string> = {
  ENOENT: "there is no such file",
  EISDIR: "this is a folder; name the files in it",
  EACCES: "permission to read it is denied",
};

/** Reads the file `name`, relative to `folder`. An error names the file and the cause. */
export function readRdfFile(name: string, folder: string): TextSource {
  const path = resolve(folder, name);
  try {
    const bytes = readFileSync(path);
    const baseIri = pathToFileURL(path).href.replace(/[[\]^|]/g, encodeURIComponent);
    return rdfText(name, isGzip(bytes) ? gunzipSync(bytes) : bytes, baseIri);
  } catch (error) {
    const { code = "", message } = error as NodeJS.ErrnoException;
    throw new Error(`${name}: ${READ_ERRORS[code] ?? message}`, { cause: error });
  }
}
