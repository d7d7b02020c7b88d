// Writes a result to standard output as it arrives, and no faster than it is read from there.
import { once } from "node:events";
import { fstatSync } from "node:fs";
import { createShortener } from "../../worker/curie.js";
import { resultPrefixes } from "../../worker/features/result-prefixes.js";
import type { ResultChunk, ResultMeta } from "../../worker/protocol.js";
import { warn } from "../failure.js";
import type { Destination, ResultWriter } from "./formats/format.js";
import { FORMATS } from "./formats/index.js";
import type { Job } from "./job.js";
import { counted } from "./progress.js";

/** The quote is never closed, so that a parser of CSV, TSV, JSON or Turtle stops with an error. */
const CUT_MARK = '"INCOMPLETE: the result breaks off here\n';

/** A reader such as `head` prints these at once, and then leaves. */
const FIRST_ROWS = 1000;

export class Output {
  count = 0;
  meta: ResultMeta | undefined;
  private readonly notes = new Set<string>();
  private readonly isPiped = !fstatSync(process.stdout.fd).isFile();
  private writer: ResultWriter | undefined;

  constructor(
    private readonly job: Job,
    private readonly noun: "row" | "triple",
  ) {}

  get size(): string {
    return counted(this.count, this.noun);
  }

  async take(chunk: ResultChunk, signal: AbortSignal): Promise<void> {
    if ("meta" in chunk) this.meta = chunk.meta;
    else if ("header" in chunk) {
      const { head, writer } = FORMATS[this.job.format].start(
        chunk.header.head.vars,
        this.destination(),
      );
      this.writer = writer;
      this.write(head);
    } else {
      const text = this.writer!.rows(chunk.bindings);
      this.count += chunk.bindings.length;
      // A pager that has stopped reading owns the screen.
      this.job.progress.status = "";
      if (!this.write(text)) await drained(signal);
      this.job.progress.status = this.size;
    }
  }

  end(): void {
    this.write((this.writer?.flush?.() ?? "") + (this.writer?.end?.() ?? ""));
  }

  /** A file of the rows so far must not pass for the result. */
  breakOff(): void {
    if (!this.writer) return;
    const mark = this.job.format === "table" ? CUT_MARK.slice(1) : CUT_MARK;
    this.write((this.writer.flush?.() ?? "") + mark);
  }

  /** Due however the result ends, since the rows so far stay. */
  showNotes(): void {
    for (const note of this.notes) warn(note);
  }

  private destination(): Destination {
    const { document, request } = this.job;
    return {
      columns: process.stdout.isTTY ? process.stdout.columns || 80 : undefined,
      shorten: createShortener(resultPrefixes(document.text, request.backend)),
      note: (message) => this.notes.add(message),
    };
  }

  private write(text: string): boolean {
    if (process.stdout.isTTY) this.job.progress.erase();
    else if (this.count <= FIRST_ROWS && this.isPiped) this.job.progress.standAside();
    return process.stdout.write(text);
  }
}

function drained(signal: AbortSignal): Promise<unknown> {
  // An error of the output aborts the signal, and its reason is the one that counts.
  return once(process.stdout, "drain", { signal }).catch(() => undefined);
}
