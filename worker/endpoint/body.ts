import { MAX_ERROR_BYTES } from "./limits.js";

/** Browsers hand over megabytes at once; this much is a few milliseconds of work. */
const SLICE_BYTES = 256 * 1024;
const WORK_MS_PER_TURN = 4;

/** Lets waiting messages in. Unlike a timer, a channel has no minimum delay. */
function nextTurn(): Promise<void> {
  return new Promise((resolve) => {
    const { port1, port2 } = new MessageChannel();
    port1.onmessage = () => {
      port1.close();
      resolve();
    };
    port2.postMessage(null);
  });
}

/** The connection broke while the body was arriving. */
export class ConnectionLost extends Error {}

/** A response body that is read in slices, shares the thread and remembers its latest bytes. */
export class Body {
  bytesRead = 0;
  private readonly reader: ReadableStreamDefaultReader<Uint8Array> | undefined;
  private unread: Uint8Array = new Uint8Array(0);
  private recent: Uint8Array[] = [];
  private recentBytes = 0;
  private keptBytes = MAX_ERROR_BYTES;
  private turnStart = performance.now();
  private timer: ReturnType<typeof setTimeout> | undefined;
  private isClosed = false;

  constructor(
    response: Response,
    private readonly signal: AbortSignal,
    private readonly onSlice?: (slice: Uint8Array, offset: number) => void,
  ) {
    this.reader = response.body?.getReader();
    signal.addEventListener("abort", () => this.close());
  }

  /** The next bytes, or null at the end. Throws the signal's reason, or `ConnectionLost`. */
  async read(): Promise<Uint8Array | null> {
    // Reading buffered data never leaves the microtask queue, which would lock out every edit.
    if (performance.now() - this.turnStart > WORK_MS_PER_TURN) {
      await nextTurn();
      this.turnStart = performance.now();
    }
    try {
      while (this.unread.length === 0 && this.reader) {
        const { done, value } = await this.reader.read();
        if (done) break;
        this.unread = value;
      }
    } catch (error) {
      this.signal.throwIfAborted();
      throw new ConnectionLost("the connection was lost", { cause: error });
    }
    this.signal.throwIfAborted();
    if (this.isClosed) throw new ConnectionLost("the endpoint stopped sending");
    if (this.unread.length === 0) return null;
    const slice = this.unread.subarray(0, SLICE_BYTES);
    this.unread = this.unread.subarray(slice.length);
    this.onSlice?.(slice, this.bytesRead);
    this.remember(slice);
    return slice;
  }

  /** Reads until `count` more bytes are in, or the body ends, and forgets none of them. */
  async readOn(count: number): Promise<void> {
    this.keptBytes = Infinity;
    const goal = this.bytesRead + count;
    while (this.bytesRead < goal && (await this.read()));
  }

  /** The text of the remembered bytes that lie within these offsets. */
  text(from = 0, to = Infinity): string {
    const decoder = new TextDecoder();
    let offset = this.bytesRead - this.recentBytes;
    let text = "";
    for (const slice of this.recent) {
      const part = slice.subarray(Math.max(from - offset, 0), Math.max(to - offset, 0));
      text += decoder.decode(part, { stream: true });
      offset += slice.length;
    }
    return text;
  }

  /** From then on `read` throws `ConnectionLost`. Only the first call counts. */
  giveUpAfter(milliseconds: number): void {
    if (!this.isClosed) this.timer ??= setTimeout(() => this.close(), milliseconds);
  }

  private close(): void {
    this.isClosed = true;
    clearTimeout(this.timer);
    this.reader?.cancel().catch(() => {}); // It fails where the stream already has.
  }

  private remember(slice: Uint8Array): void {
    // Trimming in bulk keeps a body that arrives byte by byte linear.
    if (this.recentBytes > 2 * this.keptBytes) {
      let stale = 0;
      while (this.recentBytes - this.recent[stale]!.length >= this.keptBytes) {
        this.recentBytes -= this.recent[stale++]!.length;
      }
      this.recent = this.recent.slice(stale);
    }
    this.recent.push(slice);
    this.recentBytes += slice.length;
    this.bytesRead += slice.length;
  }
}
