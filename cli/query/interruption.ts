// Ends a query early: at Ctrl+C, or when the reader of the output has gone.
const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
/** How long telling the endpoint to stop, or a reader that takes no more, can delay the exit. */
const GRACE_MS = 2500;

export const OUTPUT_CLOSED = "output closed";

/** The reason of the signal is `OUTPUT_CLOSED`, or the name of the process's signal. */
export function watchForInterruption(): AbortSignal {
  const controller = new AbortController();

  function interrupt(name: NodeJS.Signals): void {
    // A second Ctrl+C then ends the process at once.
    for (const other of SIGNALS) process.off(other, interrupt);
    controller.abort(name);
    // A shell leaves its loop only if the command has died of the signal.
    const die = (): void => void process.kill(process.pid, name);
    process.once("beforeExit", die);
    setTimeout(die, GRACE_MS).unref();
  }

  for (const name of SIGNALS) process.on(name, interrupt);
  process.stdout.once("error", () => {
    controller.abort(OUTPUT_CLOSED);
    setTimeout(() => process.exit(), GRACE_MS).unref();
  });
  return controller.signal;
}
