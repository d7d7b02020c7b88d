/** Holds a sender back while too many of its batches await acknowledgement. */
export class FlowControl {
  private pending = 0;
  private wake: (() => void) | undefined;

  constructor(private readonly maxPending: number) {}

  /** Resolves when one more batch may go out, and counts it. Rejects once `signal` aborts. */
  async reserve(signal: AbortSignal): Promise<void> {
    if (this.pending >= this.maxPending && !signal.aborted) {
      await new Promise<void>((resolve) => {
        const wake = (): void => {
          signal.removeEventListener("abort", wake);
          this.wake = undefined;
          resolve();
        };
        signal.addEventListener("abort", wake);
        this.wake = wake;
      });
    }
    signal.throwIfAborted();
    this.pending++;
  }

  acknowledge(): void {
    this.pending = Math.max(this.pending - 1, 0);
    this.wake?.();
  }
}
