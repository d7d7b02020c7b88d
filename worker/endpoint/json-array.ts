// Streams one array out of a JSON document. It only finds boundaries: JSON.parse does the decoding
// and, as every byte passes through it or through `rewrite`, the validating.
import { LimitExceeded, MAX_BATCH_ROWS, MAX_CARRIED_BYTES } from "./limits.js";

export type JsonPart =
  /** What precedes the elements, as a document that is closed behind the empty array. */
  | { before: unknown }
  | { elements: unknown[] }
  /** What `rewrite` made of `count` elements. */
  | { json: string; count: number };

export interface JsonArrayOptions {
  maxBatchLength?: number;
  /** For one element, and for the text on either side of the array. */
  maxCarriedBytes?: number;
  parse?: (text: string) => unknown;
  /**
   * Is offered each batch but the first and last, with a comma before each element. If it gives a
   * text, it vouches for the batch, which is then not parsed.
   */
  rewrite?: (text: string) => string | undefined;
}

const QUOTE = 0x22;
const BACKSLASH = 0x5c;
const COMMA = 0x2c;
const OPEN_ARRAY = 0x5b;
const CLOSE_ARRAY = 0x5d;
const OPEN_OBJECT = 0x7b;
const CLOSE_OBJECT = 0x7d;
const LINE_FEED = 0x0a;

/** The bytes that may stand outside a string and mark no boundary. */
const PLAIN = new Uint8Array(256);
for (const character of " \t\r\n:0123456789+-.Etruefalsn") PLAIN[character.charCodeAt(0)] = 1;
const BYTE_ORDER_MARK = [0xef, 0xbb, 0xbf];

const decoder = new TextDecoder();

/**
 * Call `write` with each chunk, then `end`. Both throw a SyntaxError for what is not JSON, and
 * `write` first yields every element that was finished before the fault.
 */
export class JsonArrayParser {
  /** How many bytes of the input have been yielded. A fault lies behind them. */
  settledBytes = 0;

  private readonly maxBatchLength: number;
  private readonly maxCarriedBytes: number;
  private readonly parse: (text: string) => unknown;
  private readonly rewrite: JsonArrayOptions["rewrite"];

  // buffer[start, position) is scanned but not yet yielded; buffer[position, length) is unscanned.
  private buffer = new Uint8Array(0);
  private start = 0;
  private position = 0;
  private length = 0;

  private phase: "before" | "inside" | "after" = "before";
  private depth = 0;
  private inString = false;
  private fault: Error | undefined;

  /** How many of the open containers lead to the array. */
  private depthOnPath = 0;
  /** Where the latest string before the array lies: at an opening bracket, that is its key. */
  private keyStart = 0;
  private keyEnd = 0;
  private textBefore = "";

  private hasElements = false;
  /** An object or array element is finished at its bracket, any other only at the next comma. */
  private elementFinished = false;

  /** `path` holds the keys that lead to the array, such as `["results", "bindings"]`. */
  constructor(
    private readonly path: readonly string[],
    options: JsonArrayOptions = {},
  ) {
    this.maxBatchLength = options.maxBatchLength ?? MAX_BATCH_ROWS;
    this.maxCarriedBytes = options.maxCarriedBytes ?? MAX_CARRIED_BYTES;
    this.parse = options.parse ?? JSON.parse;
    this.rewrite = options.rewrite;
  }

  *write(chunk: Uint8Array): Generator<JsonPart, void> {
    this.append(chunk);
    while (this.position < this.length && !this.fault) {
      if (this.phase === "inside") yield* this.decodeElements(this.scanElements());
      else if (this.scanAround()) yield { before: this.enterArray() };
    }
    if (this.fault) throw this.fault;
    this.checkCarried(this.length);
  }

  /** The whole document, with the array left empty. */
  end(): unknown {
    if (this.depth > 0 || this.inString) throw new SyntaxError("it ends before its JSON is closed");
    const document = this.parse(this.textBefore + this.text(this.start, this.length));
    if (this.phase === "after") {
      const array = this.path.reduce((at, key) => (at as Record<string, unknown>)?.[key], document);
      if (!Array.isArray(array) || array.length > 0) {
        throw new SyntaxError(`${this.path.join(".")} occurs twice`);
      }
    }
    return document;
  }

  private append(chunk: Uint8Array): void {
    const carried = this.length - this.start;
    const needed = carried + chunk.length;
    const { buffer, start } = this;
    // Doubling keeps a long element linear; shrinking gives its memory back afterwards.
    if (needed > buffer.length || buffer.length > 16 * Math.max(needed, 0x40000)) {
      this.buffer = new Uint8Array(2 * needed);
      this.buffer.set(buffer.subarray(start, this.length));
    } else if (start > 0) buffer.copyWithin(0, start, this.length);
    this.buffer.set(chunk, carried);
    this.position -= start;
    this.start = 0;
    this.length = needed;
  }

  /** Returns the position behind the closing quote, or at or past the end of what has arrived. */
  private skipString(from: number): number {
    const { buffer, length } = this;
    let index = from;
    while (index < length) {
      const byte = buffer[index++]!;
      if (byte === QUOTE) {
        this.inString = false;
        return index;
      }
      // Stepping past the end skips the escaped byte at the start of the next chunk.
      if (byte === BACKSLASH) index++;
      else if (byte === LINE_FEED) return this.fail("a string is broken by the end of a line");
    }
    this.inString = true;
    return index;
  }

  /** Scans the text around the array. Returns true behind the array's opening bracket. */
  private scanAround(): boolean {
    const { buffer, length } = this;
    let index = this.position;
    let found = false;
    if (this.inString) index = this.keyEnd = this.skipString(index);
    while (index < length && !found) {
      const byte = buffer[index++]!;
      if (byte === QUOTE) {
        this.keyStart = index - 1;
        index = this.keyEnd = this.skipString(index);
      } else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) {
        if (this.isOnPath()) {
          if (this.depth === this.path.length) found = byte === OPEN_ARRAY;
          else if (byte === OPEN_OBJECT) this.depthOnPath++;
        }
        this.depth++;
      } else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        this.depthOnPath = Math.min(this.depthOnPath, --this.depth);
        if (this.depth < 0) index = this.failAt(byte);
      } else if (byte !== COMMA && !PLAIN[byte]) {
        if (byte !== BYTE_ORDER_MARK[this.settledBytes + index - 1]) index = this.failAt(byte);
      }
    }
    this.position = index;
    return found;
  }

  /** Whether the container that opens now has the next key of the path. */
  private isOnPath(): boolean {
    if (this.phase === "after" || this.depth !== this.depthOnPath) return false;
    if (this.depth === 0) return true;
    const key = this.parse(this.text(this.keyStart, this.keyEnd));
    this.keyStart = this.keyEnd;
    return key === this.path[this.depth - 1];
  }

  private enterArray(): unknown {
    this.checkCarried(this.position);
    this.textBefore = this.text(this.start, this.position);
    const before = this.parse(`${this.textBefore}]${"}".repeat(this.path.length)}`);
    this.settle(this.position);
    this.phase = "inside";
    return before;
  }

  /** Scans up to one batch, and returns where each of its elements ends. */
  private scanElements(): number[] {
    const { buffer, length, maxBatchLength } = this;
    const arrayDepth = this.path.length + 1;
    const ends: number[] = [];
    let { depth } = this;
    let index = this.inString ? this.skipString(this.position) : this.position;
    while (index < length) {
      const byte = buffer[index++]!;
      if (byte === QUOTE) index = this.skipString(index);
      else if (byte === OPEN_OBJECT || byte === OPEN_ARRAY) depth++;
      else if (byte === CLOSE_OBJECT || byte === CLOSE_ARRAY) {
        if (--depth > arrayDepth) continue;
        if (depth < arrayDepth) {
          ends.push(index - 1);
          this.phase = "after";
          break;
        }
        this.elementFinished = true;
        if (ends.push(index) === maxBatchLength) break;
      } else if (byte === COMMA) {
        if (depth > arrayDepth) continue;
        if (this.elementFinished) this.elementFinished = false;
        else if (ends.push(index - 1) === maxBatchLength) break;
      } else if (!PLAIN[byte]) index = this.failAt(byte);
    }
    this.position = index;
    this.depth = depth;
    return ends;
  }

  private *decodeElements(ends: number[]): Generator<JsonPart, void> {
    const last = ends.at(-1);
    if (last === undefined) return;
    const isInner = this.hasElements && this.phase === "inside";
    const json = isInner && this.rewrite?.(this.text(this.start, last));
    if (json) {
      this.settle(last);
      yield { json, count: ends.length };
      return;
    }
    let elements: unknown[] = [];
    try {
      elements = this.decodeUpTo(last);
    } catch {
      // One element is faulty, or they are too large together: save those that can be saved.
      try {
        for (const end of ends) elements.push(...this.decodeUpTo(end));
      } catch (error) {
        this.fault = error as Error;
      }
    }
    if (elements.length > 0) yield { elements };
  }

  private decodeUpTo(end: number): unknown[] {
    this.checkCarried(end, "inside");
    // Behind the first element the text starts with a comma, so it needs a stand-in before it.
    const opening = this.hasElements ? "[{}" : "[";
    const elements = this.parse(`${opening}${this.text(this.start, end)}]`) as unknown[];
    if (this.hasElements) elements.shift();
    this.hasElements ||= elements.length > 0;
    this.settle(end);
    return elements;
  }

  private settle(end: number): void {
    this.settledBytes += end - this.start;
    this.start = end;
  }

  private checkCarried(end: number, phase = this.phase): void {
    if (end - this.start <= this.maxCarriedBytes) return;
    const what = phase === "inside" ? "one row" : `the text ${phase} the rows`;
    throw new LimitExceeded(what, this.maxCarriedBytes);
  }

  private text(from: number, to: number): string {
    return decoder.decode(this.buffer.subarray(from, to));
  }

  private failAt(byte: number): number {
    return this.fail(`${JSON.stringify(String.fromCharCode(byte))} is out of place in JSON`);
  }

  /** Notes a fault, and returns a position that ends the scan. */
  private fail(reason: string): number {
    this.fault = new SyntaxError(reason);
    return this.length;
  }
}
