/** Listeners by event name. One that throws is reported, and does not stop the others. */
export class Listeners<Events> {
  private readonly byName = new Map<keyof Events, Set<(value: never) => void>>();

  /** Returns a function that removes the listener. */
  add<Name extends keyof Events>(name: Name, listener: (value: Events[Name]) => void): () => void {
    const listeners = this.byName.get(name) ?? new Set();
    this.byName.set(name, listeners.add(listener));
    return () => void listeners.delete(listener);
  }

  /** Returns whether anyone listened. */
  emit<Name extends keyof Events>(name: Name, value: Events[Name]): boolean {
    const listeners = [...(this.byName.get(name) ?? [])];
    for (const listener of listeners) {
      try {
        listener(value as never);
      } catch (error) {
        // Node has no reportError.
        (globalThis.reportError ?? console.error)(error);
      }
    }
    return listeners.length > 0;
  }

  clear(): void {
    this.byName.clear();
  }
}
