// Storage has no lock, so a write can replace another that it has not seen. Each therefore names
// the writes that it builds on, and the window whose write is missing there makes up for it.
import * as v from "valibot";
import { newId } from "../text.js";

const REMEMBERED_WINDOWS = 16;
const REMEMBERED_VALUES = 8;

/** A window's id, and the number of its last write. */
type Write = [window: string, count: number];

/** Stands for what there was before the first write that is named. */
const START: Write = ["", 0];

/** The last write of each window, the newest last. */
export const writesFormat = v.fallback(v.array(v.tuple([v.string(), v.number()])), [START]);

/** The values that one window has seen in the storage, and which write made each. */
export class Lineage<Value> {
  private readonly window = newId();
  private count = 0;
  private writes = [START];
  private seen: { write: Write; value: Value }[];

  constructor(private readonly initial: Value) {
    this.seen = [{ write: START, value: initial }];
  }

  /** What to store with this window's next write. */
  next(): Write[] {
    const others = this.writes.filter(([window]) => window !== this.window);
    return [...others.slice(1 - REMEMBERED_WINDOWS), [this.window, ++this.count]];
  }

  record(value: Value, writes: Write[]): void {
    this.writes = writes;
    this.seen = [...this.seen, { write: writes.at(-1) ?? START, value }].slice(-REMEMBERED_VALUES);
  }

  /** The storage was cleared, so what is written next builds on nothing. */
  restart(): void {
    this.record(this.initial, [START]);
  }

  /** The newest value seen here that one with these `writes` builds on. */
  baseOf(writes: Write[]): Value | undefined {
    const counts = new Map(writes);
    return this.seen.findLast(({ write: [window, count] }) => (counts.get(window) ?? -1) >= count)
      ?.value;
  }
}
