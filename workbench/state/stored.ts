import * as v from "valibot";
import { messageOf } from "../text.js";
import { Lineage, writesFormat } from "./lineage.js";
import { isEqual, merge } from "./merge.js";
import { Observable } from "./observable.js";
import type { Items } from "./storage.js";

const STORAGE_VERSION = 1;

export interface StorageAccess {
  /** A function, since a browser that blocks storage throws on the mere look at it. */
  storage: () => Items;
  /** The key under which this element keeps the value called `name`. */
  key: (name: string) => string;
  /** Tells the user, who may want to download the stored `text`. */
  warn: (message: string, text?: string) => void;
  /** Takes back a warning that no longer holds. */
  withdraw: (message: string) => void;
}

export interface Rules<Value> {
  /** Joins this window's value with another's. Both have grown from `base`. */
  merge: (base: Value, mine: Value, theirs: Value) => Value;
  /** What to store when there is no room for all of `value`, best first. */
  fallbacks: (saved: Value, value: Value) => Iterable<Value>;
}

const envelope = v.pipe(
  v.string(),
  v.parseJson(),
  v.looseObject({ version: v.number(), writes: writesFormat }),
);

/**
 * One value in the browser's storage. What another window stores is merged with what this one has
 * not stored yet, so neither undoes the other. What this release cannot read is never overwritten.
 */
export class Stored<Value extends object> extends Observable {
  value: Value;
  /** What the storage holds, as far as this window knows. */
  saved: Value;
  private readonly key: string;
  private seen: string | null = null;
  private readonly lineage: Lineage<Value>;
  private writable = true;
  private warning: string | undefined;

  constructor(
    private readonly name: string,
    private readonly schema: v.GenericSchema<unknown, Value>,
    private readonly initial: Value,
    private readonly access: StorageAccess,
    private readonly rules: Rules<Value> = { merge, fallbacks: () => [] },
  ) {
    super();
    this.key = access.key(name);
    this.value = this.saved = initial;
    this.lineage = new Lineage(initial);
    this.read();
  }

  /** Takes up what another window has stored, and stores what is still unsaved here. */
  refresh(): void {
    const { value, saved } = this;
    this.read();
    if (!isEqual(this.value, this.saved)) this.save();
    if (this.value !== value || this.saved !== saved) this.changed();
  }

  update(change: (value: Value) => Value): void {
    this.value = change(this.value);
    this.read();
    this.save();
    this.changed();
  }

  private save(): void {
    if (!this.writable) return;
    try {
      this.write(this.value);
    } catch (error) {
      if (!this.writeFallback()) return this.fail(error);
    }
    if (this.warning) this.access.withdraw(this.warning);
    this.warning = undefined;
  }

  private writeFallback(): boolean {
    for (const fallback of this.rules.fallbacks(this.saved, this.value)) {
      try {
        // Two windows that are both short of room would answer each other's writes for ever.
        if (!isEqual(fallback, this.saved)) this.write(fallback);
        return true;
      } catch {
        // The next one is smaller.
      }
    }
    return false;
  }

  private write(value: Value): void {
    const writes = this.lineage.next();
    const serialize = (): string => JSON.stringify({ ...value, version: STORAGE_VERSION, writes });
    let text = serialize();
    try {
      this.access.storage().setItem(this.key, text);
    } catch (error) {
      // A full storage still takes what is no longer than before, so the oldest writes give way.
      const room = this.seen?.length ?? 0;
      if (text.length - JSON.stringify(writes).length + "[]".length > room) throw error;
      while (text.length > room && writes.shift()) text = serialize();
      this.access.storage().setItem(this.key, text);
    }
    this.seen = text;
    this.saved = value;
    this.lineage.record(value, writes);
  }

  private read(): void {
    try {
      const text = this.access.storage().getItem(this.key);
      if (text === this.seen) return;
      this.seen = text;
      this.writable = true;
      if (text !== null) return this.adopt(text);
      // The storage was cleared, so all that this window holds is unsaved.
      this.saved = this.initial;
      this.lineage.restart();
    } catch (error) {
      this.fail(error);
    }
  }

  private adopt(text: string): void {
    const outer = v.safeParse(envelope, text);
    if (!outer.success) return this.setAside(text);
    const { version, writes, ...content } = outer.output;
    if (version > STORAGE_VERSION) {
      this.writable = false;
      const problem = `Your stored ${this.name} are from a newer playground and were left as they are.`;
      return this.access.warn(`${problem} Changes made here are not saved.`, text);
    }
    const theirs = v.safeParse(this.schema, content);
    if (!theirs.success) return this.setAside(text);
    const base = this.lineage.baseOf(writes) ?? this.saved;
    this.value = this.rules.merge(base, this.value, theirs.output);
    this.saved = theirs.output;
    this.lineage.record(theirs.output, writes);
  }

  private setAside(text: string): void {
    const copy = `${this.key}.unreadable-${Date.now()}`;
    const problem = `Your stored ${this.name} could not be read`;
    try {
      this.access.storage().setItem(copy, text);
    } catch {
      this.writable = false;
      const outcome = "and there is no room for a copy. Changes made here are not saved.";
      return this.access.warn(`${problem}, ${outcome}`, text);
    }
    this.access.warn(`${problem}. They are kept as ${copy}.`, text);
    this.write(this.value);
  }

  private fail(error: unknown): void {
    if (this.warning) return;
    const isFull = error instanceof DOMException && error.name === "QuotaExceededError";
    const cause = isFull
      ? "its storage is full. Delete tabs that you do not need, or changes are lost when you leave."
      : messageOf(error);
    this.warning = `The browser does not save your ${this.name}: ${cause}`;
    this.access.warn(this.warning);
  }
}
