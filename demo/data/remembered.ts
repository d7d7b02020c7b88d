// The names of the files that were last open, so that the page can ask for them after a reload.
import * as v from "valibot";

const KEY = "sparql-ls.playground.files";
const VERSION = 1;
const format = v.object({ version: v.literal(VERSION), names: v.array(v.string()) });

/** Undefined if no file was ever opened here. */
export function rememberedNames(): string[] | undefined {
  try {
    return v.parse(format, JSON.parse(localStorage.getItem(KEY) ?? "")).names;
  } catch {
    return undefined;
  }
}

export function rememberNames(names: string[]): void {
  try {
    const stored = JSON.parse(localStorage.getItem(KEY) ?? "{}") as { version?: number };
    if ((stored.version ?? 0) > VERSION) return;
    localStorage.setItem(KEY, JSON.stringify({ version: VERSION, names }));
  } catch {
    // Without storage, the page asks for files without naming them.
  }
}
