export class Observable {
  private readonly listeners = new Set<() => void>();

  /** Calls `listener` now, and after every change until the returned function is called. */
  watch(listener: () => void): () => void {
    this.listeners.add(listener);
    listener();
    return () => this.listeners.delete(listener);
  }

  protected changed(): void {
    for (const listener of this.listeners) listener();
  }
}
