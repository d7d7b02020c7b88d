import * as v from "valibot";
import { messageOf } from "../text.js";
import { Observable } from "./observable.js";

const STORAGE_VERSION = 1;

export interface Shelf {
  /** A function, since a browser that blocks storage throws on the mere look at it. */
  storage: () => Pick<Storage, "getItem" | "setItem">;
  /** Tells the user, who may want to download the stored `text`. */
  warn: (message: string, text?: string) => void;
}

const envelope = v.pipe(v.string(), v.parseJson(), v.looseObject({ version: v.number() }));

/**
 * One value in the browser's storage. Each change starts from what is stored at that moment, so
 * two windows do not undo each other, and what this release cannot read is never overwritten.
 */
export class Stored<Value extends object> extends Observable {
  value: Value;
  private readonly key: string;
  private seen: string | null = null;
  private writable = true;
  private failing = false;

  constructor(
    private readonly name: string,
    private readonly schema: v.GenericSchema<unknown, Value>,
    initial: Value,
    private readonly shelf: Shelf,
  ) {
    super();
    this.key = `sparql-ls.playground.${name}`;
    this.value = initial;
    this.read();
  }

  /** Takes up what another window has stored. */
  refresh(): void {
    if (this.read()) this.changed();
  }

  update(change: (value: Value) => Value): void {
    this.read();
    this.value = change(this.value);
    try {
      if (this.writable) this.write();
    } catch (error) {
      this.fail(error);
    }
    this.changed();
  }

  private write(): void {
    const text = JSON.stringify({ ...this.value, version: STORAGE_VERSION });
    this.shelf.storage().setItem(this.key, text);
    this.seen = text;
    this.failing = false;
  }

  private read(): boolean {
    try {
      const text = this.shelf.storage().getItem(this.key);
      if (text === this.seen) return false;
      this.seen = text;
      this.writable = true;
      if (text !== null) this.adopt(text);
      return true;
    } catch (error) {
      this.fail(error);
      return false;
    }
  }

  private adopt(text: string): void {
    const outer = v.safeParse(envelope, text);
    const inner = outer.success && v.safeParse(this.schema, outer.output);
    if (outer.success && outer.output.version > STORAGE_VERSION) {
      this.writable = false;
      const problem = `Your stored ${this.name} are from a newer playground and were left as they are.`;
      this.shelf.warn(`${problem} Changes made here are not saved.`, text);
    } else if (inner && inner.success) this.value = inner.output;
    else this.setAside(text);
  }

  private setAside(text: string): void {
    const copy = `${this.key}.unreadable-${Date.now()}`;
    // Stays so if there is no room for the copy.
    this.writable = false;
    this.shelf.storage().setItem(copy, text);
    this.writable = true;
    this.shelf.warn(`Your stored ${this.name} could not be read. They are kept as ${copy}.`, text);
    this.write();
  }

  private fail(error: unknown): void {
    if (this.failing) return;
    this.failing = true;
    this.shelf.warn(`The browser does not save your ${this.name}: ${messageOf(error)}`);
  }
}
