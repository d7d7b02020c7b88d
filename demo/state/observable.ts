export class Observable {
  private readonly listeners: (() => void)[] = [];

  /** Calls `listener` now, and after every change. */
  watch(listener: () => void): void {
    this.listeners.push(listener);
    listener();
  }

  protected changed(): void {
    for (const listener of this.listeners) listener();
  }
}
