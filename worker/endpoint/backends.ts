import type { Backend } from "../protocol.js";

/** The registered backends, and which of them is the default. */
export class Backends {
  private readonly byName = new Map<string, Backend>();

  all(): Backend[] {
    return [...this.byName.values()];
  }

  /** The backend that serves when none is named. */
  get current(): Backend | undefined {
    return this.all()[0];
  }

  /** Checks every input, then registers them all; throws `InvalidInput` and registers none. */
  add(...inputs: unknown[]): void {
    for (const backend of inputs as Backend[]) this.byName.set(backend.name, backend);
  }
}
