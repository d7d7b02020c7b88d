// One line on a terminal's standard error that says how far a query is.
const TICK_MS = 200;
const STAND_ASIDE_MS = 1000;
const ERASE_LINE = "\r\x1b[K";

export const counted = (count: number, noun: string): string =>
  `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;

export class Progress {
  /** What is happening now. Empty while there is nothing to draw. */
  status = "Waiting for the endpoint";
  private readonly startedAt = performance.now();
  private readonly isOn: boolean;
  private readonly timer: NodeJS.Timeout | undefined;
  private isDrawn = false;
  private hiddenUntil = 0;

  constructor(quiet = false) {
    this.isOn = !quiet && process.stderr.isTTY;
    if (this.isOn && process.env.TERM !== "dumb")
      this.timer = setInterval(() => this.draw(), TICK_MS).unref();
  }

  /** To be called before anything else is written to the terminal. */
  erase(): void {
    if (this.isDrawn) process.stderr.write(ERASE_LINE);
    this.isDrawn = false;
  }

  /** Leaves the screen for a moment to a reader of the output, such as `head`. */
  standAside(): void {
    this.erase();
    this.hiddenUntil = performance.now() + STAND_ASIDE_MS;
  }

  stop(): void {
    clearInterval(this.timer);
    this.erase();
  }

  /** Leaves a last line, as in "12 rows in 0.3 s." */
  finish(outcome: string, advice = ""): void {
    this.stop();
    if (this.isOn) process.stderr.write(`${outcome} in ${this.elapsed}.${advice}\n`);
  }

  private get elapsed(): string {
    const seconds = (performance.now() - this.startedAt) / 1000;
    return `${seconds.toFixed(seconds < 1 ? 2 : 1)} s`;
  }

  private draw(): void {
    if (!this.status || performance.now() < this.hiddenUntil) return this.erase();
    // A line that wraps could not be erased.
    const line = `${this.status}, ${this.elapsed}`.slice(0, (process.stderr.columns || 80) - 1);
    process.stderr.write(`${ERASE_LINE}${line}\r`);
    this.isDrawn = true;
  }
}
