import { clipped, messageOf } from "../../workbench/text.js";
import { HttpRefusal, type Loaded, type SavedFile } from "../endpoint/messages.js";
import { checkSize, formatOf } from "../endpoint/rdf-text.js";
import { BrowserStore, type StoreEndpoint } from "./browser-store.js";

export interface OpenFile {
  /** A copy: the File of a drop cannot be read again once it has changed on disk. */
  saved: SavedFile;
  loaded: Loaded;
}

export interface Outcome {
  loaded: Loaded[];
  /** The names among `loaded` that took the place of an earlier file. */
  replaced: string[];
  /** Each names its file. */
  problems: string[];
  /** The names of the files that a cancel kept out. */
  skipped: string[];
}

async function readFile(file: File): Promise<SavedFile> {
  formatOf(file.name);
  checkSize(file.size);
  return { name: file.name, bytes: new Uint8Array(await file.arrayBuffer()) };
}

export function problemWith({ name }: { name: string }, error: unknown): string {
  const message = clipped(messageOf(error), 500);
  return message.startsWith(`${name}: `) ? message : `${name}: ${message}`;
}

/** The files that the user has opened, as one dataset. */
export class FileStore extends BrowserStore {
  files: OpenFile[] = [];
  private revision = 0;
  private changes: Promise<unknown> = Promise.resolve();

  constructor() {
    super("files");
  }

  get isEmpty(): boolean {
    return this.files.length === 0 && !this.runner.status.isUpdated;
  }

  get endpoint(): StoreEndpoint {
    const names = this.files.map(({ saved }) => saved.name).join(", ");
    // Of two declarations of a prefix, the first wins.
    const prefixes = this.files
      .toReversed()
      .flatMap(({ loaded }) => Object.entries(loaded.prefixes));
    return {
      name: "Your files",
      url: this.url,
      // Any change to a backend makes the language server forget what it has cached of it.
      healthCheckUrl: `${this.url}/health?revision=${this.revision}`,
      engine: "Oxigraph",
      prefixMap: Object.fromEntries(prefixes),
      description: `Runs in this browser. ${clipped(names, 200) || "No file is open"}`,
    };
  }

  has(name: string): boolean {
    return this.files.some(({ saved }) => saved.name === name);
  }

  /** Each file loads whole or not at all, and takes the place of an earlier one of its name. */
  open(files: File[]): Promise<Outcome> {
    return this.change(async (cancel, show) => {
      const outcome: Outcome = { loaded: [], replaced: [], problems: [], skipped: [] };
      const earlier = this.files;
      const successors = new Map<OpenFile, SavedFile>();
      const fail = (file: { name: string }, error: unknown): unknown =>
        cancel.aborted
          ? outcome.skipped.push(file.name)
          : outcome.problems.push(problemWith(file, error));

      for (const [index, file] of files.entries()) {
        try {
          cancel.throwIfAborted();
          show(
            `Loading ${file.name}${files.length > 1 ? ` (${index + 1} of ${files.length})` : ""}…`,
          );
          const saved = await readFile(file);
          const old = earlier.find(
            (open) => open.saved.name === file.name && !successors.has(open),
          );
          if (old) {
            await this.runner.check(saved, cancel);
            successors.set(old, saved);
          } else {
            const loaded = await this.runner.add(saved, cancel);
            this.files = [...this.files, { saved, loaded }];
            outcome.loaded.push(loaded);
          }
        } catch (error) {
          fail(file, error);
        }
      }
      if (successors.size === 0) return outcome;

      const fresh = [...successors.values()];
      try {
        show(`Replacing ${fresh.map(({ name }) => name).join(", ")}…`);
        const all = this.files.map((open) => successors.get(open) ?? open.saved);
        await this.rebuild(all, cancel);
        for (const { saved, loaded } of this.files.filter(({ saved }) => fresh.includes(saved))) {
          outcome.loaded.push(loaded);
          outcome.replaced.push(saved.name);
        }
      } catch (error) {
        for (const file of fresh) fail(file, error);
      }
      return outcome;
    });
  }

  remove({ saved }: OpenFile): Promise<void> {
    return this.change(async (cancel, show) => {
      show(`Removing ${saved.name}…`);
      const left = this.files.map((open) => open.saved).filter((other) => other !== saved);
      await this.rebuild(left, cancel).catch((error) => {
        if (!cancel.aborted) throw error;
      });
    });
  }

  protected async prepare(operation: "query" | "update"): Promise<void> {
    // A query sees all the files of a drop, or none.
    await this.changes;
    if (operation === "update" || !this.isEmpty) return;
    throw new HttpRefusal(409, "No file is open. Drop RDF files on this page, or press Data.");
  }

  /** Triples do not know their file, so taking one out means loading the others again. */
  private async rebuild(sources: SavedFile[], cancel: AbortSignal): Promise<void> {
    const loaded = await this.runner.replace(sources, cancel);
    this.files = sources.map((saved, index) => ({ saved, loaded: loaded[index]! }));
  }

  private change<Result>(
    job: (cancel: AbortSignal, show: (label: string) => void) => Promise<Result>,
  ): Promise<Result> {
    const canceling = new AbortController();
    const cancel = (): void => {
      canceling.abort();
      this.show(undefined);
    };
    const result = this.changes
      .then(() => job(canceling.signal, (label) => this.show({ label, cancel })))
      .finally(() => {
        this.revision++;
        this.show(undefined);
      });
    this.changes = result.catch(() => undefined);
    return result;
  }
}
